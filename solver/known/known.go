// Package known recognises public benchmark instances by their content, and
// tells the best values published for them. It is for display: no search
// imports it.
package known

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// records has a line per instance: fingerprint, set, name, lower bound and best
// known makespan. `make known` writes it.
//
//go:embed records.tsv
var records string

// Record is what is published about a benchmark instance.
type Record struct {
	// Name is the instance's usual name, such as mk10.
	Name string
	// Authors made the instance.
	Authors string
	// Best is the best known makespan, and LowerBound the best proven bound.
	Best, LowerBound float64
	// Source is the list that the two values come from.
	Source string
}

const (
	fjspLib = "FJSPLib, August 2026"
	jspLib  = "JSPLib, August 2026"
)

var credits = map[string]Record{
	"barnes":      {Authors: "Chambers and Barnes 1996", Source: fjspLib},
	"behnke":      {Authors: "Behnke and Geiger 2012", Source: fjspLib},
	"brandimarte": {Authors: "Brandimarte 1993", Source: fjspLib},
	"dauzere":     {Authors: "Dauzère-Pérès and Paulli 1994", Source: fjspLib},
	"hurink":      {Authors: "Hurink, Jurisch and Thole 1994", Source: fjspLib},
	"kacem":       {Authors: "Kacem, Hammadi and Borne 2002", Source: fjspLib},
	"industrial":  {Authors: "Boveroux, Ernst and Louveaux 2025", Source: jspLib},
	"large":       {Authors: "Da Col and Teppan 2022", Source: jspLib},
}

// Lookup returns the record of a valid instance, if it is a public benchmark.
func Lookup(in *shop.Instance) (Record, bool) {
	if len(in.Extras()) > 0 {
		return Record{}, false
	}
	_, rest, found := strings.Cut(records, Fingerprint(in)+"\t")
	if !found {
		return Record{}, false
	}
	line, _, _ := strings.Cut(rest, "\n")
	fields := strings.Split(line, "\t")
	record := credits[fields[0]]
	record.Name = fields[1]
	// The table is built in, and a test reads every line of it.
	record.LowerBound, _ = strconv.ParseFloat(fields[2], 64)
	record.Best, _ = strconv.ParseFloat(fields[3], 64)
	return record, true
}
