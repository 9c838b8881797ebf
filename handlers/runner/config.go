package runner

import (
	"errors"
	"runtime"

	"github.com/flexshop/flexshop/solver/queue"
)

// Config says who solves the runs. The zero value is this process alone, on all cores.
type Config struct {
	// Cores limits the worker in this process. With 0 there is none.
	Cores *int
	Queue queue.Config
}

// Validate lists the settings that are wrong, by their flags.
func (c Config) Validate() error {
	var fault error
	switch {
	case c.cores() < 0:
		fault = errors.New("--cores cannot be negative")
	case c.cores() == 0 && !c.Queue.Shared():
		fault = errors.New("with --cores 0 nothing would be solved: add --cluster-addr or --nats-url, so that workers can join")
	}
	return errors.Join(fault, c.Queue.Validate())
}

func (c Config) cores() int {
	if c.Cores == nil {
		return runtime.GOMAXPROCS(0)
	}
	return *c.Cores
}
