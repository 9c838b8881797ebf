package workbook

import (
	"fmt"

	"github.com/flexshop/flexshop/solver/shop"
)

func (r *reader) readChangeovers() {
	var families register
	for _, job := range r.in.Jobs {
		for _, op := range job.Operations {
			if _, known := families.exact[op.Family]; !known {
				r.noteOtherCase(&families, record{}, op.Family)
				families.add(op.Family)
			}
		}
	}
	for s, rec := range r.records(changeoversSheet) {
		r.origins[fmt.Sprint("/setups/", s)] = rec
		rule := shop.Setup{Machines: r.references(&r.machines, rec.at(colMachines)), To: r.family(&families, rec.at(colToFamily))}
		if from := rec.at(colFromFamily); !from.is(firstOfAll) {
			rule.From = r.family(&families, from)
		}
		if duration := rec.at(colDuration); r.given(duration) {
			rule.Duration = r.duration(duration)
		}
		r.in.Setups = append(r.in.Setups, rule)
	}
}

func (r *reader) family(families *register, c cell) *string {
	switch {
	case c.is(none):
		return new("")
	case c.Text == "":
		r.fault(c.record, "%s is empty: give a family, * for any other, or %s for work without one", c.header, none)
	case isKeyword(c.Text):
		r.refuseCell(c, "is no family: write * for any other")
	}
	family := r.name(c)
	r.noteOtherCase(families, c.record, family)
	return &family
}

// noteOtherCase only warns, since no sheet lists the families and an instance may well have both.
func (r *reader) noteOtherCase(families *register, at record, family string) {
	if other, alike := families.find(family); alike && families.names[other] != family {
		r.warn(at, "%.80q and %.80q were read as two families", families.names[other], family)
	}
}
