package table

import (
	"cmp"
	"errors"
	"regexp"
	"time"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

func isDate(text string) bool {
	_, err := value.ParseDate(text, "")
	return !errors.Is(err, value.ErrNotDate)
}

// twoDigitsEach may begin with the year, as it does in China.
var twoDigitsEach = regexp.MustCompile(`^[23]\d[-/]\d\d[-/]\d\d\b`)

// findDateOrder takes the order that the first date to show one has.
func (r *reader) findDateOrder() {
	if r.dateOrder = value.Order(r.choices.DateOrder); r.dateOrder != "" {
		return
	}
	seen := map[string]bool{}
	for _, t := range r.ofKind(operations, orders) {
		for _, c := range t.all(Release, Due) {
			for _, row := range t.rows {
				if text := c.cell(row).Text; !seen[text] {
					if seen[text], r.dateOrder = true, value.OrderOf(text); r.dateOrder != "" {
						return
					}
				}
			}
		}
	}
}

// instant reads a date, or a time after the start.
func (r *reader) instant(at place) shop.Instant {
	cell := at.column.cell(at.row)
	if isBlank(cell.Text) {
		return ""
	}
	key := datedCell{at.column, cell.Text}
	if known, found := r.instants[key]; found {
		return known
	}
	text, order := cell.Text, r.dateOrder
	if days, err := value.Number(text, at.markFor(cell)); err == nil && value.CouldBeSerial(days) && order != noDates && at.column.unit == "" {
		r.note(at.table, "numbers in %v were read as a spreadsheet's dates: if they are times, choose the date order %s", at.column, noDates)
		text = sheet.SerialDate(days, false)
	}
	if order == "" && value.IsDotted(text) {
		order = value.DayFirst
		r.note(at.table, "dates with dots were read with the day first")
	}
	if r.choices.DateOrder == "" && twoDigitsEach.MatchString(text) {
		r.note(at.table, "dates with a year of two digits were read with the year last: if it is first, choose the date order %s", value.YearFirst)
	}
	date, err := value.ParseDate(text, order)
	switch {
	case cell.Kind == sheet.Elapsed || isDuration(text) && (err != nil || order == noDates):
		return shop.After(value.Tidy(r.duration(at, cell)))
	case err != nil:
		r.refuseCell(at, cell.Text, err)
		return ""
	case !date.HasTime && at.column.field == Due:
		date.Wall = date.Wall.AddDate(0, 0, 1)
		r.note(at.table, "a due date without a time was read as the end of that day")
	}
	r.dated, r.instants[key] = true, shop.Instant(date.ISO())
	return r.instants[key]
}

type datedCell struct {
	*column
	text string
}

// setClock gives the instance its unit, and if it has dates its zone and its start.
func (r *reader) setClock(in *shop.Instance) {
	if !r.timed && !r.dated && r.choices.Start == "" {
		return
	}
	in.TimeUnit = shop.Minute
	if r.unitless && r.choices.Unit == "" {
		r.note(nil, "numbers without a unit were read as %ss", cmp.Or(r.unit, shop.Minute))
	}
	if !r.dated && r.choices.Start == "" {
		return
	}
	var kept shop.Instance
	if r.into != nil && r.into.Start != "" {
		kept.Start, kept.TimeZone = r.into.Start, cmp.Or(r.into.TimeZone, "UTC")
	}
	if in.TimeZone = cmp.Or(kept.TimeZone, r.choices.TimeZone); in.TimeZone == "" {
		in.TimeZone = value.LocalZone()
		r.note(nil, "dates were taken to be in the local time zone, %s", in.TimeZone)
	}
	switch zone, _ := value.LoadZone(in.TimeZone); {
	case r.choices.Start != "":
		start, _ := value.ParseDate(r.choices.Start, value.Order(r.choices.DateOrder))
		in.Start = start.ISO()
	case kept.Start != "":
		in.Start = kept.Start
	default:
		in.Start = time.Now().In(zone).Format("2006-01-02T00:00")
		r.note(nil, "the file has dates and no start, so the plan starts today, %s", in.Start[:len(time.DateOnly)])
	}
}
