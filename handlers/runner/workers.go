package runner

import (
	"cmp"
	"context"
	"log/slog"
	"slices"
	"time"

	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/store"
)

// Worker is a machine that solves runs.
type Worker struct {
	queue.Identity
	Joined, Heard time.Time
	Tasks         []Task
}

// Task is a run that a worker is solving. Its objective is the best so far.
type Task struct {
	Run     store.Run
	Threads int
	Since   time.Time
	// Progress is the share of the budget that is used, from 0 to 1.
	Progress float64
}

// Workers lists the workers in the order of their joining, each with what it is doing.
func (r *Runner) Workers() []Worker {
	r.mu.Lock()
	defer r.mu.Unlock()
	tasks := map[string][]Task{}
	for j := range r.held {
		h := j.holder
		task := Task{Run: h.run, Threads: h.Threads, Since: h.since}
		task.Run.Status, task.Run.Objective = store.Running, objectiveOf(j.progress.Result)
		if trace := j.progress.Trace; len(trace) > 0 {
			task.Progress = trace[len(trace)-1].Progress
		}
		tasks[h.Worker.ID] = append(tasks[h.Worker.ID], task)
	}
	var workers []Worker
	for id, known := range r.workers {
		w := *known
		w.Tasks = tasks[id]
		slices.SortFunc(w.Tasks, func(a, b Task) int { return a.Since.Compare(b.Since) })
		workers = append(workers, w)
	}
	slices.SortFunc(workers, func(a, b Worker) int { return cmp.Or(a.Joined.Compare(b.Joined), cmp.Compare(a.ID, b.ID)) })
	return workers
}

// Cores counts those of all workers.
func (r *Runner) Cores() (cores int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, w := range r.workers {
		cores += w.Cores
	}
	return cores
}

// meet notes a sign of life. It needs the runner's mutex.
func (r *Runner) meet(identity queue.Identity) {
	if r.workers[identity.ID] == nil {
		r.workers[identity.ID] = &Worker{Identity: identity, Joined: time.Now()}
		if !identity.Local {
			slog.Info("a worker has joined", "worker", identity.Name, "cores", identity.Cores)
		}
	}
	r.workers[identity.ID].Heard = time.Now()
}

func (d desk) Greet(ctx context.Context, greeting queue.Greeting) {
	d.mu.Lock()
	d.meet(greeting.Worker)
	for _, attempt := range greeting.Attempts {
		if j := d.jobs[attempt.Run]; j != nil && j.holder != nil && j.holder.Attempt == attempt {
			j.holder.heard = time.Now()
		}
	}
	if greeting.Leaving {
		delete(d.workers, greeting.Worker.ID)
	}
	d.mu.Unlock()
	if greeting.Leaving {
		d.takeBackAll(ctx, "", func(h *holder) bool { return h.Worker.ID == greeting.Worker.ID })
	}
}

// sweep gives up on the workers and attempts that have been silent since a time.
func (r *Runner) sweep(ctx context.Context, since time.Time) {
	r.mu.Lock()
	for id, w := range r.workers {
		if w.Heard.Before(since) {
			delete(r.workers, id)
			slog.Warn("a worker fell silent", "worker", w.Name)
		}
	}
	r.mu.Unlock()
	r.takeBackAll(ctx, "the worker fell silent: it may have been killed, run out of memory or lost the network", func(h *holder) bool { return h.heard.Before(since) })
}

func (r *Runner) takeBackAll(ctx context.Context, failure string, chosen func(*holder) bool) {
	var attempts []queue.Attempt
	r.mu.Lock()
	for j := range r.held {
		if chosen(j.holder) {
			attempts = append(attempts, j.holder.Attempt)
		}
	}
	r.mu.Unlock()
	for _, attempt := range attempts {
		if j := r.takeTurn(attempt.Run); j != nil {
			if j.holder != nil && j.holder.Attempt == attempt {
				r.takeBack(ctx, j, failure)
			}
			j.turn.Unlock()
		}
	}
}
