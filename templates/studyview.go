package templates

import (
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
)

// StudyPath is the address of a study's page.
func StudyPath(id string) string { return "/studies/" + url.PathEscape(id) }

// Study is a study as it stands, with its report.
type Study struct {
	store.Study
	// Solving counts its runs that a worker has, and Cores those of all workers.
	Solving, Cores int
	// Left is nil while the time left is unknown.
	Left   *time.Duration
	Report *study.Report
}

// Edition tells one report of a study from the next.
func (s Study) Edition() string {
	return strconv.Itoa(s.Report.Finished) + "-" + strconv.Itoa(s.Report.Failed)
}

func (s Study) link(part string) string {
	return StudyPath(s.ID) + part + "?basis=" + string(s.Report.Basis)
}

func (s Study) stopped() int { return s.Total - s.Finished - s.Unfinished }

func (s Study) resumeLabel() string {
	if s.stopped() == 0 {
		return "Retry failed runs"
	}
	return "Resume"
}

func (s Study) outlook() string {
	switch {
	case s.Status() == store.Stopped:
		return plural(s.stopped(), "run") + " left"
	case s.Status() == store.Done:
		return ""
	case s.Cores == 0:
		return "Waiting for a worker"
	case s.Left == nil:
		return "The time left shows after the first run"
	case *s.Left < time.Minute:
		return "About " + plural(max(1, int(s.Left.Seconds())), "second") + " left"
	case *s.Left < time.Hour || *s.Left >= 48*time.Hour:
		return "About " + roughly(s.Left.Round(time.Minute)) + " left"
	}
	return "About " + count(int(s.Left.Hours())) + " h " + count(int(s.Left.Minutes())%60) + " min left"
}

func designText(d study.Design) string {
	facts := []string{plural(len(d.Instances), "instance"), plural(len(d.Variants), "algorithm"), plural(d.Runs, "run") + " each"}
	for _, in := range d.Instances {
		if in.Runs != 0 && in.Runs != d.Runs {
			facts[2] += " (" + count(in.Runs) + " on the large)"
			break
		}
	}
	if d.TimeLimit > 0 {
		facts = append(facts, shop.FormatNumber(d.TimeLimit.Seconds())+" s a run")
	}
	if d.Generations > 0 {
		facts = append(facts, plural(d.Generations, "generation"))
	}
	return strings.Join(facts, " · ")
}

func basisName(basis study.Basis) string {
	switch basis {
	case study.PaperBound:
		return "Paper’s bounds"
	case study.OwnBound:
		return "Own bounds"
	case study.StudyBest:
		return "Study’s best"
	}
	return "Best known"
}
