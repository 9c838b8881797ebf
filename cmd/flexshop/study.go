package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/flexshop/flexshop/handlers/runner"
	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/report"
)

type studyCommand struct {
	Paths       []string       `arg:"" name:"path" sep:"none" help:"Instances, or folders of them."`
	Algorithms  []string       `placeholder:"A,B" sep:"none" help:"From ${algorithms}. Parameters follow colons, as in glre:population=50:mutation=0.2."`
	Runs        *int           `placeholder:"N" help:"Runs of each algorithm on each instance."`
	LargeRuns   *int           `placeholder:"N" help:"Runs on the large instances, in place of --runs."`
	LargeFrom   *int           `placeholder:"200" help:"Operations from which an instance is large."`
	Time        *time.Duration `placeholder:"10s" help:"Time limit of a run. With no limit at all, each algorithm has its own, as in solve."`
	Generations *int           `placeholder:"N" help:"Generations of a run. They make the study repeatable."`
	Seed        *int64         `placeholder:"1" help:"Seed of the first run. The others count up."`
	Sweep       []string       `placeholder:"NAME=A,B" sep:"none" help:"Try these values of a genetic parameter, as in mutation=0.05,0.1. Repeatable."`
	Paper       bool           `help:"Run the experiment of Li and Xia 2022 on the Kacem and Brandimarte instances among the paths."`
	Partial     bool           `help:"With --paper, go ahead though instances are missing."`
	Name        string         `help:"Title of the report."`
	Basis       study.Basis    `default:"best-known" enum:"${bases}" help:"What deviations are measured from: ${enum}."`
	Out         string         `placeholder:"DIR" help:"Folder for the runs and the report's files. The same command resumes there."`
	JSON        bool           `name:"json" help:"Print the whole report as JSON instead of the summary."`

	Work workFlags `embed:"" group:"Workers"`
}

func (c *studyCommand) settings() (*studies.Settings, error) {
	settings := &studies.Settings{
		Name: c.Name, Paper: c.Paper, Algorithms: c.Algorithms, Sweep: c.Sweep,
		Runs: c.Runs, LargeRuns: c.LargeRuns, LargeFrom: c.LargeFrom, Seed: c.Seed, Generations: c.Generations,
	}
	if c.Time != nil {
		settings.TimeLimitSeconds = new(c.Time.Seconds())
	}
	switch {
	case !c.Paper && (len(c.Algorithms) == 0 || c.Runs == nil):
		return nil, errors.New("a study needs --algorithms and --runs, or --paper")
	case c.Partial && !c.Paper:
		return nil, errors.New("--partial needs --paper")
	}
	return settings, errors.Join(settings.Validate(), c.Work.config().Validate())
}

func (c *studyCommand) Run(ctx context.Context, console *console) error {
	settings, err := c.settings()
	if err != nil {
		return usageError{err}
	}
	inputs, err := c.read(ctx, console)
	if err != nil {
		return err
	}
	design, err := settings.Design(inputs.described)
	if err != nil {
		return usageError{err}
	}
	folder := studyFolder(c.Out)
	if c.Out == "" {
		temporary, err := os.MkdirTemp("", "flexshop-study-")
		if err != nil {
			return err
		}
		defer os.RemoveAll(temporary)
		folder = studyFolder(temporary)
	}
	if err := folder.spares(design.Instances); err != nil {
		return err
	}
	lock, err := store.Lock(ctx, string(folder))
	if errors.Is(err, store.ErrLocked) {
		return fmt.Errorf("%s: %w (stop it, or choose another folder with --out)", folder, err)
	} else if err != nil {
		return err
	}
	defer lock.Close()
	// Ctrl-C ends the wait for the runs, and nothing before or after it.
	surely := context.WithoutCancel(ctx)
	db, err := store.Open(surely, string(folder))
	if err != nil {
		return err
	}
	defer db.Close()
	id, err := folder.enter(surely, console, db, design, inputs)
	if err != nil {
		return err
	}
	if err := c.work(ctx, console, db, folder, id); err != nil {
		return err
	}
	outcomes, err := db.Outcomes(surely, id)
	if err != nil {
		return err
	}
	return c.conclude(console, design.Report(outcomes, c.Basis), outcomes)
}

// work runs what is left of a study, and stops it if ctx ends first.
func (c *studyCommand) work(ctx context.Context, console *console, db *store.Store, folder studyFolder, id string) error {
	surely := context.WithoutCancel(ctx)
	if _, err := db.ResumeStudy(surely, id); err != nil {
		return err
	}
	if stored, err := db.Study(surely, id); err != nil || stored.Status() != store.Running {
		return err
	}
	runs, err := runner.Start(surely, db, string(folder), c.Work.config())
	if err != nil {
		return err
	}
	defer runs.Close()
	fmt.Fprint(console.err, c.Work.invitation(runs.ClusterURL()))
	console.warn(c.Work.warnings()...)
	err = followStudy(ctx, console, studies.New(db, runs), id)
	if ctx.Err() != nil {
		return runs.StopStudy(surely, id)
	}
	return err
}

func (c *studyCommand) conclude(console *console, r *study.Report, outcomes []study.Outcome) error {
	var unwritten error
	if c.Out != "" {
		unwritten = studyFolder(c.Out).export(console, r)
	}
	write := report.WriteText
	if c.JSON {
		write = report.WriteJSON
	}
	if err := errors.Join(unwritten, write(console.out, r)); err != nil {
		return err
	}
	if r.Finished < r.Planned {
		advice := "the same command goes on from there"
		if c.Out == "" {
			advice = "only a study with --out can be resumed"
		}
		console.warn(fmt.Sprintf("stopped after %d of %d runs: %s", r.Finished, r.Planned, advice))
	}
	return failedRuns(outcomes)
}

func failedRuns(outcomes []study.Outcome) error {
	var causes []string
	infeasible := true
	for _, outcome := range outcomes {
		if outcome.Failure != "" {
			causes = append(causes, outcome.Failure)
			infeasible = infeasible && outcome.Infeasible
		}
	}
	if len(causes) == 0 {
		return nil
	}
	err := fmt.Errorf("%d of %d runs failed, the first because %s", len(causes), len(outcomes), causes[0])
	if infeasible {
		return noScheduleError{err}
	}
	return err
}
