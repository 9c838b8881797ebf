package store

import (
	"context"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
)

// Report says that an operation was started or done on the shop floor.
type Report struct {
	Job       string      `json:"job"`
	Operation string      `json:"operation"`
	Actual    shop.Actual `json:"actual"`
	Author    string      `json:"author"`
	CreatedAt time.Time   `json:"created_at"`
}

// Reports lists an instance's reports, the oldest first.
func (s *Store) Reports(ctx context.Context, instanceID string) ([]Report, error) {
	return queryAll(ctx, s.readers, func(row scanner) (r Report, err error) {
		err = row.Scan(&r.Job, &r.Operation, asJSON(&r.Actual), &r.Author, asTime(&r.CreatedAt))
		return r, err
	}, `SELECT job, operation, actual, author, created_at FROM reports WHERE instance_id = ? ORDER BY rowid`, instanceID)
}

// KeepReport stores the visitor's report, in place of any about the same operation.
func (s *Store) KeepReport(ctx context.Context, instanceID string, r Report) error {
	_, err := s.writer.ExecContext(ctx, `INSERT OR REPLACE INTO reports (instance_id, job, operation, actual, author, created_at) VALUES (?, ?, ?, ?, ?, ?)`,
		instanceID, r.Job, r.Operation, asJSON(&r.Actual), VisitorOf(ctx).Name, now())
	return err
}

const deleteReport = `DELETE FROM reports WHERE instance_id = ? AND job = ? AND operation = ?`

// DropReport takes a report back, if there is one.
func (s *Store) DropReport(ctx context.Context, instanceID, job, operation string) error {
	_, err := s.writer.ExecContext(ctx, deleteReport, instanceID, job, operation)
	return err
}
