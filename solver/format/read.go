// Package format reads and writes the files that hold instances and schedules.
// The pages, the API and the command line all read through it.
package format

import (
	"bytes"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"github.com/flexshop/flexshop/solver/shop"
)

// MaxFileBytes is the size of the largest file that is read.
const MaxFileBytes = 64 << 20

// Import is an instance read from a file.
type Import struct {
	// Instance is valid. It is named after the file unless it names itself.
	Instance *shop.Instance
	// Warnings list all that was assumed or left out.
	Warnings []string
}

// ReadInstance reads instance JSON, flexible job shop text or job shop text.
// The content tells them apart; the extension of filename, which may be empty,
// only breaks a tie. A wrong file gives a *shop.FaultError, and one that is too
// large a *shop.LimitError.
func ReadInstance(r io.Reader, filename string) (Import, error) {
	text, err := readText(r)
	if err != nil {
		return Import{}, err
	}
	stem, extension := splitName(filename)
	var imported Import
	if looksLikeJSON(text) {
		imported, err = readInstanceJSON(text)
	} else {
		imported, err = readNumbers(text, extension)
	}
	if err != nil {
		return Import{}, err
	}
	if strings.TrimSpace(imported.Instance.Name) == "" {
		imported.Instance.Name = stem
	}
	return imported, nil
}

// readText reads a whole file as UTF-8 without a byte-order mark.
func readText(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxFileBytes+1))
	if err != nil {
		return nil, fmt.Errorf("read the file: %w", err)
	}
	if len(data) > MaxFileBytes {
		return nil, &shop.LimitError{What: "megabytes", Limit: MaxFileBytes >> 20}
	}
	if bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) {
		if data, err = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Bytes(data); err != nil {
			return nil, faultAt(0, "the file is not valid UTF-16: save it as UTF-8")
		}
	}
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return nil, faultAt(0, "the file is empty")
	case bytes.IndexByte(data, 0) >= 0:
		return nil, faultAt(0, "this is not a text file: give JSON, .fjs or .jsp text, saved as UTF-8")
	case bytes.IndexByte(data, '\n') < 0:
		return bytes.ReplaceAll(data, []byte("\r"), []byte("\n")), nil // classic Mac line ends
	}
	return data, nil
}

// splitName splits a file name from any system into a stem that is fit to name
// an instance, and a lower-case extension.
func splitName(filename string) (stem, extension string) {
	base := filename[strings.LastIndexAny(filename, `/\`)+1:]
	extension = path.Ext(base)
	stem = strings.TrimSpace(strings.ToValidUTF8(strings.TrimSuffix(base, extension), "?"))
	if stem == "" {
		stem = "Untitled"
	}
	return fmt.Sprintf("%.200s", stem), strings.ToLower(extension)
}

// faultAt returns a single fault at a line, or in the whole file if line is 0.
func faultAt(line int, message string) error {
	return &shop.FaultError{Faults: []shop.Fault{{Line: line, Message: message}}}
}
