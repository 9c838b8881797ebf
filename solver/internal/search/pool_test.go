package search_test

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/flexshop/flexshop/solver/internal/search"
)

func TestPoolRunsEachTaskOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 5} {
		pool := search.NewPool(threads)
		for _, tasks := range []int{0, 1, 3, 500} {
			calls := make([]atomic.Int32, tasks)
			byWorker := make([]int, threads) // unguarded, so that a shared worker number is a race
			pool.Each(tasks, func(worker, index int) {
				byWorker[worker]++
				calls[index].Add(1)
			})
			for index := range calls {
				if got := calls[index].Load(); got != 1 {
					t.Fatalf("%d threads ran task %d of %d %d times", threads, index, tasks, got)
				}
			}
		}
		pool.Close()
	}
}

func TestPoolRaisesAWorkersPanicInTheCaller(t *testing.T) {
	pool := search.NewPool(2)
	defer pool.Close()
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "worker 1 broke") {
			t.Errorf("recovered %q", cause)
		}
	}()
	var both sync.WaitGroup // makes each worker take one task
	both.Add(2)
	pool.Each(2, func(worker, _ int) {
		both.Done()
		both.Wait()
		if worker == 1 {
			panic("worker 1 broke")
		}
	})
}
