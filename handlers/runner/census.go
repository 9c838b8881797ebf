package runner

import (
	"maps"

	"github.com/flexshop/flexshop/store"
)

// Census counts the runner's runs and workers.
type Census struct {
	Queued, Running, Unsaved, Workers int
	// Finished counts from the runner's start.
	Finished map[store.Status]int
}

// Census returns the present counts.
func (r *Runner) Census() Census {
	r.mu.Lock()
	defer r.mu.Unlock()
	return Census{len(r.jobs) - len(r.held) - len(r.unsaved), len(r.held), len(r.unsaved), len(r.workers), maps.Clone(r.finished)}
}
