// Package samples holds made-up shops to try Flexshop with.
package samples

import (
	_ "embed"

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
	table         string
}

// All lists the samples.
func All() []Sample {
	return []Sample{
		{"Gearbox parts", "12 parts through 10 machines", gearbox},
		{"Print shop", "6 orders from plates to packing", printShop},
	}
}

// Instance returns a new copy of the sample.
func (s Sample) Instance() (*shop.Instance, error) {
	return grid.Grid{Text: s.table, Described: true}.Instance(s.Name)
}
