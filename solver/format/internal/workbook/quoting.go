package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	// xmlEscape is how a workbook spells a control character. Programs disagree on text that only looks like it.
	xmlEscape = regexp.MustCompile(`_(x[0-9A-Fa-f]{4})`)
	// separator parts the names in a list. Its group is set between alternatives.
	separator = regexp.MustCompile(`(?i)[,;\n]|(\||\sor\s)`)
)

// quoteName puts quotes around a name that would not come back from a cell as it is.
func quoteName(name string) string {
	unsafe := func(r rune) bool { return unicode.IsControl(r) || r >= unicode.ReplacementChar && r <= 0xFFFF }
	if name != strings.TrimSpace(name) || strings.HasPrefix(name, `"`) || strings.ContainsFunc(name, unsafe) ||
		strings.Contains(name, "_x") && xmlEscape.MatchString(name) || isKeyword(name) {
		return quote(name)
	}
	return name
}

func isKeyword(text string) bool {
	return slices.ContainsFunc([]string{none, anyMachine, firstOfAll}, func(word string) bool { return strings.EqualFold(text, word) })
}

func quote(text string) string {
	return xmlEscape.ReplaceAllString(strconv.QuoteToGraphic(text), `\x5f$1`)
}

// unquote leaves text as it is unless all of it is in quotes.
func unquote(text string) (name string, quoted bool) {
	if strings.HasPrefix(text, `"`) {
		if name, err := strconv.Unquote(text); err == nil {
			return name, true
		}
	}
	return text, false
}

func joinNames(names []string, between string) string {
	items := make([]string, len(names))
	for i, name := range names {
		if items[i] = quoteName(name); separator.MatchString(" " + name + " ") {
			items[i] = quote(name)
		}
	}
	return strings.Join(items, between)
}

// splitNames reads "Ann or Bob, Jig" as a list of alternatives.
func splitNames(text string) (groups [][]string) {
	alternative := false
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		quoted := ""
		if text[0] == '"' {
			quoted, _ = strconv.QuotedPrefix(text)
		}
		end, next, alternativeNext := len(text), len(text), false
		if at := separator.FindStringSubmatchIndex(text[len(quoted):]); at != nil {
			end, next, alternativeNext = len(quoted)+at[0], len(quoted)+at[1], at[2] >= 0
		}
		switch name, _ := unquote(strings.TrimSpace(text[:end])); {
		case end == 0:
		case alternative && len(groups) > 0:
			groups[len(groups)-1] = append(groups[len(groups)-1], name)
		default:
			groups = append(groups, []string{name})
		}
		text, alternative = text[next:], alternativeNext
	}
	return groups
}
