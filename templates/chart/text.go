package chart

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// letterWidth is a little over the mean width of a letter in the charts' font.
const letterWidth = 6.8

func runeWidth(r rune) float64 {
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2 * letterWidth
	}
	switch {
	case strings.ContainsRune("MWmw@%…", r):
		return 1.7 * letterWidth
	case unicode.IsUpper(r):
		return 1.2 * letterWidth
	case strings.ContainsRune(" ·.,", r):
		return 0.5 * letterWidth
	}
	return letterWidth
}

func textWidth(text string) (pixels float64) {
	for _, r := range text {
		pixels += runeWidth(r)
	}
	return pixels
}

// shorten cuts a text to a width, and returns nothing where too little is left.
func shorten(text string, pixels float64) string {
	if textWidth(text) <= pixels {
		return text
	}
	const fewestLetters = 3
	used := runeWidth('…')
	for i, r := range text {
		if used += runeWidth(r); used > pixels && pixels >= (fewestLetters+1)*letterWidth {
			return text[:i] + "…"
		}
	}
	return ""
}

// Brief cuts the middle out of a name that would flood a page. It keeps the end,
// where similar names tend to differ.
func Brief(name string) string {
	const head, tail = 60, 19
	letters := []rune(name)
	if len(letters) <= head+1+tail {
		return name
	}
	return string(letters[:head]) + "…" + string(letters[len(letters)-tail:])
}

// legible replaces the characters that XML cannot hold, even escaped.
func legible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}

// px writes a coordinate to a tenth of a pixel.
func px(value float64) string {
	return strings.TrimSuffix(strconv.FormatFloat(value, 'f', 1, 64), ".0")
}

// Percent writes a share as a whole percentage.
func Percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 0, 64) + "%" }

func trailingDigits(name string) string {
	return name[len(strings.TrimRight(name, "0123456789")):]
}

// rowLabel shortens a name before its number, which is what tells orders apart.
func (p *Plan) rowLabel(name string, pixels float64) string {
	number := trailingDigits(name)
	head := shorten(strings.TrimSuffix(name, number), pixels-textWidth(number))
	if p.Plain || head == "" || textWidth(name) <= pixels {
		return shorten(name, pixels)
	}
	return head + number
}
