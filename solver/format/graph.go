package format

import (
	"slices"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// graphWarning tells that the file's numbers for its operations are not kept.
const graphWarning = "read as a precedence graph: each connected part is a job, with its operations numbered anew from 1"

// arc makes one operation wait for another. Both are positions in a list.
type arc struct{ before, after int }

// arcInCycle returns the position of an arc that lies on a cycle, if one does.
func arcInCycle(operations int, arcs []arc) (int, bool) {
	const unseen, onPath, cleared = 0, 1, 2
	state, leaving := make([]int8, operations), make([][]int, operations)
	for a, link := range arcs {
		leaving[link.before] = append(leaving[link.before], a)
	}
	for start := range operations {
		for path := []int{start}; len(path) > 0; {
			op := path[len(path)-1]
			if len(leaving[op]) == 0 {
				state[op], path = cleared, path[:len(path)-1]
				continue
			}
			a := leaving[op][0]
			state[op], leaving[op] = onPath, leaving[op][1:]
			switch next := arcs[a].after; state[next] {
			case onPath:
				return a, true
			case unseen:
				path = append(path, next)
			}
		}
	}
	return 0, false
}

// jobsOfGraph makes a job of each connected part. It also returns the position
// of each job's first operation.
func jobsOfGraph(operations []shop.Operation, arcs []arc) (jobs []shop.Job, firsts []int) {
	predecessors := make([][]int, len(operations))
	for _, link := range arcs {
		predecessors[link.after] = append(predecessors[link.after], link.before)
	}
	var members [][]int
	jobOf, ids := make([]int, len(operations)), make([]string, len(operations))
	for o, first := range firstOfEachPart(len(operations), arcs) {
		if o == first {
			jobOf[o], firsts, members = len(members), append(firsts, o), append(members, nil)
		}
		job := jobOf[first]
		members[job] = append(members[job], o)
		ids[o] = strconv.Itoa(len(members[job]))
	}
	for j, positions := range members {
		job := shop.Job{ID: "J" + strconv.Itoa(j+1)}
		for i, o := range positions {
			op := shop.Operation{ID: ids[o], Options: operations[o].Options}
			slices.Sort(predecessors[o])
			// A chain needs no "after", and so stays a plain job that .fjs can hold.
			if before := slices.Compact(predecessors[o]); !slices.Equal(before, positions[max(i-1, 0):i]) {
				op.After = make([]string, len(before))
				for k, predecessor := range before {
					op.After[k] = ids[predecessor]
				}
			}
			job.Operations = append(job.Operations, op)
		}
		jobs = append(jobs, job)
	}
	return jobs, firsts
}

// firstOfEachPart gives for each operation the first one that it is connected to.
func firstOfEachPart(operations int, arcs []arc) []int {
	first := make([]int, operations)
	for o := range first {
		first[o] = o
	}
	find := func(o int) int {
		for first[o] != o {
			first[o] = first[first[o]]
			o = first[o]
		}
		return o
	}
	for _, link := range arcs {
		a, b := find(link.before), find(link.after)
		first[max(a, b)] = min(a, b)
	}
	for o := range first {
		first[o] = find(o)
	}
	return first
}
