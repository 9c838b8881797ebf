package dispatch

import (
	"math"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

func same(a, b *problem.Solution) bool {
	return a.Score == b.Score && slices.Equal(a.Option, b.Option) && slices.Equal(a.Start, b.Start)
}

func never() bool { return false }

// byTheBook follows the definition of a rule, and looks at every job at every step.
func byTheBook(p *problem.Problem, rule Rule) *problem.Solution {
	type bid struct {
		start, rank problem.Time
		op, option  int32
	}
	s, left := p.NewSolution(), make([]problem.Time, p.Jobs())
	for op, j := range p.JobOf {
		left[j] += p.Shortest(int32(op))
	}
	done, ready, free := make([]int32, p.Jobs()), make([]problem.Time, p.Jobs()), make([]problem.Time, p.Machines)
	for range p.Operations() {
		best := bid{start: math.MaxInt64}
		for j := range p.Jobs() {
			op := p.JobStart[j] + done[j]
			if op == p.JobStart[j+1] {
				continue
			}
			entry, end := bid{op: op}, problem.Time(math.MaxInt64)
			for i, option := range p.OptionsOf(op) {
				start := ready[j]
				if option.Duration > 0 {
					start = max(start, free[option.Machine])
				}
				if start+option.Duration < end {
					entry.start, entry.option, end = start, p.OptionStart[op]+int32(i), start+option.Duration
				}
			}
			entry.rank = map[Rule]problem.Time{FirstInFirstOut: ready[j], ShortestFirst: end - entry.start, MostWorkRemaining: -left[j]}[rule]
			if entry.start < best.start || entry.start == best.start && entry.rank < best.rank {
				best = entry
			}
		}
		j, option := p.JobOf[best.op], p.Options[best.option]
		s.Option[best.op], s.Start[best.op], ready[j] = best.option, best.start, best.start+option.Duration
		if option.Duration > 0 {
			free[option.Machine] = ready[j]
		}
		s.Score = p.MakespanScore(max(s.Makespan, ready[j]))
		left[j] -= p.Shortest(best.op)
		done[j]++
	}
	return s
}

func TestEachRuleFollowsItsDefinition(t *testing.T) {
	for seed := range uint64(300) {
		in := testshop.Random(seed, 12, 6)
		p := problem.Compile(in)
		for _, rule := range []Rule{FirstInFirstOut, ShortestFirst, EarliestDueDate, MostWorkRemaining} {
			got := Build(p, rule, never)
			if want := byTheBook(p, rule); !same(got, want) {
				t.Fatalf("seed %d, %s: got %+v, want %+v", seed, rule, got, want)
			}
			if _, err := shop.Check(in, p.Schedule(got)); err != nil {
				t.Fatalf("seed %d, %s: %v", seed, rule, err)
			}
		}
	}
}

func TestAHurriedRuleStillGivesAValidSchedule(t *testing.T) {
	in, err := shop.Generate(shop.Recipe{Jobs: 300, Machines: 7, Operations: 10, Flexibility: 2, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	p := problem.Compile(in)
	hurried := Build(p, MostWorkRemaining, func() bool { return true })
	if _, err := shop.Check(in, p.Schedule(hurried)); err != nil {
		t.Fatal(err)
	}
	if patient := Build(p, MostWorkRemaining, never); hurried.Makespan <= patient.Makespan {
		t.Errorf("the hurried makespan %d is no worse than the patient %d, so nothing was cut short", hurried.Makespan, patient.Makespan)
	}
}

func TestSequenceKeepsTheRules(t *testing.T) {
	for seed := range uint64(300) {
		in := testshop.Random(seed, 12, 6)
		p := problem.Compile(in)
		s := p.NewSolution()
		copy(s.Option, p.OptionStart)
		Sequence(p, s, func(_ int32, left problem.Time) problem.Time { return left })
		if _, err := shop.Check(in, p.Schedule(s)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
