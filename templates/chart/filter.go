package chart

import (
	"slices"
	"strings"
)

// Filter narrows a plan. A name stands for the machine or job that has it, or
// else for all whose names contain it, in any case.
type Filter struct {
	Machine, Job string
	// Late keeps only the work of late jobs.
	Late bool
	// Find highlights a job among those that are kept.
	Find string
	// Alternatives keeps the rows of machines that could take the work, as places to drag it to.
	Alternatives bool
}

// Narrows reports whether the filter can leave work out.
func (f Filter) Narrows() bool { return f.Machine != "" || f.Job != "" || f.Late }

// Selection is what a filter leaves of a plan. Its lanes keep their indexes and their figures.
type Selection struct {
	*Plan
	// Found is the first of the Matches jobs that the filter's Find stands for, or nil.
	Found   *Lane
	Matches int

	filter Filter
}

// Select remembers its last answer, since each pan asks again.
func (p *Plan) Select(f Filter) *Selection {
	if !f.Narrows() && f.Find == "" {
		return &Selection{Plan: p}
	}
	if last := p.selected.Load(); last != nil && last.filter == f {
		return last
	}
	s := &Selection{Plan: p, filter: f}
	if f.Narrows() {
		s.Plan = p.narrowed(f)
	}
	if f.Find != "" {
		for i, matches := range named(s.Jobs, f.Find) {
			if !matches {
				continue
			}
			if s.Matches++; s.Found == nil {
				s.Found = &s.Jobs[i]
			}
		}
	}
	p.selected.Store(s)
	return s
}

// named tells for each lane whether a name stands for it. No name stands for all.
func named(lanes []Lane, name string) []bool {
	lower, matches := strings.ToLower(name), make([]bool, len(lanes))
	for _, fits := range []func(string) bool{
		func(other string) bool { return other == name },
		func(other string) bool { return strings.EqualFold(other, name) },
		func(other string) bool { return strings.Contains(strings.ToLower(other), lower) },
	} {
		for i := range lanes {
			matches[i] = fits(lanes[i].Name)
		}
		if slices.Contains(matches, true) {
			break
		}
	}
	return matches
}

func (p *Plan) narrowed(f Filter) *Plan {
	machines, jobs := named(p.Machines, f.Machine), named(p.Jobs, f.Job)
	keeps := func(t *Task) bool { return machines[t.machine.Index] && jobs[t.JobIndex] && (!f.Late || t.Late()) }
	n := *p
	n.Tasks, n.Late = keep(p.Tasks, keeps), keep(p.Late, func(job *Lane) bool { return slices.ContainsFunc(job.Tasks, keeps) })
	n.selected = new(lastSelection)

	// A machine that is asked for by name is shown even if it is idle.
	wanted := make([]bool, len(machines))
	if f.Job == "" && !f.Late {
		wanted = machines
	} else if f.Alternatives {
		for _, task := range n.Tasks {
			for _, option := range task.operation.Options {
				m := p.machines[option.Machine].Index
				wanted[m] = machines[m]
			}
		}
	}
	n.Machines, n.Jobs, n.Operators = narrowLanes(p.Machines, keeps, wanted), narrowLanes(p.Jobs, keeps, nil), narrowLanes(p.Operators, keeps, nil)
	return &n
}

// narrowLanes drops the lanes that are left without work, unless they are wanted.
func narrowLanes(lanes []Lane, keeps func(*Task) bool, wanted []bool) (narrowed []Lane) {
	for i, lane := range lanes {
		lane.Tasks, lane.tracks = keep(lane.Tasks, keeps), nil
		if len(lane.Tasks) == 0 && (wanted == nil || !wanted[i]) {
			continue
		}
		for _, task := range lane.Tasks {
			lane.addToTrack(task)
		}
		narrowed = append(narrowed, lane)
	}
	return narrowed
}

func keep[T any](items []T, keeps func(T) bool) (kept []T) {
	for _, item := range items {
		if keeps(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// FoundRow is the place among the rows of the first work of the job that was found, or 0.
func (s *Selection) FoundRow(by Rows) int {
	if s.Found == nil {
		return 0
	}
	for _, task := range s.Found.Tasks {
		lanes := map[Rows][]*Lane{ByMachine: {task.machine}, ByJob: {task.job}, ByOperator: task.operators}[by]
		if len(lanes) > 0 {
			return max(0, slices.IndexFunc(s.Lanes(by), func(lane Lane) bool { return lane.Index == lanes[0].Index }))
		}
	}
	return 0
}

// Span is the time of a lane's work, with a margin on either side. The lane must have work.
func (l *Lane) Span() (from, to float64) {
	from = l.Tasks[0].Begins()
	to = slices.MaxFunc(l.Tasks, compareEnds).End
	margin := (to - from) / 8
	return max(0, from-margin), to + margin
}
