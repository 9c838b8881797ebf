package handlers

import (
	"cmp"
	"net/http"
	"time"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/planning"
	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Board shows the visitor's draft of a run.
func (p *Pages) Board(c echo.Context) error {
	board, err := p.boards.Open(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return showBoard(c, http.StatusOK, board, templates.Form{})
}

// showBoard sends a script only the parts that change.
func showBoard(c echo.Context, status int, board *planning.Board, form templates.Form) error {
	run := templates.Run{
		Run: board.Run, Result: store.Result{Schedule: board.Schedule}, Plan: board.Plan(),
		View: templates.ParseView(c.QueryParams()), HasOperators: len(board.Instance.Resources) > 0, Movable: true,
	}
	run.Goal = store.GoalOf(board.Instance)
	page := templates.Board{
		Run: run, Form: form, Instance: board.Instance, Latest: board.Revision, Log: board.Log, Undone: len(board.Edits) - board.Done, Reports: len(board.Reports),
		FloorMarks: board.FloorMarks,
		Before:     standing(board.Base, run.Goal), Previous: standing(board.Previous, run.Goal), Current: standing(board.State, run.Goal), Clock: time.Now(),
	}
	c.Response().Header().Add(echo.HeaderVary, partsHeader)
	switch {
	case c.Request().Header.Get(partsHeader) == "":
		return render(c, status, templates.BoardPage(page))
	case c.Request().Method == http.MethodPost && status == http.StatusOK && c.FormValue("kind") != string(planning.Move):
		return render(c, status, templ.Join(templates.BoardParts(page), templates.BoardForms(page)))
	}
	return render(c, status, templates.BoardParts(page))
}

const partsHeader = "Flexshop-Parts"

// standing measures by the draft's goal, which its first due date changes from the makespan to lateness.
func standing(state planning.State, goal store.Goal) templates.Standing {
	then := templates.Standing{Plan: state.Plan()}
	for metric, weight := range goal.Weights {
		then.Objective += weight * state.Schedule.Metrics[metric]
	}
	return then
}

// EditBoard changes the draft. A refused edit leaves it as it was, and says why.
func (p *Pages) EditBoard(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	ctx, id, edit := c.Request().Context(), c.Param("id"), f.edit()
	var board *planning.Board
	switch kind := f.Get("kind"); {
	case f.faults.Err() != nil:
		board, err = p.boards.Open(ctx, id)
	case kind == "undo":
		board, err = p.boards.Step(ctx, id, -1)
	case kind == "redo":
		board, err = p.boards.Step(ctx, id, 1)
	case kind == "rewind":
		board, err = p.boards.Rewind(ctx, id)
	case kind == "reports":
		board, err = p.boards.TakeReports(ctx, id)
	case f.Has("task"):
		board, err = p.drop(c, f, edit)
	default:
		board, err = p.boards.Edit(ctx, id, edit)
	}
	switch err = cmp.Or(err, f.faults.Err()); {
	case board == nil:
		return err
	case err != nil:
		status, again := f.refused(err)
		return showBoard(c, status, board, again)
	case c.Request().Header.Get(partsHeader) == "":
		return seeOther(c, templates.BoardPath(id)+"?"+c.QueryString())
	}
	return showBoard(c, http.StatusOK, board, templates.Form{})
}

// drop is a move from the chart, which knows its bars and rows by their numbers in one revision.
func (p *Pages) drop(c echo.Context, f *form, edit store.Edit) (*planning.Board, error) {
	board, err := p.boards.Open(c.Request().Context(), c.Param("id"))
	if err != nil {
		return nil, err
	}
	task, lane := orZero(f.whole("task")), orZero(f.whole("lane"))
	if orZero(f.whole("revision")) != board.Revision || task < 0 || task >= len(board.Schedule.Operations) || lane < 0 || lane >= len(board.Instance.Machines) {
		return board, shop.Refuse("the instance has changed since the chart was drawn: here it is as it stands, so try again")
	}
	row := board.Schedule.Operations[task]
	edit.Job, edit.Operation, edit.Machine = row.Job, row.Operation, board.Instance.Machines[lane].ID
	return p.boards.Edit(c.Request().Context(), c.Param("id"), edit)
}

func (f *form) edit() store.Edit {
	return store.Edit{
		Kind: store.EditKind(f.Get("kind")), Job: f.Get("job"), Operation: f.Get("operation"), Machine: f.Get("machine"), Calendar: f.Get("calendar"), Name: f.text("name"),
		At: shop.Instant(f.text("at")), Until: shop.Instant(f.text("until")), Due: shop.Instant(f.text("due")),
		Quantity: f.decimal("quantity"), Weight: f.decimal("weight"), AsPlanned: f.Has("as_planned"),
	}
}

// LeaveBoard turns the draft into a run: as it is, or as the start of a search.
func (p *Pages) LeaveBoard(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	ctx, id := c.Request().Context(), c.Param("id")
	search := planning.Search{
		Request: runner.Request{TimeLimitSeconds: f.decimal("seconds")}, Now: shop.Instant(f.text("now")),
		AsPlanned: f.Has("as_planned"), KeepChangesSmall: f.Has("keep_changes_small"), Scenario: f.Get("scenario"),
	}
	var run store.Run
	if err = f.faults.Err(); err == nil && f.Get("kind") == "save" {
		run, err = p.boards.Save(ctx, id)
	} else if err == nil {
		run, err = p.boards.Solve(ctx, id, search)
	}
	if err == nil {
		return seeOther(c, templates.RunPath(run.ID))
	}
	board, unopened := p.boards.Open(ctx, id)
	if unopened != nil {
		return unopened
	}
	status, again := f.refused(err)
	return showBoard(c, status, board, again)
}

// KeepSearching continues a run.
func (p *Pages) KeepSearching(c echo.Context) error {
	run, err := p.boards.Continue(c.Request().Context(), c.Param("id"), &runner.Request{})
	if err != nil {
		return err
	}
	return seeOther(c, templates.RunPath(run.ID))
}

// MarkWork notes from a work list that an operation was started or done.
func (p *Pages) MarkWork(c echo.Context) error {
	mark := planning.Mark{Job: c.FormValue("job"), Operation: c.FormValue("operation"), Kind: store.EditKind(c.FormValue("kind"))}
	if err := p.boards.Report(c.Request().Context(), c.Param("id"), mark); err != nil {
		return err
	}
	return seeOther(c, templates.PlanPath(c.Param("id"))+"/list?"+c.QueryString())
}
