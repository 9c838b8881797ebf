// Package value reads numbers, durations and dates as people write them.
package value

import (
	"errors"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Mark is a decimal mark.
type Mark string

// The marks. With none, a number must show its own.
const (
	Point Mark = "point"
	Comma Mark = "comma"
)

// The reasons why a value is not read. Each continues a sentence that begins with it.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrNegative  = errors.New("is negative")
	ErrWhichMark = errors.New("could have a decimal mark or a thousands separator")
)

// Number reads a number of 0 or more. The mark settles only one like 1,500.
func Number(text string, mark Mark) (float64, error) {
	if whole, err := strconv.ParseUint(text, 10, 53); err == nil {
		return float64(whole), nil
	}
	text = strings.TrimPrefix(narrow(text), "+")
	if rest := strings.TrimLeft(text, "-−"); rest != text {
		if _, err := Number(rest, Point); err == nil {
			return 0, ErrNegative
		}
		return 0, ErrNotNumber
	}
	shown, open := MarkOf(text)
	if open && mark == "" {
		return 0, ErrWhichMark
	} else if !open {
		mark = shown
	}
	decimal := "."
	if mark == Comma {
		decimal = ","
	}
	whole, fraction, _ := strings.Cut(text, decimal)
	plain := ungrouped(whole) + "." + fraction
	if !strings.Contains(text, decimal) {
		plain = ungrouped(whole)
	}
	number, err := strconv.ParseFloat(plain, 64)
	if err != nil || strings.Trim(plain, "0123456789.eE+-") != "" || strings.ContainsAny(plain, "xX_") {
		return 0, ErrNotNumber
	}
	return number, nil
}

// MarkOf returns the decimal mark that a number shows, if any. It is open for
// one like 1,500, which is a different number from country to country.
func MarkOf(text string) (mark Mark, open bool) {
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return "", false
	}
	mark, other := Point, Comma
	if text[last] == ',' {
		mark, other = Comma, Point
	}
	before, after := text[:last], text[last+1:]
	switch {
	case strings.IndexByte(before, text[last]) >= 0:
		return other, false
	case len(after) == 3 && isDigits(after) && len(before) <= 3 && isDigits(before) && before[0] != '0':
		return "", true
	}
	return mark, false
}

// ungrouped drops the separators between groups of three digits, and leaves any others.
func ungrouped(whole string) string {
	groups := strings.FieldsFunc(whole, func(r rune) bool { return strings.ContainsRune("., '’", r) })
	if len(groups) < 2 || len(groups[0]) > 3 || !isDigits(groups[0]) {
		return whole
	}
	for _, group := range groups[1:] {
		if len(group) != 3 || !isDigits(group) {
			return whole
		}
	}
	return strings.Join(groups, "")
}

func isDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

// narrow turns full-width digits and unusual spaces into the plain ones.
func narrow(text string) string {
	if isASCII(text) {
		return text
	}
	return norm.NFKC.String(text)
}

// Fold drops the letter case and the accents of a word, to look it up.
func Fold(text string) string {
	if text = strings.ToLower(text); isASCII(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFKD.String(strings.ReplaceAll(text, "ß", "ss")))
}

// Tidy drops the noise that binary fractions leave past twelve digits.
func Tidy(number float64) float64 {
	if number == float64(int64(number)) {
		return number
	}
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 12, 64), 64)
	return tidy
}
