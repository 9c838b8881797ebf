package shop

// Extras names, in a planner's words, all that an instance has beyond the
// paper's problem: chains of operations with plain durations, and the makespan.
func (in *Instance) Extras() []string {
	var extras []string
	for _, extra := range []struct {
		name string
		used bool
	}{
		{"clock time", in.TimeUnit != "" || in.Start != "" || in.TimeZone != ""},
		{"objective", !in.Goal().IsMakespan()},
		{"calendars", len(in.Calendars) > 0},
		{"downtime", in.anyMachine(func(m *Machine) bool { return len(m.Downtime) > 0 })},
		{"operators", len(in.Resources) > 0},
		{"changeovers", len(in.Setups) > 0 || in.anyOperation(func(op *Operation) bool { return op.Family != "" })},
		{"release dates", in.anyJob(func(j *Job) bool { return j.Release != "" })},
		{"due dates", in.HasDueDates()},
		{"weights", in.anyJob(func(j *Job) bool { return j.Weight != nil })},
		{"quantities", in.anyJob(func(j *Job) bool { return j.Quantity != nil }) || in.anyOperation(hasPieceTimes)},
		{"precedence", in.anyJob(func(j *Job) bool { return len(j.After) > 0 }) || in.anyOperation(func(op *Operation) bool { return op.After != nil })},
		{"lags", in.anyOperation(func(op *Operation) bool { return op.Lag != 0 })},
		{"work that may not pause", in.anyOperation(func(op *Operation) bool { return !op.MayPause() })},
		{"pins", in.anyOperation(func(op *Operation) bool { return op.Pin != nil })},
		{"actuals", in.Now != "" || in.anyOperation(func(op *Operation) bool { return op.Actual != nil })},
	} {
		if extra.used {
			extras = append(extras, extra.name)
		}
	}
	return extras
}

// HasDueDates reports whether any job is due.
func (in *Instance) HasDueDates() bool { return in.anyJob(func(j *Job) bool { return j.Due != "" }) }

func hasPieceTimes(op *Operation) bool {
	return anyOf(op.Options, func(o *Option) bool { return o.PerPiece != 0 })
}

func (in *Instance) anyMachine(test func(*Machine) bool) bool { return anyOf(in.Machines, test) }

func (in *Instance) anyJob(test func(*Job) bool) bool { return anyOf(in.Jobs, test) }

func (in *Instance) anyOperation(test func(*Operation) bool) bool {
	return in.anyJob(func(j *Job) bool { return anyOf(j.Operations, test) })
}

// anyOf is slices.ContainsFunc without copying the items.
func anyOf[T any](items []T, test func(*T) bool) bool {
	for i := range items {
		if test(&items[i]) {
			return true
		}
	}
	return false
}
