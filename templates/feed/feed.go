// Package feed writes a work list as an iCalendar feed.
package feed

import (
	"crypto/sha256"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode"

	ics "github.com/arran4/golang-ical"

	"github.com/flexshop/flexshop/templates/chart"
)

// ContentType is that of a feed.
const ContentType = "text/calendar; charset=utf-8"

// Source is one machine or operator in a dated plan.
type Source struct {
	Plan *chart.Plan
	Lane *chart.Lane
	// ID and Name are the instance's. Version counts its plans, and Changed is when this one came.
	ID, Name string
	Version  int
	Changed  time.Time
}

// Write gives an operation the same UID in every plan, so that a calendar moves it and keeps no twin.
func Write(w io.Writer, s Source) error {
	calendar := ics.NewCalendarFor("Flexshop")
	calendar.SetMethod(ics.MethodPublish)
	calendar.SetXWRCalName(line(s.Lane.Name + " · " + s.Name))
	calendar.SetRefreshInterval("PT15M")
	for _, task := range s.Lane.Tasks {
		event := calendar.AddEvent(fmt.Sprintf("%.16x@flexshop", sha256.Sum256(fmt.Appendf(nil, "%q%q%q%q", s.ID, s.Lane.Name, task.Job, task.Operation))))
		event.SetDtStampTime(s.Changed)
		event.SetSequence(s.Version)
		event.SetStartAt(s.Plan.Time(task.Start))
		event.SetEndAt(s.Plan.Time(task.End))
		event.SetSummary(line(task.Job + " · " + task.Operation + " " + task.Description))
		event.SetLocation(line(task.Machine))
		event.SetDescription(strings.Join(append([]string{"Work: " + s.Plan.Duration(task.Work)}, lines(s.Plan.Notes(task))...), "\n"))
	}
	return calendar.SerializeTo(w, ics.WithNewLineWindows)
}

// line drops the control characters, which no property may hold.
func line(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

func lines(texts []string) []string {
	for i, text := range texts {
		texts[i] = line(text)
	}
	return texts
}
