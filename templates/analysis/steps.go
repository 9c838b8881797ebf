package analysis

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// mostNamed is how many of a leg's steps may name another job.
const mostNamed = 8

// Reason is a cause, and who was behind it.
type Reason struct {
	Cause    Cause  `json:"cause" enum:"work,lag,job,machine,changeover,operator,reserved,unbroken,night,weekend,off_shift,holiday,downtime,pin,now,actual,idle"`
	Resource string `json:"resource,omitempty" doc:"The machine or the operator that was busy or closed."`
	Job      string `json:"job,omitempty" doc:"The job that had it, or that had to be complete."`
	Ahead    bool   `json:"ahead,omitempty" doc:"The changeover or the operator was for work ahead in the machine's queue."`
	Paused   bool   `json:"paused,omitempty" doc:"The closed time interrupted the operation's own work."`
}

// Step is all the time that a leg spent for one reason.
type Step struct {
	Reason
	From     float64 `json:"from" doc:"When the reason first held. Other steps may lie between this and to."`
	To       float64 `json:"to"`
	Duration float64 `json:"duration"`
	Jobs     int     `json:"jobs,omitempty" doc:"In place of job: how many shorter waits behind other jobs this step sums up."`
}

// CauseTotal is all the time that a job spent for one cause.
type CauseTotal struct {
	Cause    Cause   `json:"cause"`
	Resource string  `json:"resource,omitempty"`
	Duration float64 `json:"duration"`
}

// ledger sums up a leg's time by reason. It ignores what lies outside its bounds.
type ledger struct {
	in      *shop.Instance
	bounds  shop.Span
	entries map[Reason]entry
}

type entry struct {
	shop.Span
	ticks int64
	jobs  int
}

func newLedger(in *shop.Instance, bounds shop.Span) *ledger {
	return &ledger{in, bounds, map[Reason]entry{}}
}

func (l *ledger) add(span shop.Span, reason Reason) {
	if span = within(span, l.bounds); span.To > span.From {
		l.merge(reason, entry{Span: span, ticks: span.To - span.From})
	}
}

func (l *ledger) merge(reason Reason, e entry) {
	if old, found := l.entries[reason]; found {
		e = entry{shop.Span{From: min(old.From, e.From), To: max(old.To, e.To)}, old.ticks + e.ticks, old.jobs + e.jobs}
	}
	l.entries[reason] = e
}

// close returns the steps, the latest first. Of a long queue it names the jobs that took longest.
func (l *ledger) close() []Step {
	var named []Reason
	for reason := range l.entries {
		if reason.Job != "" && reason.Cause != OtherJob {
			named = append(named, reason)
		}
	}
	slices.SortFunc(named, func(a, b Reason) int {
		return cmp.Or(cmp.Compare(l.entries[b].ticks, l.entries[a].ticks), cmp.Compare(l.entries[b].To, l.entries[a].To))
	})
	for _, reason := range named[min(mostNamed, len(named)):] {
		e := l.entries[reason]
		delete(l.entries, reason)
		reason.Job, e.jobs = "", 1
		l.merge(reason, e)
	}
	steps := make([]Step, 0, len(l.entries))
	for reason, e := range l.entries {
		steps = append(steps, Step{reason, l.in.Units(e.From), l.in.Units(e.To), l.in.Units(e.ticks), e.jobs})
	}
	slices.SortFunc(steps, func(a, b Step) int { return cmp.Compare(b.To, a.To) })
	return steps
}

// totals sums up a chain by cause. Nights, weekends and holidays are the same wherever they are spent.
func totals(in *shop.Instance, chain []Leg) []CauseTotal {
	ticks := map[CauseTotal]int64{}
	for _, leg := range chain {
		for _, step := range leg.Steps {
			if step.Cause == Night || step.Cause == Weekend || step.Cause == Holiday {
				step.Resource = ""
			}
			ticks[CauseTotal{Cause: step.Cause, Resource: step.Resource}] += in.Ticks(step.Duration)
		}
	}
	sums := make([]CauseTotal, 0, len(ticks))
	for total, sum := range ticks {
		total.Duration = in.Units(sum)
		sums = append(sums, total)
	}
	slices.SortFunc(sums, func(a, b CauseTotal) int {
		return cmp.Or(cmp.Compare(b.Duration, a.Duration), cmp.Compare(a.Cause, b.Cause), cmp.Compare(a.Resource, b.Resource))
	})
	return sums
}
