package chart

import (
	"fmt"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/shop"
)

func hoursFrom(start, zone string) Times {
	return NewTimes(&shop.Instance{TimeUnit: shop.Hour, Start: start, TimeZone: zone})
}

func TestDateTicksFollowTheWallClock(t *testing.T) {
	// Each tick is written with the hours that have elapsed.
	for _, test := range []struct {
		start, zone   string
		hours, pixels float64
		want          string
	}{
		{"2027-03-28T00:00", "Europe/Berlin", 3, 180, "00:00@0 01:00@1 03:00@2 04:00@3"},
		{"2027-10-31T01:00", "Europe/Berlin", 3, 180, "01:00@0 02:00@1 02:00@2 03:00@3"},
		{"2027-03-27T00:00", "Europe/Berlin", 50, 150, "Sat 27@0 Sun 28@24 Mon 29@47"},
		{"2027-10-30T00:00", "Europe/Berlin", 50, 150, "Sat 30@0 Sun 31@24 Mon 1@49"},
		{"2026-09-05T00:00", "America/Santiago", 50, 150, "Sat 5@0 Sun 6@24 Mon 7@47"}, // skips midnight
		{"2027-06-07T05:15", "Asia/Kathmandu", 2, 120, "06:00@0.75 07:00@1.75"},
	} {
		ticks, _ := hoursFrom(test.start, test.zone).dateTicks(scale{0, test.hours, 0, test.pixels})
		var got []string
		for _, mark := range ticks {
			got = append(got, fmt.Sprintf("%s@%.4g", mark.label, mark.at/test.pixels*test.hours))
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestEveryZoomHasTicksThatDoNotCollide(t *testing.T) {
	times := hoursFrom("2027-03-27T06:00", "Europe/Berlin")
	for _, width := range []float64{220, 1300} {
		for hours := 0.01; hours < 20*365*24; hours *= 1.5 {
			ticks, _ := times.dateTicks(scale{19, 19 + hours, 0, width})
			if len(ticks) == 0 {
				t.Errorf("%v hours in %v pixels: no ticks", hours, width)
			}
			for i := 1; i < len(ticks); i++ {
				if ticks[i].at-ticks[i-1].at < textWidth(ticks[i-1].label) {
					t.Errorf("%v hours in %v pixels: %v meets %v", hours, width, ticks[i-1], ticks[i])
				}
			}
		}
	}
}

func TestTimesReadAsAPlannerSaysThem(t *testing.T) {
	times := hoursFrom("2027-10-31T00:00", "Europe/Berlin")
	for got, want := range map[string]string{
		times.Instant(2.5): "Sun 31 Oct 02:30 CEST", times.Instant(3.5): "Sun 31 Oct 02:30 CET", times.Instant(5): "Sun 31 Oct 04:00",
		times.Duration(0.025): "1 min 30 s", times.Duration(1.999): "2 h", times.Duration(30.5): "30 h 30 min", times.Duration(75): "3 d 3 h",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestADeadlineAtMidnightEndsTheDayBefore(t *testing.T) {
	times := hoursFrom("2027-03-27T00:00", "Europe/Berlin")
	// The second day has 23 hours.
	for hours, want := range map[float64]string{14: "Sat 27 Mar 14:00", 24: "Sat 27 Mar 24:00", 47: "Sun 28 Mar 24:00", 48: "Mon 29 Mar 01:00"} {
		if got := times.Deadline(hours); got != want {
			t.Errorf("after %v hours: got %q, want %q", hours, got, want)
		}
	}
}
