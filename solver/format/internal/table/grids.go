package table

import (
	"slices"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// pairGrids finds machines on one sheet and their times in the same cells of another.
func (r *reader) pairGrids() {
	var machineGrids, timeGrids []*table
	for _, t := range r.tables {
		saysTime := mentions(t.about(), timeWords)
		switch {
		case len(t.all(Machine)) > 1 && !t.has(timeFields...):
			machineGrids = append(machineGrids, t)
		case len(t.all(Duration)) > 1 && !t.has(machineFields...):
			timeGrids = append(timeGrids, t)
		case !t.isGrid():
		case saysTime:
			timeGrids = append(timeGrids, t)
		case mentions(t.about(), machineWords+" "+routeWords):
			machineGrids = append(machineGrids, t)
		}
	}
	if len(machineGrids) != 1 || len(timeGrids) != 1 {
		return
	}
	t, times := machineGrids[0], timeGrids[0]
	t.fillGrid(Machine)
	times.fillGrid(Duration)
	t.kind, t.times, times.kind = operations, times, stepTimes
}

// isGrid reports whether a sheet is labels and then columns that are only counted.
func (t *table) isGrid() bool {
	steps := slices.DeleteFunc(slices.Clone(t.columns[1:]), func(c *column) bool { return c.field == Operation || slices.Contains(orderFields, c.field) })
	return len(steps) > 1 && !slices.ContainsFunc(steps, func(c *column) bool { return c.field != "" || !c.numbered && c.header != "" })
}

func (t *table) fillGrid(field Field) {
	if corner := t.columns[0]; !corner.chosen && !corner.numbered && (t.header.Number > 0 || !t.mostly(corner, isNumber)) {
		corner.field = Job
	}
	for _, c := range t.open() {
		c.field = field
	}
}

// pairRows returns for each row of a sheet of machines its row of times.
func (r *reader) pairRows(t *table) []sheet.Row {
	times := t.times
	if a, b := len(t.all(Machine)), len(times.all(Duration)); a != b {
		r.fault(times, times.header.Number, "there are %d columns of times, but %d of machines in %s", b, a, t.Label)
		return nil
	}
	if len(times.rows) != len(t.rows) {
		r.fault(times, 0, "there are %d rows of times, but %d of machines in %s", len(times.rows), len(t.rows), t.Label)
		return nil
	}
	if !t.has(Job) || !times.has(Job) {
		return times.rows
	}
	queues, paired := map[string][]sheet.Row{}, make([]sheet.Row, len(t.rows))
	for i, label := range rowLabels(times) {
		queues[label] = append(queues[label], times.rows[i])
	}
	for i, label := range rowLabels(t) {
		if len(queues[label]) == 0 {
			r.fault(t, t.rows[i].Number, "%s has no row in %s", quote(t.take(Job).cell(t.rows[i]).Text), times.Label)
			return nil
		}
		paired[i], queues[label] = queues[label][0], queues[label][1:]
	}
	return paired
}

func rowLabels(t *table) []string {
	job, operation, last := t.take(Job), t.take(Operation), ""
	labels := make([]string, len(t.rows))
	for i, row := range t.rows {
		if text := job.cell(row).Text; text != "" {
			last = nameKey(text)
		}
		labels[i] = last + "\x00" + nameKey(operation.cell(row).Text)
	}
	return labels
}
