package chart

import (
	"math"
	"time"
)

// period is a step through the calendar. Exactly one of its fields is set.
type period struct{ seconds, days, months int }

func (p period) length() float64 { return float64(p.seconds + p.days*day + p.months*30*day) }

// dateStep has the layout of its ticks, and the larger period that is named above them.
type dateStep struct {
	period
	layout      string
	above       period
	aboveLayout string
}

func dateSteps() (steps []dateStep) {
	for _, seconds := range []int{1, 5, 15, 30, minute, 5 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour} {
		layout := "15:04"
		if seconds < minute {
			layout += ":05"
		}
		steps = append(steps, dateStep{period{seconds: seconds}, layout, period{days: 1}, "Mon 2 Jan"})
	}
	for _, days := range []int{1, 2, 7, 14} {
		steps = append(steps, dateStep{period{days: days}, "Mon 2", period{months: 1}, "Jan 2006"})
	}
	for _, months := range []int{1, 3, 6} {
		steps = append(steps, dateStep{period{months: months}, "Jan", period{months: 12}, "2006"})
	}
	for _, years := range []int{1, 2, 5, 10} {
		steps = append(steps, dateStep{period: period{months: 12 * years}, layout: "2006"})
	}
	return steps
}

// starts lists the moments between two others at which the wall clock begins a period.
func (p period) starts(from, to time.Time) (moments []time.Time) {
	if p.seconds > 0 {
		// Zones differ by quarters of an hour. Walking in elapsed time meets a
		// repeated hour twice and a skipped one never.
		stride := time.Duration(min(p.seconds, 15*minute)) * time.Second
		for t := from.Truncate(stride); !t.After(to); t = t.Add(stride) {
			if h, m, s := t.Clock(); !t.Before(from) && (h*hour+m*minute+s)%p.seconds == 0 {
				moments = append(moments, t)
			}
		}
		return moments
	}
	const firstMonday = 4 // days after the Unix epoch
	for date := time.Date(from.Year(), from.Month(), from.Day(), 0, 0, 0, 0, time.UTC); ; date = date.AddDate(0, 0, 1) {
		t := time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, from.Location())
		if t.Day() != date.Day() {
			t = t.Add(time.Hour) // a clock change skips this midnight
		}
		if t.After(to) {
			return moments
		}
		begins := p.days > 0 && (date.Unix()/day-firstMonday)%int64(p.days) == 0 ||
			p.months > 0 && date.Day() == 1 && (12*date.Year()+int(date.Month())-1)%p.months == 0
		if begins && !t.Before(from) {
			moments = append(moments, t)
		}
	}
}

// dateTicks marks round times of the plant's wall clock, and above them names
// the days, months or years that they lie in.
func (t Times) dateTicks(s scale) (ticks, above []tick) {
	const spacing = 50
	perUnit := float64(t.in.Ticks(1))
	from, to := t.clock.Time(int64(math.Ceil(s.from*perUnit))), t.clock.Time(int64(s.to*perUnit))
	pixel := func(moment time.Time) float64 {
		return s.pixel(float64(moment.Unix()-t.clock.Time(0).Unix()) / perUnit)
	}
	var step dateStep
	for _, step = range dateSteps() {
		if s.pixel(s.from+step.length()/perUnit)-s.fromPixel >= max(spacing, textWidth(step.layout)+3*labelPadding) {
			break
		}
	}
	for _, moment := range step.starts(from, to) {
		mark := tick{pixel(moment), moment.Format(step.layout), step.seconds == 0}
		if mark.opens && mark.at+textWidth(mark.label) > s.toPixel+shareWidth {
			mark.label = ""
		}
		ticks = append(ticks, mark)
	}
	if step.aboveLayout == "" {
		return ticks, nil
	}
	above = []tick{{s.fromPixel, from.Format(step.aboveLayout), true}}
	for _, moment := range step.above.starts(from.Add(time.Second), to) {
		above = append(above, tick{pixel(moment), moment.Format(step.aboveLayout), true})
	}
	for i, end := len(above)-1, s.toPixel+shareWidth; i >= 0; i-- {
		if above[i].at+textWidth(above[i].label)+labelPadding > end {
			above[i].label = ""
		}
		end = above[i].at
	}
	return ticks, above
}
