package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/flexshop/flexshop/solver/shop"
)

// Update returns a copy of a valid instance with the jobs of files in place of
// its own. Its machines, calendars and the rest stay, and a job that is in both
// keeps what the files do not say.
func Update(old *shop.Instance, files []File, choices Choices) (Import, error) {
	imported, err := read(files, choices, old)
	if err != nil {
		return imported, err
	}
	u := updater{file: imported.Instance, warnings: imported.Warnings}
	if u.in, err = deepCopy(old); err == nil {
		err = u.update()
	}
	if err != nil {
		return Import{Preview: imported.Preview}, err
	}
	return Import{u.in, u.warnings, imported.Preview}, nil
}

func deepCopy(in *shop.Instance) (*shop.Instance, error) {
	data, err := json.Marshal(in)
	if err != nil {
		return nil, err
	}
	var copied shop.Instance
	return &copied, json.Unmarshal(data, &copied)
}

type updater struct {
	in, file *shop.Instance
	warnings []string
}

func (u *updater) update() error {
	if err := u.alignClocks(); err != nil {
		return err
	}
	u.matchMachines()
	u.replaceJobs()
	if len(u.file.Setups) > 0 {
		if len(u.in.Setups) > 0 {
			u.warnings = append(u.warnings, "the file's changeovers replaced the instance's")
		}
		u.in.Setups = u.file.Setups
	}
	return u.in.Validate()
}

func (u *updater) warnOf(format string, names []string) {
	const few = 8
	if len(names) > few {
		u.warnings = append(u.warnings, fmt.Sprintf(format, fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)))
	} else if len(names) > 0 {
		u.warnings = append(u.warnings, fmt.Sprintf(format, strings.Join(names, ", ")))
	}
}

// alignClocks brings the file's numbers to the instance's unit, and the instance to the file's start.
func (u *updater) alignClocks() error {
	in, file := u.in, u.file
	if in.TimeUnit == "" && file.TimeUnit != "" {
		in.TimeUnit = file.TimeUnit
		u.warnings = append(u.warnings, fmt.Sprintf("the instance had no unit, and its numbers now count %ss", in.TimeUnit))
	}
	unit := file.TimeUnit
	file.TimeUnit = in.TimeUnit
	file.ConvertFrom(unit)
	switch clock := in.Clock(); {
	case file.Start == "":
		return nil
	case in.Start == "":
		in.TimeZone = file.TimeZone
	case cmp.Or(in.TimeZone, "UTC") != cmp.Or(file.TimeZone, "UTC"):
		return faultAt(0, fmt.Sprintf("the file's time zone is %s, but the instance's is %s", cmp.Or(file.TimeZone, "UTC"), cmp.Or(in.TimeZone, "UTC")))
	case in.Start != file.Start:
		// Holidays and downtime that are numbers would move with the start.
		in.EachInstant(func(instant *shop.Instant) {
			if _, isNumber := instant.Number(); isNumber {
				*instant = shop.Instant(clock.Time(clock.Ticks(*instant)).Format(time.RFC3339))
			}
		})
	default:
		u.warnings = append(u.warnings, "the plan still starts on "+strings.Replace(in.Start, "T", " at ", 1))
	}
	in.Start = file.Start
	return nil
}

// matchMachines spells the file's machines as the instance does, and adds those that are new.
func (u *updater) matchMachines() {
	ids := map[string]string{}
	for _, machine := range u.in.Machines {
		ids[strings.ToLower(machine.ID)] = machine.ID
	}
	for _, machine := range u.in.Machines {
		ids[machine.ID] = machine.ID
	}
	var added []string
	for _, machine := range u.file.Machines {
		if ids[machine.ID] = cmp.Or(ids[machine.ID], ids[strings.ToLower(machine.ID)]); ids[machine.ID] == "" {
			ids[machine.ID], added = machine.ID, append(added, machine.ID)
			u.in.Machines = append(u.in.Machines, shop.Machine{ID: machine.ID})
		}
	}
	u.warnOf("these machines are new, and are always open until they get a calendar: %s", added)
	for _, job := range u.file.Jobs {
		for _, op := range job.Operations {
			for i, option := range op.Options {
				op.Options[i].Machine = ids[option.Machine]
			}
		}
	}
	for i, rule := range u.file.Setups {
		u.file.Setups[i].Machines = slices.Clone(rule.Machines)
		for m, machine := range rule.Machines {
			u.file.Setups[i].Machines[m] = ids[machine]
		}
	}
}

