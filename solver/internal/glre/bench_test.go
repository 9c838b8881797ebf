package glre

import (
	"testing"

	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/testshop"
)

// BenchmarkMK10 runs the same search twice, with the paper's population. When
// both parts run, the second reports how many times as fast it was.
func BenchmarkMK10(b *testing.B) {
	const seed, generations, threads = 1, 300, 2
	p := problem.Compile(testshop.Benchmark(b, "brandimarte/mk10.fjs"))

	var plain *problem.Solution
	var plainSeconds float64
	b.Run("plain", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			plain, _ = plainSearch(p, Preset("glre"), seed, generations)
		}
		plainSeconds = b.Elapsed().Seconds() / float64(b.N)
		b.ReportMetric(p.Units(plain.Makespan), "makespan")
	})
	b.Run("tuned", func(b *testing.B) {
		b.ReportAllocs()
		var tuned *problem.Solution
		for b.Loop() {
			run := newRun(p, seed, threads, generations)
			Search(run, Preset("glre"))
			tuned = run.Best()
		}
		b.ReportMetric(p.Units(tuned.Makespan), "makespan")
		if plain == nil {
			return
		}
		if tuned.Makespan != plain.Makespan {
			b.Fatalf("tuned reached %d and plain %d: they did not do the same work", tuned.Makespan, plain.Makespan)
		}
		b.ReportMetric(plainSeconds/(b.Elapsed().Seconds()/float64(b.N)), "speed-up")
	})
}
