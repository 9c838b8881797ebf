package store

import (
	"context"
	"database/sql"
	"errors"

	"github.com/flexshop/flexshop/solver/shop"
)

// EditKind is what an edit does. Package planning applies them.
type EditKind string

// Edit is one step on the planning board. Its kind says which fields count.
type Edit struct {
	Kind      EditKind     `json:"kind" enum:"move,pin,unpin,start,finish,reset,advance,breakdown,overtime,order,change,machine"`
	Job       string       `json:"job,omitempty"`
	Operation string       `json:"operation,omitempty"`
	Machine   string       `json:"machine,omitempty"`
	Calendar  string       `json:"calendar,omitempty"`
	Name      string       `json:"name,omitempty" doc:"Of a new order or machine."`
	At        shop.Instant `json:"at,omitempty"`
	Until     shop.Instant `json:"until,omitempty"`
	Due       shop.Instant `json:"due,omitempty"`
	Quantity  *float64     `json:"quantity,omitzero" required:"false"`
	Weight    *float64     `json:"weight,omitzero" required:"false"`
	AsPlanned bool         `json:"as_planned,omitzero" required:"false" doc:"Work before \"at\" that is not marked happened as it was planned."`
	Resources []string     `json:"resources,omitempty" doc:"Those that started work holds. The default is the planned ones."`
}

// Draft is one person's edits to a run. Those past Done are undone.
type Draft struct {
	Edits []Edit
	Done  int
}

// Draft returns the visitor's draft of a run, which is empty if there is none.
func (s *Store) Draft(ctx context.Context, runID string) (d Draft, err error) {
	err = s.readers.QueryRowContext(ctx, `SELECT done, edits FROM drafts WHERE run_id = ? AND person_id = ?`, runID, VisitorOf(ctx).ID).Scan(&d.Done, asJSON(&d.Edits))
	if errors.Is(err, sql.ErrNoRows) {
		return Draft{}, nil
	}
	return d, err
}

// KeepDraft stores the visitor's draft of a run.
func (s *Store) KeepDraft(ctx context.Context, runID string, d Draft) error {
	_, err := s.writer.ExecContext(ctx, `INSERT OR REPLACE INTO drafts (run_id, person_id, done, edits) VALUES (?, ?, ?, ?)`, runID, VisitorOf(ctx).ID, d.Done, asJSON(&d.Edits))
	return err
}
