package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// recogniseChangeovers finds a matrix whose rows and columns have the same labels.
func (t *table) recogniseChangeovers() bool {
	first := 0
	if t.columns[0].likeliest() == Machine && !t.columns[0].numbered {
		first = 1
	}
	if len(t.columns) < first+3 || len(t.open()) < len(t.columns) {
		return false
	}
	from, to, headers := t.columns[first], t.columns[first+1:], map[string]bool{}
	for _, c := range to {
		headers[nameKey(c.header)] = true
	}
	matched, filled := t.count(from, func(text string) bool { return headers[nameKey(text)] })
	// Jobs 1, 2, 3 by machines 1, 2, 3 look the same, so numbers need a word about it.
	if matched < 2 || 3*matched < 2*filled || t.mostly(from, isNumber) && !mentions(t.about(), changeoverWords) {
		return false
	}
	t.columns[0].field, from.field = Machine, From
	for _, c := range to {
		if c.header != "" && !isTotal(c.header) {
			c.field = To
		}
	}
	return true
}

// readChangeovers reads a matrix, or a row for each pair of families.
func (r *reader) readChangeovers(t *table) (rules []shop.Setup) {
	from, to := t.take(From), t.use(To)
	machine, time := cmp.Or(t.take(Machine), t.take(Machines), t.take(WorkCentre)), cmp.Or(t.take(Setup), t.take(Duration))
	on := r.machinesNamedBy(t)
	if machine == nil && on == nil && len(r.ofKind(changeovers)) > 1 {
		r.ask("sheets", t, 0, "there are several tables of changeovers: name this one after its machine, or choose the sheets to read")
	}
	for _, row := range t.rows {
		if name := r.name(t, row, machine); name != "" {
			on = r.changeoverMachines(t, row, name)
		} else if machine != nil && time != nil {
			on = nil
		}
		for _, c := range to {
			at, target := place{t, row, c}, c.header
			if c.unit = ""; time != nil {
				at.column, target = time, r.name(t, row, c)
			}
			if minutes := r.optionalDuration(at); minutes > 0 || time != nil {
				rules = append(rules, shop.Setup{Machines: on, From: new(r.name(t, row, from)), To: &target, Duration: value.Tidy(minutes)})
			}
		}
		if r.size.Options = len(rules); r.pastLimit() {
			return nil
		}
	}
	return rules
}

func (r *reader) changeoverMachines(t *table, row sheet.Row, text string) (on []string) {
	names := []string{text}
	if text == shop.AnyFamily {
		return nil
	} else if !r.plant.knows(text) {
		names = listSeparator.Split(text, -1)
	}
	for _, name := range names {
		if !r.plant.knows(name) {
			r.fault(t, row.Number, "machine %s does no operation%s", quote(name), r.suggest(name, r.plant.machines.names))
			continue
		}
		on = append(on, r.plant.resolve(r, t, row.Number, name, false)...)
	}
	return on
}

// machinesNamedBy finds a machine at the end of a sheet's name, as in "Changeovers Mill 2".
func (r *reader) machinesNamedBy(t *table) []string {
	name := strings.TrimSuffix(t.Name, ".csv")
	for at := range name {
		if rest := name[at:]; (at == 0 || strings.ContainsRune(" _-", rune(name[at-1]))) && r.plant.knows(rest) && !isNumber(rest) {
			r.note(t, "by its name, the table was taken to hold for %s only", quote(rest))
			return r.plant.resolve(r, t, 0, rest, true)
		}
	}
	return nil
}

// addChangeovers links the rules to the operations' families. Without a column
// of families they are the products, the jobs or the operations' names.
func (r *reader) addChangeovers(in *shop.Instance) {
	var named register[bool]
	for _, t := range r.ofKind(changeovers) {
		in.Setups = append(in.Setups, r.readChangeovers(t)...)
	}
	for i := range in.Setups {
		rule := &in.Setups[i]
		for _, family := range []*string{rule.From, rule.To} {
			if r.families.find(*family) != nil {
				*family = r.familyName(*family)
			}
			_, *family = named.enter(*family)
		}
		if *rule.From == "" {
			rule.From = nil // a machine's first operation
		}
	}
	if len(in.Setups) == 0 {
		return
	}
	t := r.ofKind(changeovers)[0]
	if len(r.families.names) == 0 {
		r.inferFamilies(t, in, &named)
	}
	var without []string
	for _, family := range r.families.names {
		if named.find(family) == nil && named.find(shop.AnyFamily) == nil {
			without = append(without, quote(family))
		}
	}
	if len(without) == len(r.families.names) && r.into == nil {
		r.ask("columns", t, 0, "no operation belongs to any of these families: add a column of families, or leave this sheet out")
	} else if len(without) > 0 {
		r.note(t, "there are no changeovers for the families %s", some(without))
	}
}

func (r *reader) inferFamilies(t *table, in *shop.Instance, named *register[bool]) {
	for _, source := range []struct {
		what   string
		family func(*shop.Job, *shop.Operation) string
	}{
		{"products", func(job *shop.Job, _ *shop.Operation) string { return r.orders.find(job.ID).product }},
		{"jobs", func(job *shop.Job, _ *shop.Operation) string { return job.ID }},
		{"operations", func(_ *shop.Job, op *shop.Operation) string { return cmp.Or(op.Name, op.ID) }},
	} {
		for j := range in.Jobs {
			for o := range in.Jobs[j].Operations {
				op := &in.Jobs[j].Operations[o]
				if family := source.family(&in.Jobs[j], op); family != "" && named.find(family) != nil {
					_, family = named.enter(family)
					op.Family = r.familyName(family)
				}
			}
		}
		if len(r.families.names) > 0 {
			r.note(t, "no column names families, so the changeovers were taken to be between %s", source.what)
			for _, other := range slices.Concat(r.ofKind(operations), r.ofKind(orders)) {
				other.take(Product)
			}
			return
		}
	}
}
