package edit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates"
)

// list binds rows that can be added, removed and moved. The form carries a key
// per row: its position in the stored list, or a number past them if it is new.
type list[T any] struct {
	templates.List
	// blank makes a new row, given those above it.
	blank func(above []T) T
	bind  func(b binder, item *T, isNew bool)
	// id is set for items that others refer to.
	id func(*T) string
	// values is set for the list that is paged, and counts the form values of a row.
	values func(*T) int
}

const rowsPerPage = 25

func (l list[T]) apply(b binder, items *[]T) renaming {
	l.Name = b.prefix + l.Name
	stored := *items
	from, to := l.window(b, stored)
	keys, added := l.keys(b, from, to, len(stored))
	changes := renaming{b: b, noun: l.Noun, ids: map[string]string{}}
	if l.id != nil {
		for i := from; i < to; i++ {
			changes.ids[l.id(&stored[i])] = removed
		}
	}
	edited := slices.Clone(stored[:from])
	for position, key := range keys {
		row, isNew := templates.Row{Key: strconv.Itoa(key), Focus: key == added}, key >= len(stored)
		var item T
		if isNew {
			item = l.blank(edited)
		} else {
			item = stored[key]
		}
		inner := b
		inner.group, inner.prefix = &row.Group, l.Name+"."+row.Key+"."
		inner.subject += fmt.Sprintf("%s %d: ", l.Noun, from+position+1)
		if l.id != nil && !isNew {
			inner.subject = fmt.Sprintf("%s %.80q: ", l.Noun, l.id(&item))
		}
		l.bind(inner, &item, isNew)
		if l.id != nil && l.id(&item) == "" {
			inner.fault("it needs a name")
		}
		if isNew && l.values != nil {
			b.result.AddedOnPage = len(edited)/b.result.Page.Size + 1
		}
		if l.id != nil && !isNew {
			changes.record(l.id(&stored[key]), l.id(&item))
		}
		edited, l.Rows = append(edited, item), append(l.Rows, row)
	}
	*items = slices.Concat(edited, stored[to:])
	b.group.Lists = append(b.group.Lists, l.List)
	b.result.values += 1 + len(keys)
	return changes
}

func (l list[T]) window(b binder, stored []T) (from, to int) {
	if l.values == nil {
		return 0, len(stored)
	}
	largest := 1
	for i := range stored {
		largest = max(largest, l.values(&stored[i]))
	}
	return b.window(len(stored), rowsPerPage, largest)
}

// keys returns the rows after the pressed button has had its effect, and the one that it added.
func (l list[T]) keys(b binder, from, to, stored int) (keys []int, added int) {
	sent, posted := b.posted[l.Name]
	for key := from; key < to && !posted; key++ {
		keys = append(keys, key)
	}
	next := stored
	for _, text := range sent {
		key, err := strconv.Atoi(text)
		if err == nil && (key >= from && key < to || key >= stored) && !slices.Contains(keys, key) {
			keys, next = append(keys, key), max(next, key+1)
		}
	}
	verb, target, _ := strings.Cut(b.posted.Get("do"), " ")
	at := slices.IndexFunc(keys, func(key int) bool { return target == l.Name+"."+strconv.Itoa(key) })
	switch {
	case verb == "add" && target == l.Name:
		return append(keys, next), next
	case verb == "remove" && at >= 0:
		keys = slices.Delete(keys, at, at+1)
	case verb == "up" && at > 0:
		keys[at-1], keys[at] = keys[at], keys[at-1]
	case verb == "down" && at >= 0 && at+1 < len(keys):
		keys[at+1], keys[at] = keys[at], keys[at+1]
	}
	return keys, -1
}

// periods binds a list of spans of time. A new one is the plan's first day, so
// that a holiday needs only its dates changed.
func (b binder) periods(view templates.List, periods *[]shop.Period) {
	list[shop.Period]{
		List: view,
		blank: func([]shop.Period) shop.Period {
			if !b.clock.Dated() {
				return shop.Period{}
			}
			const midnight = "2006-01-02T00:00"
			day := b.clock.Time(0)
			return shop.Period{From: shop.Instant(day.Format(midnight)), To: shop.Instant(day.AddDate(0, 0, 1).Format(midnight))}
		},
		bind: func(b binder, period *shop.Period, _ bool) {
			shown := *period
			b.instant("from", "From", &period.From)
			b.instant("to", "Until", &period.To)
			if period.From == "" || period.To == "" {
				b.fault("fill in both From and Until, or remove the row")
			} else if *period != shown && b.clock.Ticks(period.To) <= b.clock.Ticks(period.From) {
				b.fault("Until must be later than From. A whole day lasts until 00:00 of the next")
			}
		},
	}.apply(b, periods)
}

// predecessors binds a list of ids. They are typed, since they may be new on this page.
func (b binder) predecessors(view templates.List, label string, known []string, after *[]string) {
	list[string]{
		List:  view,
		blank: func([]string) string { return "" },
		bind: func(b binder, id *string, _ bool) {
			if text, changed := b.show(field{Name: "id", Label: label, Value: *id, Suggest: b.suggest("earlier", known)}); changed {
				*id = resolve(known, text)
			}
		},
	}.apply(b, after)
	*after = slices.DeleteFunc(*after, func(id string) bool { return id == "" })
}
