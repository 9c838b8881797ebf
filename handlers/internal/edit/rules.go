package edit

import (
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// cell is a pair of families, or one family for a machine's first operation.
type cell struct {
	from, to string
	first    bool
}

func cellOf(rule shop.Setup) cell {
	if rule.From == nil {
		return cell{to: *rule.To, first: true}
	}
	return cell{from: *rule.From, to: *rule.To}
}

func (c cell) wild() bool { return c.from == shop.AnyFamily || c.to == shop.AnyFamily }

// pattern is what a setup rule matches. Nil machines are all.
type pattern struct {
	machines []string
	cell
}

func patternOf(rule shop.Setup) pattern { return pattern{rule.Machines, cellOf(rule)} }

func (p pattern) rule(duration float64) shop.Setup {
	rule := shop.Setup{Machines: slices.Clone(p.machines), To: &p.to, Duration: duration}
	if !p.first {
		rule.From = &p.from
	}
	return rule
}

func (p pattern) is(rule shop.Setup) bool {
	return p.cell == cellOf(rule) && sameMachines(p.machines, rule.Machines)
}

// rank is higher for the more specific pattern: machines count most, then the family that is left.
func (p pattern) rank() (rank int) {
	for _, specific := range []bool{p.machines != nil, p.from != shop.AnyFamily, p.to != shop.AnyFamily} {
		if rank *= 2; specific {
			rank++
		}
	}
	return rank
}

// meet returns what both patterns match, if there is anything.
func (p pattern) meet(q pattern) (pattern, bool) {
	from, fromMeets := meetFamilies(p.from, q.from)
	to, toMeets := meetFamilies(p.to, q.to)
	both := pattern{p.machines, cell{from, to, p.first}}
	withinFamily := !p.first && from == to && !both.wild()
	if p.first != q.first || !fromMeets || !toMeets || withinFamily && (p.wild() || q.wild()) {
		return both, false
	}
	if p.machines == nil {
		both.machines = q.machines
	} else if q.machines != nil {
		both.machines = slices.DeleteFunc(slices.Clone(p.machines), func(id string) bool { return !slices.Contains(q.machines, id) })
	}
	return both, both.machines == nil || len(both.machines) > 0
}

func meetFamilies(a, b string) (string, bool) {
	if a == shop.AnyFamily {
		return b, true
	}
	return a, a == b || b == shop.AnyFamily
}

// hiddenBy reports whether one of the rules matches all that the pattern does.
func (p pattern) hiddenBy(rules []shop.Setup) bool {
	return slices.ContainsFunc(rules, func(rule shop.Setup) bool {
		both, meets := p.meet(patternOf(rule))
		return meets && both.cell == p.cell && sameMachines(both.machines, p.machines)
	})
}

func sameMachines(a, b []string) bool {
	set := func(ids []string) []string { return slices.Compact(slices.Sorted(slices.Values(ids))) }
	return (a == nil) == (b == nil) && slices.Equal(set(a), set(b))
}

// setRule gives a pattern a duration, or none. A rule that has an effect keeps
// its place. Any other goes ahead of the more general rules, and behind what
// the more specific ones decide.
func setRule(rules []shop.Setup, p pattern, duration *float64) []shop.Setup {
	if at := slices.IndexFunc(rules, p.is); at >= 0 && duration != nil && !p.hiddenBy(rules[:at]) {
		rules[at].Duration = *duration
		return rules
	}
	if rules = slices.DeleteFunc(rules, p.is); duration == nil {
		return rules
	}
	at := slices.IndexFunc(rules, func(rule shop.Setup) bool {
		_, meets := p.meet(patternOf(rule))
		return meets && (patternOf(rule).rank() < p.rank() || p.hiddenBy([]shop.Setup{rule}))
	})
	if at < 0 {
		return append(rules, p.rule(*duration))
	}
	var ahead, behind []shop.Setup
	for i := at; i < len(rules); i++ {
		q := patternOf(rules[i])
		both, meets := p.meet(q)
		wins := meets && q.rank() > p.rank() && !both.hiddenBy(rules[:i])
		if wins {
			ahead = append(ahead, both.rule(rules[i].Duration))
		}
		if !wins || !both.is(rules[i]) {
			behind = append(behind, rules[i])
		}
	}
	return slices.Concat(rules[:at], ahead, []shop.Setup{p.rule(*duration)}, behind)
}
