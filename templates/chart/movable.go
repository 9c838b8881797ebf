package chart

import (
	"strconv"
	"strings"
)

// eligible is never empty, so that even work that cannot move can be dragged, and its planner told why.
func (g *Gantt) eligible(task *Task) string {
	op := task.operation
	if op.Actual != nil || op.Pin != nil && op.Pin.Machine != "" {
		return strconv.Itoa(task.machine.Index)
	}
	lanes := make([]string, len(op.Options))
	for i, option := range op.Options {
		lanes[i] = strconv.Itoa(g.plan.machines[option.Machine].Index)
	}
	return strings.Join(lanes, " ")
}
