// Package samples holds made-up shops to try Flexshop with.
package samples

import (
	_ "embed"
	"time"

	"github.com/flexshop/flexshop/handlers/internal/grid"
	"github.com/flexshop/flexshop/solver/shop"
)

var (
	//go:embed gearbox.tsv
	gearbox string
	//go:embed print.tsv
	printShop string
)

// Sample is a built-in instance.
type Sample struct {
	Name, Summary string
	build         func(name string, now time.Time) (*shop.Instance, error)
}

// All lists the samples, the one to try first at the front.
func All() []Sample {
	return []Sample{
		{"Pump works", "40 orders due this week, with shifts, changeovers and operators", pumpWorks},
		{"Gearbox parts", "12 parts through 10 machines", fromTable(gearbox)},
		{"Print shop", "6 orders from plates to packing", fromTable(printShop)},
	}
}

// Instance returns a new copy of the sample, with any dates in the current week.
func (s Sample) Instance() (*shop.Instance, error) { return s.build(s.Name, time.Now()) }

func fromTable(table string) func(string, time.Time) (*shop.Instance, error) {
	return func(name string, _ time.Time) (*shop.Instance, error) {
		return grid.Grid{Text: table, Described: true}.Instance(name)
	}
}
