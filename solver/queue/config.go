package queue

import (
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"

	"github.com/nats-io/nats.go"
)

// Config says where the queue lives. The zero value is in this process, with no port.
type Config struct {
	// Addr is a host and a port at which workers may join. It needs a token.
	Addr string
	// TLSCert and TLSKey are PEM files for that port, both or neither.
	TLSCert, TLSKey string
	// Access has the token of that port, or with a URL the way into an existing cluster.
	Access
}

// Access is the way into a NATS server.
type Access struct {
	// URL may list several, with commas between them.
	URL   string
	Token string
	// CA is a PEM file of authorities to trust, and Credentials a NATS credentials file.
	CA, Credentials string
}

// Validate lists the settings that are wrong, by their flags.
func (c Config) Validate() error {
	var faults []error
	require := func(ok bool, fault string) {
		if !ok {
			faults = append(faults, errors.New(fault))
		}
	}
	if c.Addr != "" {
		_, _, err := net.SplitHostPort(c.Addr)
		require(err == nil, fmt.Sprintf("--cluster-addr must be a host and a port, such as 0.0.0.0:4222, not %q", c.Addr))
		require(c.Token != "", "--cluster-addr needs --cluster-token, a secret that the workers must know")
		require(c.URL == "", "--cluster-addr and --nats-url exclude each other: the queue is either here or there")
	}
	require(c.Token == "" || c.Shared(), "--cluster-token needs --cluster-addr or --nats-url")
	require((c.TLSCert == "") == (c.TLSKey == ""), "--cluster-tls-cert and --cluster-tls-key need each other")
	require(c.TLSCert == "" || c.Addr != "", "--cluster-tls-cert needs --cluster-addr")
	require(c.CA+c.Credentials == "" || c.URL != "", "--nats-ca and --nats-credentials need --nats-url")
	return errors.Join(faults...)
}

// Shared reports whether other machines can join.
func (c Config) Shared() bool { return c.Addr != "" || c.URL != "" }

// place is the URL without any secret in it.
func (a Access) place() string {
	first, _, _ := strings.Cut(a.URL, ",")
	if !strings.Contains(first, "://") {
		first = "nats://" + first
	}
	parsed, err := url.Parse(strings.TrimSpace(first))
	if err != nil {
		return "the given address"
	}
	return parsed.Scheme + "://" + parsed.Host
}

func (a Access) options() []nats.Option {
	var options []nats.Option
	if a.Token != "" {
		options = append(options, nats.Token(a.Token))
	}
	if a.CA != "" {
		options = append(options, nats.RootCAs(a.CA))
	}
	if a.Credentials != "" {
		options = append(options, nats.UserCredentials(a.Credentials))
	}
	return options
}

// explain puts a failure to connect into the user's words.
func (a Access) explain(err error) error {
	switch refused := errors.Is(err, nats.ErrAuthorization); {
	case refused && a.Token+a.Credentials == "" && !strings.Contains(a.URL, "@"):
		return fmt.Errorf("%s needs a token: give the one that it was started with", a.place())
	case refused:
		return fmt.Errorf("%s refused the token: give the one that it was started with", a.place())
	}
	if _, untrusted := errors.AsType[x509.UnknownAuthorityError](err); untrusted {
		return fmt.Errorf("the certificate of %s is from an unknown authority: give that to a worker with --ca, or to a server with --nats-ca", a.place())
	}
	if malformed, ok := errors.AsType[*url.Error](err); ok {
		err = malformed.Err // the whole of it would quote any secret in the URL
	}
	return fmt.Errorf("connect to %s: %w", a.place(), err)
}
