package samples

import (
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

const (
	saw, lathe1, lathe2, millTurn = "Band saw", "Lathe 1", "Lathe 2", "Mill-turn"
	mill1, mill2, drill, furnace  = "5-axis mill", "Vertical mill", "Radial drill", "Furnace"
	grinder, cmm, bench, testRig  = "Grinder", "CMM", "Assembly", "Test rig"

	machinists, fitters           = "Machinists", "Fitters"
	earlyInspector, lateInspector = "Early inspector", "Late inspector"

	steel, stainless, castIron, bronze = "steel", "stainless", "cast iron", "bronze"
)

// part is a product and its routing.
type part struct {
	name, material string
	steps          []shop.Operation
}

func (p *part) operations() []shop.Operation {
	operations := slices.Clone(p.steps)
	for i := range operations {
		op := &operations[i]
		op.ID, op.Family = strconv.Itoa(10*(i+1)), p.material
		op.Options, op.After, op.Needs = slices.Clone(op.Options), slices.Clone(op.After), nil
		switch op.Options[0].Machine {
		case lathe1, lathe2, millTurn, mill1, mill2:
			op.Needs = [][]string{{machinists}}
		case cmm:
			op.Needs = [][]string{{earlyInspector, lateInspector}}
		case drill, bench, testRig:
			op.Needs = [][]string{{fitters}}
		case furnace:
			const cooling = 120
			op.Lag, op.Interruptible = cooling, new(false)
		}
	}
	return operations
}

// step takes minutes per batch and per piece. Machines after the first are a fifth slower.
func step(name string, batch, piece float64, machines ...string) shop.Operation {
	op := shop.Operation{Name: name}
	for i, machine := range machines {
		option := shop.Option{Machine: machine, Duration: batch, PerPiece: piece}
		if i > 0 {
			option.PerPiece = piece * 6 / 5
		}
		op.Options = append(op.Options, option)
	}
	return op
}

// following lets a step wait for others than the one before it, or for none.
func following(op shop.Operation, ids ...string) shop.Operation {
	op.After = append([]string{}, ids...)
	return op
}

var (
	shaft = &part{"Shaft", steel, []shop.Operation{
		step("Cut bar", 20, 4, saw), step("Turn", 30, 10, lathe1, lathe2, millTurn), step("Mill keyway", 20, 5, mill2, millTurn),
		step("Harden", 300, 0, furnace), step("Grind journals", 30, 8, grinder), step("Inspect", 30, 2, cmm),
	}}
	housing = &part{"Housing", castIron, []shop.Operation{
		step("Mill faces", 40, 25, mill1, mill2), step("Bore", 30, 15, millTurn, lathe2), step("Drill and tap", 30, 18, drill), step("Inspect", 40, 8, cmm),
	}}
	impeller = &part{"Impeller", stainless, []shop.Operation{
		step("Turn hub", 30, 15, lathe2, lathe1, millTurn), step("Mill vanes", 40, 25, mill1), step("Balance", 30, 12, testRig), step("Inspect", 30, 6, cmm),
	}}
	flange = &part{"Flange", stainless, []shop.Operation{
		step("Cut blanks", 20, 4, saw), step("Turn faces", 30, 5, lathe1, lathe2), step("Drill bolt circle", 20, 5, drill, mill2),
	}}
	bush = &part{"Bush", bronze, []shop.Operation{
		step("Cut tube", 20, 2, saw), step("Turn and bore", 30, 2.5, lathe2, lathe1, millTurn), step("Grind bore", 20, 3, grinder),
	}}
	pump = &part{"Pump", "", []shop.Operation{
		step("Build rotor", 40, 35, bench), following(step("Drill base plate", 30, 15, drill)),
		following(step("Assemble", 60, 40, bench), "10", "20"), step("Pressure test", 45, 25, testRig),
	}}
)
