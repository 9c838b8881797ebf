package problem

import (
	"slices"
	"sync/atomic"

	"github.com/flexshop/flexshop/solver/shop"
)

// NoFamily stands before a machine's first operation.
const NoFamily = -1

// Resource is a pool of equal units.
type Resource struct {
	Units int
	hours *shop.Hours
	// kind numbers the different hours that resources have.
	kind int
}

// Opening is the hours of a machine, perhaps together with some resources.
type Opening struct {
	Hours *shop.Hours
	// with caches the opening with one more resource, by its kind.
	with []atomic.Pointer[Opening]
}

// With returns the hours in which a resource is open as well.
func (o *Opening) With(r *Resource) *Opening {
	if r.hours == nil {
		return o
	}
	known := o.with[r.kind].Load()
	if known == nil {
		known = &Opening{o.Hours.And(r.hours), make([]atomic.Pointer[Opening], len(o.with))}
		o.with[r.kind].Store(known)
	}
	return known
}

type plant struct {
	// Openings has each machine's hours.
	Openings  []*Opening
	Resources []Resource
	// Horizon is how far the weekly shifts are laid out.
	Horizon Time

	HasHours    bool
	changeovers shop.Changeovers
	// setups has a table by family and family per machine, unless that is too large.
	setups [][]Time
}

func (p *Problem) compilePlant() {
	p.Resources = make([]Resource, len(p.source.Resources))
	for _, choices := range p.Needs {
		for _, r := range choices {
			// More units than needs would only be slower.
			p.Resources[r].Units = min(p.Resources[r].Units+1, p.source.Resources[r].Units())
		}
	}
	const fourWeeks = 28 * 24 * 3600
	p.Horizon = fourWeeks
	p.layOutHours()
	p.changeovers = p.source.Changeovers()
	p.tabulateSetups()
}

func (p *Problem) usesCalendars() bool {
	return len(p.source.Calendars) > 0 ||
		slices.ContainsFunc(p.source.Machines, func(m shop.Machine) bool { return len(m.Downtime) > 0 }) ||
		slices.ContainsFunc(p.source.Resources, func(r shop.Resource) bool { return len(r.Downtime) > 0 })
}

// Widen lays the shifts out further, and returns false if there is no further.
// It must not be called once a search has begun.
func (p *Problem) Widen() bool {
	weekly := slices.ContainsFunc(p.source.Calendars, func(c shop.Calendar) bool { return len(c.Weekly) > 0 })
	if !weekly || p.Horizon >= shop.MaxHorizon {
		return false
	}
	p.Horizon = min(4*p.Horizon, shop.MaxHorizon)
	p.layOutHours()
	return true
}

func (p *Problem) layOutHours() {
	open := p.source.OpeningHours(p.Horizon)
	kinds := map[*shop.Hours]int{}
	for r := range p.Resources {
		hours := open.Resources[p.source.Resources[r].ID]
		if _, known := kinds[hours]; !known {
			kinds[hours] = len(kinds)
		}
		p.Resources[r].hours, p.Resources[r].kind = hours, kinds[hours]
	}
	openings := map[*shop.Hours]*Opening{}
	p.Openings, p.HasHours = make([]*Opening, p.Machines), len(open.Machines) > 0
	for m, machine := range p.source.Machines {
		hours := open.Machines[machine.ID]
		if openings[hours] == nil {
			openings[hours] = &Opening{hours, make([]atomic.Pointer[Opening], len(kinds))}
		}
		p.Openings[m] = openings[hours]
	}
	for op, work := range p.underWay {
		task, opening := &p.Tasks[op], p.Openings[p.OptionsOf(op)[0].Machine]
		for _, choices := range p.Needs[task.FirstNeed:task.LastNeed] {
			opening = opening.With(&p.Resources[choices[0]])
		}
		var ends bool
		if _, task.End, ends = opening.Hours.Place(task.Start, work/p.step, true); !ends {
			task.End = -1
		}
	}
}

// HasSetups reports whether there are any changeover rules.
func (p *Problem) HasSetups() bool { return len(p.source.Setups) > 0 }

// Setup is the changeover on a machine from one family, or NoFamily, to another.
func (p *Problem) Setup(machine, from, to int32) Time {
	if p.setups != nil {
		return p.setups[machine][int(from+1)*len(p.families)+int(to)]
	}
	return p.lookUpSetup(machine, from, to)
}

func (p *Problem) lookUpSetup(machine, from, to int32) Time {
	switch id := p.source.Machines[machine].ID; {
	case !p.HasSetups():
		return 0
	case from == NoFamily:
		return p.changeovers.First(id, p.families[to]) / p.step
	default:
		return p.changeovers.Between(id, p.families[from], p.families[to]) / p.step
	}
}

// tabulateSetups shares one table among the machines that no rule names.
func (p *Problem) tabulateSetups() {
	const mostEntries = 500_000
	named := map[string]bool{}
	for _, rule := range p.source.Setups {
		for _, id := range rule.Machines {
			named[id] = true
		}
	}
	families := len(p.families)
	if (len(named)+1)*(families+1)*families > mostEntries {
		return
	}
	tables := map[string][]Time{}
	for m, machine := range p.source.Machines {
		var key string
		if named[machine.ID] {
			key = machine.ID
		}
		for i := len(tables[key]); i < (families+1)*families; i++ {
			tables[key] = append(tables[key], p.lookUpSetup(int32(m), int32(i/families-1), int32(i%families)))
		}
		p.setups = append(p.setups, tables[key])
	}
}
