package queue

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/nats-io/nats.go/jetstream"
)

// task is a job that a worker holds.
type task struct {
	job     Job
	attempt Attempt
	message jetstream.Msg
	threads int
	// release ends the search, and hangUp also the calls about it.
	release, hangUp context.CancelFunc
	// timed marks a study's run whose result would suffer from sharing its core. The cores guard it.
	timed bool
}

// cores shares out a worker's cores. Single solves see only each other, so they
// never wait for a study. A study's runs get what is left.
type cores struct {
	total int

	mu     sync.Mutex
	freed  *sync.Cond
	seated []*task
}

func newCores(total int) *cores {
	c := &cores{total: total}
	c.freed = sync.NewCond(&c.mu)
	return c
}

func (c *cores) free(forStudy bool) int {
	free := c.total
	for _, t := range c.seated {
		if forStudy || t.job.Study == "" {
			free -= t.threads
		}
	}
	return free
}

// await waits for a free core, and reports whether one came before ctx was done.
func (c *cores) await(ctx context.Context, forStudy bool) bool {
	defer context.AfterFunc(ctx, func() { c.leave(nil) })()
	c.mu.Lock()
	defer c.mu.Unlock()
	for ctx.Err() == nil && c.free(forStudy) <= 0 {
		c.freed.Wait()
	}
	return ctx.Err() == nil
}

// seat gives a task the threads that it asks for, or all that are free, and reports whether it got any.
func (c *cores) seat(t *task) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if t.threads = min(cmp.Or(t.job.Threads, c.total), c.free(t.job.Study != "")); t.threads <= 0 {
		return false
	}
	c.seated = append(c.seated, t)
	return true
}

// begin notes that a task's search starts. The youngest timed runs of studies give
// way until no core is shared; the others go on, since their results stay the same.
func (c *cores) begin(t *task, timed bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	t.timed = timed && t.job.Study != ""
	missing := -c.free(true)
	for _, other := range slices.Backward(c.seated) {
		if missing > 0 && other.timed {
			other.release()
			missing -= other.threads
		}
	}
}

func (c *cores) leave(t *task) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.seated = slices.DeleteFunc(c.seated, func(other *task) bool { return other == t })
	c.freed.Broadcast()
}

func (c *cores) tasks() []*task {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.seated)
}
