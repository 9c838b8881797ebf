package shop

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

func (v *validator) header() {
	in, fault := v.in, v.at("", "")
	if in.Version != InstanceVersion {
		fault("/version", fmt.Sprintf(`"version" must be %d`, InstanceVersion))
	}
	fault("/name", nameFault("the name", in.Name))
	if in.TimeUnit.ticks() == 0 {
		fault("/time_unit", fmt.Sprintf("the time unit must be second, minute, hour or day, not %.40q", in.TimeUnit))
	}
	if _, err := loadZone(in.TimeZone); err != nil {
		fault("/time_zone", fmt.Sprintf("there is no time zone %.80q: give a name such as Europe/Berlin", in.TimeZone))
	}
	if _, err := v.clock.parse(in.Start); in.Start != "" && err != nil {
		fault("/start", "the start "+err.Error())
	} else if in.Start != "" && in.TimeUnit == "" {
		fault("/start", `a start needs a "time_unit"`)
	}
	fault("/now", v.instant(`"now"`, in.Now))
	weighed := len(in.Objective) == 0
	for _, metric := range slices.Sorted(maps.Keys(in.Objective)) {
		fault("/objective/"+string(metric), metric.Fault())
		fault("/objective/"+string(metric), amount(fmt.Sprintf("the weight of %.40s", metric), in.Objective[metric]))
		weighed = weighed || in.Objective[metric] != 0
	}
	if !weighed {
		fault("/objective", "the objective needs a weight above 0")
	}
}

// Fault says why a name is no metric, and is empty if it is one.
func (m Metric) Fault() string {
	if slices.Contains(AllMetrics(), m) {
		return ""
	}
	return fmt.Sprintf("there is no objective %.40q: choose from %s", m, strings.Trim(strings.ReplaceAll(fmt.Sprint(AllMetrics()), " ", ", "), "[]"))
}

func (v *validator) calendars() {
	v.calendarIDs = map[string]bool{}
	for c, calendar := range v.in.Calendars {
		pointer := fmt.Sprintf("/calendars/%d", c)
		v.at(pointer, fmt.Sprintf("calendar %d", c+1))("", idFault(calendar.ID, v.calendarIDs))
		fault := v.at(pointer, fmt.Sprintf("calendar %.80q", calendar.ID))
		if calendar.Weekly != nil && (v.in.Start == "" || v.in.TimeUnit == "") {
			fault("/weekly", `weekly shifts need a "start" and a "time_unit"`)
		}
		if len(calendar.Weekly) > maxShifts {
			fault("/weekly", fmt.Sprintf("it has more than %d weekly shifts", maxShifts))
		}
		for s, shift := range calendar.Weekly {
			fault(fmt.Sprintf("/weekly/%d", s), shiftFault(shift))
		}
		v.periods(fault, "/open", "an open period", calendar.Open)
		v.periods(fault, "/closed", "a closed period", calendar.Closed)
	}
}

func shiftFault(shift Shift) string {
	if len(shift.Days) == 0 {
		return "a shift has no days"
	}
	for i, day := range shift.Days {
		if !slices.Contains(Weekdays(), day) {
			return fmt.Sprintf("there is no day %.40q: choose from %s", day, strings.Join(Weekdays(), ", "))
		}
		if slices.Contains(shift.Days[:i], day) {
			return fmt.Sprintf("a shift lists %q twice", day)
		}
	}
	for _, text := range []string{shift.From, shift.To} {
		if _, ok := secondOfDay(text); !ok {
			return fmt.Sprintf("a shift needs times of day from 00:00 to 24:00, not %.40q", text)
		}
	}
	return ""
}

func (v *validator) periods(fault report, field, name string, periods []Period) {
	for i, period := range periods {
		field := fmt.Sprintf("%s/%d", field, i)
		from, wrongFrom := v.clock.Resolve(period.From)
		to, wrongTo := v.clock.Resolve(period.To)
		switch {
		case period.From == "" || period.To == "":
			fault(field, name+` needs both "from" and "to"`)
		case wrongFrom != nil:
			fault(field+"/from", "the start of "+name+" "+wrongFrom.Error())
		case wrongTo != nil:
			fault(field+"/to", "the end of "+name+" "+wrongTo.Error())
		case to < from:
			fault(field, fmt.Sprintf("%s ends at %s, before it starts at %s", name, period.To, period.From))
		}
	}
}

func (v *validator) machines() {
	if len(v.in.Machines) == 0 {
		v.at("/machines", "")("", "there are no machines")
	}
	seen := make(map[string]bool, len(v.in.Machines))
	for m, machine := range v.in.Machines {
		pointer := fmt.Sprintf("/machines/%d", m)
		v.at(pointer, fmt.Sprintf("machine %d", m+1))("", idFault(machine.ID, seen))
		v.availability(v.at(pointer, fmt.Sprintf("machine %.80q", machine.ID)), machine.Calendar, machine.Downtime)
		v.lastListedBy[machine.ID] = nil
	}
}

func (v *validator) resources() {
	v.resourceIDs = map[string]bool{}
	for r, resource := range v.in.Resources {
		pointer := fmt.Sprintf("/resources/%d", r)
		v.at(pointer, fmt.Sprintf("resource %d", r+1))("", idFault(resource.ID, v.resourceIDs))
		fault := v.at(pointer, fmt.Sprintf("resource %.80q", resource.ID))
		fault("/capacity", amount("the capacity", float64(resource.Units())))
		v.availability(fault, resource.Calendar, resource.Downtime)
	}
}

func (v *validator) availability(fault report, calendar string, downtime []Period) {
	if calendar != "" && !v.calendarIDs[calendar] {
		fault("/calendar", fmt.Sprintf("calendar %.80q is not among the calendars", calendar))
	}
	v.periods(fault, "/downtime", "a downtime", downtime)
}

func (v *validator) setups() {
	var longest float64
	for s, rule := range v.in.Setups {
		fault := v.at(fmt.Sprintf("/setups/%d", s), fmt.Sprintf("setup %d", s+1))
		for m, machine := range rule.Machines {
			fault(fmt.Sprintf("/machines/%d", m), v.machineFault(machine))
		}
		if rule.To == nil {
			fault("", `it needs a family in "to", or "*" for any`)
		}
		if cause := v.duration("the duration", rule.Duration); cause != "" {
			fault("/duration", cause)
		} else {
			longest = max(longest, rule.Duration)
		}
	}
	v.work += longest * float64(v.in.Size().Operations)
}
