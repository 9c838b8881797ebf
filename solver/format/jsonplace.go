package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/solver/shop"
)

// withLines fills in the line of each fault from its pointer.
func withLines(text []byte, faults *shop.FaultError) error {
	lines := make(map[jsontext.Pointer]int)
	for _, fault := range faults.Faults {
		for place := jsontext.Pointer(fault.Pointer); place != ""; place = place.Parent() {
			lines[place] = 0
		}
	}
	decoder := jsontext.NewDecoder(bytes.NewBuffer(text))
	for {
		token, err := decoder.ReadToken()
		if err != nil {
			break
		}
		place := decoder.StackPointer()
		line, wanted := lines[place]
		if wanted && line == 0 {
			lines[place] = lineAt(text, decoder.InputOffset())
		}
		if kind := token.Kind(); !wanted && place != "" && (kind == '{' || kind == '[') {
			skipRest(decoder)
		}
	}
	for i, fault := range faults.Faults {
		faults.Faults[i].Line = lines[jsontext.Pointer(fault.Pointer)]
	}
	return faults
}

// skipRest passes over the members of the object or array that was just opened.
func skipRest(decoder *jsontext.Decoder) {
	for decoder.PeekKind() != '}' && decoder.PeekKind() != ']' {
		if decoder.SkipValue() != nil {
			return
		}
	}
}

func lineAt(text []byte, offset int64) int {
	return 1 + bytes.Count(text[:min(offset, int64(len(text)))], []byte("\n"))
}

// describePlace writes a pointer as programmers would, such as jobs[0].id.
func describePlace(place jsontext.Pointer) string {
	if place == "" {
		return "the document"
	}
	var path strings.Builder
	for token := range place.Tokens() {
		if _, err := strconv.Atoi(token); err == nil {
			fmt.Fprintf(&path, "[%s]", token)
		} else {
			fmt.Fprintf(&path, ".%.80s", token)
		}
	}
	return strings.TrimPrefix(path.String(), ".")
}

var trailingComma = regexp.MustCompile(`^,\s*[\]}]`)

func syntaxFault(text []byte, err error) error {
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	if !ok {
		return faultAt(0, "this is not valid JSON: "+err.Error())
	}
	line := lineAt(text, syntax.ByteOffset)
	rest := text[min(syntax.ByteOffset, int64(len(text))):]
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return faultAt(line, "the JSON ends too early: a closing bracket or quote is missing")
	case errors.Is(err, jsontext.ErrDuplicateName):
		return faultAt(line, describePlace(syntax.JSONPointer)+" is given twice")
	case !utf8.Valid(text):
		return faultAt(line, "the file is not UTF-8: save it as UTF-8")
	case bytes.HasPrefix(rest, []byte("//")) || bytes.HasPrefix(rest, []byte("/*")):
		return faultAt(line, "JSON cannot hold comments: remove this one")
	case bytes.HasPrefix(rest, []byte("```")):
		return faultAt(line, "the JSON is in a Markdown fence: remove the ``` lines")
	case trailingComma.Match(rest):
		return faultAt(line, "JSON allows no comma before a closing bracket: remove it")
	}
	return faultAt(line, "this is not valid JSON: "+syntax.Err.Error())
}
