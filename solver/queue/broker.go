package queue

import (
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

// startBroker starts the NATS server inside this process. Its streams are in
// memory, but JetStream insists on a folder.
func startBroker(config Config, folder string) (*server.Server, error) {
	options, err := brokerOptions(config)
	if err != nil {
		return nil, err
	}
	options.JetStream, options.StoreDir, options.NoSigs = true, folder, true
	broker, err := server.NewServer(options)
	if err != nil {
		return nil, err
	}
	log := brokerLog{fatal: make(chan error, 1)}
	broker.SetLogger(log, false, false)
	broker.Start()
	select {
	case err = <-log.fatal:
	default:
		if broker.ReadyForConnections(time.Minute) {
			return broker, nil
		}
		err = errors.New("it did not become ready")
	}
	broker.Shutdown()
	if config.Addr != "" {
		return nil, fmt.Errorf("start the queue at --cluster-addr %s: %w", config.Addr, err)
	}
	return nil, fmt.Errorf("start the queue: %w", err)
}

func brokerOptions(config Config) (*server.Options, error) {
	if config.Addr == "" {
		return &server.Options{DontListen: true}, nil
	}
	address, err := net.ResolveTCPAddr("tcp", config.Addr)
	if err != nil {
		return nil, fmt.Errorf("--cluster-addr: %w", err)
	}
	// The timeouts are for machines whose cores are all busy.
	options := &server.Options{Port: address.Port, Authorization: config.Token, AuthTimeout: Patience.Seconds(), TLSTimeout: Patience.Seconds()}
	if address.IP != nil {
		options.Host = address.IP.String()
	}
	if address.Port == 0 {
		options.Port = server.RANDOM_PORT
	}
	if config.TLSCert != "" {
		certificate, err := tls.LoadX509KeyPair(config.TLSCert, config.TLSKey)
		if err != nil {
			return nil, fmt.Errorf("read --cluster-tls-cert and --cluster-tls-key: %w", err)
		}
		options.TLSConfig = &tls.Config{Certificates: []tls.Certificate{certificate}}
	}
	return options, nil
}

// brokerLog turns a failure to start into an error, where NATS would end the process.
type brokerLog struct{ fatal chan error }

func (l brokerLog) Fatalf(format string, values ...any) {
	select {
	case l.fatal <- fmt.Errorf(format, values...):
	default:
	}
}

func (brokerLog) Errorf(format string, values ...any) {
	slog.Warn("the queue reports an error", "error", fmt.Sprintf(format, values...))
}

func (brokerLog) Warnf(string, ...any)   {}
func (brokerLog) Noticef(string, ...any) {}
func (brokerLog) Debugf(string, ...any)  {}
func (brokerLog) Tracef(string, ...any)  {}
