package edit

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

func routings(b binder) {
	in := b.in
	job := &in.Jobs[max(jobIndex(in, b.query.Get("order")), 0)]
	b.describe("Routing of "+job.ID, "An operation runs on one of its machines, for the duration plus the time per piece for each piece. Its family decides the changeovers.")
	chooseOrder(b, job.ID)

	r := routing{machines: ids(in.Machines, machineID), operators: plainChoices(ids(in.Resources, resourceID)), steps: ids(job.Operations, operationID)}
	b.suggest("families", familiesOf(in).names())
	changes := list[shop.Operation]{
		List: templates.List{Name: "operations", Noun: "operation", Empty: "No operations. An order needs at least one.", Ordered: true},
		id:   operationID,
		values: func(op *shop.Operation) int {
			return 12 + 4*len(op.Options) + 2*len(op.After) + 2*len(op.Needs) + len(slices.Concat(op.Needs...))
		},
		blank: func(above []shop.Operation) shop.Operation {
			return blankOperation(in, append(ids(above, operationID), r.steps...))
		},
		bind: r.operation,
	}.apply(b, &job.Operations)
	for _, op := range job.Operations {
		changes.followAll(op.After, named("operation", op.ID))
	}
}

func chooseOrder(b binder, current string) {
	b.group, b.posted = &b.result.Chooser, nil
	if known := ids(b.in.Jobs, jobID); len(known) <= mostSuggestions {
		b.pick("order", "Order", current, plainChoices(known)...)
	} else {
		b.reference("order", "Order", "", known, &current)
	}
}

func blankOperation(in *shop.Instance, taken []string) shop.Operation {
	last := 0
	for _, id := range taken {
		number, _ := strconv.Atoi(id)
		last = max(last, number)
	}
	step := 1
	if last > 0 && last%10 == 0 {
		step = 10 // routings are often numbered in tens
	}
	return shop.Operation{ID: strconv.Itoa(last + step), Options: []shop.Option{{Machine: in.Machines[0].ID}}}
}

// routing has what the operations of an order can refer to.
type routing struct {
	machines, steps []string
	operators       []choice
}

func (r routing) operation(b binder, op *shop.Operation, _ bool) {
	if op.Actual != nil {
		b.group.Note = fmt.Sprintf("Work on %.80s is recorded for this operation. Removing the operation removes that record.", op.Actual.Machine)
	}
	b.text(field{Name: "id", Label: "Operation", Class: "brief"}, &op.ID)
	b.text(field{Name: "name", Label: "Description"}, &op.Name)
	b.text(field{Name: "family", Label: "Family", Suggest: "families"}, &op.Family)
	b.duration("lag", "Wait after", &op.Lag)
	pause, changed := b.pick("pause", "May pause when closed", strconv.FormatBool(op.MayPause()), choice{Value: "true", Label: "Yes"}, choice{Value: "false", Label: "No, in one go"})
	if changed {
		if op.Interruptible = nil; pause == "false" {
			op.Interruptible = new(false)
		}
	}
	couldKeepPin := canKeepPin(op)
	r.options(b, op)
	r.needs(b, op)
	r.follows(b, op)
	r.pin(b, op)
	if couldKeepPin && !canKeepPin(op) {
		b.fault(fmt.Sprintf("it is pinned to %.80q, which is not among the machines that can do it", op.Pin.Machine))
	}
}

func canKeepPin(op *shop.Operation) bool {
	if op.Pin == nil || op.Pin.Machine == "" {
		return true
	}
	_, eligible := op.OptionOn(op.Pin.Machine)
	return eligible
}

func (r routing) options(b binder, op *shop.Operation) {
	list[shop.Option]{
		List: templates.List{Name: "options", Noun: "machine", Title: "Machines that can do it"},
		blank: func(above []shop.Option) shop.Option {
			unused := slices.IndexFunc(r.machines, func(id string) bool {
				return !slices.ContainsFunc(above, func(o shop.Option) bool { return o.Machine == id })
			})
			return shop.Option{Machine: r.machines[max(unused, 0)]}
		},
		bind: func(b binder, option *shop.Option, _ bool) {
			b.reference("machine", "Machine", "", r.machines, &option.Machine)
			b.duration("duration", "Duration", &option.Duration)
			b.duration("per_piece", "Per piece", &option.PerPiece)
		},
	}.apply(b, &op.Options)
}

func (r routing) needs(b binder, op *shop.Operation) {
	if len(r.operators) == 0 {
		return
	}
	list[[]string]{
		List:  templates.List{Name: "needs", Noun: "operator", Title: "Operators needed"},
		blank: func([][]string) []string { return nil },
		bind: func(b binder, need *[]string, _ bool) {
			if b.ticks("any", "Any one of", r.operators, need); len(*need) == 0 {
				b.fault("tick who can do it, or remove the row")
			}
		},
	}.apply(b, &op.Needs)
}

func (r routing) follows(b binder, op *shop.Operation) {
	const previous, nothing, listed = "previous", "nothing", "listed"
	shown := listed
	if op.After == nil {
		shown = previous
	} else if len(op.After) == 0 {
		shown = nothing
	}
	mode, _ := b.pick("follows", "Follows", shown, choice{Value: previous, Label: "The one before"},
		choice{Value: nothing, Label: "Nothing"}, choice{Value: listed, Label: "Those listed below"})
	b.predecessors(templates.List{Name: "after", Noun: "earlier operation", Title: "Follows", Conditional: true}, "Operation", r.steps, &op.After)
	switch {
	case mode == previous:
		op.After = nil
	case mode == nothing:
		op.After = []string{}
	case len(op.After) == 0:
		b.fault("add the earlier operations that it follows, or let it follow “Nothing”")
	}
}

func (r routing) pin(b binder, op *shop.Operation) {
	stored := *cmp.Or(op.Pin, &shop.Pin{})
	pin := stored
	b.reference("pin_machine", "Pin to machine", "Not pinned", r.machines, &pin.Machine)
	b.instant("pin_start", "Pin the start", &pin.Start)
	if pin != stored {
		if op.Pin = &pin; pin == (shop.Pin{}) {
			op.Pin = nil
		}
	}
}
