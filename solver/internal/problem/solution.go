package problem

import "github.com/flexshop/flexshop/solver/shop"

// Solution is a schedule in compiled form.
type Solution struct {
	// Option gives each operation's choice, as an index into Problem.Options.
	Option   []int32
	Start    []Time
	Makespan Time
}

// NewSolution returns room for a solution.
func (p *Problem) NewSolution() *Solution {
	return &Solution{Option: make([]int32, p.Operations()), Start: make([]Time, p.Operations())}
}

// CopyFrom makes s equal to another solution of the same problem.
func (s *Solution) CopyFrom(other *Solution) {
	copy(s.Option, other.Option)
	copy(s.Start, other.Start)
	s.Makespan = other.Makespan
}

// Schedule gives a solution its names and unit back, in the instance's order.
func (p *Problem) Schedule(s *Solution) *shop.Schedule {
	rows := make([]shop.Placement, 0, p.Operations())
	for _, job := range p.source.Jobs {
		for _, op := range job.Operations {
			start, option := s.Start[len(rows)], p.Options[s.Option[len(rows)]]
			rows = append(rows, shop.Placement{
				Job:       job.ID,
				Operation: op.ID,
				Machine:   p.source.Machines[option.Machine].ID,
				Start:     p.Units(start),
				End:       p.Units(start + option.Duration),
			})
		}
	}
	return &shop.Schedule{
		Version:    shop.ScheduleVersion,
		Instance:   p.source.Name,
		Objective:  p.Units(s.Makespan),
		Metrics:    shop.Metrics{shop.Makespan: p.Units(s.Makespan)},
		Operations: rows,
	}
}
