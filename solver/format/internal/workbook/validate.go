package workbook

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// validate gives each of the instance's faults its sheet and row.
func (r *reader) validate() error {
	err := r.withKeptRoutes().Validate()
	if wrong, ok := errors.AsType[*shop.FaultError](err); ok {
		for i, fault := range wrong.Faults {
			message := strings.Replace(fault.Message, `a "start" and a "time_unit"`, "a Start and a Time unit on sheet Plan", 1)
			wrong.Faults[i].Message = r.origin(fault.Pointer).say(strings.Replace(message, `"time_unit"`, setUnit, 1))
		}
	}
	return err
}

// withKeptRoutes has a stand-in for the operations that an update will keep.
func (r *reader) withKeptRoutes() *shop.Instance {
	if r.into == nil {
		return r.in
	}
	kept := map[string]bool{}
	for _, job := range r.into.Jobs {
		kept[strings.ToLower(job.ID)] = true
	}
	in := *r.in
	in.Jobs = slices.Clone(in.Jobs)
	for j, job := range in.Jobs {
		if job.Operations == nil && kept[strings.ToLower(job.ID)] {
			in.Jobs[j].Operations = []shop.Operation{{ID: "kept", Options: []shop.Option{{Machine: in.Machines[0].ID}}}}
		}
	}
	return &in
}

// origin finds the row behind a JSON pointer, or behind the nearest one above it.
func (r *reader) origin(pointer string) record {
	if within, inJob := strings.CutPrefix(pointer, "/jobs/"); inJob {
		return r.originInJob(strings.Split(within, "/"))
	}
	for ; pointer != ""; pointer = pointer[:strings.LastIndexByte(pointer, '/')] {
		if rec, found := r.origins[pointer]; found {
			return rec
		}
	}
	return record{}
}

// originInJob takes a path such as 3/operations/1/options/0.
func (r *reader) originInJob(path []string) record {
	index := func(at int) int {
		i, _ := strconv.Atoi(path[at])
		return i
	}
	route := r.routes[index(0)]
	switch {
	case len(path) < 3 || path[1] != "operations" || len(route.steps) == 0:
		return route.order
	case len(path) < 5 || path[3] != "options":
		return route.steps[index(2)].records[0]
	}
	return route.steps[index(2)].records[index(4)]
}
