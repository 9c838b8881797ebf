package runner

import (
	"errors"
	"slices"
	"testing"

	"github.com/flexshop/flexshop/solver/queue"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

func (b *bench) trials(studyID string) (ids []string) {
	for _, j := range b.choose(func(j *job) bool { return j.StudyID == studyID }) {
		ids = append(ids, j.ID)
	}
	return ids
}

func (b *bench) finish(studyID string) []study.Outcome {
	eventually(b.t, "the study", func() bool { return b.study(studyID).Status() == store.Done })
	return must(b.store.Outcomes(b.t.Context(), studyID))
}

func TestASolveDoesNotWaitForAStudyAndTakesTheCoreOfATimedRun(t *testing.T) {
	b := newBench(t, withCores(1))
	first := b.trials(b.startStudy(1000, endless))[0]
	b.await(first, store.Running)
	solve := b.submit(endless)
	b.await(solve, store.Running)
	b.await(first, store.Queued)
	check(b.Stop(t.Context(), solve))
	eventually(t, "the study to go on", func() bool {
		tasks := b.Workers()[0].Tasks
		return len(tasks) == 1 && tasks[0].Run.StudyID != ""
	})
}

func TestAStudyResumesAfterAStopAndARestartWithoutRepeatingARun(t *testing.T) {
	b := newBench(t, withCores(0))
	id := b.startStudy(4, brief)
	trials, findings := b.trials(id), b.findings()
	findings.Schedule.Seconds = 1234
	done, _ := b.claim(trials[0], queue.Continue)
	b.report(queue.Report{Attempt: done, Stage: queue.Finished, Findings: findings}, queue.Drop)
	failed, _ := b.claim(trials[1], queue.Continue)
	b.report(queue.Report{Attempt: failed, Stage: queue.Refused, Failure: "no luck", Infeasible: true}, queue.Drop)
	if outcomes := must(b.store.Outcomes(t.Context(), id)); outcomes[0].Infeasible || !outcomes[1].Infeasible {
		t.Errorf("got %+v", outcomes)
	}
	cutOff, _ := b.claim(trials[2], queue.Continue)

	check(b.StopStudy(t.Context(), id))
	b.report(queue.Report{Attempt: cutOff, Stage: queue.Searching}, queue.Drop)
	if s := b.study(id); s.Status() != store.Stopped || s.Total != 4 || s.Finished != 2 || s.Failed != 1 || must(b.queue.Length(t.Context())) != 0 {
		t.Fatalf("got %+v", s)
	}
	check(errors.Join(b.ResumeStudy(t.Context(), id), b.ResumeStudy(t.Context(), id)))
	if got := b.trials(id); !slices.Equal(got, trials[1:]) {
		t.Fatalf("resumed %v of %v", got, trials)
	}
	b.restart(withCores(2))
	for i, outcome := range b.finish(id) {
		if outcome.Trial != i || outcome.Run != trials[i] || outcome.Failure != "" || (outcome.Seconds == 1234) != (i == 0) {
			t.Errorf("outcome %d is %+v", i, outcome)
		}
	}
}

func TestAStudysRunsStayOutOfTheListsAndGoWithItUnlessSomeoneUsesThem(t *testing.T) {
	b, ctx := newBench(t, withCores(1)), t.Context()
	id := b.startStudy(2, brief)
	outcomes := b.finish(id)
	if in := must(b.store.Instance(ctx, b.instance)); in.Runs != 0 || in.Best != nil || b.state(outcomes[0].Run).Run.Best {
		t.Errorf("the instance counts the study's runs: %+v", in)
	}
	must(b.SubmitBranch(ctx, store.Branch{Parent: b.state(outcomes[0].Run).Run, Options: brief}))
	check(b.DeleteStudy(ctx, id))
	if _, err := b.State(ctx, outcomes[1].Run); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("an unused run gave %v", err)
	}
	if kept := b.state(outcomes[0].Run); kept.Schedule == nil || kept.Run.StudyID != "" {
		t.Errorf("the run that was built on is %+v", kept.Run)
	}
}
