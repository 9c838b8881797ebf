// Package broadcast lets all readers of a run share one copy of it: one reading of
// the database, one index of the schedule, and one drawing of each part of the page.
package broadcast

import (
	"runtime"
	"sync"
	"weak"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/store"
)

// Station has a broadcast for each run, as long as someone holds it.
type Station struct {
	store  *store.Store
	runner *runner.Runner

	mu    sync.Mutex
	onAir map[string]weak.Pointer[Broadcast]
}

// NewStation returns a station with nothing on air.
func NewStation(db *store.Store, runs *runner.Runner) *Station {
	return &Station{store: db, runner: runs, onAir: map[string]weak.Pointer[Broadcast]{}}
}

// Of returns a run's broadcast.
func (s *Station) Of(runID string) *Broadcast {
	s.mu.Lock()
	defer s.mu.Unlock()
	b := s.onAir[runID].Value()
	if b == nil {
		b = &Broadcast{store: s.store, runner: s.runner, runID: runID}
		s.onAir[runID] = weak.Make(b)
		runtime.AddCleanup(b, s.forget, runID)
	}
	return b
}

func (s *Station) forget(runID string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.onAir[runID].Value() == nil {
		delete(s.onAir, runID)
	}
}
