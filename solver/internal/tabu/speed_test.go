package tabu

import (
	"testing"
	"time"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

// plainStep is Step, except that it sorts and re-times the whole graph.
func plainStep(d *Descent, sorter *sorter) bool {
	m, found := d.choose()
	if !found {
		return false
	}
	d.remember(m)
	d.relink(m)
	sorter.sort(&d.graph, d.order[:0])
	d.retime(0, int32(len(d.order)-1))
	d.keepIfBest()
	return true
}

// BenchmarkMoves lets the tuned and the plain search take turns at the same
// moves, so that the machine's noise hits both alike.
func BenchmarkMoves(b *testing.B) {
	for _, file := range []string{"brandimarte/mk10.fjs", "dauzere/dpp18a.fjs", "hurink/la40_edata.fjs"} {
		b.Run(file, func(b *testing.B) {
			const turns, movesPerTurn = 20, 5000
			p := problem.Compile(testshop.Benchmark(b, file))
			tuned, plain, sorter := begin(p, 1), begin(p, 1), newSorter(p)
			var tunedTime, plainTime time.Duration
			turn := func(total *time.Duration, step func() bool) {
				began := time.Now()
				for range movesPerTurn {
					if !step() {
						b.Fatal("the search ran out of moves")
					}
				}
				*total += time.Since(began)
			}
			for b.Loop() {
				for range turns {
					turn(&tunedTime, tuned.Step)
					turn(&plainTime, func() bool { return plainStep(plain, sorter) })
				}
			}
			if tuned.makespan != plain.makespan {
				b.Fatalf("the two searches parted: %d and %d", tuned.makespan, plain.makespan)
			}
			moves := float64(b.N * turns * movesPerTurn)
			b.ReportMetric(moves/tunedTime.Seconds(), "moves/s")
			b.ReportMetric(moves/plainTime.Seconds(), "plain-moves/s")
			b.ReportMetric(plainTime.Seconds()/tunedTime.Seconds(), "speed-up")
		})
	}
}
