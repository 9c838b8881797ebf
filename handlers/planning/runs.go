package planning

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Search is a request to improve a draft.
type Search struct {
	runner.Request
	Now              shop.Instant `json:"now,omitempty" doc:"Replan from this time, with the shop floor's reports."`
	AsPlanned        bool         `json:"as_planned,omitempty" doc:"With now: work before it that is not marked happened as it was planned."`
	KeepChangesSmall bool         `json:"keep_changes_small,omitempty" doc:"Stay near the published plan, or without one near this run."`
	Scenario         string       `json:"scenario,omitempty" doc:"The name of a new instance for the draft's changes. This instance then stays as it is."`
}

// Save stores a draft as a finished run.
func (b *Boards) Save(ctx context.Context, runID string) (run store.Run, err error) {
	_, err = b.with(ctx, runID, func(board *Board) error {
		if board.Done == 0 && board.Revision == board.Run.Revision {
			return refuse("there are no edits to save")
		}
		branch, err := board.branch("")
		if err != nil {
			return err
		}
		schedule := *board.Schedule
		schedule.Instance = branch.Instance.Name
		branch.Options.Algorithm, branch.Schedule = solver.Edited, &schedule
		run, err = b.store.CreateBranch(ctx, branch)
		return err
	})
	return run, err
}

func (board *Board) branch(scenario string) (store.Branch, error) {
	in, scenario := *board.Instance, strings.TrimSpace(scenario)
	in.Name = cmp.Or(scenario, board.Run.InstanceName)
	return store.Branch{Parent: board.Run, Instance: &in, Base: board.Revision, Scenario: scenario != "", Withdrawn: board.withdrawn}, in.Validate()
}

// Solve queues a search that starts from a draft.
func (b *Boards) Solve(ctx context.Context, runID string, search Search) (run store.Run, err error) {
	options, err := search.Options()
	if err != nil {
		return run, err
	}
	_, err = b.with(ctx, runID, func(board *Board) (err error) {
		if search.Now != "" {
			if err := cmp.Or(b.addReports(board), b.add(board, store.Edit{Kind: Advance, At: search.Now, AsPlanned: search.AsPlanned})); err != nil {
				return err
			}
		}
		if options.From = board.Schedule; search.KeepChangesSmall {
			if options.Near, err = b.published(ctx, board.Run); err != nil {
				return err
			}
		}
		branch, err := board.branch(search.Scenario)
		if branch.Options = options; err == nil {
			run, err = b.runner.SubmitBranch(ctx, branch)
		}
		return err
	})
	return run, err
}

// published is the schedule of an instance's current plan, or failing that of a run.
func (b *Boards) published(ctx context.Context, run store.Run) (*shop.Schedule, error) {
	current, err := b.store.CurrentPlan(ctx, run.InstanceID)
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return nil, err
	}
	result, err := b.store.Result(ctx, cmp.Or(current.RunID, run.ID))
	return result.Schedule, err
}

// Continue queues a search that starts from a run's schedule, on its revision and for its objective.
func (b *Boards) Continue(ctx context.Context, runID string, request *runner.Request) (store.Run, error) {
	state, err := b.runner.State(ctx, runID)
	if err != nil {
		return store.Run{}, err
	} else if state.Schedule == nil {
		return store.Run{}, store.ErrNoSchedule
	}
	before, err := b.store.FullOptions(ctx, state.Run)
	if err != nil {
		return store.Run{}, err
	}
	options, err := request.Options()
	if err != nil {
		return store.Run{}, err
	}
	if options.Generations == 0 {
		options.TimeLimit = cmp.Or(options.TimeLimit, before.TimeLimit)
	}
	options.Objective, options.From, options.Near = cmp.Or(options.Objective, before.Objective), state.Schedule, before.Near
	return b.runner.SubmitBranch(ctx, store.Branch{Parent: state.Run, Options: options})
}
