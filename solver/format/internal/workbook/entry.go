package workbook

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// style is how a cell is shown. The zero one is an empty cell's.
type style uint8

const (
	asText style = iota + 1
	asHeader
	asAlert
	asParagraph
	asNumber
	asDate
	asDateWithSeconds
	asTimeOfDay
)

// entry is a cell to write. It cannot be a formula.
type entry struct {
	style  style
	text   string
	number float64
}

func text(s string) entry {
	if s == "" {
		return entry{}
	}
	return entry{style: asText, text: s}
}

func name(s string) entry { return text(quoteName(s)) }

func list(names []string) entry {
	if names != nil && len(names) == 0 {
		return text(none)
	}
	return text(joinNames(names, ", "))
}

func number(n float64) entry { return entry{style: asNumber, number: n} }

// exact writes a number as text if it has more than the 15 digits that Excel keeps.
func exact(n float64) entry {
	if kept, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64); kept != n {
		return text(strconv.FormatFloat(n, 'f', -1, 64))
	}
	return number(n)
}

func optional[N int | float64](n *N) entry {
	if n == nil {
		return entry{}
	}
	return exact(float64(*n))
}

func unlessZero(n float64) entry {
	if n == 0 {
		return entry{}
	}
	return exact(n)
}

const secondsPerDay = 24 * 3600

// wallTime is a date cell that shows what the clock on the wall does, since Excel knows no zones.
func wallTime(t time.Time) entry {
	const daysBefore1970 = 25569
	_, offset := t.Zone()
	e := entry{style: asDate, number: daysBefore1970 + float64(t.Unix()+int64(offset))/secondsPerDay}
	if t.Second() != 0 {
		e.style = asDateWithSeconds
	}
	return e
}

// nativeDate is a date as an instance spells it, which is read as it stands.
var nativeDate = regexp.MustCompile(`^\d{4}-\d\d-\d\d(T\d\d:\d\d\S*)?$`)

// instant is a date cell only where that reads back with the same spelling.
func instant(i shop.Instant) entry {
	if i == "" {
		return entry{}
	} else if units, isNumber := i.Number(); isNumber {
		return exact(units)
	}
	for _, form := range []string{"2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if wall, err := time.Parse(form, string(i)); err == nil && wall.Year() >= 1970 && wall.Year() < 9999 && (value.Date{Wall: wall}).ISO() == string(i) {
			return wallTime(wall)
		}
	}
	if nativeDate.MatchString(string(i)) {
		return text(string(i))
	}
	return text(quote(string(i)))
}

// due writes midnight as text, since a date cell without a time means the end of its day.
func due(i shop.Instant) entry {
	switch written := string(i); {
	case !nativeDate.MatchString(written):
	case !strings.Contains(written, ":"):
		return text(quote(written))
	case strings.HasSuffix(written, "T00:00"):
		return text(written)
	}
	return instant(i)
}

func timeOfDay(clock string) entry {
	hh, mm, _ := strings.Cut(clock, ":")
	if len(hh) != 2 {
		return text(quote(clock))
	}
	hours, _ := strconv.Atoi(hh)
	minutes, _ := strconv.Atoi(mm)
	return entry{style: asTimeOfDay, number: float64(hours*3600+minutes*60) / secondsPerDay}
}
