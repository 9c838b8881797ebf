package studies

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

const (
	// A running study's snapshot is kept for shortestRest, or restPerWork times as long as it took
	// to make. However large the study and however many watch it, they so get a twentieth of a core.
	shortestRest = 2 * time.Second
	restPerWork  = 20

	mostSnapshots = 8
)

// snapshot is a study's outcomes at one moment, and what has been made of them.
type snapshot struct {
	finished, failed int
	outcomes         []study.Outcome
	taken            time.Time
	work             time.Duration

	reports map[study.Basis]*study.Report
	// left is by the number of cores.
	left map[int]*time.Duration
}

func (s *snapshot) outdated(stored store.Study, now time.Time) bool {
	if s.finished == stored.Finished && s.failed == stored.Failed {
		return false
	}
	return stored.Status() != store.Running || now.Sub(s.taken) >= max(shortestRest, restPerWork*s.work)
}

func (s *snapshot) report(design *study.Design, basis study.Basis) *study.Report {
	if !slices.Contains(study.Bases(), basis) {
		basis = study.BestKnown
	}
	if s.reports[basis] == nil {
		s.reports[basis] = design.Report(s.outcomes, basis)
	}
	return s.reports[basis]
}

func (s *snapshot) timeLeft(design *study.Design, cores int) *time.Duration {
	if _, asked := s.left[cores]; !asked {
		s.left[cores] = nil
		if left, known := design.TimeLeft(s.outcomes, cores); known {
			s.left[cores] = &left
		}
	}
	return s.left[cores]
}

// look lends a study's snapshot to one reader at a time, so that it is made once for all who wait.
func (l *Lab) look(ctx context.Context, stored store.Study, read func(*snapshot)) error {
	slot := l.snapshots.slotOf(stored.ID)
	slot.mu.Lock()
	defer slot.mu.Unlock()
	began := time.Now()
	if slot.latest == nil || slot.latest.outdated(stored, began) {
		outcomes, err := l.store.Outcomes(ctx, stored.ID)
		if err != nil {
			return err
		}
		slot.latest = &snapshot{
			finished: stored.Finished, failed: stored.Failed, outcomes: outcomes, taken: began,
			reports: map[study.Basis]*study.Report{}, left: map[int]*time.Duration{},
		}
	}
	read(slot.latest)
	slot.latest.work += time.Since(began)
	return nil
}

// snapshots keeps those of the studies that were looked at last.
type snapshots struct {
	mu    sync.Mutex
	slots []*slot // the oldest first
}

type slot struct {
	id     string
	mu     sync.Mutex
	latest *snapshot
}

func (c *snapshots) slotOf(id string) *slot {
	c.mu.Lock()
	defer c.mu.Unlock()
	found := &slot{id: id}
	if i := slices.IndexFunc(c.slots, func(s *slot) bool { return s.id == id }); i >= 0 {
		found = c.slots[i]
		c.slots = slices.Delete(c.slots, i, i+1)
	} else if len(c.slots) == mostSnapshots {
		c.slots = slices.Delete(c.slots, 0, 1)
	}
	c.slots = append(c.slots, found)
	return found
}

func (c *snapshots) drop(id string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.slots = slices.DeleteFunc(c.slots, func(s *slot) bool { return s.id == id })
}
