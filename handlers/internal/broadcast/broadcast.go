package broadcast

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
	"github.com/flexshop/flexshop/templates/analysis"
	"github.com/flexshop/flexshop/templates/chart"
)

const (
	// StorePoll is how often a live page looks for what others may have changed.
	StorePoll = 500 * time.Millisecond
	// A scene stands for restPerWork times what it took to index and draw, within these bounds.
	// So the drawings are shared, and a huge schedule does not take a core off its search.
	shortestScene, longestScene = 80 * time.Millisecond, 3 * time.Second
	restPerWork                 = 10
)

// Broadcast is a run as its readers see it. Its methods are safe for concurrent use.
type Broadcast struct {
	store  *store.Store
	runner *runner.Runner
	runID  string
	// work is the nanoseconds spent on the present scene.
	work atomic.Int64

	mu                sync.Mutex
	scene             Scene
	refreshed, polled time.Time
}

// Scene is a run at one moment. What it points at must not be changed.
type Scene struct {
	templates.Run
	// Instance is as it was posed to the run.
	Instance *shop.Instance
	// Figures keeps the drawings that change with each generation, and Charts those that change with the schedule.
	Figures, Charts *Drawings
}

// Now returns the run as it stands.
func (b *Broadcast) Now(ctx context.Context) (Scene, error) { return b.look(ctx, true) }

// Lately returns the run as other readers have just seen it.
func (b *Broadcast) Lately(ctx context.Context) (Scene, error) { return b.look(ctx, false) }

func (b *Broadcast) look(ctx context.Context, exact bool) (Scene, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	next, stale := b.scene, false
	if exact || time.Since(b.polled) > StorePoll {
		run, err := b.poll(ctx, &next)
		if err != nil {
			return Scene{}, err
		}
		b.polled, stale = time.Now(), run.Status != next.Status
	}
	lasts := min(max(shortestScene, restPerWork*time.Duration(b.work.Load())), longestScene)
	if stale || !next.Status.Finished() && (exact || time.Since(b.refreshed) > lasts) {
		b.refreshed = time.Now()
		if err := b.refresh(ctx, &next); err != nil {
			return Scene{}, err
		}
		b.work.Store(int64(time.Since(b.refreshed)))
	}
	b.scene = next
	// A link opens one run alone, so it learns nothing of another, nor what the team says.
	if !store.VisitorOf(ctx).May(store.Viewer) {
		next.Comments, next.Origin, next.Original = nil, nil, ""
	}
	return next, nil
}

// poll reads what changes even once a run is finished.
func (b *Broadcast) poll(ctx context.Context, s *Scene) (store.Run, error) {
	run, err := b.store.Run(ctx, b.runID)
	if err != nil {
		return run, err
	}
	if s.Instance == nil || run.InstanceName != s.InstanceName {
		in, err := b.store.Revision(ctx, run.InstanceID, run.Revision)
		if err != nil {
			return run, err
		}
		in = run.Options.Posed(in)
		*s = Scene{Instance: in, Run: templates.Run{Known: templates.KnownRecord(in), HasOperators: len(in.Resources) > 0}}
	}
	if s.Status.Finished() {
		if err := b.findOrigin(ctx, s, run); err != nil {
			return run, err
		}
		if run.Best != s.Best || run.Published != s.Published || run.Outdated != s.Outdated || run.StudyID != s.StudyID {
			s.Best, s.Published, s.Outdated, s.StudyID, s.Figures = run.Best, run.Published, run.Outdated, run.StudyID, b.blank()
		}
	}
	s.Comments, err = b.store.Comments(ctx, run.ID)
	return run, err
}

func (b *Broadcast) refresh(ctx context.Context, s *Scene) error {
	state, err := b.runner.State(ctx, b.runID)
	if err != nil {
		return err
	}
	if state.Schedule != s.Schedule {
		s.index(state.Schedule)
	}
	if state.Schedule != s.Schedule || state.Run.Status != s.Status {
		s.Charts = b.blank()
	}
	s.Run.Run, s.Result, s.Place, s.Figures = state.Run, state.Result, state.Place, b.blank()
	return b.findOrigin(ctx, s, state.Run)
}

func (s *Scene) index(schedule *shop.Schedule) {
	if s.Plan = nil; schedule == nil {
		return // the run starts again
	}
	s.Plan = chart.NewPlan(s.Instance, schedule)
	s.Longest = max(s.Longest, s.Plan.Makespan)
	if !s.Plan.Plain {
		s.Bottleneck = analysis.Bottlenecks(s.Plan)[0]
	}
}
