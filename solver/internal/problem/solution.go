package problem

import (
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// Solution is a schedule in compiled form.
type Solution struct {
	Score
	// Option gives each operation's choice, as an index into Problem.Options.
	Option []int32
	Start  []Time
	Details
}

// Details are what a solution has beyond a plain one, whose slices are nil.
type Details struct {
	End, Setup []Time
	// Held has the resource that meets each of Problem.Needs.
	Held []int32
	// Crew is how each operation's resources were chosen: see board.AnyCrew.
	Crew []int32
	// Cause is the operation that each one waited for last, or -1.
	Cause []int32
	// Culprit is an operation that breaks a rule, if the violation is above 0.
	Culprit int32
}

// NewSolution returns room for a solution.
func (p *Problem) NewSolution() *Solution {
	if !p.Plain {
		return p.NewDetailedSolution()
	}
	return &Solution{Option: make([]int32, p.Operations()), Start: make([]Time, p.Operations())}
}

// NewDetailedSolution returns room for a solution with details, even of a plain problem.
func (p *Problem) NewDetailedSolution() *Solution {
	n := p.Operations()
	return &Solution{Option: make([]int32, n), Start: make([]Time, n), Details: Details{
		End: make([]Time, n), Setup: make([]Time, n), Held: make([]int32, len(p.Needs)), Crew: make([]int32, n), Cause: make([]int32, n),
	}}
}

// CopyFrom makes s equal to another solution of the same problem.
func (s *Solution) CopyFrom(other *Solution) {
	s.Score, s.Culprit = other.Score, other.Culprit
	copy(s.Option, other.Option)
	copy(s.Start, other.Start)
	copy(s.End, other.End)
	copy(s.Setup, other.Setup)
	copy(s.Held, other.Held)
	copy(s.Crew, other.Crew)
	copy(s.Cause, other.Cause)
}

// Schedule gives a solution its names and unit back, in the instance's order.
func (p *Problem) Schedule(s *Solution) *shop.Schedule {
	rows := make([]shop.Placement, p.Operations())
	for op := range int32(len(rows)) {
		rows[op] = p.placement(s, op)
	}
	return &shop.Schedule{
		Version:    shop.ScheduleVersion,
		Instance:   p.source.Name,
		Objective:  s.Objective,
		Metrics:    shop.Metrics{shop.Makespan: p.Units(s.Makespan)},
		Operations: rows,
	}
}

func (p *Problem) placement(s *Solution, op int32) shop.Placement {
	option, task := p.Options[s.Option[op]], &p.Tasks[op]
	start, end := s.Start[op], s.Start[op]+option.Duration
	row := shop.Placement{Job: p.source.Jobs[p.JobOf[op]].ID, Operation: p.operation(op).ID, Machine: p.source.Machines[option.Machine].ID}
	if !p.Plain {
		end = s.End[op]
		if s.Setup[op] > 0 {
			row.SetupStart = new(p.Units(p.Openings[option.Machine].Hours.Before(start, s.Setup[op])))
		}
		for need := task.FirstNeed; need < task.LastNeed && (end > start || task.Fixing == Actual); need++ {
			row.Resources = append(row.Resources, p.source.Resources[s.Held[need]].ID)
		}
	}
	row.Start, row.End = p.Units(start), p.Units(end)
	if p.clock.Dated() {
		row.StartsAt, row.EndsAt = p.clock.Time(start*p.step).Format(time.RFC3339), p.clock.Time(end*p.step).Format(time.RFC3339)
	}
	return row
}
