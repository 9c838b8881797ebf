package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/shop"
)

// looksLikeJSON includes JSON behind a comment or a Markdown fence, so that it
// is refused for that cause and not as wrong numbers.
func looksLikeJSON(text []byte) bool {
	first := bytes.TrimSpace(text)[0]
	return first == '{' || first == '[' || (first == '/' || first == '`') && objectOpening.Match(text)
}

// objectOpening passes over a brace inside a comment, which research text can have.
var objectOpening = regexp.MustCompile("(?m)(^|\\*/|```\\w*)[\\s\\[]*\\{")

func readInstanceJSON(text []byte) (Import, error) {
	if isFJSPLib(text) {
		return readFJSPLib(text)
	}
	shape := shapeChecker{refuseUnknown: true}
	var in shop.Instance
	if err := shape.check(text, reflect.TypeOf(in)); err != nil {
		return Import{}, err
	}
	if err := json.Unmarshal(text, &in, wholeNumbers); err != nil {
		shape.faults.Add(shop.Fault{Message: err.Error()})
		return Import{}, withLines(text, &shape.faults)
	}
	warnings := append(shape.warnings(), mergeRepeatedMachines(&in)...)
	err := in.Validate()
	if invalid, ok := errors.AsType[*shop.FaultError](err); ok {
		for _, fault := range invalid.Faults {
			shape.faults.Add(fault)
		}
		shape.faults.Omitted += invalid.Omitted
	}
	if shape.faults.Err() != nil {
		return Import{}, withLines(text, &shape.faults)
	}
	if err != nil {
		return Import{}, err // past a limit
	}
	return Import{Instance: &in, Warnings: warnings}, nil
}

// ReadSchedule reads schedule JSON from any program, passing over the fields
// that it does not know. It does not check the schedule: shop.Check does.
func ReadSchedule(r io.Reader) (*shop.Schedule, error) {
	file, err := Load(r, "")
	if err != nil {
		return nil, err
	}
	text, err := new(sheet.Reader).Decode(file.Data)
	if err != nil {
		return nil, err
	}
	var shape shapeChecker
	var schedule shop.Schedule
	if err := shape.check(text, reflect.TypeOf(schedule)); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(text, &schedule, wholeNumbers); err != nil {
		return nil, faultAt(0, err.Error())
	}
	switch {
	case schedule.Version > shop.ScheduleVersion:
		return nil, faultAt(0, fmt.Sprintf("the schedule has version %d, which needs a newer Flexshop", schedule.Version))
	case schedule.Operations == nil:
		return nil, faultAt(0, `this is not a schedule: it has no "operations"`)
	}
	return &schedule, nil
}

// WriteInstanceJSON writes an instance in the native format.
func WriteInstanceJSON(w io.Writer, in *shop.Instance) error {
	return writeJSON(w, in)
}

// WriteScheduleJSON writes a schedule in the native format.
func WriteScheduleJSON(w io.Writer, schedule *shop.Schedule) error {
	return writeJSON(w, schedule)
}

// writeJSON indents all but the largest documents, which would outgrow
// MaxFileBytes that way and could not be read back.
func writeJSON[T shop.Instance | shop.Schedule](w io.Writer, value *T) error {
	const largestIndented = 4 << 20
	data, err := json.Marshal(value, json.Deterministic(true))
	if err != nil {
		return err
	}
	text := jsontext.Value(data)
	if len(text) <= largestIndented {
		if err := text.Indent(jsontext.WithIndent("  ")); err != nil {
			return err
		}
	}
	_, err = w.Write(append(text, '\n'))
	return err
}
