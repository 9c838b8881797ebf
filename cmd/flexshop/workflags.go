package main

import (
	"net"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/queue"
)

// workFlags say who solves the runs of a server or a study.
type workFlags struct {
	Cores           *int   `env:"FLEXSHOP_CORES" placeholder:"N" help:"Cores of this machine to solve on. The default is all; 0 leaves it to workers."`
	ClusterAddr     string `env:"FLEXSHOP_CLUSTER_ADDR" placeholder:"HOST:PORT" help:"Address at which workers may join."`
	ClusterToken    string `env:"FLEXSHOP_CLUSTER_TOKEN" placeholder:"SECRET" help:"What they must know to join, or the token of --nats-url."`
	ClusterTLSCert  string `name:"cluster-tls-cert" env:"FLEXSHOP_CLUSTER_TLS_CERT" placeholder:"FILE" help:"Certificate chain in PEM, to encrypt that address."`
	ClusterTLSKey   string `name:"cluster-tls-key" env:"FLEXSHOP_CLUSTER_TLS_KEY" placeholder:"FILE" help:"Its private key in PEM."`
	NATSURL         string `name:"nats-url" env:"FLEXSHOP_NATS_URL" placeholder:"URL" help:"An existing NATS cluster with JetStream, in place of the built-in one."`
	NATSCA          string `name:"nats-ca" env:"FLEXSHOP_NATS_CA" placeholder:"FILE" help:"Authorities in PEM that vouch for it."`
	NATSCredentials string `name:"nats-credentials" env:"FLEXSHOP_NATS_CREDENTIALS" placeholder:"FILE" help:"A NATS credentials file for it."`
}

func (f *workFlags) config() runner.Config {
	return runner.Config{Cores: f.Cores, Queue: queue.Config{
		Addr: f.ClusterAddr, TLSCert: f.ClusterTLSCert, TLSKey: f.ClusterTLSKey,
		Access: queue.Access{URL: f.NATSURL, Token: f.ClusterToken, CA: f.NATSCA, Credentials: f.NATSCredentials},
	}}
}

// invitation is a line on how to add a worker, if one can join at the URL.
func (f *workFlags) invitation(url string) string {
	if url == "" {
		return ""
	}
	return "Workers join with: flexshop worker --join " + url + " --token TOKEN\n"
}

func (f *workFlags) warnings() []string {
	if host, _, _ := net.SplitHostPort(f.ClusterAddr); f.ClusterAddr == "" || f.ClusterTLSCert != "" || access.IsLoopback(host) {
		return nil
	}
	return []string{"the cluster token and the instances cross the network unencrypted: use --cluster-tls-cert and --cluster-tls-key"}
}
