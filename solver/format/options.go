package format

import (
	"fmt"

	"github.com/flexshop/flexshop/solver/shop"
)

// mergeRepeatedMachines keeps the shorter time where an operation lists a
// machine twice, as several public files do. It returns a warning if it did.
func mergeRepeatedMachines(in *shop.Instance) []string {
	var first string
	repeats := 0
	position := make(map[string]int)
	for _, job := range in.Jobs {
		for o := range job.Operations {
			op := &job.Operations[o]
			kept := op.Options[:0]
			for _, option := range op.Options {
				i, seen := position[option.Machine]
				if !seen || i >= len(kept) || kept[i].Machine != option.Machine {
					position[option.Machine] = len(kept)
					kept = append(kept, option)
					continue
				}
				if job.Duration(option) < job.Duration(kept[i]) {
					kept[i] = option
				}
				if repeats++; repeats == 1 {
					first = fmt.Sprintf("job %.80q, operation %.80q lists machine %.80q twice", job.ID, op.ID, option.Machine)
				}
			}
			op.Options = kept
		}
	}
	switch repeats {
	case 0:
		return nil
	case 1:
		return []string{first + ": the shorter time is kept"}
	}
	return []string{fmt.Sprintf("%s, and there are %d more such repeats: the shorter time is kept", first, repeats-1)}
}
