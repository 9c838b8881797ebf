package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// plant has the machines, and the names that stand for one or several of them.
type plant struct {
	machines register[struct{}]
	// groups has work centres, and the second names of machines.
	groups register[[]string]
	// listedIn is the sheet that lists all machines, if there is one.
	listedIn *table
	// resolved spares a long table the same look-ups in every row.
	resolved map[mention][]string
}

type mention struct {
	name     string
	isCentre bool
}

func (p *plant) knows(name string) bool {
	return p.machines.find(name) != nil || p.groups.find(name) != nil
}

// resolve returns the machines that a name stands for.
func (p *plant) resolve(r *reader, t *table, row int, name string, isCentre bool) []string {
	if p.resolved[mention{name, isCentre}] == nil {
		p.resolved[mention{name, isCentre}] = p.lookUp(r, t, row, name, isCentre)
	}
	return p.resolved[mention{name, isCentre}]
}

func (p *plant) lookUp(r *reader, t *table, row int, name string, isCentre bool) []string {
	known := p.machines.find(name) != nil
	if group := p.groups.find(name); group != nil && (isCentre || !known) {
		return *group
	}
	if p.listedIn != nil && !known {
		r.fault(t, row, "machine %s is not in %s%s", quote(name), p.listedIn.Label, r.suggest(name, slices.Concat(p.machines.names, p.groups.names)))
		return nil
	}
	return []string{p.add(r, name)}
}

func (p *plant) add(r *reader, name string) string {
	_, spelling := p.machines.enter(name)
	r.noteSpelling(name, spelling)
	r.size.Machines = len(p.machines.names)
	return spelling
}

func (p *plant) group(name string, machines []string) {
	if name == "" {
		return
	}
	group, _ := p.groups.enter(name)
	for _, machine := range machines {
		if !slices.Contains(*group, machine) {
			*group = append(*group, machine)
		}
	}
}

// readMachines reads machines with their work centres, or centres with a number of machines.
func (r *reader) readMachines(t *table) {
	r.plant.listedIn = t
	machine, centre, alias := cmp.Or(t.take(Machine), t.take(Machines)), t.take(WorkCentre), t.take(Name)
	count, group := cmp.Or(t.take(MachineCount), t.take(Quantity)), ""
	if machine == nil {
		machine, centre = centre, nil
	}
	if centre != nil && count == nil && machine.field == Machines && !machine.chosen && t.mostly(machine, isNumber) && t.isUnique(centre) {
		r.note(t, "%v was taken for the number of machines", machine)
		machine.field, machine, count, centre = MachineCount, centre, machine, nil
	}
	for _, row := range t.rows {
		if r.pastLimit() {
			return
		}
		names := []string{r.name(t, row, machine)}
		if names[0] == "" {
			r.fault(t, row.Number, "%v names no machine", machine)
			continue
		} else if machine.field == Machines {
			names = listSeparator.Split(names[0], -1)
		}
		copies, counted := r.number(place{t, row, count})
		if counted && (copies < 1 || copies > shop.MaxMachines || copies != math.Trunc(copies)) {
			r.fault(t, row.Number, "%v must hold a whole number from 1 to %d", count, shop.MaxMachines)
			continue
		}
		// A centre named once above its machines, as merged cells are saved, holds for them all.
		if text := r.name(t, row, centre); text != "" || centre == nil || centre.index > machine.index {
			group = text
		}
		for _, name := range names {
			added := r.plant.addCopies(r, name, int(copies))
			r.plant.group(r.name(t, row, alias), added)
			for _, name := range listSeparator.Split(group, -1) {
				r.plant.group(strings.TrimSpace(name), added)
			}
		}
	}
}

func (p *plant) addCopies(r *reader, name string, copies int) (added []string) {
	if copies <= 1 {
		return []string{p.add(r, name)}
	}
	for number := 1; number <= copies && !r.pastLimit(); number++ {
		added = append(added, p.add(r, name+" "+strconv.Itoa(number)))
	}
	group, _ := p.groups.enter(name)
	*group = added
	return added
}

// list keeps the order that a sheet gives the machines. If none does, M2 comes before M10.
func (p *plant) list(tables []*table) (list []shop.Machine) {
	names := slices.Clone(p.machines.names)
	if p.listedIn == nil && !slices.ContainsFunc(tables, func(t *table) bool { return t.has(MachineTimes) }) {
		slices.SortStableFunc(names, func(a, b string) int {
			prefixA, numberA, _ := splitNumber(a)
			prefixB, numberB, _ := splitNumber(b)
			return cmp.Or(strings.Compare(prefixA, prefixB), cmp.Compare(numberA, numberB))
		})
	}
	for _, name := range names {
		list = append(list, shop.Machine{ID: name})
	}
	return list
}
