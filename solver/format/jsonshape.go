package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/solver/shop"
)

// shapeChecker compares a JSON document with the type that it will fill. Unlike
// a decoder it finds all faults at once, words them for a planner, and applies
// the limits before any memory is taken.
type shapeChecker struct {
	refuseUnknown bool
	// faults may hold unknown fields although check succeeded: they do not stop
	// the decoding, so that they can be listed together with what Validate finds.
	faults shop.FaultError

	decoder     *jsontext.Decoder
	fields      map[reflect.Type]map[string]reflect.Type
	size        shop.Size
	undecodable bool
	// untimed counts the options that give no duration.
	untimed      int
	firstUntimed jsontext.Pointer
}

// check returns nil if the text can be decoded into a value of type root.
func (c *shapeChecker) check(text []byte, root reflect.Type) error {
	c.decoder = jsontext.NewDecoder(bytes.NewBuffer(text))
	c.fields = make(map[reflect.Type]map[string]reflect.Type)
	if err := c.value(root, true); err != nil {
		if _, overLimit := errors.AsType[*shop.LimitError](err); overLimit {
			return fmt.Errorf("line %d: %w", lineAt(text, c.decoder.InputOffset()), err)
		}
		return syntaxFault(text, err)
	}
	if _, err := c.decoder.ReadToken(); !errors.Is(err, io.EOF) {
		return faultAt(lineAt(text, c.decoder.InputOffset()), "text follows the end of the JSON document")
	}
	if c.undecodable {
		return withLines(text, &c.faults)
	}
	return nil
}

// value checks one value. A null stands for an absent field, except where that
// would pass for a time of 0: exporters write it for a value that they lack.
func (c *shapeChecker) value(t reflect.Type, nullable bool) error {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	found := c.decoder.PeekKind()
	if t == reflect.TypeFor[shop.Instant]() && found == '0' {
		t = reflect.TypeFor[float64]()
	}
	kind, want := jsonKind(t)
	if found == 't' {
		found = 'f'
	}
	switch {
	case found == '{' && kind == '{':
		return c.object(t)
	case found == '[' && kind == '[':
		return c.array(t.Elem())
	default:
		raw, err := c.decoder.ReadValue()
		if err == nil && (found != 'n' || !nullable) && (found != kind || kind == '0' && !fits(raw, t)) {
			c.undecodable = true
			c.fault(func(place jsontext.Pointer) string {
				return fmt.Sprintf("%s must be %s, not %.40s", describePlace(place), want, raw)
			})
		}
		return err
	}
}

func (c *shapeChecker) object(t reflect.Type) error {
	times, given := timeFields[t], 0
	err := c.members('}', func() error {
		name, err := c.decoder.ReadToken()
		if err != nil {
			return err
		}
		if t.Kind() == reflect.Map {
			return c.value(t.Elem(), !c.refuseUnknown)
		}
		key := name.String()
		if field, known := c.fieldsOf(t)[key]; known {
			isTime := slices.Contains(times, key)
			if isTime {
				given++
			}
			return c.value(field, !isTime)
		}
		if c.refuseUnknown {
			c.fault(func(place jsontext.Pointer) string {
				return fmt.Sprintf("unknown field %.80q in %s", place.LastToken(), describePlace(place.Parent()))
			})
		}
		return c.decoder.SkipValue()
	})
	if either := t == reflect.TypeFor[shop.Option](); err == nil && given < len(times) && (!either || given == 0) {
		c.lacksTime(t)
	}
	return err
}

// timeFields names the fields that must not become 0 unnoticed.
var timeFields = map[reflect.Type][]string{
	reflect.TypeFor[shop.Option]():    {"duration", "per_piece"},
	reflect.TypeFor[shop.Setup]():     {"duration"},
	reflect.TypeFor[shop.Placement](): {"start", "end"},
}

