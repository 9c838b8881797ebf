package planning

import (
	"context"
	"slices"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Mark is what someone at a machine says of an operation in the current plan.
type Mark struct {
	Job       string         `json:"job"`
	Operation string         `json:"operation"`
	Kind      store.EditKind `json:"kind" enum:"start,finish,reset"`
	At        shop.Instant   `json:"at,omitempty" doc:"The default is the present, or in a plan without dates the planned time."`
}

// Report notes a mark. It changes no plan until a planner takes it in.
func (b *Boards) Report(ctx context.Context, instanceID string, mark Mark) error {
	current, err := b.store.CurrentPlan(ctx, instanceID)
	if err != nil {
		return err
	}
	if mark.Kind == Reset {
		return b.store.DropReport(ctx, instanceID, mark.Job, mark.Operation)
	} else if mark.Kind != Start && mark.Kind != Finish {
		return refuse("work is marked with start, finish or reset, not %.40q", mark.Kind)
	}
	run, err := b.store.Run(ctx, current.RunID)
	if err != nil {
		return err
	}
	board := &Board{Run: run, Revision: run.Revision}
	if err := b.replay(ctx, board); err != nil {
		return err
	}
	actual, err := board.marked(mark)
	if err != nil {
		return err
	}
	return b.store.KeepReport(ctx, instanceID, store.Report{Job: mark.Job, Operation: mark.Operation, Actual: *actual})
}

// marked works out a mark's actual on the plan's instance, after any earlier report of the operation.
func (board *Board) marked(mark Mark) (*shop.Actual, error) {
	clock := board.Instance.Clock()
	if mark.At == "" && clock.Dated() {
		// Work cannot be recorded before the plan's start.
		mark.At = clock.Instant(max(0, time.Now().Unix()-clock.Time(0).Unix()))
	}
	state := board.State
	if i := slices.IndexFunc(board.Reports, func(r store.Report) bool { return r.Job == mark.Job && r.Operation == mark.Operation }); i >= 0 {
		if earlier := board.Reports[i].Actual; mark.Kind == Start || earlier.End != "" {
			return &earlier, nil // a second tap changes nothing
		}
		state, _ = state.Apply(editOf(board.Reports[i])) // one that no longer fits counts for nothing
	}
	state, err := state.Apply(store.Edit{Kind: mark.Kind, Job: mark.Job, Operation: mark.Operation, At: mark.At})
	if err != nil {
		return nil, err
	}
	j, o := state.Instance.Find(mark.Job, mark.Operation)
	return state.Instance.Jobs[j].Operations[o].Actual, nil
}

func editOf(r store.Report) store.Edit {
	return store.Edit{Kind: Start, Job: r.Job, Operation: r.Operation, Machine: r.Actual.Machine, At: r.Actual.Start, Until: r.Actual.End, Resources: r.Actual.Resources}
}

// Unrecorded keeps the reports that tell an instance something new. One from
// before its start is of an earlier week, whose order had the same name.
func Unrecorded(in *shop.Instance, reports []store.Report) []store.Report {
	if len(reports) == 0 {
		return nil
	}
	clock, operations := in.Clock(), map[[2]string]*shop.Operation{}
	for _, job := range in.Jobs {
		for o := range job.Operations {
			operations[[2]string{job.ID, job.Operations[o].ID}] = &job.Operations[o]
		}
	}
	return slices.DeleteFunc(reports, func(r store.Report) bool {
		op := operations[[2]string{r.Job, r.Operation}]
		return op == nil || clock.Ticks(r.Actual.Start) < 0 || op.Actual != nil && (op.Actual.End != "" || r.Actual.End == "")
	})
}

// sortReports sets aside those that a planner has taken back, or the next replan would bring them in again.
func (board *Board) sortReports(reports []store.Report) {
	board.Reports, board.withdrawn, board.FloorMarks = nil, nil, len(reports) > 0
	clock := board.Instance.Clock()
	for _, report := range Unrecorded(board.Instance, reports) {
		if slices.Contains(board.unstarted, falseStart{report.Job, report.Operation, clock.Ticks(report.Actual.Start)}) {
			board.withdrawn = append(board.withdrawn, report)
		} else {
			board.Reports = append(board.Reports, report)
		}
	}
}

// TakeReports adds the shop floor's reports to a draft.
func (b *Boards) TakeReports(ctx context.Context, runID string) (*Board, error) {
	return b.revise(ctx, runID, b.addReports)
}

func (b *Boards) addReports(board *Board) error {
	for _, report := range board.Reports {
		if err := b.add(board, editOf(report)); err != nil {
			return refuse("the report of %s does not fit, so undo it on its machine's page: %v", name(report.Job, report.Operation), err)
		}
	}
	return nil
}
