package web

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"strings"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/runner"
)

// Config says where to serve.
type Config struct {
	// Addr is a host and a port. Port 0 takes a free one. Any host but loopback turns accounts on.
	Addr string
	// PublicURL is where a proxy offers the app. It turns accounts on.
	PublicURL string
	// TLSCert and TLSKey are PEM files, both or neither.
	TLSCert, TLSKey string
	// SSO is used if it has an issuer. It turns accounts on.
	SSO access.Provider
	// DataDir holds the database.
	DataDir string
	// RateLimit is the most requests a second from one client, or 0 for no limit.
	RateLimit int
	// Work says who solves the runs.
	Work runner.Config
	// OnReady is called once the app takes requests.
	OnReady func(Ready)
}

// Ready says how to reach a server that has started.
type Ready struct {
	// Listening is the address of the socket, and URL the one for people.
	Listening, URL string
	// SetupLink makes the first admin, if one is needed.
	SetupLink string
	// Cluster is where workers join, if they can.
	Cluster string
	// Exposed says that passwords would cross a network unencrypted.
	Exposed bool
}

// Validate lists the settings that are wrong, by their flags.
func (c Config) Validate() error {
	faults := []error{c.Work.Validate()}
	if _, _, err := net.SplitHostPort(c.Addr); err != nil {
		faults = append(faults, fmt.Errorf("--addr must be a host and a port, such as 127.0.0.1:8080, not %q", c.Addr))
	}
	public, err := url.Parse(c.PublicURL)
	if c.PublicURL != "" && (err != nil || public.Hostname() == "" || public.Scheme != "https" && public.Scheme != "http" || !strings.EqualFold(strings.TrimSuffix(c.PublicURL, "/"), public.Scheme+"://"+public.Host)) {
		faults = append(faults, fmt.Errorf("--public-url must be like https://plan.example.com, with no path, not %q", c.PublicURL))
	}
	if c.RateLimit < 0 || c.RateLimit > 1e6 {
		faults = append(faults, errors.New("--rate-limit must be from 0, which is no limit, to 1000000"))
	}
	if (c.TLSCert == "") != (c.TLSKey == "") {
		faults = append(faults, errors.New("--tls-cert and --tls-key need each other"))
	}
	if c.SSO != (access.Provider{}) && (c.SSO.Issuer == "" || c.SSO.ClientID == "") {
		faults = append(faults, errors.New("single sign-on needs both --oidc-issuer and --oidc-client-id"))
	}
	return errors.Join(faults...)
}

// site writes the public address as a browser writes an Origin.
func (c Config) site() access.Site {
	origin, usualPort := strings.ToLower(strings.TrimSuffix(c.PublicURL, "/")), ":80"
	if strings.HasPrefix(origin, "https:") {
		usualPort = ":443"
	}
	return access.Site{PublicURL: strings.TrimSuffix(origin, usualPort)}
}

func (c Config) onLoopback() bool {
	host, _, _ := net.SplitHostPort(c.Addr)
	return access.IsLoopback(host)
}

func (c Config) requiresAccounts() bool {
	return !c.onLoopback() || c.PublicURL != "" || c.SSO.Issuer != ""
}

func (c Config) ready(listener net.Listener) Ready {
	scheme := "http://"
	if c.TLSCert != "" {
		scheme = "https://"
	}
	host, _, _ := net.SplitHostPort(c.Addr)
	bound, _ := netip.ParseAddrPort(listener.Addr().String())
	if bound.Addr().IsUnspecified() {
		host = networkAddress()
	}
	r := Ready{Listening: scheme + net.JoinHostPort(host, fmt.Sprint(bound.Port()))}
	r.URL = cmp.Or(c.site().PublicURL, r.Listening)
	r.Exposed = !c.onLoopback() && !strings.HasPrefix(r.URL, "https:")
	return r
}

// networkAddress is one at which others on the network may find this machine.
func networkAddress() string {
	addresses, _ := net.InterfaceAddrs() // with none, there is no network
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			return network.IP.String()
		}
	}
	return "localhost"
}
