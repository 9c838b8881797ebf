package workbook

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// settings are the cells of sheet Plan, by their key.
type settings map[string]cell

func (r *reader) readPlan() {
	given := settings{}
	for _, rec := range r.records(planSheet) {
		c := rec.at(colValue)
		if c.header = rec.at(colSetting).Text; c.Text != "" && given[key(c.header)].Text != "" {
			r.fault(rec, "%.40q is given twice", c.header)
		} else if given[key(c.header)].Text == "" {
			given[key(c.header)] = c
		}
	}
	take := func(setting, pointer string) cell {
		c := given[key(setting)]
		delete(given, key(setting))
		r.origins[pointer] = c.record
		return c
	}
	if mark := take(instanceMark, "/version"); mark.Text != "" && mark.Text != strconv.Itoa(version) {
		r.fault(mark.record, "the workbook has version %.20q, which needs a newer Flexshop", mark.Text)
	}
	r.in.Name = r.name(take(setName, "/name"))
	r.readClock(take(setUnit, "/time_unit"), take(setStart, "/start"), take(setZone, "/time_zone"))
	r.in.Now = r.instant(take(setNow, "/now"))
	for _, metric := range shop.AllMetrics() {
		c := take(weightSetting(metric), "/objective/"+string(metric))
		if weight := r.number(c); weight != nil {
			if r.in.Objective == nil {
				r.in.Objective, r.origins["/objective"] = shop.Metrics{}, c.record
			}
			r.in.Objective[metric] = *weight
		}
	}
	for _, rec := range r.records(planSheet) {
		if c := given[key(rec.at(colSetting).Text)]; c.Text != "" {
			r.warn(rec, "the setting %.40q was not used", c.header)
		}
	}
}

// readClock takes what the sheet leaves empty from the choices, or else from the instance to update.
func (r *reader) readClock(unit, start, zone cell) {
	in, old := r.in, cmp.Or(r.into, &shop.Instance{})
	if in.TimeUnit = value.Unit(value.Fold(unit.Text)); in.TimeUnit == "" && unit.Text != "" {
		r.refuseCell(unit, "is not second, minute, hour or day")
	}
	in.TimeUnit = cmp.Or(in.TimeUnit, r.choices.Unit, old.TimeUnit)
	var chosenStart string
	if date, err := value.ParseDate(r.choices.Start, value.Order(r.choices.DateOrder)); err == nil {
		chosenStart = date.ISO()
	}
	in.Start = cmp.Or(string(r.instant(start)), chosenStart, old.Start)
	chosenZone := r.choices.TimeZone
	if in.Start == "" {
		chosenZone = "" // a browser sends its own, also for a plan without dates
	}
	in.TimeZone = cmp.Or(r.name(zone), chosenZone, old.TimeZone)
	for _, choice := range []struct{ setting, chosen, taken string }{
		{setUnit, string(r.choices.Unit), string(in.TimeUnit)}, {setStart, chosenStart, in.Start}, {setZone, chosenZone, in.TimeZone},
	} {
		if choice.chosen != "" && choice.chosen != choice.taken {
			r.warn(record{}, "the chosen %s was not used, since sheet Plan gives one", strings.ToLower(choice.setting))
		}
	}
}
