// Package report shows a study's report: on a page, and in files. The same
// tables serve HTML, CSV, LaTeX and plain text.
package report

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
)

// table has a heading in the first cell of each row.
type table struct {
	title, note string
	head        []cell
	rows, foot  [][]cell
}

type cell struct {
	text string
	// aside qualifies the text, as "quoted" does a column's name.
	aside string
	// run is the id of the run that the cell opens.
	run    string
	number bool
	strong bool
}

const absent = "–"

func word(text string) cell { return cell{text: oneLine(text)} }

// over heads a column of numbers.
func over(text string) cell { return cell{text: text, number: true} }

func count(n int) cell { return over(strconv.Itoa(n)) }

// exact writes an objective value with the decimals that it has.
func exact(value *float64) cell {
	if value == nil {
		return over(absent)
	}
	return over(shop.FormatNumber(*value))
}

func rounded(value *float64, decimals int) cell {
	if value == nil {
		return over(absent)
	}
	power := math.Pow10(decimals)
	nearest := math.Round(*value*power) / power
	if nearest == 0 {
		nearest = 0 // and not minus zero
	}
	return over(strconv.FormatFloat(nearest, 'f', decimals, 64))
}

func pValue(p float64) string {
	if p < 0.0001 {
		return "< 0.0001"
	}
	return strconv.FormatFloat(p, 'f', 4, 64)
}

func heading(column study.Column) cell {
	c := word(column.Label)
	if column.Quoted {
		c.aside = "quoted"
	}
	return c
}

func (c cell) asNumber() cell {
	c.number = true
	return c
}

func (c cell) String() string {
	if c.aside == "" {
		return c.text
	}
	return c.text + " (" + c.aside + ")"
}

func (t table) lines() [][]cell { return slices.Concat([][]cell{t.head}, t.rows, t.foot) }

// embolden marks the lowest of some cells, unless there is nothing to choose from.
func embolden(cells []cell) {
	var values []float64
	for _, c := range cells {
		if value, err := strconv.ParseFloat(c.text, 64); err == nil {
			values = append(values, value)
		}
	}
	if len(values) < 2 {
		return
	}
	lowest := slices.Min(values)
	for i, c := range cells {
		value, err := strconv.ParseFloat(c.text, 64)
		cells[i].strong = err == nil && value == lowest
	}
}

// oneLine keeps a name from breaking a row or an XML file, or steering a terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}
