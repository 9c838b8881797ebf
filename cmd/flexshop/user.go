package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// userCommand works on the database, so it serves an admin who is locked out, while the server runs.
type userCommand struct {
	dataFlag
	List   userList   `cmd:"" help:"List the accounts."`
	Invite userInvite `cmd:"" help:"Print a one-time link that makes an account."`
	Role   userRole   `cmd:"" help:"Change a person's role."`
	Reset  userReset  `cmd:"" help:"Print a one-time link that sets a person's password."`
	Token  userToken  `cmd:"" help:"Print a new API token for a person."`
	Remove userRemove `cmd:"" help:"Remove a person, and end their sign-ins and tokens."`
}

func (c *userCommand) with(ctx context.Context, work func(*store.Store) error) error {
	db, err := store.OpenExisting(ctx, c.folder())
	if err != nil {
		return err
	}
	return errors.Join(work(db), db.Close())
}

type account struct {
	Email string `arg:"" help:"The person's email address."`
}

func (a account) with(ctx context.Context, parent *userCommand, work func(*store.Store, store.Person) error) error {
	return parent.with(ctx, func(db *store.Store) error {
		person, err := db.PersonByEmail(ctx, a.Email)
		if errors.Is(err, store.ErrNotFound) {
			return fmt.Errorf(`no account has the address %q: "flexshop user list" shows them`, a.Email)
		} else if err != nil {
			return err
		}
		return work(db, person)
	})
}

// printLink begins the link with the address at which the server last started.
func (c *console) printLink(ctx context.Context, db *store.Store, token store.Token, path func(secret string) string) error {
	origin, err := db.Address(ctx)
	if err != nil {
		return fmt.Errorf("the server's address is not known, so start it once: %w", err)
	}
	secret, err := db.Issue(ctx, token)
	if err == nil {
		_, err = fmt.Fprintln(c.out, origin+path(secret))
	}
	return err
}

type userList struct{}

func (userList) Run(ctx context.Context, parent *userCommand, console *console) error {
	return parent.with(ctx, func(db *store.Store) error {
		people, err := db.People(ctx)
		table := tabwriter.NewWriter(console.out, 0, 0, 2, ' ', 0)
		for _, person := range people {
			fmt.Fprintf(table, "%s\t%s\t%q\n", person.Email, person.Role, person.Name)
		}
		return errors.Join(err, table.Flush())
	})
}

type userInvite struct {
	Role store.Role `default:"viewer" enum:"${roles}" help:"One of ${roles}."`
}

func (c userInvite) Run(ctx context.Context, parent *userCommand, console *console) error {
	return parent.with(ctx, func(db *store.Store) error {
		if hasAdmin, err := db.HasPeople(ctx); err != nil {
			return err
		} else if !hasAdmin && c.Role != store.Admin {
			return errors.New("there is no admin yet: invite one first, with --role admin")
		} else if !hasAdmin {
			console.warn("this link works only on a server that is running with accounts on, by --addr or --public-url")
		}
		return console.printLink(ctx, db, store.Token{Purpose: store.Invite, Role: c.Role, Label: "From the shell"}, templates.JoinPath)
	})
}

type userRole struct {
	account
	Role store.Role `arg:"" enum:"${roles}" help:"One of ${roles}."`
}

func (c userRole) Run(ctx context.Context, parent *userCommand) error {
	return c.with(ctx, parent, func(db *store.Store, person store.Person) error { return db.SetRole(ctx, person.ID, c.Role) })
}

type userReset struct{ account }

func (c userReset) Run(ctx context.Context, parent *userCommand, console *console) error {
	return c.with(ctx, parent, func(db *store.Store, person store.Person) error {
		return console.printLink(ctx, db, store.Token{Purpose: store.Reset, PersonID: person.ID}, templates.ResetPath)
	})
}

type userToken struct {
	account
	Name string `default:"From the shell" help:"What the token is for."`
}

func (c userToken) Run(ctx context.Context, parent *userCommand, console *console) error {
	return c.with(ctx, parent, func(db *store.Store, person store.Person) error {
		secret, err := db.Issue(ctx, store.Token{Purpose: store.API, PersonID: person.ID, Label: c.Name})
		if err == nil {
			_, err = fmt.Fprintln(console.out, secret)
		}
		return err
	})
}

type userRemove struct{ account }

func (c userRemove) Run(ctx context.Context, parent *userCommand) error {
	return c.with(ctx, parent, func(db *store.Store, person store.Person) error { return db.RemovePerson(ctx, person.ID) })
}

func roleList() string {
	var names []string
	for _, role := range store.Roles() {
		names = append(names, string(role))
	}
	return strings.Join(names, ",")
}
