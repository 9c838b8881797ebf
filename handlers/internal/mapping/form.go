package mapping

import (
	"net/url"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

// FromForm reads the preview's form. Columns and sheets that are as the reader
// took them in the plain preview are no choices, so it still recognises and reports them.
func FromForm(form url.Values, plain *format.Preview) (format.Choices, error) {
	text := func(name string) string { return strings.TrimSpace(form.Get(name)) }
	choices := format.Choices{
		Unit: shop.TimeUnit(text("unit")), Decimal: text("decimal"), DateOrder: text("date_order"), Across: text("across"),
		Encoding: text("encoding"), TimeZone: text("time_zone"), Start: text("start"),
	}
	for name := range form {
		if key, isColumn := strings.CutPrefix(name, templates.ColumnInput); isColumn && text(name) != "" {
			if choices.Columns == nil {
				choices.Columns = map[string]format.Field{}
			}
			choices.Columns[key] = format.Field(text(name))
		}
	}
	if plain == nil || len(plain.Sheets) < 2 {
		return choices, nil
	}
	ticked := form["sheet"]
	if slices.ContainsFunc(plain.Sheets, func(s format.SheetPreview) bool { return s.Chosen != slices.Contains(ticked, s.Key) }) {
		choices.Sheets = append([]string{}, ticked...)
	}
	if len(ticked) == 0 {
		return choices, &shop.FaultError{Faults: []shop.Fault{{Message: "tick at least one sheet", Pointer: "/choices/sheets"}}}
	}
	return choices, nil
}
