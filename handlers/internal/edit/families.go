package edit

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// families has those that operations have, and those that changeovers name.
type families struct{ used, ruled map[string]bool }

func familiesOf(in *shop.Instance) families {
	f := families{map[string]bool{}, map[string]bool{}}
	eachOperation(in, func(op *shop.Operation, _ func() string) { f.used[op.Family] = true })
	for _, rule := range in.Setups {
		if f.ruled[*rule.To] = true; rule.From != nil {
			f.ruled[*rule.From] = true
		}
	}
	delete(f.ruled, shop.AnyFamily)
	return f
}

func (f families) all() []string {
	both := maps.Clone(f.used)
	maps.Copy(both, f.ruled)
	return slices.Sorted(maps.Keys(both))
}

// names leaves out the family of the operations that have none.
func (f families) names() []string {
	return slices.DeleteFunc(f.all(), func(family string) bool { return family == "" })
}

// unused warns of the changeovers that can never apply, as after a family was retyped on its operations.
func (f families) unused() []string {
	const mostNamed = 10
	var warnings []string
	idle := slices.DeleteFunc(f.names(), func(family string) bool { return f.used[family] })
	for _, family := range idle[:min(len(idle), mostNamed)] {
		warnings = append(warnings, fmt.Sprintf("No operation has the family %.80q, so its changeovers never apply. If it has a new name, enter that under Families.", family))
	}
	if len(idle) > mostNamed {
		warnings = append(warnings, fmt.Sprintf("The same goes for %d more.", len(idle)-mostNamed))
	}
	return warnings
}

// rename may merge families, unless the changeovers of one would hide those of another.
func (f families) rename(b binder) {
	f.ruled = familiesOf(b.in).ruled // with the cells of this form
	renamed, owners := map[string]string{}, map[string]string{}
	for i, old := range f.names() {
		name := old
		b.text(field{Name: "family." + strconv.Itoa(i), Label: old}, &name)
		switch owner, taken := owners[name]; {
		case name == "" || name == shop.AnyFamily:
			b.fault(fmt.Sprintf(`family %.80q needs a name, other than "*"`, old))
		case taken && f.ruled[old]:
			b.fault(fmt.Sprintf("families %.80q and %.80q both have changeovers: empty the cells of one before they share a name", owner, old))
		case f.ruled[old]:
			owners[name] = old
		}
		renamed[old] = name
	}
	follow := func(family *string) *string {
		if family == nil || renamed[*family] == "" {
			return family
		}
		return new(renamed[*family])
	}
	eachOperation(b.in, func(op *shop.Operation, _ func() string) { op.Family = *follow(&op.Family) })
	for i, rule := range b.in.Setups {
		b.in.Setups[i].From, b.in.Setups[i].To = follow(rule.From), follow(rule.To)
	}
}
