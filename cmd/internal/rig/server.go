package rig

import "strconv"

const token = "rig"

// WorkersOnly are the flags of a server that leaves all solving to workers.
func WorkersOnly() []string {
	return []string{"--cores=0", "--cluster-addr=127.0.0.1:0", "--cluster-token=" + token}
}

// Server is a flexshop serve that takes requests.
type Server struct {
	*Process
	Client
	program Program
}

// Serve starts a server on a data folder, at a free port.
func (p Program) Serve(data string, flags ...string) (*Server, error) {
	process, err := p.Start(append([]string{"serve", "--addr=127.0.0.1:0", "--data=" + data}, flags...)...)
	if err != nil {
		return nil, err
	}
	url, err := process.Await(`running at (\S+)\n`)
	if err != nil {
		process.Kill()
		return nil, err
	}
	return &Server{process, Client(url), p}, nil
}

// Cluster is the host and port at which workers join.
func (s *Server) Cluster() (string, error) { return s.Await(`--join nats://(\S+) `) }

// AddWorker joins a worker to a server that has the flags of WorkersOnly.
func (s *Server) AddWorker(name string, cores int) (*Process, error) {
	cluster, err := s.Cluster()
	if err != nil {
		return nil, err
	}
	worker, err := s.program.Start("worker", "--join=nats://"+cluster, "--token="+token, "--name="+name, "--cores="+strconv.Itoa(cores))
	if err != nil {
		return nil, err
	}
	if _, err := worker.Await("Joined"); err != nil {
		worker.Kill()
		return nil, err
	}
	return worker, nil
}
