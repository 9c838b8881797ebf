package workbook

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/shop"
)

// WriteInstance writes a valid instance, or nothing if it would not read back.
func WriteInstance(w io.Writer, in *shop.Instance) error {
	if in.Size().Options >= excelize.TotalRows {
		return tooManyRows(operationsSheet.name)
	}
	var content bytes.Buffer
	if err := write(&content, instancePages(in)); err != nil {
		return err
	}
	if _, err := new(sheet.Reader).OpenArchive(content.Bytes()); err != nil {
		return refuse(fmt.Sprintf("the workbook would be too large to read back (%v): use JSON instead", err))
	}
	_, err := content.WriteTo(w)
	return err
}

func instancePages(in *shop.Instance) []page {
	rows := map[*layout]iter.Seq[[]entry]{
		planSheet: slices.Values(planRows(in)),
		ordersSheet: rowsOf(in.Jobs, func(job shop.Job) []entry {
			return []entry{name(job.ID), optional(job.Quantity), instant(job.Release), due(job.Due), optional(job.Weight), list(job.After)}
		}),
		operationsSheet:  optionRows(in.Jobs),
		machinesSheet:    rowsOf(in.Machines, func(m shop.Machine) []entry { return []entry{name(m.ID), name(m.Calendar)} }),
		operatorsSheet:   rowsOf(in.Resources, func(r shop.Resource) []entry { return []entry{name(r.ID), optional(r.Capacity), name(r.Calendar)} }),
		shiftsSheet:      slices.Values(shiftRows(in.Calendars)),
		exceptionsSheet:  slices.Values(exceptionRows(in)),
		changeoversSheet: rowsOf(in.Setups, changeoverRow),
	}
	pages := make([]page, len(layouts))
	for i, l := range layouts {
		// The order of the changeovers counts, so nothing invites sorting them.
		pages[i] = page{name: l.name, headers: l.headers, rows: rows[l], menus: menus(l), filtered: l == ordersSheet || l == operationsSheet}
	}
	return pages
}

// unitRow is where planRows puts the time unit.
const unitRow = 3

func planRows(in *shop.Instance) [][]entry {
	rows := [][]entry{
		{text(setName), name(in.Name)},
		{text(setUnit), text(string(in.TimeUnit))},
		{text(setStart), instant(shop.Instant(in.Start))},
		{text(setZone), name(in.TimeZone)},
		{text(setNow), instant(in.Now)},
	}
	for _, metric := range shop.AllMetrics() {
		row := []entry{text(weightSetting(metric))}
		if weight, given := in.Objective[metric]; given {
			row = append(row, exact(weight))
		}
		rows = append(rows, row)
	}
	return append(rows, []entry{text(instanceMark), number(version)})
}

// optionRows repeats an operation's own cells, so that any of its rows can be deleted.
func optionRows(jobs []shop.Job) iter.Seq[[]entry] {
	return func(yield func([]entry) bool) {
		for _, job := range jobs {
			for o, op := range job.Operations {
				before, after := []entry{name(job.ID), number(float64(o + 1)), name(op.ID), name(op.Name)}, ruleEntries(&op)
				for _, option := range op.Options {
					if !yield(slices.Concat(before, []entry{name(option.Machine), exact(option.Duration), unlessZero(option.PerPiece)}, after)) {
						return
					}
				}
			}
		}
	}
}

func ruleEntries(op *shop.Operation) []entry {
	var mayPause, pinnedMachine entry
	if op.Interruptible != nil {
		mayPause = text(map[bool]string{true: yes, false: no}[op.MayPause()])
	}
	pin, actual := cmp.Or(op.Pin, &shop.Pin{}), cmp.Or(op.Actual, &shop.Actual{})
	if pinnedMachine = name(pin.Machine); op.Pin != nil && *pin == (shop.Pin{}) {
		pinnedMachine = text(anyMachine)
	}
	needs := make([]string, len(op.Needs))
	for i, choices := range op.Needs {
		needs[i] = joinNames(choices, " or ")
	}
	return []entry{
		name(op.Family), unlessZero(op.Lag), list(op.After), text(strings.Join(needs, ", ")), mayPause, pinnedMachine, instant(pin.Start),
		name(actual.Machine), instant(actual.Start), instant(actual.End), list(actual.Resources),
	}
}

func shiftRows(calendars []shop.Calendar) (rows [][]entry) {
	for _, calendar := range calendars {
		if calendar.Weekly == nil {
			rows = append(rows, []entry{name(calendar.ID), text(always)})
		} else if len(calendar.Weekly) == 0 {
			rows = append(rows, []entry{name(calendar.ID), text(never)})
		}
		for _, shift := range calendar.Weekly {
			rows = append(rows, []entry{name(calendar.ID), list(shift.Days), timeOfDay(shift.From), timeOfDay(shift.To)})
		}
	}
	return rows
}

func exceptionRows(in *shop.Instance) (rows [][]entry) {
	add := func(calendar, machine, operator, kind string, periods []shop.Period) {
		for _, period := range periods {
			rows = append(rows, []entry{name(calendar), name(machine), name(operator), text(kind), instant(period.From), instant(period.To)})
		}
	}
	for _, calendar := range in.Calendars {
		add(calendar.ID, "", "", open, calendar.Open)
		add(calendar.ID, "", "", closed, calendar.Closed)
	}
	for _, machine := range in.Machines {
		add("", machine.ID, "", closed, machine.Downtime)
	}
	for _, resource := range in.Resources {
		add("", "", resource.ID, closed, resource.Downtime)
	}
	return rows
}

func changeoverRow(rule shop.Setup) []entry {
	family := func(family *string) entry {
		if family == nil {
			return text(firstOfAll)
		}
		return text(cmp.Or(quoteName(*family), none))
	}
	return []entry{list(rule.Machines), family(rule.From), family(rule.To), exact(rule.Duration)}
}
