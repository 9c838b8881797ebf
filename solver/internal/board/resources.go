package board

import "github.com/flexshop/flexshop/solver/internal/problem"

type resource struct {
	units units
	reservations
}

// units are those of one resource, the first to be free first.
type units []unit

type unit struct {
	free   problem.Time
	holder int32
}

// take uses the unit that was freed last before the start, which keeps the
// others for earlier work. An actual that finds none free shares the first.
func (u units) take(op int32, start, end problem.Time) {
	if len(u) == 0 {
		return
	}
	at := 0
	for at+1 < len(u) && u[at+1].free <= start {
		at++
	}
	end = max(end, u[at].free)
	for ; at+1 < len(u) && u[at+1].free < end; at++ {
		u[at] = u[at+1]
	}
	u[at] = unit{end, op}
}

// reach gives a unit to each reservation that starts by a time.
func (r *resource) reach(s *problem.Solution, time problem.Time) {
	for len(r.pending) > 0 && s.Start[r.pending[0]] <= time {
		op := r.pending[0]
		r.units.take(op, s.Start[op], s.End[op])
		r.pending = r.pending[1:]
	}
}
