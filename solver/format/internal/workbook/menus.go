package workbook

import (
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"
)

// menus are a sheet's drop-downs. They offer and never forbid, since the reader takes more than they list.
func menus(l *layout) (all []*excelize.DataValidation) {
	add := func(cells, source string) {
		all = append(all, &excelize.DataValidation{Type: "list", AllowBlank: true, Sqref: cells, Formula1: source})
	}
	if l == planSheet {
		add(fmt.Sprint("B", unitRow), words("second", "minute", "hour", "day"))
	}
	for i, header := range l.headers {
		// A sheet's first column is where its names are given.
		if source := menuSources[header]; source != "" && source != namesOn(l) {
			add(fmt.Sprintf("%s2:%[1]s%d", columnLetter(i), excelize.TotalRows), source)
		}
	}
	return all
}

var menuSources = map[string]string{
	colOrder:         namesOn(ordersSheet),
	colMachine:       namesOn(machinesSheet),
	colMachines:      namesOn(machinesSheet),
	colPinnedMachine: namesOn(machinesSheet),
	colActualMachine: namesOn(machinesSheet),
	colOperator:      namesOn(operatorsSheet),
	colNeeds:         namesOn(operatorsSheet),
	colCalendar:      namesOn(shiftsSheet),
	colDays:          words("mon-fri", "mon-sat", "mon-sun", "sat-sun", always, never),
	colKind:          words(closed, open),
	colMayPause:      words(yes, no),
}

func words(choices ...string) string { return `"` + strings.Join(choices, ",") + `"` }

// namesOn is a sheet's first column, as far as it is filled.
func namesOn(l *layout) string {
	return fmt.Sprintf("OFFSET(%s!$A$1,1,0,MAX(1,COUNTA(%[1]s!$A:$A)-1),1)", l.name)
}
