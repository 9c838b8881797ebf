package templates

import (
	"net/url"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Draft is an import that is not stored yet, as its preview shows it.
type Draft struct {
	Key, Title string
	// Files counts its files, and Others the imports of the same upload that wait too.
	Files, Others int
	Pasted        bool

	// These are the form's.
	Choices                format.Choices
	Name                   string
	StartToday, AllColumns bool

	// Import has no instance if there are faults.
	format.Import
	Faults []shop.Fault
	// Unsaved says why a right import could not be stored.
	Unsaved []string

	// Remembered says that the choices began as those of the last file with these
	// headers, but for those that this file Overruled.
	Remembered bool
	Overruled  []string

	// Target is the instance to update and Old its content. Suggested is where the last
	// file with these headers went. Each may be zero.
	Target, Suggested store.Instance
	Old               *shop.Instance
	Recent            []store.Instance
}

// ImportPath is the address of an import's preview.
func ImportPath(key string) string { return "/imports/" + url.PathEscape(key) }

// UpdatesDatedPlan reports whether the import goes into an instance that has a start and a time zone already.
func (d *Draft) UpdatesDatedPlan() bool { return d.Old != nil && d.Old.Clock().Dated() }

// asks reports whether any of the choices would settle a fault.
func (d *Draft) asks(choices ...string) bool {
	return slices.ContainsFunc(d.Faults, func(fault shop.Fault) bool {
		choice, ok := format.ChoiceFor(fault)
		return ok && slices.Contains(choices, choice)
	})
}

// onlyAsks reports whether choices can settle every fault.
func (d *Draft) onlyAsks() bool {
	return !slices.ContainsFunc(d.Faults, func(fault shop.Fault) bool {
		_, ok := format.ChoiceFor(fault)
		return !ok
	})
}

// assumptions leaves out the warnings that an update's table of changes repeats.
func (d *Draft) assumptions() []string {
	return slices.DeleteFunc(slices.Clone(d.Warnings), func(warning string) bool {
		return strings.HasPrefix(warning, "new jobs: ") || strings.HasPrefix(warning, "jobs that are not in the file were removed: ")
	})
}

// targets lists the instances on offer for an update, the likeliest first.
func (d *Draft) targets() (targets []store.Instance) {
	for _, in := range append([]store.Instance{d.Suggested, d.Target}, d.Recent...) {
		if in.ID != "" && !slices.ContainsFunc(targets, func(listed store.Instance) bool { return listed.ID == in.ID }) {
			targets = append(targets, in)
		}
	}
	return targets
}

// maySplit reports whether the files could be separate shops, since several serve no other.
func (d *Draft) maySplit() bool {
	if d.Files < 2 || d.Old != nil || d.Preview == nil {
		return false
	}
	standalone := 0
	for _, sheet := range d.Preview.Sheets {
		if sheet.Content == "" || strings.HasPrefix(sheet.Content, "operations") {
			standalone++
		}
	}
	return standalone > 1
}

func (d *Draft) defaultName() string {
	if d.Instance == nil {
		return "As the file"
	}
	return d.Instance.Name
}

func (d *Draft) defaultZone() string {
	if d.Instance == nil || d.Instance.TimeZone == "" {
		return "This computer’s"
	}
	return d.Instance.TimeZone
}

func startText(in *shop.Instance) string { return in.Clock().Time(0).Format("Mon 2 Jan 2006, 15:04") }
