package solver_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
)

func Example() {
	// Two jobs on two machines. Each job's first operation can run on either.
	const text = `2 2
2  2 1 3 2 6  1 2 2
2  2 1 5 2 3  1 1 2
`
	imported, err := format.ReadInstance(strings.NewReader(text), "two-jobs.fjs")
	if err != nil {
		log.Fatal(err)
	}
	schedule, err := solver.Solve(context.Background(), imported.Instance, solver.Options{Algorithm: "glre", Generations: 50, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("makespan %g, %s\n", schedule.Objective, schedule.Verdict())
	for _, row := range schedule.Operations {
		fmt.Printf("%s/%s on %s from %g to %g\n", row.Job, row.Operation, row.Machine, row.Start, row.End)
	}
	// Output:
	// makespan 5, optimal
	// J1/1 on M1 from 0 to 3
	// J1/2 on M2 from 3 to 5
	// J2/1 on M2 from 0 to 3
	// J2/2 on M1 from 3 to 5
}
