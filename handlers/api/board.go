package api

import (
	"cmp"
	"context"
	"net/http"

	"github.com/flexshop/flexshop/handlers/access"
	"github.com/flexshop/flexshop/handlers/planning"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

func (a api) mountBoard(h described) {
	const planner, draftPath = access.Planner, "/runs/{id}/draft"
	step := func(by int) func(context.Context, string) (*planning.Board, error) {
		return func(ctx context.Context, id string) (*planning.Board, error) { return a.boards.Step(ctx, id, by) }
	}
	route(h, planner, http.MethodGet, draftPath, http.StatusOK, "get-draft", "Read your draft of a run", onDraft(a.boards.Open))
	route(h, planner, http.MethodDelete, draftPath, http.StatusOK, "rewind-draft", "Undo all edits", onDraft(a.boards.Rewind))
	route(h, planner, http.MethodPost, draftPath+"/edits", http.StatusOK, "edit-draft", "Move, pin or mark work, or change the shop", a.editDraft)
	route(h, planner, http.MethodPost, draftPath+"/undo", http.StatusOK, "undo", "Undo the last edit", onDraft(step(-1)))
	route(h, planner, http.MethodPost, draftPath+"/redo", http.StatusOK, "redo", "Redo an edit", onDraft(step(1)))
	route(h, planner, http.MethodPost, draftPath+"/reports", http.StatusOK, "take-reports", "Add the shop floor's reports", onDraft(a.boards.TakeReports))
	route(h, planner, http.MethodPost, draftPath+"/save", http.StatusCreated, "save-draft", "Store the draft as a finished run", a.saveDraft)
	route(h, planner, http.MethodPost, draftPath+"/solve", http.StatusCreated, "solve-draft", "Improve or replan the draft, perhaps as a scenario", a.solveDraft)
	route(h, planner, http.MethodPost, "/runs/{id}/continue", http.StatusCreated, "continue-run", "Keep searching from a run's schedule", a.continueRun)
	route(h, access.Operator, http.MethodPost, "/instances/{id}/reports", http.StatusNoContent, "report-work", "Mark work of the current plan as started or done", a.reportWork)
	route(h, access.Viewer, http.MethodGet, "/instances/{id}/reports", http.StatusOK, "list-reports", "List what was marked on the shop floor", a.listReports)
}

type draft struct {
	Edits    []store.Edit   `json:"edits" nullable:"false"`
	Log      []string       `json:"log" nullable:"false" doc:"What each edit did."`
	Undone   int            `json:"undone" doc:"The edits that can be redone."`
	Reports  int            `json:"reports" doc:"Those from the shop floor that the draft lacks."`
	Before   shop.Metrics   `json:"metrics_before" doc:"Without any edit."`
	Schedule *shop.Schedule `json:"schedule"`
}

func draftReply(board *planning.Board, err error) (*reply[draft], error) {
	if err != nil {
		return nil, err
	}
	return &reply[draft]{draft{
		append([]store.Edit{}, board.Edits[:board.Done]...), append([]string{}, board.Log...), len(board.Edits) - board.Done,
		len(board.Reports), board.Base.Schedule.Metrics, board.Schedule,
	}}, nil
}

func onDraft(do func(context.Context, string) (*planning.Board, error)) func(context.Context, *byID) (*reply[draft], error) {
	return func(ctx context.Context, request *byID) (*reply[draft], error) {
		return draftReply(do(ctx, request.ID))
	}
}

// withBody is a request about the resource with an id.
type withBody[T any] struct {
	ID   string `path:"id"`
	Body T
}

func (a api) editDraft(ctx context.Context, request *withBody[store.Edit]) (*reply[draft], error) {
	return draftReply(a.boards.Edit(ctx, request.ID, request.Body))
}

func (a api) createdRun(stored store.Run, err error) (*created[run], error) {
	return &created[run]{Prefix + "/runs/" + stored.ID, a.showRun(stored)}, err
}

func (a api) saveDraft(ctx context.Context, request *byID) (*created[run], error) {
	return a.createdRun(a.boards.Save(ctx, request.ID))
}

func (a api) solveDraft(ctx context.Context, request *withBody[*planning.Search]) (*created[run], error) {
	return a.createdRun(a.boards.Solve(ctx, request.ID, *cmp.Or(request.Body, &planning.Search{})))
}

func (a api) continueRun(ctx context.Context, request *newRun) (*created[run], error) {
	return a.createdRun(a.boards.Continue(ctx, request.ID, request.orDefault()))
}

func (a api) reportWork(ctx context.Context, request *withBody[planning.Mark]) (*struct{}, error) {
	return nil, a.boards.Report(ctx, request.ID, request.Body)
}

func (a api) listReports(ctx context.Context, request *byID) (*reply[listOf[store.Report]], error) {
	if _, err := a.store.Instance(ctx, request.ID); err != nil {
		return nil, err
	}
	reports, err := a.store.Reports(ctx, request.ID)
	return listReply(onePage(reports), func(r store.Report) store.Report { return r }), err
}
