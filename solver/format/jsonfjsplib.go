package format

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/solver/shop"
)

var fjspLibColumns = map[string][]string{
	"operations":  {"operation", "option", "machine", "duration"},
	"precedences": {"before", "after"},
}

// isFJSPLib looks for its lists at the top of the document. A native instance is
// known by its list of jobs, and a schedule by its rows' starts.
func isFJSPLib(text []byte) bool {
	decoder := jsontext.NewDecoder(bytes.NewBuffer(text))
	if opening, err := decoder.ReadToken(); err != nil || opening.Kind() != '{' {
		return false
	}
	for decoder.PeekKind() == '"' {
		name, err := decoder.ReadToken()
		if err != nil {
			return false
		}
		key := name.String()
		if decoder.PeekKind() == '[' && (key == "jobs" || fjspLibColumns[key] != nil) {
			_, _ = decoder.ReadToken() // the reader that is chosen reports broken JSON
			first, _ := decoder.ReadValue()
			if key != "jobs" {
				return !bytes.Contains(first, []byte(`"start"`))
			}
			if len(first) == 0 || bytes.Contains(first, []byte(`"id"`)) && bytes.Contains(first, []byte(`"options"`)) {
				return false
			}
			skipRest(decoder)
			_, err = decoder.ReadToken()
		} else {
			err = decoder.SkipValue()
		}
		if err != nil {
			return false
		}
	}
	return false
}

// readFJSPLib reads a row per option and a row per arc of a precedence graph.
func readFJSPLib(text []byte) (Import, error) {
	lists, unused, err := readRowLists(text, fjspLibColumns)
	switch {
	case err != nil:
		return Import{}, err
	case len(lists["operations"]) == 0 || lists["precedences"] == nil:
		return Import{}, faultAt(0, `FJSPLib's JSON needs rows in "operations", and a list of "precedences", which may be empty`)
	}
	options := lists["operations"]
	numbers, machines := distinctInColumn(options, 0), distinctInColumn(options, 2)
	if err := (shop.Size{Operations: len(numbers), Machines: len(machines)}).CheckLimits(); err != nil {
		return Import{}, err
	}
	in := &shop.Instance{Version: shop.InstanceVersion}
	for _, machine := range machines {
		in.Machines = append(in.Machines, shop.Machine{ID: "M" + strconv.Itoa(machine)})
	}
	operations, given := make([]shop.Operation, len(numbers)), make(map[[2]int]bool, len(options))
	for _, row := range options {
		operation, option := int(row.numbers[0]), int(row.numbers[1])
		if given[[2]int{operation, option}] {
			return Import{}, faultAt(lineAt(text, row.offset), fmt.Sprintf("option %d of operation %d is given twice", option, operation))
		}
		given[[2]int{operation, option}] = true
		o, _ := slices.BinarySearch(numbers, operation)
		m, _ := slices.BinarySearch(machines, int(row.numbers[2]))
		operations[o].Options = append(operations[o].Options, shop.Option{Machine: in.Machines[m].ID, Duration: row.numbers[3]})
	}
	arcs, err := arcsOfRows(text, lists["precedences"], numbers)
	if err != nil {
		return Import{}, err
	}
	in.Jobs, _ = jobsOfGraph(operations, arcs)
	warnings := append([]string{graphWarning}, mergeRepeatedMachines(in)...)
	if len(unused) > 0 {
		warnings = append(warnings, "these keys were not used: "+strings.Join(unused, ", "))
	}
	return Import{Instance: in, Warnings: warnings}, in.Validate()
}

func distinctInColumn(rows []numberRow, column int) []int {
	seen := make(map[int]bool)
	for _, row := range rows {
		seen[int(row.numbers[column])] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

// arcsOfRows turns the operations' numbers into positions in their sorted list.
func arcsOfRows(text []byte, rows []numberRow, numbers []int) ([]arc, error) {
	arcs := make([]arc, len(rows))
	for a, row := range rows {
		var ends [2]int
		for end := range ends {
			var known bool
			if ends[end], known = slices.BinarySearch(numbers, int(row.numbers[end])); !known {
				return nil, faultAt(lineAt(text, row.offset), fmt.Sprintf(
					`precedences[%d] names operation %d, which has no row in "operations"`, a, int(row.numbers[end])))
			}
		}
		arcs[a] = arc{ends[0], ends[1]}
	}
	if a, found := arcInCycle(len(numbers), arcs); found {
		return nil, faultAt(lineAt(text, rows[a].offset), fmt.Sprintf(
			"precedences[%d], from operation %d to %d, closes a cycle", a, numbers[arcs[a].before], numbers[arcs[a].after]))
	}
	return arcs, nil
}
