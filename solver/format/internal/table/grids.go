package table

import (
	"cmp"
	"slices"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// pairGrids finds machines on one sheet and their times in the same cells of another.
func (r *reader) pairGrids() {
	var machineGrids, timeGrids, unnamed []*table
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
		default:
			unnamed = append(unnamed, t)
		}
	}
	// Sheets that do not say what they hold are told apart if one holds names.
	if len(r.tables) == 2 && len(unnamed) == 2 && unnamed[0].holdsNames() != unnamed[1].holdsNames() {
		if machineGrids, timeGrids = unnamed[:1], unnamed[1:]; unnamed[1].holdsNames() {
			machineGrids, timeGrids = timeGrids, machineGrids
		}
		r.note(timeGrids[0], "its numbers were taken for the times on the machines of %s", machineGrids[0].Label)
	}
	if len(machineGrids) != 1 || len(timeGrids) != 1 {
		return
	}
	t, times := machineGrids[0], timeGrids[0]
	if !slices.Equal(t.header.Cells, times.header.Cells) {
		t.dropFalseHeader()
		times.dropFalseHeader()
	} else if t.isHeadedByNumbers() {
		r.note(t, "row %d was taken for a header, as in %s", t.header.Number, times.Label)
	}
	t.fillGrid(Machine)
	times.fillGrid(Duration)
	t.kind, t.times, times.kind = operations, times, stepTimes
}

func (t *table) holdsNames() bool { return !t.mostly(t.steps()[0], isDuration) }

func (t *table) isHeadedByNumbers() bool {
	return t.header.Number > 0 && !slices.ContainsFunc(t.columns, func(c *column) bool { return !isNumber(c.header) })
}

// dropFalseHeader gives back a first job whose machines or times happen to be 1, 2, 3.
func (t *table) dropFalseHeader() {
	if t.isHeadedByNumbers() {
		t.rows, t.header = slices.Insert(t.rows, 0, t.header), sheet.Row{}
		for _, c := range t.columns {
			c.heading, c.header = heading{}, ""
		}
	}
}

// steps returns the open columns that are only counted, such as O1, O2 and O3.
func (t *table) steps() []*column {
	return slices.DeleteFunc(t.open(), func(c *column) bool {
		return !c.numbered && (t.header.Number > 0 || !t.mostly(c, isNumber) && c == t.columns[0])
	})
}

// isGrid allows for a corner that says what the grid holds.
func (t *table) isGrid() bool {
	return len(t.steps()) > 1 && len(t.all(slices.Concat(machineFields, timeFields)...)) <= 1
}

func (t *table) fillGrid(field Field) {
	steps := t.steps()
	// Columns that were moved about still count in the order of their numbers.
	slices.SortStableFunc(t.columns, func(a, b *column) int {
		_, first, _ := splitNumber(a.header)
		_, second, _ := splitNumber(b.header)
		return cmp.Compare(first, second)
	})
	for _, c := range t.columns {
		if slices.Contains(steps, c) {
			c.field = field
		} else if !t.has(Job) && !c.chosen && c.field != Operation {
			c.field = Job
		}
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
