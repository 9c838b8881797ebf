package problem

import (
	"cmp"
	"math"

	"github.com/flexshop/flexshop/solver/shop"
)

// Score ranks schedules: one that keeps the rules beats all that do not, and
// ties of the objective go to the shorter makespan.
type Score struct {
	// Violation is by how much pins are missed or work finds no open time.
	Violation Time
	// Objective is in the instance's unit.
	Objective float64
	// Strain raises the objective by a share, for the moves away from Problem.Near.
	Strain   float64
	Makespan Time
}

// Worst is the score that every schedule beats.
var Worst = Score{Violation: math.MaxInt64}

// Strained is what the search minimises.
func (a Score) Strained() float64 { return a.Objective * (1 + a.Strain) }

// Compare is negative if a is the better score.
func (a Score) Compare(b Score) int {
	return cmp.Or(cmp.Compare(a.Violation, b.Violation), cmp.Compare(a.Strained(), b.Strained()), cmp.Compare(a.Strain, b.Strain), cmp.Compare(a.Makespan, b.Makespan))
}

// Beats reports whether a is better than b.
func (a Score) Beats(b Score) bool {
	if a.Violation != b.Violation {
		return a.Violation < b.Violation
	}
	if a.Strain != b.Strain {
		return a.Compare(b) < 0
	}
	return a.Objective < b.Objective || a.Objective == b.Objective && a.Makespan < b.Makespan
}

// Order is what the objective knows of a job.
type Order struct {
	Release, Due Time
	Weight       float64
	IsDue        bool
}

// Lateness is 0 for a job that is on time or not due.
func (o *Order) Lateness(completion Time) Time {
	if !o.IsDue {
		return 0
	}
	return max(0, completion-o.Due)
}

// Weights are those of the objective.
type Weights struct{ Makespan, Tardiness, LateJobs, MaxTardiness, FlowTime, SetupTime float64 }

// MindDueDates reports whether lateness costs anything.
func (w *Weights) MindDueDates() bool { return w.Tardiness+w.LateJobs+w.MaxTardiness > 0 }

type objective struct {
	Orders  []Order
	Weights Weights

	ticksPerUnit float64 // of the instance's ticks
}

func (p *Problem) compileObjective() {
	goal := p.source.Goal()
	p.Weights = Weights{
		goal[shop.Makespan], goal[shop.Tardiness], goal[shop.LateJobs], goal[shop.MaxTardiness], goal[shop.FlowTime], goal[shop.SetupTime],
	}
	p.ticksPerUnit = float64(p.source.Ticks(1))
	p.Orders = make([]Order, p.Jobs())
	for j := range p.Orders {
		job := &p.source.Jobs[j]
		p.Orders[j] = Order{Release: p.clock.Ticks(job.Release), Due: p.clock.Ticks(job.Due), Weight: job.Importance(), IsDue: job.Due != ""}
	}
}

// MakespanScore scores a schedule whose objective is its makespan.
func (p *Problem) MakespanScore(makespan Time) Score {
	return Score{Objective: p.Objective(nil, makespan, 0), Makespan: makespan}
}

// Objective weighs the metrics of a schedule. It never falls when an argument rises.
func (p *Problem) Objective(completions []Time, makespan, setupTime Time) float64 {
	var tardiness, lateJobs, flowTime float64
	var maxTardiness Time
	for j, completion := range completions {
		order := &p.Orders[j]
		flowTime += order.Weight * float64(completion-order.Release)
		if lateness := order.Lateness(completion); lateness > 0 {
			tardiness += order.Weight * float64(lateness)
			lateJobs += order.Weight
			maxTardiness = max(maxTardiness, lateness)
		}
	}
	w := &p.Weights
	ticks := w.Makespan*float64(makespan) + w.Tardiness*tardiness + w.MaxTardiness*float64(maxTardiness) +
		w.FlowTime*flowTime + w.SetupTime*float64(setupTime)
	// The rounding lets equal values compare as equal, whatever sums they came from.
	return math.Round((ticks*float64(p.step)/p.ticksPerUnit+w.LateJobs*lateJobs)*1e6) / 1e6
}
