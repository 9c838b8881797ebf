package search

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Pool runs batches of tasks on a fixed set of threads, without allocating.
type Pool struct {
	wake    []chan struct{} // of the workers beside the caller's own thread
	working sync.WaitGroup
	failure atomic.Pointer[string]

	task  func(worker, index int)
	tasks int64
	next  atomic.Int64
}

// NewPool starts a pool whose workers are numbered from 0 to threads-1.
func NewPool(threads int) *Pool {
	p := &Pool{wake: make([]chan struct{}, threads-1)}
	for i := range p.wake {
		p.wake[i] = make(chan struct{}, 1)
		go func() {
			for range p.wake[i] {
				p.work(i + 1)
			}
		}()
	}
	return p
}

// Each calls task for every index below n, starting them in order, and waits
// for all. A panic in a task is raised again in the caller, who can recover it.
func (p *Pool) Each(n int, task func(worker, index int)) {
	p.task, p.tasks = task, int64(n)
	p.next.Store(0)
	p.working.Add(len(p.wake) + 1)
	for _, wake := range p.wake {
		wake <- struct{}{}
	}
	p.work(0)
	p.working.Wait()
	if failure := p.failure.Load(); failure != nil {
		panic(*failure)
	}
}

// Close lets the workers exit.
func (p *Pool) Close() {
	for _, wake := range p.wake {
		close(wake)
	}
}

func (p *Pool) work(worker int) {
	defer p.working.Done()
	defer func() {
		if cause := recover(); cause != nil {
			failure := fmt.Sprintf("%v\n%s", cause, debug.Stack())
			p.failure.Store(&failure)
		}
	}()
	for index := p.next.Add(1) - 1; index < p.tasks; index = p.next.Add(1) - 1 {
		p.task(worker, int(index))
	}
}
