// Package studies sets studies up and follows them, for the pages, the API and the command line.
package studies

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

// Lab is safe for concurrent use.
type Lab struct {
	store     *store.Store
	runner    *runner.Runner
	snapshots snapshots
	shelf     shelf
}

// New returns a lab on a store and its runner.
func New(db *store.Store, runs *runner.Runner) *Lab { return &Lab{store: db, runner: runs} }

// Start queues a study of the instances' latest revisions, and returns its id.
// With no instances, the paper's experiment needs all of its own.
func (l *Lab) Start(ctx context.Context, settings *Settings, instanceIDs []string) (string, error) {
	if len(instanceIDs) > study.MaxRuns {
		return "", fault("/instances", fmt.Sprintf("a study can have %d runs: choose fewer instances", study.MaxRuns))
	}
	instances, err := l.choose(ctx, settings.Paper, instanceIDs)
	if err != nil {
		return "", err
	}
	design, err := settings.Design(instances)
	if err != nil {
		return "", err
	}
	return l.runner.StartStudy(ctx, design)
}

func (l *Lab) choose(ctx context.Context, paper bool, ids []string) (instances []study.Instance, err error) {
	if paper && len(ids) == 0 {
		design, missing, err := l.Paper(ctx)
		if err != nil {
			return nil, err
		}
		return design.Instances, Lacking(missing)
	}
	described := map[string]study.Instance{}
	for i, id := range ids {
		if _, again := described[id]; !again {
			if described[id], err = l.describeChosen(ctx, id, fmt.Sprintf("/instances/%d", i)); err != nil {
				return nil, err
			}
		}
		instances = append(instances, described[id])
	}
	return instances, nil
}

func (l *Lab) describeChosen(ctx context.Context, id, pointer string) (study.Instance, error) {
	stored, err := l.store.Instance(ctx, id)
	if errors.Is(err, store.ErrNotFound) {
		return study.Instance{}, fault(pointer, fmt.Sprintf("there is no instance %.40q: it may have been deleted", id))
	} else if err != nil {
		return study.Instance{}, err
	}
	described, err := l.describe(ctx, stored)
	if _, infeasible := errors.AsType[*shop.InfeasibleError](err); infeasible {
		err = fault(pointer, fmt.Sprintf("leave out %.80q, since %v", stored.Name, err))
	}
	return described, err
}

// Lacking is a *shop.FaultError that says where to find the missing instances, or nil if none is.
func Lacking(missing []study.Missing) error {
	var faults shop.FaultError
	for _, m := range study.BySource(missing) {
		faults.Add(shop.Fault{Pointer: "/paper", Message: "the paper's experiment lacks " + m.Name + " (" + m.Published + ")"})
	}
	return faults.Err()
}

// Resume queues a study's stopped and failed runs again. It is an error if none of them can be.
func (l *Lab) Resume(ctx context.Context, id string) error {
	before, err := l.store.Study(ctx, id)
	if err != nil {
		return err
	}
	if err := l.runner.ResumeStudy(ctx, id); err != nil {
		return err
	}
	l.snapshots.drop(id) // a run that fails again leaves the counts as they were
	after, err := l.store.Study(ctx, id)
	if err == nil && after.Status() == store.Stopped && after.Finished == before.Finished && after.Failed == before.Failed {
		return shop.Refuse("the runs that are left have their instances in the trash, or erased: restore those, and resume again")
	}
	return err
}

// Delete stops a study and erases it.
func (l *Lab) Delete(ctx context.Context, id string) error {
	defer l.snapshots.drop(id)
	return l.runner.DeleteStudy(ctx, id)
}

// Progress is a study as it stands.
type Progress struct {
	store.Study
	// Solving counts its runs that a worker has, and Cores those of all workers.
	Solving, Cores int
	// Left is how long the rest would take on all those cores. It is nil while that is unknown.
	Left *time.Duration
}

// Progress is cheap enough to ask for every second.
func (l *Lab) Progress(ctx context.Context, id string) (Progress, error) {
	stored, err := l.store.Study(ctx, id)
	p := Progress{Study: stored}
	if err != nil || stored.Status() != store.Running {
		return p, err
	}
	for _, worker := range l.runner.Workers() {
		p.Cores += worker.Cores
		for _, task := range worker.Tasks {
			if task.Run.StudyID == id {
				p.Solving++
			}
		}
	}
	err = l.look(ctx, stored, func(s *snapshot) { p.Left = s.timeLeft(&stored.Design, p.Cores) })
	return p, err
}

// Report sums a study up. While that runs, the report may be some seconds behind. It must not be changed.
func (l *Lab) Report(ctx context.Context, stored store.Study, basis study.Basis) (report *study.Report, err error) {
	err = l.look(ctx, stored, func(s *snapshot) { report = s.report(&stored.Design, basis) })
	return report, err
}

// BasisList names the bases, with commas between them.
func BasisList() string {
	var names []string
	for _, basis := range study.Bases() {
		names = append(names, string(basis))
	}
	return strings.Join(names, ",")
}
