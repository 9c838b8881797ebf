package sheet

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/flexshop/flexshop/solver/shop"
)

// Decode returns a text file as UTF-8, without a byte-order mark.
func (r *Reader) Decode(data []byte) ([]byte, error) {
	code, err := r.detect(data)
	if err != nil {
		return nil, err
	}
	if code != nil {
		if data, err = code.NewDecoder().Bytes(data); err != nil {
			return nil, refuse("the file's text cannot be decoded: save it as UTF-8")
		}
	}
	data = bytes.TrimRight(bytes.TrimPrefix(data, []byte("\ufeff")), "\x1a") // the end mark of DOS
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		return nil, refuse("the file is empty")
	case bytes.IndexByte(data, 0) >= 0:
		return nil, refuse("this is neither text nor a workbook: give .xlsx, CSV, JSON or a research text format")
	case bytes.IndexByte(data, '\n') < 0:
		return bytes.ReplaceAll(data, []byte("\r"), []byte("\n")), nil // classic Mac line ends
	}
	return data, nil
}

// detect returns nil for UTF-8.
func (r *Reader) detect(data []byte) (encoding.Encoding, error) {
	begins := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case begins("\xff\xfe\x00\x00"), begins("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM), nil
	case begins("\xff\xfe"), begins("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM), nil
	case zeroAtEvery(data, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case zeroAtEvery(data, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case r.Encoding != "" && !begins("\ufeff"):
		return htmlindex.Get(r.Encoding)
	case utf8.Valid(data):
		return nil, nil
	}
	if line := strayLine(data); line > 0 {
		return nil, &shop.FaultError{Faults: []shop.Fault{{Line: line, Message: "this line is not UTF-8, though the rest of the file is: type it again, and save the file as UTF-8"}}}
	}
	name, code := "Windows-1252", encoding.Encoding(charmap.Windows1252)
	if looksChinese(data) {
		name, code = "GBK", simplifiedchinese.GB18030
	}
	r.Warnings = append(r.Warnings, fmt.Sprintf("the text is not UTF-8, and was read as %s: if names look wrong, choose its encoding", name))
	return code, nil
}

// strayLine finds the first broken character in text that is otherwise UTF-8.
// Other encodings form valid characters only by chance, and fewer than broken ones.
func strayLine(data []byte) int {
	var valid, broken, first int
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size == 1 {
			if broken++; broken == 1 {
				first = at
			}
		} else if size > 1 {
			valid++
		}
		at += size
	}
	if valid < broken && !bytes.HasPrefix(data, []byte("\ufeff")) || looksChinese(data) && valid < 3*broken {
		return 0
	}
	return 1 + bytes.Count(data[:first], []byte("\n"))
}

// zeroAtEvery recognises UTF-16 without a mark by its digits and separators.
func zeroAtEvery(data []byte, parity int) bool {
	var zeros [2]int
	sample := data[:min(len(data), 2000)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return len(data)%2 == 0 && 6*zeros[parity] > len(sample) && 10*zeros[1-parity] < zeros[parity]
}

// looksChinese reports whether the high bytes pair up as common characters of
// GBK. Accents do so too in "Größe" or "operação", but there small letters touch them.
func looksChinese(data []byte) bool {
	small := func(i int) bool { return i >= 0 && i < len(data) && data[i] >= 'a' && data[i] <= 'z' }
	var chinese, other int
	for i := 0; i < len(data); i++ {
		switch {
		case data[i] < utf8.RuneSelf:
		case i+1 == len(data) || data[i+1] < '@':
			return false
		case data[i] >= 0xa1 && data[i+1] >= 0xa1 && !small(i-1) && !small(i+2):
			chinese, i = chinese+1, i+1
		default:
			other, i = other+1, i+1
		}
	}
	return chinese > 2*other
}
