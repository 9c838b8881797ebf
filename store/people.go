package store

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"time"
)

// The changes to people that are refused.
var (
	ErrEmailTaken    = errors.New("there is already an account with this email address")
	ErrIdentityTaken = errors.New("this single sign-on belongs to another account")
	ErrLastAdmin     = errors.New("this is the only admin: make someone else an admin first")
)

// Person is an account.
type Person struct {
	ID, Email, Name string
	Role            Role
	// Password is a hash, and Identity the issuer and subject of single sign-on. Either may be empty.
	Password, Identity string
	CreatedAt          time.Time
}

const selectPeople = `SELECT p.id, p.email, p.name, p.role, p.password, coalesce(p.identity, ''), p.created_at FROM people p `

func scanPerson(row scanner) (p Person, err error) {
	err = row.Scan(&p.ID, &p.Email, &p.Name, &p.Role, &p.Password, &p.Identity, asTime(&p.CreatedAt))
	return p, notFoundIfNoRow(err)
}

// EmailKey is the form in which addresses are kept and compared.
func EmailKey(email string) string { return strings.ToLower(strings.TrimSpace(email)) }

// People lists all accounts by name.
func (s *Store) People(ctx context.Context) ([]Person, error) {
	return queryAll(ctx, s.readers, scanPerson, selectPeople+`ORDER BY p.name COLLATE NOCASE`)
}

// HasPeople reports whether there is an account, and so an admin.
func (s *Store) HasPeople(ctx context.Context) (has bool, err error) {
	err = s.readers.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM people)`).Scan(&has)
	return has, err
}

// Person finds an account by its id.
func (s *Store) Person(ctx context.Context, id string) (Person, error) {
	return scanPerson(s.readers.QueryRowContext(ctx, selectPeople+`WHERE p.id = ?`, id))
}

// PersonByEmail finds an account by its address, in any letter case.
func (s *Store) PersonByEmail(ctx context.Context, email string) (Person, error) {
	return scanPerson(s.readers.QueryRowContext(ctx, selectPeople+`WHERE p.email = ?`, EmailKey(email)))
}

// PersonByIdentity finds an account by its single sign-on.
func (s *Store) PersonByIdentity(ctx context.Context, identity string) (Person, error) {
	return scanPerson(s.readers.QueryRowContext(ctx, selectPeople+`WHERE p.identity = ?`, identity))
}

// Join uses up an invite for an account with its role, and returns the account's id.
func (s *Store) Join(ctx context.Context, invite string, p Person) (id string, err error) {
	id = newID()
	return id, s.transact(ctx, func(tx *sql.Tx) error {
		token, err := useUp(ctx, tx, Invite, invite)
		if err != nil {
			return err
		}
		// A link that was printed for the first admin must not make a second.
		if _, err := tx.ExecContext(ctx, deleteSetupLinks); err != nil {
			return err
		}
		p.ID, p.Role = id, token.Role
		return insertPerson(ctx, tx, p)
	})
}

// AddPerson stores an account that needs no invite, and returns its id.
func (s *Store) AddPerson(ctx context.Context, p Person) (id string, err error) {
	p.ID = newID()
	return p.ID, s.transact(ctx, func(tx *sql.Tx) error { return insertPerson(ctx, tx, p) })
}

func insertPerson(ctx context.Context, tx *sql.Tx, p Person) error {
	var identityTaken bool
	if err := tx.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM people WHERE identity = ?)`, p.Identity).Scan(&identityTaken); err != nil {
		return err
	} else if identityTaken {
		return ErrIdentityTaken
	}
	err := notFoundIfUnchanged(tx.ExecContext(ctx, `
		INSERT OR IGNORE INTO people (id, email, name, role, password, identity, created_at) VALUES (?, ?, ?, ?, ?, nullif(?, ''), ?)`,
		p.ID, EmailKey(p.Email), p.Name, p.Role, p.Password, p.Identity, now()))
	if errors.Is(err, ErrNotFound) {
		return ErrEmailTaken
	} else if err != nil {
		return err
	}
	return requireAdmin(ctx, tx)
}

// Connect lets an account use single sign-on.
func (s *Store) Connect(ctx context.Context, id, identity string) error {
	err := notFoundIfUnchanged(s.writer.ExecContext(ctx, `UPDATE OR IGNORE people SET identity = ? WHERE id = ?`, identity, id))
	if errors.Is(err, ErrNotFound) {
		return ErrIdentityTaken
	}
	return err
}

// SetPassword ends the person's sign-ins and reset links.
func (s *Store) SetPassword(ctx context.Context, id, hash string) error {
	return s.transact(ctx, func(tx *sql.Tx) error { return setPassword(ctx, tx, id, hash) })
}

// ResetPassword uses up a reset link to set its person's password.
func (s *Store) ResetPassword(ctx context.Context, reset, hash string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		token, err := useUp(ctx, tx, Reset, reset)
		if err != nil {
			return err
		}
		return setPassword(ctx, tx, token.PersonID, hash)
	})
}

func setPassword(ctx context.Context, tx *sql.Tx, id, hash string) error {
	if err := notFoundIfUnchanged(tx.ExecContext(ctx, `UPDATE people SET password = ? WHERE id = ?`, hash, id)); err != nil {
		return err
	}
	_, err := tx.ExecContext(ctx, `DELETE FROM tokens WHERE person_id = ? AND purpose IN (?, ?)`, id, Session, Reset)
	return err
}

// SetRole changes a role. Who is no longer an admin loses the invites that they made.
func (s *Store) SetRole(ctx context.Context, id string, role Role) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := notFoundIfUnchanged(tx.ExecContext(ctx, `UPDATE people SET role = ? WHERE id = ?`, role, id)); err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, `DELETE FROM tokens WHERE person_id = ? AND purpose = ? AND ?`, id, Invite, role != Admin); err != nil {
			return err
		}
		return requireAdmin(ctx, tx)
	})
}

// RemovePerson erases an account with its tokens. What the person made stays.
func (s *Store) RemovePerson(ctx context.Context, id string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := notFoundIfUnchanged(tx.ExecContext(ctx, `DELETE FROM people WHERE id = ?`, id)); err != nil {
			return err
		}
		return requireAdmin(ctx, tx)
	})
}

func requireAdmin(ctx context.Context, tx *sql.Tx) error {
	var has bool
	if err := tx.QueryRowContext(ctx, `SELECT EXISTS (SELECT 1 FROM people WHERE role = ?)`, Admin).Scan(&has); err != nil || has {
		return err
	}
	return ErrLastAdmin
}
