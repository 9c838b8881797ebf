package format

import (
	"cmp"
	"fmt"

	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// chooseClock gives an instance the chosen unit and start where it has none.
// The zone comes only with a start, since a browser sends its own unasked.
func chooseClock(in *shop.Instance, choices Choices, into *shop.Instance) (warnings []string) {
	old := cmp.Or(into, &shop.Instance{})
	keeps := func(what, own, chosen string) {
		if chosen != "" && chosen != own {
			warnings = append(warnings, fmt.Sprintf("the file's %s is %s, so %s was not used", what, own, chosen))
		}
	}
	in.TimeUnit = cmp.Or(in.TimeUnit, choices.Unit)
	keeps("unit", string(in.TimeUnit), string(choices.Unit))
	var start string
	if date, err := value.ParseDate(choices.Start, value.Order(choices.DateOrder)); err == nil {
		start = date.ISO()
	}
	if in.Start == "" && start != "" {
		in.Start, in.TimeZone = start, cmp.Or(in.TimeZone, old.TimeZone)
		if old.Start == "" {
			in.TimeZone = cmp.Or(in.TimeZone, choices.TimeZone, value.LocalZone())
		}
		if in.TimeUnit == "" {
			in.TimeUnit = cmp.Or(old.TimeUnit, shop.Minute)
			warnings = append(warnings, fmt.Sprintf("numbers without a unit were read as %ss", in.TimeUnit))
		}
		if choices.TimeZone == "" {
			warnings = append(warnings, "the start was taken to be in the time zone "+cmp.Or(in.TimeZone, "UTC"))
		}
		return warnings
	}
	if in.Start != "" {
		keeps("start", in.Start, start)
		keeps("time zone", cmp.Or(in.TimeZone, "UTC"), choices.TimeZone)
	}
	return warnings
}
