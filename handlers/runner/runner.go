// Package runner takes a run from queued to stored. It keeps the queue in step with
// the database, answers the workers, and lets anyone watch without slowing a search.
package runner

import (
	"context"
	"log/slog"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/store"
)

// Runner keeps the unfinished runs. Its methods are safe for concurrent use.
type Runner struct {
	store *store.Store
	queue *queue.Queue

	shutDown context.CancelFunc
	working  sync.WaitGroup

	// stocking is held while runs are added to the queue or taken from it in bulk.
	stocking sync.Mutex

	mu   sync.Mutex
	jobs map[string]*job // all that are not stored as finished, by run id
	// solves are the single ones in their order, held those that a worker has, and
	// unsaved those that have ended but could not be stored.
	solves   []*job
	held     map[*job]bool
	unsaved  map[*job]error
	arrivals int
	finished map[store.Status]int
	workers  map[string]*Worker
}

// Start starts a runner, and queues the work that the last one left. The folder is the database's.
func Start(ctx context.Context, db *store.Store, folder string, config Config) (*Runner, error) {
	if err := config.Validate(); err != nil {
		return nil, err
	}
	left, err := db.RequeueRuns(ctx)
	if err != nil {
		return nil, err
	}
	r := &Runner{store: db, jobs: map[string]*job{}, held: map[*job]bool{}, unsaved: map[*job]error{}, workers: map[string]*Worker{}, finished: map[store.Status]int{}}
	// The desk must know the runs before the first worker asks for one.
	jobs := r.admit(left)
	for _, j := range r.solves {
		if j.progress, err = db.Checkpoint(ctx, j.ID); err != nil {
			return nil, err
		}
	}
	if r.queue, err = queue.Open(ctx, config.Queue, filepath.Join(folder, "queue"), desk{r}); err != nil {
		return nil, err
	}
	ctx, r.shutDown = context.WithCancel(context.WithoutCancel(ctx))
	r.stock(ctx, jobs)
	if cores := config.cores(); cores > 0 {
		worker, err := r.queue.Worker(cores)
		if err != nil {
			r.Close()
			return nil, err
		}
		r.working.Go(func() {
			if err := worker.Work(ctx); err != nil {
				slog.Error("the server's own worker has ended", "error", err)
			}
		})
	}
	r.working.Go(func() { r.keepHouse(ctx) })
	return r, nil
}

// Close ends all searches in this process. Their runs stay unfinished, for the next Start.
func (r *Runner) Close() {
	r.shutDown()
	r.working.Wait()
	r.queue.Close()
}

// ClusterURL is where workers join, or empty if they cannot.
func (r *Runner) ClusterURL() string { return r.queue.URL() }

// admit notes stored runs as unfinished, and returns the jobs of those that are new.
func (r *Runner) admit(runs []store.Pending) []queue.Job {
	r.mu.Lock()
	defer r.mu.Unlock()
	var added []queue.Job
	for _, run := range runs {
		if r.jobs[run.ID] != nil {
			continue
		}
		r.arrivals++
		j := &job{Pending: run, arrival: r.arrivals, ended: make(chan struct{})}
		r.jobs[run.ID] = j
		if j.StudyID == "" {
			r.solves = append(r.solves, j)
		}
		added = append(added, j.queued())
	}
	return added
}

// stock puts jobs on the queue. If that fails, the next audit does it.
func (r *Runner) stock(ctx context.Context, jobs []queue.Job) {
	if err := r.queue.Add(ctx, jobs...); err != nil {
		slog.Warn("runs wait for the queue to come back", "error", err)
	}
}

// forget removes jobs whose runs are stored as finished.
func (r *Runner) forget(jobs ...*job) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, j := range jobs {
		if r.jobs[j.ID] == j {
			delete(r.jobs, j.ID)
			r.finished[j.ending.status]++
		}
		delete(r.unsaved, j)
		r.setHolder(j, nil)
		if j.StudyID == "" {
			r.solves = slices.DeleteFunc(r.solves, func(other *job) bool { return other == j })
		}
	}
}

// choose returns the jobs for which chosen holds, in the order of their arrival.
func (r *Runner) choose(chosen func(*job) bool) []*job {
	var jobs []*job
	r.mu.Lock()
	for _, j := range r.jobs {
		if chosen(j) {
			jobs = append(jobs, j)
		}
	}
	r.mu.Unlock()
	slices.SortFunc(jobs, func(a, b *job) int { return a.arrival - b.arrival })
	return jobs
}

func (r *Runner) keepHouse(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
		r.sweep(ctx, time.Now().Add(-queue.Patience))
		r.saveUnsaved(ctx)
		r.audit(ctx)
	}
}

// audit fills the queue again if it has lost jobs, as it does when an existing cluster restarts.
func (r *Runner) audit(ctx context.Context) {
	r.stocking.Lock()
	defer r.stocking.Unlock()
	ctx, cancel := context.WithTimeout(ctx, queue.Patience)
	defer cancel()
	// The queue is counted first, since a job leaves it only after it has left the runner.
	length, err := r.queue.Length(ctx)
	r.mu.Lock()
	open := len(r.jobs) - len(r.unsaved)
	r.mu.Unlock()
	if err == nil && length >= open || r.queue.Reset(ctx) != nil {
		return
	}
	var jobs []queue.Job
	for _, j := range r.choose(func(j *job) bool { return r.unsaved[j] == nil }) {
		jobs = append(jobs, j.queued())
	}
	slog.Warn("the queue was lost, and is filled again", "runs", len(jobs))
	r.stock(ctx, jobs)
}
