package table

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"time"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

func isDate(text string) bool {
	_, err := value.ParseDate(text, "")
	return !errors.Is(err, value.ErrNotDate)
}

// dotted dates have the day first wherever people write them.
var dotted = regexp.MustCompile(`^\d\d?\. ?\d\d?\. ?\d`)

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

// The days that a spreadsheet counts for 2020 and for 2050.
const firstSerial, lastSerial = 43831, 54789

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
	if days, err := value.Number(text, at.markFor(cell)); err == nil && days >= firstSerial && days < lastSerial && order != noDates && at.column.unit == "" {
		r.note(at.table, "numbers in %v were read as a spreadsheet's dates: if they are times, choose the date order %s", at.column, noDates)
		text = sheet.SerialDate(days, false)
	}
	if order == "" && dotted.MatchString(text) {
		order = value.DayFirst
		r.note(at.table, "dates with dots were read with the day first")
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
		in.TimeZone = localZone()
		r.note(nil, "dates were taken to be in the local time zone, %s", in.TimeZone)
	}
	switch zone, _ := loadZone(in.TimeZone); {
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

func loadZone(name string) (*time.Location, error) {
	if name == "Local" {
		return nil, errors.New("it differs from machine to machine")
	}
	return time.LoadLocation(name)
}

// localZone names the system's zone, which package time does not tell. Where
// the system does not either, it is a zone of the present offset.
func localZone() string {
	name, set := os.LookupEnv("TZ")
	if !set {
		name, _ = os.Readlink("/etc/localtime")
	}
	if _, after, isPath := strings.Cut(name, "zoneinfo/"); isPath {
		name = after
	}
	name = strings.Replace(strings.TrimPrefix(name, ":"), "Etc/UTC", "UTC", 1)
	if _, err := loadZone(name); err == nil && name != "" {
		return name
	}
	if _, offset := time.Now().Zone(); offset != 0 && offset%3600 == 0 {
		return fmt.Sprintf("Etc/GMT%+d", -offset/3600) // these names count westwards
	}
	return "UTC"
}