// lacksTime refuses a setup or a schedule's row. The format lets an option leave out its
// duration, so that is only counted for a warning.
func (c *shapeChecker) lacksTime(t reflect.Type) {
	if t == reflect.TypeFor[shop.Option]() {
		if c.untimed++; c.untimed == 1 {
			c.firstUntimed = c.decoder.StackPointer()
		}
		return
	}
	c.undecodable = true
	c.fault(func(place jsontext.Pointer) string {
		if t == reflect.TypeFor[shop.Setup]() {
			return describePlace(place) + ` needs a "duration"`
		}
		return describePlace(place) + ` needs both "start" and "end"`
	})
}

func (c *shapeChecker) warnings() []string {
	switch c.untimed {
	case 0:
		return nil
	case 1:
		return []string{describePlace(c.firstUntimed) + ` has no "duration": it takes no time`}
	}
	return []string{fmt.Sprintf(`%s and %d more options have no "duration": they take no time`, describePlace(c.firstUntimed), c.untimed-1)}
}

func (c *shapeChecker) array(element reflect.Type) error {
	// Lists without a limit of their own may be as long as that of the options.
	counter, limit := new(int), shop.MaxOptions
	switch element {
	case reflect.TypeFor[shop.Machine]():
		counter = &c.size.Machines
	case reflect.TypeFor[shop.Resource](), reflect.TypeFor[shop.Calendar]():
		limit = shop.MaxMachines
	case reflect.TypeFor[shop.Job]():
		counter = &c.size.Jobs
	case reflect.TypeFor[shop.Operation](), reflect.TypeFor[shop.Placement]():
		counter = &c.size.Operations
	case reflect.TypeFor[shop.Option]():
		counter = &c.size.Options
	}
	return c.members(']', func() error {
		*counter++
		if err := c.size.CheckLimits(); err != nil {
			return err
		}
		if *counter > limit {
			return &shop.LimitError{What: "entries in " + describePlace(c.decoder.StackPointer().Parent()), Limit: limit}
		}
		return c.value(element, true)
	})
}

// members reads an object or an array, calling member until it is at its end.
func (c *shapeChecker) members(end jsontext.Kind, member func() error) error {
	if _, err := c.decoder.ReadToken(); err != nil {
		return err
	}
	for c.decoder.PeekKind() != end {
		if err := member(); err != nil {
			return err
		}
	}
	_, err := c.decoder.ReadToken()
	return err
}

// fault records a fault at what was read last. The wording is put off because a
// wrong file can hold millions of faults that are only counted.
func (c *shapeChecker) fault(message func(place jsontext.Pointer) string) {
	if c.faults.Omitted > 0 {
		c.faults.Omitted++
		return
	}
	place := c.decoder.StackPointer()
	c.faults.Add(shop.Fault{Pointer: string(place), Message: message(place)})
}

func (c *shapeChecker) fieldsOf(t reflect.Type) map[string]reflect.Type {
	if c.fields[t] == nil {
		c.fields[t] = make(map[string]reflect.Type)
		for field := range t.Fields() {
			name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
			c.fields[t][name] = field.Type
		}
	}
	return c.fields[t]
}

// jsonKind gives the kind of JSON value that fills a type, and its plain name.
func jsonKind(t reflect.Type) (jsontext.Kind, string) {
	switch t.Kind() {
	case reflect.Struct, reflect.Map:
		return '{', "an object in { }"
	case reflect.Slice:
		return '[', "a list in [ ]"
	case reflect.Bool:
		return 'f', "true or false"
	case reflect.String:
		if t == reflect.TypeFor[shop.Instant]() {
			return '"', "a number, or a date in quotes"
		}
		return '"', "text in quotes"
	case reflect.Float64:
		return '0', "a number"
	default:
		return '0', "a whole number"
	}
}

func fits(number jsontext.Value, t reflect.Type) bool {
	if t.Kind() == reflect.Float64 {
		value, err := strconv.ParseFloat(string(number), 64)
		return err == nil && !math.IsInf(value, 0)
	}
	_, ok := wholeNumber(number, t.Bits())
	return ok
}