func (u *updater) replaceJobs() {
	before := map[string]*shop.Job{}
	for j, job := range u.in.Jobs {
		before[strings.ToLower(job.ID)] = &u.in.Jobs[j]
	}
	var added, removed, loosened []string
	present := map[string]bool{}
	for j := range u.file.Jobs {
		job := &u.file.Jobs[j]
		if old := before[strings.ToLower(job.ID)]; old == nil || present[old.ID] {
			added = append(added, job.ID)
		} else if !inherit(job, old) {
			loosened = append(loosened, job.ID)
		}
		present[job.ID] = true
	}
	for _, job := range u.in.Jobs {
		if !present[job.ID] {
			removed = append(removed, job.ID)
		}
	}
	u.in.Jobs = u.file.Jobs
	for j, job := range u.in.Jobs {
		u.in.Jobs[j].After = slices.DeleteFunc(job.After, func(id string) bool { return !present[id] })
	}
	u.warnOf("new jobs: %s", added)
	u.warnOf("jobs that are not in the file were removed: %s", removed)
	u.warnOf("pins, actuals or links that no longer fit the operations were dropped from %s", loosened)
}

// inherit gives a job what its earlier self had and it lacks. It reports whether all of that still fits.
func inherit(job, old *shop.Job) (whole bool) {
	job.ID, job.Quantity, job.Weight = old.ID, cmp.Or(job.Quantity, old.Quantity), cmp.Or(job.Weight, old.Weight)
	job.Release, job.Due = cmp.Or(job.Release, old.Release), cmp.Or(job.Due, old.Due)
	if job.After == nil {
		job.After = old.After
	}
	if job.Operations == nil {
		job.Operations = old.Operations
		return true
	}
	sameSteps := slices.EqualFunc(job.Operations, old.Operations, func(a, b shop.Operation) bool { return a.ID == b.ID })
	positions := make(map[string]int, len(job.Operations))
	for o, op := range job.Operations {
		positions[op.ID] = o
	}
	whole = true
	for _, was := range old.Operations {
		if o, stays := positions[was.ID]; stays {
			whole = inheritStep(&job.Operations[o], &was, sameSteps) && whole
		} else {
			whole = whole && was.Pin == nil && was.Actual == nil
		}
	}
	return whole
}

func inheritStep(op, was *shop.Operation, sameSteps bool) (whole bool) {
	op.Name, op.Family, op.Lag = cmp.Or(op.Name, was.Name), cmp.Or(op.Family, was.Family), cmp.Or(op.Lag, was.Lag)
	op.Interruptible = cmp.Or(op.Interruptible, was.Interruptible)
	if op.Needs == nil {
		op.Needs = was.Needs
	}
	if op.After == nil && sameSteps {
		op.After = was.After
	}
	can := func(machine string) bool {
		_, eligible := op.OptionOn(machine)
		return eligible || machine == ""
	}
	if op.Pin == nil && was.Pin != nil && can(was.Pin.Machine) {
		op.Pin = was.Pin
	}
	if op.Actual == nil && was.Actual != nil && (was.Actual.End != "" || can(was.Actual.Machine)) {
		op.Actual = was.Actual
	}
	return (op.Pin != nil || was.Pin == nil) && (op.Actual != nil || was.Actual == nil) && (op.After != nil || was.After == nil)
}
