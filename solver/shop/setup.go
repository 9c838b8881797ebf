package shop

// AnyFamily in a setup rule matches every family, but never within one.
const AnyFamily = "*"

// Setup is a rule for the changeover between two families. The first that matches counts.
type Setup struct {
	// Machines is all when nil.
	Machines []string `json:"machines,omitzero" required:"false"`
	// From is nil in a rule for a machine's first operation. An empty family is
	// that of the operations without one.
	From     *string `json:"from,omitzero" required:"false"`
	To       *string `json:"to"`
	Duration float64 `json:"duration"`
}

// Changeovers finds the setup rule that applies, without reading them all.
type Changeovers struct {
	in *Instance
	// rules has the position of the first rule of each kind.
	rules map[setupKind]int
}

// setupKind has an empty machine for all, and no from if it is for a first operation.
type setupKind struct {
	machine, from, to string
	first             bool
}

// Changeovers indexes the setup rules of a valid instance.
func (in *Instance) Changeovers() Changeovers {
	c := Changeovers{in, map[setupKind]int{}}
	for i := len(in.Setups) - 1; i >= 0; i-- {
		rule := &in.Setups[i]
		kind := setupKind{to: *rule.To, first: rule.From == nil}
		if !kind.first {
			kind.from = *rule.From
		}
		if rule.Machines == nil {
			c.rules[kind] = i
		}
		for _, kind.machine = range rule.Machines {
			c.rules[kind] = i
		}
	}
	return c
}

// First is the setup in ticks before a machine's first operation.
func (c Changeovers) First(machine, family string) int64 {
	return c.earliest(machine, setupKind{to: family, first: true}, setupKind{to: AnyFamily, first: true})
}

// Between is the setup in ticks from one family to the next on a machine.
func (c Changeovers) Between(machine, from, to string) int64 {
	if from == to {
		return c.earliest(machine, setupKind{from: from, to: to})
	}
	return c.earliest(machine, setupKind{from: from, to: to}, setupKind{from: from, to: AnyFamily},
		setupKind{from: AnyFamily, to: to}, setupKind{from: AnyFamily, to: AnyFamily})
}

func (c Changeovers) earliest(machine string, kinds ...setupKind) int64 {
	first := len(c.in.Setups)
	for _, kind := range kinds {
		for _, kind.machine = range [2]string{machine, ""} {
			if i, found := c.rules[kind]; found {
				first = min(first, i)
			}
		}
	}
	if first == len(c.in.Setups) {
		return 0
	}
	return c.in.Ticks(c.in.Setups[first].Duration)
}
