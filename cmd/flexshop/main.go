// Command flexshop schedules flexible job shops, in a browser or from a shell.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// The exit statuses.
const (
	exitDone       = 0
	exitWrongInput = 1
	exitWrongUsage = 2
	exitInfeasible = 3
)

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Serve    serveCommand    `cmd:"" default:"withargs" help:"Run the web app. This is the default."`
	Solve    solveCommand    `cmd:"" help:"Solve an instance and print a summary."`
	Check    checkCommand    `cmd:"" help:"Verify a schedule against its instance."`
	Convert  convertCommand  `cmd:"" help:"Convert an instance to another format."`
	Study    studyCommand    `cmd:"" help:"Compare algorithms over many instances and seeds."`
	Worker   workerCommand   `cmd:"" help:"Lend this machine's cores to a server."`
	Backup   backupCommand   `cmd:"" help:"Copy the database, even while its server runs."`
	User     userCommand     `cmd:"" help:"Manage the accounts of a server."`
	Generate generateCommand `cmd:"" help:"Write a random instance."`
	Template templateCommand `cmd:"" help:"Write an empty Excel workbook to fill in."`
}

// usageError marks a fault in the command line rather than in a file.
type usageError struct{ error }

// noScheduleError marks a study whose failed runs all found no feasible schedule.
type noScheduleError struct{ error }

func main() {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, release) // so that a second Ctrl-C ends the process at once
	os.Exit(run(ctx, os.Args[1:], &console{in: os.Stdin, out: os.Stdout, err: os.Stderr}))
}

func run(ctx context.Context, args []string, console *console) int {
	helped := false
	parser := kong.Must(&commands{},
		kong.Name("flexshop"),
		kong.Description("Flexshop schedules flexible job shops."),
		kong.Writers(console.out, console.err),
		kong.Exit(func(int) { helped = true }),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Vars{
			"version":          "flexshop " + solver.Version(),
			"roles":            roleList(),
			"algorithms":       algorithmList(),
			"bases":            studies.BasisList(),
			"fields":           fieldList(),
			"defaultAlgorithm": solver.DefaultAlgorithm,
		},
	)
	command, err := parser.Parse(args)
	switch {
	case helped:
		return exitDone
	case err != nil:
		err = usageError{err}
	default:
		err = command.Run(console)
	}
	if err == nil {
		return exitDone
	}
	console.fail(store.Explain(err))
	if _, wrongUsage := errors.AsType[usageError](err); wrongUsage {
		return exitWrongUsage
	}
	_, none := errors.AsType[noScheduleError](err)
	if _, infeasible := errors.AsType[*shop.InfeasibleError](err); infeasible || none {
		return exitInfeasible
	}
	return exitWrongInput
}
