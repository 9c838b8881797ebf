package handlers

import (
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/flexshop/flexshop/handlers/internal/failure"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// Comment adds a comment. With scripts only the form comes back, and the socket brings the comment.
func (p *Pages) Comment(c echo.Context) error {
	run, err := p.shownRun(c)
	if err != nil {
		return err
	}
	comment := store.Comment{Text: c.FormValue("text")}
	if about, _ := strconv.Atoi(c.FormValue("about")); about > 0 {
		if task := run.Task(about); task != nil {
			comment.Job, comment.Operation = task.Job, task.Operation
		}
	}
	_, err = p.store.AddComment(c.Request().Context(), run.Target(), comment)
	scripted := c.Request().Header.Get("HX-Request") != ""
	switch {
	case err == nil && scripted:
		return render(c, http.StatusOK, templates.CommentEntry("", nil))
	case err == nil:
		return seeOther(c, templates.RunPath(run.ID)+"#comments")
	}
	cause := failure.Of(err)
	if scripted {
		return render(c, cause.Status, templates.CommentEntry(comment.Text, cause.Messages()))
	}
	run.View, run.Draft = templates.ParseView(c.Request().Form), templates.Form{Values: c.Request().Form, Faults: cause.Messages()}
	return render(c, cause.Status, templates.RunPage(run))
}

// DeleteComment is for its author or an admin.
func (p *Pages) DeleteComment(c echo.Context) error {
	if err := p.store.DeleteComment(c.Request().Context(), c.Param("id"), c.Param("comment")); err != nil {
		return err
	}
	return seeOther(c, templates.RunPath(c.Param("id"))+"#comments")
}
