package planning

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// maxEdits bounds the time that a draft takes to replay.
const maxEdits = 500

// Boards keeps each person's draft of each run. Its methods are safe for concurrent use.
type Boards struct {
	store  *store.Store
	runner *runner.Runner
	states cache
	// locks make one draft's requests take turns.
	locks [64]sync.Mutex
}

// New returns the boards.
func New(db *store.Store, runs *runner.Runner) *Boards { return &Boards{store: db, runner: runs} }

// Board is the visitor's draft of a run. Its edits apply to the instance's latest
// revision, so that saving them undoes nobody's work.
type Board struct {
	store.Draft
	Run store.Run
	// Revision is the latest. Base is the run's schedule, fitted to it and to its objective.
	Revision int
	Base     State
	// State is after the edits that are done, and Previous before the last of them.
	State
	Previous State
	// Reports are from the shop floor, and not yet in the state.
	Reports []store.Report
	// FloorMarks says that this shop marks its work, so what is unmarked has likely not happened.
	FloorMarks bool

	// withdrawn are the reports that an edit has taken back.
	withdrawn []store.Report
	key       stateKey
}

// Open returns a board as it stands.
func (b *Boards) Open(ctx context.Context, runID string) (*Board, error) {
	run, err := b.store.Run(ctx, runID)
	if err != nil {
		return nil, err
	}
	if !run.Status.Finished() || run.Objective == nil {
		return nil, store.ErrNoSchedule
	}
	instance, err := b.store.Instance(ctx, run.InstanceID)
	if err != nil {
		return nil, err
	}
	board := &Board{Run: run, Revision: instance.Revision}
	if board.Draft, err = b.store.Draft(ctx, runID); err != nil {
		return nil, err
	}
	if err := b.replay(ctx, board); err != nil {
		return nil, err
	}
	return board, nil
}

func (b *Boards) replay(ctx context.Context, board *Board) (err error) {
	keys := []stateKey{sha256.Sum256(fmt.Append(nil, board.Run.ID, " ", board.Revision))}
	for i, edit := range board.Edits[:board.Done] {
		keys = append(keys, keys[i].then(edit))
	}
	if board.Base, err = b.base(ctx, board, keys[0]); err != nil {
		return err
	}
	board.key, board.Previous, board.State = keys[board.Done], b.stateAfter(board, keys, max(0, board.Done-1)), b.stateAfter(board, keys, board.Done)
	reports, err := b.store.Reports(ctx, board.Run.InstanceID)
	board.sortReports(reports)
	return err
}

func (b *Boards) base(ctx context.Context, board *Board, key stateKey) (State, error) {
	if state, found := b.states.get(key); found {
		return state, nil
	}
	in, err := b.store.Revision(ctx, board.Run.InstanceID, board.Revision)
	if err != nil {
		return State{}, err
	}
	result, err := b.store.Result(ctx, board.Run.ID)
	if err != nil {
		return State{}, err
	}
	if board.Run.Revision != board.Revision || board.Run.Options.Objective != "" {
		result.Schedule, err = solver.Repair(in, result.Schedule)
	}
	if blocked, isBlocked := errors.AsType[*shop.InfeasibleError](err); isBlocked {
		return State{}, refuse("the instance has changed, and this run's schedule cannot be fitted to it, so solve it afresh: %v", blocked)
	} else if err != nil {
		return State{}, err
	}
	state := NewState(in, result.Schedule)
	b.states.put(key, state)
	return state, nil
}

// stateAfter passes over an edit that a later revision has made impossible, and says so.
func (b *Boards) stateAfter(board *Board, keys []stateKey, edits int) State {
	if edits == 0 {
		return board.Base
	}
	state, found := b.states.get(keys[edits])
	if found {
		return state
	}
	state, err := b.stateAfter(board, keys, edits-1).Apply(board.Edits[edits-1])
	if err != nil {
		state.Log = append(slices.Clip(state.Log), "Left out, since the instance has changed: "+err.Error())
	}
	b.states.put(keys[edits], state)
	return state
}

// with lets some work have a board to itself.
func (b *Boards) with(ctx context.Context, runID string, work func(*Board) error) (*Board, error) {
	hash := sha256.Sum256([]byte(runID + store.VisitorOf(ctx).ID))
	lock := &b.locks[int(hash[0])%len(b.locks)]
	lock.Lock()
	defer lock.Unlock()
	board, err := b.Open(ctx, runID)
	if err != nil {
		return nil, err
	}
	return board, work(board)
}

// revise changes a draft and stores it. If that is refused, the board comes back as it was, beside the error.
func (b *Boards) revise(ctx context.Context, runID string, change func(*Board) error) (*Board, error) {
	return b.with(ctx, runID, func(board *Board) error {
		changed := *board
		if err := change(&changed); err != nil {
			return err
		}
		if err := b.store.KeepDraft(ctx, runID, changed.Draft); err != nil {
			return err
		}
		*board = changed
		return b.replay(ctx, board)
	})
}

// Edit adds an edit in place of those that were undone.
func (b *Boards) Edit(ctx context.Context, runID string, edit store.Edit) (*Board, error) {
	return b.revise(ctx, runID, func(board *Board) error {
		if board.Done >= maxEdits {
			return refuse("a draft holds %d edits: save it as a run, and go on from there", maxEdits)
		}
		// What was marked counts for more than what is assumed.
		if edit.AsPlanned {
			if err := b.addReports(board); err != nil {
				return err
			}
		}
		return b.add(board, edit)
	})
}

func (b *Boards) add(board *Board, edit store.Edit) error {
	state, err := board.Apply(edit)
	if err != nil {
		return err
	}
	board.Edits, board.Done = append(board.Edits[:board.Done:board.Done], edit), board.Done+1
	board.State, board.key = state, board.key.then(edit)
	b.states.put(board.key, state)
	return nil
}

// Step undoes an edit with -1, and redoes one with 1.
func (b *Boards) Step(ctx context.Context, runID string, by int) (*Board, error) {
	return b.revise(ctx, runID, func(board *Board) error {
		board.Done = min(max(board.Done+by, 0), len(board.Edits))
		return nil
	})
}

// Rewind undoes all edits. They can be redone until another is made.
func (b *Boards) Rewind(ctx context.Context, runID string) (*Board, error) {
	return b.revise(ctx, runID, func(board *Board) error {
		board.Done = 0
		return nil
	})
}
