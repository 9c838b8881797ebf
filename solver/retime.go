package solver

import (
	"errors"
	"fmt"

	"github.com/flexshop/flexshop/solver/internal/board"
	"github.com/flexshop/flexshop/solver/internal/bound"
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/warm"
	"github.com/flexshop/flexshop/solver/shop"
)

// Edited is the algorithm of a schedule that Repair or Move made.
const Edited = "edited"

// Repair fits a schedule to an instance that may have changed, without a search.
// Operations keep their machines and their order where they can, and start no
// earlier than they did, so a valid schedule stays as it is. Its errors are those of Solve.
func Repair(in *shop.Instance, from *shop.Schedule) (*shop.Schedule, error) {
	p, err := compileExactly(in)
	if err != nil {
		return nil, err
	}
	lowerBound := bound.Prove(p).Objective
	return edited(in, p, warm.New(p, p.Recall(from)).Held(), lowerBound)
}

// Move puts an operation of a valid schedule on a machine, at a time or as soon
// after it as the rules allow, and re-times what follows. If that time is in the
// first half of other work, it takes that work's place. A move that cannot be
// made gives a *shop.FaultError with the reason.
func Move(in *shop.Instance, from *shop.Schedule, to shop.Placement) (*shop.Schedule, error) {
	p, err := compileExactly(in)
	if err != nil {
		return nil, err
	}
	op, found := p.Find(to.Job, to.Operation)
	if !found {
		return nil, shop.Refuse(fmt.Sprintf("there is no job %.80q with an operation %.80q", to.Job, to.Operation))
	}
	j, o := in.Find(to.Job, to.Operation)
	option, refusal := p.OptionOn(op, to.Machine), ""
	switch pin := in.Jobs[j].Operations[o].Pin; {
	case p.Tasks[op].Fixing == problem.Actual:
		refusal = "has already started"
	case p.Tasks[op].Fixing == problem.Pinned, pin != nil && pin.Machine != "" && pin.Machine != to.Machine:
		refusal = "is pinned: unpin it first"
	case option == problem.Unknown:
		refusal = fmt.Sprintf("cannot run on %.80q", to.Machine)
	}
	var moved *problem.Solution
	if refusal == "" {
		moved, refusal = warm.New(p, p.Recall(from)).Move(op, option, p.Ticks(to.Start))
	}
	if refusal != "" {
		return nil, shop.Refuse(p.Describe(op) + " " + refusal)
	}
	schedule, err := edited(in, p, moved, from.LowerBound)
	if blocked, ok := errors.AsType[*shop.InfeasibleError](err); ok {
		return nil, shop.Refuse(fmt.Sprintf("with this move, job %.80q, operation %.80q %s", blocked.Job, blocked.Operation, blocked.Reason))
	}
	return schedule, err
}

func compileExactly(in *shop.Instance) (*problem.Problem, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	p := problem.CompileExactly(in)
	return p, board.Prepare(p)
}

func edited(in *shop.Instance, p *problem.Problem, solution *problem.Solution, lowerBound float64) (*shop.Schedule, error) {
	schedule, err := named(in, p, solution, lowerBound)
	if err == nil {
		schedule.Algorithm = Edited
	}
	return schedule, err
}

// named turns a solution into a schedule that has passed shop.Check.
func named(in *shop.Instance, p *problem.Problem, solution *problem.Solution, lowerBound float64) (*shop.Schedule, error) {
	if solution.Violation > 0 {
		return nil, board.Explain(p, solution)
	}
	schedule := p.Schedule(solution)
	metrics, err := shop.Check(in, schedule)
	if err != nil {
		// Not wrapped: a *shop.FaultError would blame the caller's input.
		return nil, fmt.Errorf("a schedule was built that breaks the rules, which is a bug in Flexshop: %s", err.Error())
	}
	schedule.LowerBound, schedule.Status = min(lowerBound, schedule.Objective), shop.Feasible
	if schedule.Objective <= lowerBound {
		schedule.Status = shop.Optimal
	}
	if len(in.Extras()) > 0 {
		schedule.Metrics = metrics
	}
	if goal := in.Goal(); !goal.IsMakespan() {
		schedule.Weights = goal
	}
	return schedule, nil
}
