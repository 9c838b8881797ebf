package store

import (
	"context"

	"github.com/flexshop/flexshop/solver/format"
)

// Mapping is how tables with the same headers were last imported.
type Mapping struct {
	Choices format.Choices
	// InstanceID is the instance that they went into. It is empty once that is erased.
	InstanceID string
}

// Mapping returns what is remembered under a preview's signature.
func (s *Store) Mapping(ctx context.Context, signature string) (Mapping, error) {
	var m Mapping
	err := s.readers.QueryRowContext(ctx, `SELECT choices, coalesce(instance_id, '') FROM mappings WHERE signature = ?`, signature).
		Scan(asJSON(&m.Choices), &m.InstanceID)
	return m, notFoundIfNoRow(err)
}

// RememberMapping replaces a signature's mapping. It leaves out the start, which belongs to one plan.
func (s *Store) RememberMapping(ctx context.Context, signature string, m Mapping) error {
	m.Choices.Start = ""
	_, err := s.writer.ExecContext(ctx, `REPLACE INTO mappings (signature, choices, instance_id) VALUES (?, ?, ?)`,
		signature, asJSON(&m.Choices), m.InstanceID)
	return err
}

// ForgetMapping erases a signature's mapping, if it has one.
func (s *Store) ForgetMapping(ctx context.Context, signature string) error {
	_, err := s.writer.ExecContext(ctx, `DELETE FROM mappings WHERE signature = ?`, signature)
	return err
}
