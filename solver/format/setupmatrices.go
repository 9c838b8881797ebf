package format

import (
	"fmt"
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// withSetupMatrices reads the rows that follow flexible jobs. Each machine has a
// matrix, with a row for the operation that ends and a column for the next.
func withSetupMatrices(imported Import, file *numberFile, rows []numberLine) (Import, error) {
	in := imported.Instance
	operations := in.Size().Operations
	if err := checkMatrixShape(file, rows, operations); err != nil {
		return Import{}, err
	}
	families, eligible := giveOwnFamilies(in)
	for m, machine := range in.Machines {
		only := []string{machine.ID}
		for _, from := range eligible[machine.ID] {
			row := rows[m*operations+from]
			for _, to := range eligible[machine.ID] {
				switch duration := row.numbers[to]; {
				case from == to || duration == 0:
				case duration < 0:
					return Import{}, faultAt(row.line, fmt.Sprintf("the setup time in column %d is negative (%g)", to+1, duration))
				case len(in.Setups) == shop.MaxOptions:
					return Import{}, fmt.Errorf("line %d: %w", row.line, &shop.LimitError{What: "setups", Limit: shop.MaxOptions})
				default:
					in.Setups = append(in.Setups, shop.Setup{Machines: only, From: &families[from], To: &families[to], Duration: duration})
				}
			}
		}
	}
	imported.Warnings = append(imported.Warnings, fmt.Sprintf(
		"line %d: the numbers after the jobs were read as a setup matrix per machine, from the row's operation to the column's; "+
			"the diagonal and operations that a machine cannot do were left out", rows[0].line))
	return imported, in.Validate()
}

func checkMatrixShape(file *numberFile, rows []numberLine, operations int) error {
	misfit := slices.IndexFunc(rows, func(row numberLine) bool { return len(row.numbers) != operations })
	switch {
	case operations == 1 || misfit == 0 || len(rows) < operations:
		return file.surplusAt(rows[0].line)
	case misfit > 0:
		return faultAt(rows[misfit].line, fmt.Sprintf(
			"a row of a setup matrix needs a number for each of the %d operations, but this holds %d", operations, len(rows[misfit].numbers)))
	case len(rows) != file.machines*operations:
		return faultAt(rows[0].line, fmt.Sprintf(
			"setup matrices for %d machines and %d operations need %d rows, but %d follow the jobs", file.machines, operations, file.machines*operations, len(rows)))
	}
	return nil
}

// giveOwnFamilies makes each operation a family. It returns them in the file's
// order, and for each machine the positions of those that it can do.
func giveOwnFamilies(in *shop.Instance) (families []string, eligible map[string][]int) {
	eligible = make(map[string][]int)
	for _, job := range in.Jobs {
		for o := range job.Operations {
			op := &job.Operations[o]
			op.Family = job.ID + "." + op.ID
			for _, option := range op.Options {
				eligible[option.Machine] = append(eligible[option.Machine], len(families))
			}
			families = append(families, op.Family)
		}
	}
	return families, eligible
}
