package edit

import (
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

func calendars(b binder) {
	hint := "Open time is the shifts plus overtime, less holidays. A shift that ends before it starts runs into the next day."
	if !b.clock.Dated() {
		hint = "Weekly shifts need dates: first give the plan a unit and a start, on the Plan tab."
	}
	b.describe("Calendars", hint)
	in := b.in
	changes := list[shop.Calendar]{
		List:   templates.List{Name: "calendars", Noun: "calendar", Empty: "No calendars yet, so all is open around the clock. Add one, then give it to machines and operators."},
		id:     calendarID,
		values: func(c *shop.Calendar) int { return 6 + 11*len(c.Weekly) + 3*(len(c.Open)+len(c.Closed)) },
		blank: func([]shop.Calendar) shop.Calendar {
			if !b.clock.Dated() {
				return shop.Calendar{}
			}
			return shop.Calendar{Weekly: []shop.Shift{blankShift(nil)}}
		},
		bind: func(b binder, c *shop.Calendar, _ bool) {
			b.text(field{Name: "id", Label: "Calendar"}, &c.ID)
			weekly(b, c)
			b.periods(templates.List{Name: "closed", Noun: "holiday", Title: "Holidays"}, &c.Closed)
			b.periods(templates.List{Name: "open", Noun: "overtime", Title: "Overtime"}, &c.Open)
		},
	}.apply(b, &in.Calendars)
	for m := range in.Machines {
		changes.follow(&in.Machines[m].Calendar, named("machine", in.Machines[m].ID))
	}
	for r := range in.Resources {
		changes.follow(&in.Resources[r].Calendar, named("operator", in.Resources[r].ID))
	}
}

func weekly(b binder, c *shop.Calendar) {
	const always, listed = "always", "listed"
	shown := listed
	if c.Weekly == nil {
		shown = always
	}
	mode, _ := b.pick("hours", "Open", shown, choice{Value: listed, Label: "In weekly shifts"}, choice{Value: always, Label: "Around the clock"})
	days := plainChoices(shop.Weekdays())
	for i, day := range days {
		days[i].Label = strings.ToUpper(day.Value[:1]) + day.Value[1:]
	}
	list[shop.Shift]{
		List:  templates.List{Name: "shifts", Noun: "shift", Title: "Shifts", Conditional: true},
		blank: blankShift,
		bind: func(b binder, shift *shop.Shift, _ bool) {
			b.ticks("days", "Days", days, &shift.Days)
			// A time input cannot hold 24:00.
			b.text(field{Name: "from", Label: "From", Placeholder: "06:00", Class: "brief"}, &shift.From)
			b.text(field{Name: "to", Label: "Until", Placeholder: "14:00", Class: "brief"}, &shift.To)
		},
	}.apply(b, &c.Weekly)
	if mode == always {
		c.Weekly = nil
	} else if c.Weekly == nil {
		c.Weekly = []shop.Shift{}
	}
	if c.Weekly != nil && !b.clock.Dated() {
		b.fault("weekly shifts need a unit and a start, on the Plan tab")
	}
}

// blankShift is the next of the three usual shifts.
func blankShift(above []shop.Shift) shop.Shift {
	starts := []string{"06:00", "14:00", "22:00"}
	return shop.Shift{Days: shop.Weekdays()[:5], From: starts[len(above)%3], To: starts[(len(above)+1)%3]}
}
