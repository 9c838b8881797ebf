// Package mapping gets an import's choices from the preview's form, and from what is remembered.
package mapping

import (
	"reflect"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// Reader reads the same files with any choices.
type Reader func(format.Choices) (format.Import, error)

// ReaderOf reads files as a new instance, or as an update of old if there is one.
func ReaderOf(files []format.File, old *shop.Instance) Reader {
	return func(choices format.Choices) (format.Import, error) {
		if old == nil {
			return format.Read(files, choices)
		}
		return format.Update(old, files, choices)
	}
}

// Recalled is a remembered mapping, less what a new file contradicts.
type Recalled struct {
	store.Mapping
	// Overruled names the choices that gave way to the file.
	Overruled []string
}

// HasChoices reports whether the mapping holds more than its instance.
func (r *Recalled) HasChoices() bool {
	return r != nil && (len(r.Overruled) > 0 || !reflect.ValueOf(r.Choices).IsZero())
}

// evident are the choices that a file can settle itself, whatever its headers.
var evident = []struct {
	name  string
	clear func(*format.Choices)
}{
	{"encoding", func(c *format.Choices) { c.Encoding = "" }},
	{"decimal mark", func(c *format.Choices) { c.Decimal = "" }},
	{"date order", func(c *format.Choices) { c.DateOrder = "" }},
}

// Recall fits a mapping to a new file. A choice overrules the reader, so last week's
// encoding would garble a file that is now UTF-8.
func Recall(remembered store.Mapping, read Reader) *Recalled {
	recalled := &Recalled{Mapping: remembered}
	if !recalled.HasChoices() {
		return recalled
	}
	with, _ := read(recalled.Choices)
	for _, choice := range evident {
		fewer := recalled.Choices
		if choice.clear(&fewer); reflect.DeepEqual(fewer, recalled.Choices) {
			continue
		}
		if without, err := read(fewer); err == nil && contradicts(without, with) {
			recalled.Choices, recalled.Overruled, with = fewer, append(recalled.Overruled, choice.name), without
		}
	}
	return recalled
}

// contradicts reports whether a file reads otherwise without a choice, and with no more guesses.
func contradicts(without, with format.Import) bool {
	if with.Instance == nil {
		return true
	}
	return len(without.Warnings) <= len(with.Warnings) && !reflect.DeepEqual(without.Instance, with.Instance)
}
