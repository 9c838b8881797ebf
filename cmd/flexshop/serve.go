package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/adrg/xdg"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/web"
)

type dataFlag struct {
	Data string `env:"FLEXSHOP_DATA" placeholder:"DIR" help:"Folder of the database. The default is in your data directory."`
}

func (f dataFlag) folder() string { return cmp.Or(f.Data, filepath.Join(xdg.DataHome, "flexshop")) }

type serveCommand struct {
	dataFlag
	Addr      string `default:"127.0.0.1:8080" env:"FLEXSHOP_ADDR" help:"Address to listen on. Any but loopback turns accounts on."`
	PublicURL string `env:"FLEXSHOP_PUBLIC_URL" placeholder:"URL" help:"Address at which a proxy offers the app. It turns accounts on."`
	TLSCert   string `name:"tls-cert" env:"FLEXSHOP_TLS_CERT" placeholder:"FILE" help:"Certificate chain in PEM, to serve HTTPS."`
	TLSKey    string `name:"tls-key" env:"FLEXSHOP_TLS_KEY" placeholder:"FILE" help:"Its private key in PEM."`
	RateLimit int    `default:"250" env:"FLEXSHOP_RATE_LIMIT" placeholder:"N" help:"Requests a second from one address, or 0 for no limit. The default is ${default}."`
	logFlags

	SSO ssoFlags `embed:"" prefix:"oidc-" envprefix:"FLEXSHOP_OIDC_" group:"Single sign-on through OpenID Connect"`

	Work workFlags `embed:"" group:"Workers"`
}

// ssoFlags has the fields of access.Provider, so that one converts to the other.
type ssoFlags struct {
	Issuer       string     `env:"ISSUER" placeholder:"URL" help:"The provider."`
	ClientID     string     `env:"CLIENT_ID" placeholder:"ID" help:"This app's id there."`
	ClientSecret string     `env:"CLIENT_SECRET" placeholder:"SECRET" help:"Its secret, if it has one."`
	Role         store.Role `env:"ROLE" default:"" enum:",${roles}" placeholder:"ROLE" help:"Role of anyone whom the provider knows. Without one, people need an invite."`
}

func (c *serveCommand) Run(ctx context.Context, console *console) error {
	c.logTo(console.err)
	config := web.Config{
		Addr: c.Addr, PublicURL: c.PublicURL, TLSCert: c.TLSCert, TLSKey: c.TLSKey, SSO: access.Provider(c.SSO),
		DataDir: c.folder(), RateLimit: c.RateLimit, Work: c.Work.config(),
	}
	if err := config.Validate(); err != nil {
		return usageError{err}
	}
	config.OnReady = func(ready web.Ready) {
		text := "Flexshop is running at " + ready.Listening + "\n"
		if ready.URL != ready.Listening {
			text += "People reach it at " + ready.URL + "\n"
		}
		if ready.SetupLink != "" {
			text += "To create its admin, open this one-time link: " + ready.SetupLink + "\n"
		}
		text += c.Work.invitation(ready.Cluster)
		fmt.Fprintf(console.out, "%sIts data is in %s. Press Ctrl-C to stop.\n", text, config.DataDir)
		console.warn(c.Work.warnings()...)
		if ready.Exposed {
			console.warn("passwords cross the network unencrypted: use --tls-cert and --tls-key, or a proxy with HTTPS")
		}
	}
	return web.Serve(ctx, config)
}
