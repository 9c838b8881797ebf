package edit

import (
	"cmp"
	"fmt"

	"github.com/flexshop/flexshop/solver/shop"
)

// removed is the new id of an item that is gone. No valid id is empty.
const removed = ""

// renaming has the new id of each item of a page, by its old one.
type renaming struct {
	b    binder
	noun string
	ids  map[string]string
}

// record ignores an id that was emptied, which is a fault of its own.
func (r renaming) record(old, now string) { r.ids[old] = cmp.Or(now, old) }

// follow updates a reference. If its item was removed, it names the first user and refuses.
func (r renaming) follow(reference *string, user func() string) {
	now, listed := r.ids[*reference]
	switch {
	case !listed:
	case now == removed:
		r.b.fault(fmt.Sprintf("%s %.80q cannot be removed: %s uses it. Cancel brings it back", r.noun, *reference, user()))
		delete(r.ids, *reference)
	default:
		*reference = now
	}
}

func (r renaming) followAll(references []string, user func() string) {
	for i := range references {
		r.follow(&references[i], user)
	}
}

// survivors updates references that may lapse, and drops those whose items were removed.
func (r renaming) survivors(references []string) []string {
	kept := references[:0]
	for _, id := range references {
		if now, listed := r.ids[id]; !listed {
			kept = append(kept, id)
		} else if now != removed {
			kept = append(kept, now)
		}
	}
	return kept
}

func named(noun, id string) func() string {
	return func() string { return fmt.Sprintf("%s %.80q", noun, id) }
}

func eachOperation(in *shop.Instance, visit func(op *shop.Operation, name func() string)) {
	for _, job := range in.Jobs {
		for o := range job.Operations {
			op := &job.Operations[o]
			visit(op, func() string { return fmt.Sprintf("operation %.80q of order %.80q", op.ID, job.ID) })
		}
	}
}
