package edit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/handlers/internal/grid"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

type (
	field  = templates.Field
	choice = templates.Choice
)

const (
	// mostChoices is as long as a drop-down gets. A longer list is typed in, with suggestions.
	mostChoices     = 60
	mostSuggestions = 2000
	dateLayout      = "2006-01-02T15:04"
)

// mangled is what a browser drops or changes in the value of a field.
var mangled = strings.NewReplacer("\r", "", "\n", "", "\x00", "\uFFFD")

func same(a, b string) bool { return mangled.Replace(a) == mangled.Replace(b) }

// show adds a field, and returns its text and whether that was changed.
func (b binder) show(f field) (text string, changed bool) {
	f.Name = b.prefix + f.Name
	if typed := b.posted.Get(f.Name); b.posted.Has(f.Name) && !same(typed, f.Value) {
		f.Value, changed = typed, true
	}
	b.group.Fields = append(b.group.Fields, f)
	b.result.values++
	return f.Value, changed
}

func (b binder) text(f field, value *string) {
	f.Value = *value
	if text, changed := b.show(f); changed {
		*value = strings.TrimSpace(text)
	}
}

// suggest offers texts to the fields that name the key, and returns the key.
func (b binder) suggest(key string, texts []string) string {
	b.result.Suggestions[key] = texts[:min(len(texts), mostSuggestions)]
	return key
}

// pick is a drop-down. It returns the choice and whether that was changed.
func (b binder) pick(name, label, value string, choices ...choice) (string, bool) {
	return b.show(field{Name: name, Label: label, Kind: templates.Select, Value: value, Choices: choices})
}

// reference is a field for one of some ids. None is the wording of no id, if that is allowed.
func (b binder) reference(name, label, none string, known []string, value *string) {
	f := field{Name: name, Label: label, Value: *value, Placeholder: none}
	if len(known) > mostChoices {
		f.Suggest = b.suggest(name, known)
	} else {
		f.Kind, f.Choices = templates.Select, plainChoices(known)
		if none != "" {
			f.Choices = slices.Insert(f.Choices, 0, choice{Label: none})
		}
	}
	if text, changed := b.show(f); changed {
		*value = resolve(known, text)
	}
}

// resolve finds the id that a browser sent back as text.
func resolve(known []string, text string) string {
	if slices.Contains(known, text) {
		return text
	}
	if i := slices.IndexFunc(known, func(id string) bool { return same(id, text) }); i >= 0 {
		return known[i]
	}
	return strings.TrimSpace(text)
}

func plainChoices(values []string) []choice {
	choices := make([]choice, len(values))
	for i, value := range values {
		choices[i] = choice{Value: value, Label: value}
	}
	return choices
}

// ticks is a row of check boxes. Those that stay ticked keep their order.
func (b binder) ticks(name, label string, choices []choice, values *[]string) {
	name = b.prefix + name
	if sent, posted := b.posted[name]; posted {
		unticked := func(value string) bool {
			return !slices.ContainsFunc(sent, func(text string) bool { return same(text, value) })
		}
		*values = slices.DeleteFunc(slices.Clone(*values), unticked)
		for _, c := range choices {
			if !unticked(c.Value) && !slices.Contains(*values, c.Value) {
				*values = append(*values, c.Value)
			}
		}
	}
	b.group.Fields = append(b.group.Fields, field{Name: name, Label: label, Kind: templates.Ticks, Choices: choices, Ticked: slices.Clone(*values)})
	b.result.values += 1 + len(*values)
}

// optional is a number that may be absent. It reports whether that was changed.
func (b binder) optional(f field, value **float64) bool {
	if f.Kind = templates.Number; *value != nil {
		f.Value = strconv.FormatFloat(**value, 'f', -1, 64)
	}
	text, changed := b.show(f)
	if text = strings.TrimSpace(text); !changed {
		return false
	}
	number, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case text == "":
		*value = nil
	case grid.Ambiguous(text):
		b.fault(fmt.Sprintf("%s: %q could be a decimal or thousands: write it with a point or with no separator", f.Label, text))
	case err != nil || !(number >= 0) || math.IsInf(number, 0):
		b.fault(fmt.Sprintf("%s must be a number, 0 or more, not %.40q", f.Label, text))
	default:
		*value = &number
	}
	return true
}

// duration is a length of time, which is 0 when empty.
func (b binder) duration(name, label string, value *float64) {
	var typed *float64
	if *value != 0 {
		typed = value
	}
	if b.optional(field{Name: name, Label: b.inUnit(label), Placeholder: "0"}, &typed) {
		*value = *cmp.Or(typed, new(0.0))
	}
}

// instant is a date on the plant's wall clock if the instance is dated, and else a number.
func (b binder) instant(name, label string, value *shop.Instant) {
	if b.clock.Dated() {
		if text, changed := b.show(b.dateField(field{Name: name, Label: label, Value: string(*value)})); changed {
			*value = shop.Instant(strings.TrimSpace(text))
		}
		return
	}
	var units *float64
	if stored, has := value.Number(); has {
		units = &stored
	}
	if b.optional(field{Name: name, Label: b.inUnit(label)}, &units) {
		if *value = ""; units != nil {
			*value = shop.After(*units)
		}
	}
}

func (b binder) dateField(f field) field {
	moment := b.clock.Time(b.clock.Ticks(shop.Instant(f.Value)))
	switch f.Kind = templates.Date; {
	case f.Value == "":
	case moment.Year() < 1 || moment.Year() > 9999:
		f.Kind = templates.Text // a date input would send it back empty
	case moment.Second() != 0:
		f.Value = moment.Format(dateLayout + ":05")
	default:
		f.Value = moment.Format(dateLayout)
	}
	return f
}
