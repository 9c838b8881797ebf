package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// mostWorkLists is about as many tabs as a person can find their way in.
const mostWorkLists = 60

// addWorkLists adds a sheet for each machine, or one for all if they are many.
func (r *report) addWorkLists(pages []page, columns []column[task]) []page {
	lists := map[string][]task{}
	for _, t := range slices.SortedStableFunc(slices.Values(r.tasks), byTime) {
		lists[t.Machine] = append(lists[t.Machine], t)
	}
	if len(r.in.Machines) > mostWorkLists {
		var all []task
		for _, machine := range r.in.Machines {
			all = append(all, lists[machine.ID]...)
		}
		return append(pages, tabulate("Work lists", columns, all))
	}
	for _, machine := range r.in.Machines {
		pages = append(pages, tabulate(sheetName(machine.ID, pages), columns, lists[machine.ID]))
	}
	return pages
}

func byTime(a, b task) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) }

// sheetName is the nearest name that Excel allows beside those of the other pages.
func sheetName(wanted string, others []page) string {
	wanted = strings.Map(func(r rune) rune {
		switch {
		case r == '\'': // excelize does not escape it in a filter's range
			return '’'
		case strings.ContainsRune(`:\/?*[]`, r):
			return '-'
		case !unicode.IsGraphic(r):
			return ' '
		}
		return r
	}, xmlEscape.ReplaceAllString(wanted, "-$1"))
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(" (%d)", n) {
		stem := []rune(cmp.Or(strings.TrimSpace(wanted), colMachine))
		for len(utf16.Encode(stem))+len(suffix) > excelize.MaxSheetNameLength {
			stem = stem[:min(len(stem)-1, excelize.MaxSheetNameLength)]
		}
		name := strings.TrimSpace(string(stem)) + suffix
		reserved := strings.EqualFold(name, "History")
		if !reserved && !slices.ContainsFunc(others, func(p page) bool { return strings.EqualFold(p.name, name) }) {
			return name
		}
	}
}
