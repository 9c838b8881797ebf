package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/flexshop/flexshop/solver/queue"
)

type workerCommand struct {
	Join        string `required:"" env:"FLEXSHOP_JOIN" placeholder:"URL" help:"The server's --cluster-addr or --nats-url, as nats://HOST:PORT."`
	Token       string `env:"FLEXSHOP_CLUSTER_TOKEN" placeholder:"SECRET" help:"The server's --cluster-token."`
	Cores       int    `env:"FLEXSHOP_CORES" placeholder:"N" help:"Cores to lend. The default is all."`
	Name        string `env:"FLEXSHOP_WORKER_NAME" help:"Name in the server's list of workers. The default is the host's."`
	CA          string `name:"ca" env:"FLEXSHOP_NATS_CA" placeholder:"FILE" help:"Authorities in PEM that vouch for the server, if the system's do not."`
	Credentials string `env:"FLEXSHOP_NATS_CREDENTIALS" placeholder:"FILE" help:"A NATS credentials file, for a cluster that needs one."`
	logFlags
}

func (c *workerCommand) Run(ctx context.Context, console *console) error {
	if c.Cores < 0 {
		return usageError{errors.New("--cores cannot be negative")}
	}
	if c.Join == "" {
		return usageError{errors.New("--join needs the server's address, as nats://HOST:PORT")}
	}
	if strings.HasPrefix(c.Join, "http://") || strings.HasPrefix(c.Join, "https://") {
		return usageError{errors.New("--join needs the nats:// address, and not the web app's: its page of workers, under Studies, shows it")}
	}
	c.logTo(console.err)
	cores := cmp.Or(c.Cores, runtime.GOMAXPROCS(0))
	worker, err := queue.Join(ctx, queue.Access{URL: c.Join, Token: c.Token, CA: c.CA, Credentials: c.Credentials}, c.Name, cores)
	if err != nil {
		return err
	}
	fmt.Fprintf(console.out, "Joined with %s. Press Ctrl-C to hand back any runs and leave.\n", plural(cores, "core"))
	return worker.Work(ctx)
}
