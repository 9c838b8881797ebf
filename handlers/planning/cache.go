package planning

import (
	"crypto/sha256"
	"slices"
	"sync"

	"github.com/go-json-experiment/json"

	"github.com/flexshop/flexshop/store"
)

// stateKey stands for a run, a revision and the edits made to them.
type stateKey [sha256.Size]byte

func (k stateKey) then(edit store.Edit) stateKey {
	text, _ := json.Marshal(edit) // an edit that is no JSON is never stored
	return sha256.Sum256(append(k[:], text...))
}

// cache keeps the states used last, so that an edit costs one step and not the whole draft's.
type cache struct {
	mu      sync.Mutex
	entries []cached // the oldest first
}

type cached struct {
	key   stateKey
	state State
}

func (c *cache) get(key stateKey) (State, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	i := slices.IndexFunc(c.entries, func(e cached) bool { return e.key == key })
	if i < 0 {
		return State{}, false
	}
	entry := c.entries[i]
	c.entries = append(slices.Delete(c.entries, i, i+1), entry)
	return entry.state, true
}

func (c *cache) put(key stateKey, state State) {
	const mostStates, mostOperations = 200, 800_000
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries = append(c.entries, cached{key, state})
	operations := 0
	for i, entry := range slices.Backward(c.entries) {
		if operations += len(entry.state.Schedule.Operations); operations > mostOperations || len(c.entries)-i > mostStates {
			c.entries = slices.Delete(c.entries, 0, i+1)
			return
		}
	}
}
