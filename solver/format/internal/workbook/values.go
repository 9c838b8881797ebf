package workbook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/table"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// refuseCell takes a cause that continues a sentence which begins with the cell.
func (r *reader) refuseCell(c cell, cause string) {
	r.fault(c.record, "%s %.80q %s", c.header, c.Text, cause)
}

// check refuses a cell that could not be parsed, and names the choice that would settle it.
func (r *reader) check(c cell, err error) {
	ask := func(choice, advice string) {
		message := fmt.Sprintf("%s %.80q %v: %s", c.header, c.Text, err, advice)
		r.faults.Add(shop.Fault{Message: c.record.say(message), Pointer: table.ChoicePointer + choice})
	}
	switch {
	case errors.Is(err, value.ErrWhichMark):
		ask("decimal", "write it like 1500 or 1.5000, or choose the decimal mark")
	case errors.Is(err, value.ErrWhichOrder):
		ask("date_order", "write it like 2027-03-24, or choose the date order")
	case err != nil:
		r.refuseCell(c, err.Error())
	}
}

func (r *reader) mark(c cell) value.Mark {
	if c.Kind == sheet.Number || r.choices.Decimal == "" && c.record.grid.Separator == ',' && !strings.Contains(c.Text, ",") {
		return value.Point
	}
	return value.Mark(r.choices.Decimal)
}

// number is nil for an empty cell.
func (r *reader) number(c cell) *float64 {
	if c.Text == "" {
		return nil
	}
	n, err := value.Number(c.Text, r.mark(c))
	r.check(c, err)
	return &n
}

func (r *reader) wholeNumber(c cell) *int {
	n := r.number(c)
	if n == nil {
		return nil
	} else if *n != float64(int(*n)) {
		r.refuseCell(c, "is not a whole number")
	}
	return new(int(*n))
}

// duration is in the instance's unit, and 0 for an empty cell.
func (r *reader) duration(c cell) float64 {
	if c.Text == "" {
		return 0
	}
	d, err := value.ParseDuration(c.Text, r.mark(c))
	switch r.check(c, err); {
	case err != nil || d.Form == value.Bare:
		return d.Amount
	case r.in.TimeUnit == "":
		r.refuseCell(c, "has a unit, but the plan has none: give the Time unit on sheet Plan")
	case d.Form == value.TwoFields:
		r.warn(c.record, "a time like 1:30 was read as hours and minutes")
	}
	return value.Tidy(d.Amount / value.Minutes(r.in.TimeUnit))
}

// instant reads a date, or a time after the start.
func (r *reader) instant(c cell) shop.Instant {
	isDue := c.header == colDue
	if text, quoted := unquote(c.Text); text == "" || quoted || c.Kind == sheet.Text && nativeDate.MatchString(text) && (!isDue || strings.Contains(text, ":")) {
		return shop.Instant(text)
	}
	if c.Kind == sheet.Elapsed {
		// This is also what a number becomes that is typed over a date.
		r.refuseCell(c, "is a time without a date: give both, or a number in a cell of the format General")
		return ""
	}
	if _, err := value.ParseDuration(c.Text, r.mark(c)); !errors.Is(err, value.ErrNotDuration) && !strings.Contains(c.Text, ":") {
		units := r.duration(c)
		if r.in.Start != "" && value.CouldBeSerial(units) {
			r.warn(c.record, "the number in %s was read as a time after the start: if it is a date, format it as one", c.header)
		}
		return shop.After(units)
	}
	order := value.Order(r.choices.DateOrder)
	if !slices.Contains([]value.Order{value.DayFirst, value.MonthFirst, value.YearFirst}, order) {
		if order = ""; value.IsDotted(c.Text) {
			order = value.DayFirst
		}
	}
	date, err := value.ParseDate(c.Text, order)
	if r.check(c, err); err == nil && isDue && !date.HasTime {
		date.Wall = date.Wall.AddDate(0, 0, 1)
		r.warn(c.record, "a due date without a time was read as the end of that day")
	}
	return shop.Instant(date.ISO())
}

func (r *reader) timeOfDay(c cell) string {
	if text, quoted := unquote(c.Text); !r.given(c) || quoted {
		return text
	}
	date, err := value.ParseDate("2000-01-01 "+c.Text, "")
	switch {
	case err != nil || !date.HasTime || date.Offset != "" || date.Wall.Second() != 0:
		r.refuseCell(c, "is not a time of day from 00:00 to 24:00")
	case date.Wall.Day() == 2:
		return "24:00"
	}
	return date.Wall.Format("15:04")
}

// yesOrNo is nil for an empty cell.
func (r *reader) yesOrNo(c cell) *bool {
	if c.Text == "" {
		return nil
	}
	answer, err := strconv.ParseBool(strings.ToLower(c.Text))
	switch {
	case c.is(yes) || c.is("y"):
		answer = true
	case err != nil && !c.is(no) && !c.is("n"):
		r.refuseCell(c, "is neither yes nor no")
	}
	return &answer
}

var (
	dayNames = []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
	dayRange = regexp.MustCompile(`\s*(-|–|\bto\b)\s*`)
)

// days reads "mon, wed" and "Monday to Friday".
func (r *reader) days(c cell) (days []string) {
	find := func(word string) int {
		return slices.IndexFunc(dayNames, func(day string) bool { return len(word) > 1 && strings.HasPrefix(day, word) })
	}
	text := dayRange.ReplaceAllString(strings.ToLower(c.Text), "-")
	for _, part := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; \n", r) }) {
		from, to, isRange := strings.Cut(part, "-")
		first, last := find(from), find(to)
		if !isRange {
			last = first
		}
		if first < 0 || last < 0 {
			r.refuseCell(c, `is not days such as "mon-fri" or "sat, sun", nor "always" or "never"`)
			return nil
		}
		for day := range (last-first+7)%7 + 1 {
			days = append(days, shop.Weekdays()[(first+day)%7])
		}
	}
	return days
}
