package chart

import (
	"fmt"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// mostRows keeps a printed table of a huge schedule to some hundred pages.
const mostRows = 10_000

// Table is a list on paper, as text. The PDF and the page's print layout share it.
type Table struct {
	Title, Note string
	Columns     []Column
	Rows        [][]string
}

// Column heads a table's cells. Numbers and times are set flush right.
type Column struct {
	Name   string
	Number bool
}

// column is a Column with the way to its cells.
type column[T any] struct {
	Column
	used bool
	cell func(T) string
}

func tabulate[T any](title, note string, items []T, columns []column[T]) Table {
	t := Table{Title: title, Note: note, Rows: make([][]string, len(items))}
	for _, c := range columns {
		if !c.used {
			continue
		}
		t.Columns = append(t.Columns, c.Column)
		for i, item := range items {
			t.Rows[i] = append(t.Rows[i], c.cell(item))
		}
	}
	return t
}

// LateTable lists the late jobs, the latest first.
func (p *Plan) LateTable() Table {
	note := "The latest first"
	if len(p.Late) > mostRows {
		note = fmt.Sprintf("The %d latest of %d", mostRows, len(p.Late))
	}
	return tabulate("Late jobs", note, p.Late[:min(mostRows, len(p.Late))], []column[*Lane]{
		{Column{"Job", false}, true, func(job *Lane) string { return Brief(job.Name) }},
		{Column{"Late by", true}, true, func(job *Lane) string { return p.Duration(job.Lateness) }},
		{Column{"Due", true}, true, func(job *Lane) string { return p.Deadline(job.Due) }},
		{Column{"Ends", true}, true, func(job *Lane) string { return p.Instant(job.End) }},
		{Column{"Weight", true}, true, func(job *Lane) string { return shop.FormatNumber(job.Weight) }},
	})
}

// WorkLists has a table for each machine with work. Omitted says what did not fit, if anything.
func (p *Plan) WorkLists() (lists []Table, omitted string) {
	if len(p.Tasks) > mostRows {
		omitted = fmt.Sprintf("The work lists are limited to the first %d of %d operations, up to %s. The CSV file has them all.",
			mostRows, len(p.Tasks), p.Instant(p.Tasks[mostRows].Start))
	}
	// Lanes leave out work of no length, which is still to be done.
	work := make([][]*Task, len(p.Machines))
	for _, task := range p.Tasks[:min(mostRows, len(p.Tasks))] {
		work[task.machine.Index] = append(work[task.machine.Index], task)
	}
	for i, tasks := range work {
		if len(tasks) == 0 {
			continue
		}
		note := "Work list · busy " + Percent(p.Utilisation(p.Machines[i]))
		if p.Dated() {
			note += " · times in " + p.Zone()
		}
		lists = append(lists, tabulate(Brief(p.Machines[i].Name), note, tasks, p.workColumns(tasks)))
	}
	return lists, omitted
}

// HandsOutLists reports whether each work list gets its own page: in a real shop, unless that takes a ream.
func (p *Plan) HandsOutLists() bool {
	const mostMachines = 100
	return !p.Plain && len(p.Machines) <= mostMachines
}

func (p *Plan) workColumns(tasks []*Task) []column[*Task] {
	changeover := func(t *Task) string {
		if t.Setup == 0 {
			return ""
		}
		return p.Duration(t.Setup) + " from " + p.Instant(*t.SetupStart)
	}
	lateness := func(t *Task) string {
		if !t.Late() {
			return ""
		}
		return p.Duration(t.job.Lateness)
	}
	filled := func(cell func(*Task) string) bool {
		return slices.ContainsFunc(tasks, func(t *Task) bool { return cell(t) != "" })
	}
	return []column[*Task]{
		{Column{"Job", false}, true, func(t *Task) string { return Brief(t.Job) }},
		{Column{"Operation", false}, true, (*Task).Title},
		{Column{"Operators", false}, filled((*Task).Operators), (*Task).Operators},
		{Column{"Changeover", true}, filled(changeover), changeover},
		{Column{"Start", true}, true, func(t *Task) string { return p.Instant(t.Start) }},
		{Column{"End", true}, true, func(t *Task) string { return p.Instant(t.End) }},
		{Column{"Duration", true}, true, func(t *Task) string { return p.Duration(t.Work) }},
		{Column{"Job late by", true}, filled(lateness), lateness},
	}
}
