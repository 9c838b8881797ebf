package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/solver/shop"
)

// rowReader reads lists of rows of numbers, where a row is a list or an object.
type rowReader struct {
	text    []byte
	decoder *jsontext.Decoder
	unused  []string
}

// numberRow has its numbers in the order of the columns that were asked for.
type numberRow struct {
	numbers [4]float64
	offset  int64
}

// readRowLists reads the lists that columns names, and tells what else the document holds.
func readRowLists(text []byte, columns map[string][]string) (lists map[string][]numberRow, unused []string, err error) {
	r := rowReader{text: text, decoder: jsontext.NewDecoder(bytes.NewBuffer(text))}
	lists = make(map[string][]numberRow)
	err = r.members(func(key string) (err error) {
		if columns[key] == nil {
			return r.skip(key)
		}
		lists[key], err = r.rows(key, columns[key])
		return err
	})
	if _, broken := errors.AsType[*jsontext.SyntacticError](err); broken {
		return nil, nil, syntaxFault(text, err)
	} else if err != nil {
		return nil, nil, err
	}
	if _, err := r.decoder.ReadToken(); !errors.Is(err, io.EOF) {
		return nil, nil, r.fault("text follows the end of the JSON document")
	}
	return lists, r.unused, nil
}

func (r *rowReader) rows(list string, columns []string) ([]numberRow, error) {
	if r.decoder.PeekKind() != '[' {
		return nil, r.refuseValue("a list in [ ]")
	}
	rows := []numberRow{}
	err := r.members(func(string) error {
		if len(rows) == shop.MaxOptions {
			return &shop.LimitError{What: "entries in " + list, Limit: shop.MaxOptions}
		}
		row, err := r.row(list, columns)
		rows = append(rows, row)
		return err
	})
	return rows, err
}

func (r *rowReader) row(list string, columns []string) (row numberRow, err error) {
	kind, given := r.decoder.PeekKind(), 0
	if kind != '[' && kind != '{' {
		return row, r.refuseValue("a row of " + strings.Join(columns, ", "))
	}
	err = r.members(func(key string) (err error) {
		column := given
		if kind == '{' {
			column = slices.Index(columns, key)
		}
		switch {
		case column < 0:
			return r.skip(list + "[]." + key)
		case column == len(columns):
			return r.fault(fmt.Sprintf("a row of %s holds more than %s", list, strings.Join(columns, ", ")))
		}
		given++
		row.numbers[column], err = r.number(columns[column] != "duration")
		return err
	})
	if err == nil && given < len(columns) {
		err = r.fault(describePlace(r.decoder.StackPointer()) + " needs all of " + strings.Join(columns, ", "))
	}
	row.offset = r.decoder.InputOffset()
	return row, err
}

func (r *rowReader) number(whole bool) (float64, error) {
	raw, err := r.decoder.ReadValue()
	if err != nil {
		return 0, err
	}
	number, ok := parseNumber(raw)
	switch {
	case whole && (!ok || !isWhole(number) || number > math.MaxInt32):
		return 0, r.mustBe("a whole number, 0 or more", raw)
	case !ok || number < 0:
		return 0, r.mustBe("a number, 0 or more", raw)
	}
	return number, nil
}

// members calls member for each value of an object or a list, where the key is empty.
func (r *rowReader) members(member func(key string) error) error {
	opening, err := r.decoder.ReadToken()
	if err != nil {
		return err
	}
	keyed := opening.Kind() == '{'
	for r.decoder.PeekKind() != '}' && r.decoder.PeekKind() != ']' {
		key := ""
		if keyed {
			name, err := r.decoder.ReadToken()
			if err != nil {
				return err
			}
			key = name.String()
		}
		if err := member(key); err != nil {
			return err
		}
	}
	_, err = r.decoder.ReadToken()
	return err
}

func (r *rowReader) skip(key string) error {
	const mostListed = 20
	switch name := fmt.Sprintf("%.40q", key); {
	case len(r.unused) > mostListed || slices.Contains(r.unused, name):
	case len(r.unused) == mostListed:
		r.unused = append(r.unused, "and more")
	default:
		r.unused = append(r.unused, name)
	}
	return r.decoder.SkipValue()
}

func (r *rowReader) refuseValue(want string) error {
	raw, err := r.decoder.ReadValue()
	if err != nil {
		return err
	}
	return r.mustBe(want, raw)
}

func (r *rowReader) mustBe(want string, raw jsontext.Value) error {
	return r.fault(fmt.Sprintf("%s must be %s, not %.40s", describePlace(r.decoder.StackPointer()), want, raw))
}

func (r *rowReader) fault(message string) error {
	return faultAt(lineAt(r.text, r.decoder.InputOffset()), message)
}
