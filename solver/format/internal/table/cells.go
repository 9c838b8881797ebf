package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// place is a cell.
type place struct {
	table  *table
	row    sheet.Row
	column *column
}

// findMark takes the decimal mark that the sheet's numbers show, if they agree.
func (r *reader) findMark(t *table) {
	if t.mark = value.Mark(r.choices.Decimal); t.mark != "" {
		return
	}
	shown := map[value.Mark]bool{}
	columns, lists := t.all(Duration, PerPiece, Setup, MachineTimes, Lag, Quantity, Priority, To), t.all(Machines, Route)
	for _, row := range t.rows {
		if slices.ContainsFunc(lists, func(c *column) bool { return listSeparator.MatchString(c.cell(row).Text) }) {
			continue
		}
		for _, c := range columns {
			cell := c.cell(row)
			if mark, _ := value.MarkOf(strings.TrimRight(cell.Text, " abcdefghijklmnopqrstuvwxyz")); mark != "" && cell.Kind == sheet.Text && !shown[mark] && isDuration(cell.Text) {
				shown[mark], t.mark = true, mark
			}
		}
	}
	if len(shown) > 1 {
		t.mark = ""
	}
}

// markFor knows that a workbook's own numbers have a point, as have those that commas separate.
func (at place) markFor(cell sheet.Cell) value.Mark {
	if cell.Kind == sheet.Number || at.table.mark == "" && at.table.Separator == ',' && !strings.Contains(cell.Text, ",") {
		return value.Point
	}
	return at.table.mark
}

func (r *reader) refuseCell(at place, text string, cause error) {
	const message = "%s in %v %v"
	switch {
	case errors.Is(cause, value.ErrWhichMark):
		r.ask("decimal", at.table, at.row.Number, message+": choose the decimal mark", quote(text), at.column, cause)
	case errors.Is(cause, value.ErrWhichOrder):
		r.ask("date_order", at.table, at.row.Number, message+": choose the date order", quote(text), at.column, cause)
	default:
		r.fault(at.table, at.row.Number, message, quote(text), at.column, cause)
	}
}

func (r *reader) number(at place) (number float64, ok bool) {
	cell := at.column.cell(at.row)
	if isBlank(cell.Text) {
		return 0, false
	}
	number, err := value.Number(cell.Text, at.markFor(cell))
	if err != nil {
		r.refuseCell(at, cell.Text, err)
	}
	return value.Tidy(number), err == nil
}

var errDateForDuration = errors.New("is a date, which the spreadsheet may have made of a number: format the column as numbers, and type it again")

// duration is in minutes, unless nothing in the import has a unit.
func (r *reader) duration(at place, cell sheet.Cell) float64 {
	d, err := value.ParseDuration(cell.Text, at.markFor(cell))
	if cell.Kind == sheet.Date {
		err = errDateForDuration
	}
	switch {
	case err != nil:
		r.refuseCell(at, cell.Text, err)
		return 0
	case d.Form == value.Bare:
		return d.Amount * value.Minutes(r.unitAt(at))
	case d.Form == value.TwoFields && (r.choices.Unit == shop.Second || strings.Contains(strings.ToLower(at.column.header), "mm:ss") && !strings.Contains(strings.ToLower(at.column.header), "h:mm")):
		d.Amount /= 60
	case d.Form == value.TwoFields && r.choices.Unit == "" && !strings.Contains(strings.ToLower(at.column.header), "h:mm"):
		r.note(at.table, "times such as 1:30 were read as hours and minutes: choose the unit second for minutes and seconds")
	}
	r.timed = true
	return d.Amount
}

func (r *reader) optionalDuration(at place) float64 {
	if cell := at.column.cell(at.row); !isBlank(cell.Text) {
		return r.duration(at, cell)
	}
	return 0
}

// name reads a cell that names something.
func (r *reader) name(t *table, row sheet.Row, c *column) string {
	cell := c.cell(row)
	if cell.Kind == sheet.Failed || strings.HasPrefix(cell.Text, "#") && formulaErrors[cell.Text] {
		r.fault(t, row.Number, "%v holds %s: mend the formula, and save the file again", c, cell.Text)
	}
	// Programs that hold ids as floats write 7 as 7.0.
	if whole, cut := strings.CutSuffix(cell.Text, ".0"); cut && isNumber(whole) {
		return whole
	}
	return cell.Text
}

var formulaErrors = setOf(`#N/A #REF! #VALUE! #NAME? #DIV/0! #NV #BEZUG! #WERT!`)
