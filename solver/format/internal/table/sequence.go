package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// splitNumber takes the number off the end of an id such as "Op 20".
func splitNumber(id string) (prefix string, number float64, ok bool) {
	prefix = strings.TrimRight(id, "0123456789")
	number, err := strconv.ParseFloat(id[len(prefix):], 64)
	return prefix, number, err == nil
}

// settle puts a routing's steps in order, and gives each an id of its own.
func (r *reader) settle(name string, owner *routing) {
	if len(owner.steps) == 0 {
		r.fault(owner.table, owner.row, "%s has no operations", quote(name))
	}
	if ranks := ranksOf(owner.steps); !slices.IsSorted(ranks) {
		if !owner.table.has(Sequence) {
			r.note(owner.table, "operations were put in the order of their numbers, which is not that of their rows")
		}
		order, steps := make([]int, len(ranks)), slices.Clone(owner.steps)
		for i := range order {
			order[i] = i
		}
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
		for i, from := range order {
			owner.steps[i] = steps[from]
		}
	} else if ranks == nil && owner.table.has(Sequence) {
		r.note(owner.table, "where a job's steps are not all numbered alike, they were kept in the order of their rows")
	}
	taken := make(map[string]int, len(owner.steps))
	for i := range owner.steps {
		step := &owner.steps[i]
		if len(step.Options) == 0 {
			r.fault(owner.table, owner.row, "no machine has a time for operation %s of %s: give it one, or remove its rows", quote(step.ID), quote(name))
		}
		if taken[step.ID] > 0 && step.ID != "" {
			r.note(owner.table, "where a job has the same step twice, the two were taken for operations of their own, in the order of their rows")
		}
		step.ID = unique(cmp.Or(step.ID, strconv.Itoa(i+1)), taken)
	}
}

// ranksOf returns the steps' numbers, or nil unless all are numbered alike.
func ranksOf(steps []shop.Operation) []float64 {
	ranks, shared := make([]float64, len(steps)), ""
	for i, step := range steps {
		prefix, number, numbered := splitNumber(step.ID)
		if i == 0 {
			shared = prefix
		}
		if !numbered || !strings.EqualFold(prefix, shared) {
			return decimalRanks(steps)
		}
		ranks[i] = number
	}
	return ranks
}

// decimalRanks allows for a step 1.5 that was slipped in between 1 and 2.
func decimalRanks(steps []shop.Operation) []float64 {
	ranks := make([]float64, len(steps))
	for i, step := range steps {
		if !isNumber(step.ID) {
			return nil
		}
		ranks[i], _ = strconv.ParseFloat(strings.Replace(step.ID, ",", ".", 1), 64)
	}
	return ranks
}
