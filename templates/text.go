// Package templates holds the pages and their parts.
package templates

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/templates/chart"
)

var english = message.NewPrinter(language.English)

func count[N int | int64](n N) string { return english.Sprintf("%d", n) }

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return count(n) + " " + noun + "s"
}

func sizeText(size shop.Size) string {
	return plural(size.Jobs, "job") + " · " + plural(size.Machines, "machine") + " · " + plural(size.Operations, "operation")
}

func objectiveText(objective *float64) string {
	if objective == nil {
		return "–"
	}
	return shop.FormatNumber(math.Round(*objective*1000) / 1000)
}

func secondsText(seconds float64) string {
	switch {
	case seconds < 1:
		return fmt.Sprintf("%.2f s", seconds)
	case seconds < 120:
		return fmt.Sprintf("%.1f s", seconds)
	}
	return (time.Duration(seconds) * time.Second).String()
}

// ago needs no time zone, which the server does not know of its reader.
func ago(t time.Time) string {
	if time.Since(t) < time.Minute {
		return "just now"
	}
	return roughly(time.Since(t)) + " ago"
}

func until(t time.Time) string { return "in " + roughly(time.Until(t)+time.Minute) }

func roughly(span time.Duration) string {
	switch {
	case span < time.Hour:
		return plural(int(span.Minutes()), "minute")
	case span < 24*time.Hour:
		return plural(int(span.Hours()), "hour")
	}
	return plural(int(span.Hours())/24, "day")
}

func brief(name string) string { return chart.Brief(name) }

// leadingFile matches a message that begins with its place, as in "week 12.csv, line 3: …".
var leadingFile = regexp.MustCompile(`^[^:,"]*[^:," ]\.[[:alpha:]]{3,4}[:,]`)

// capitalised leaves a file's name as its owner wrote it.
func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 || leadingFile.MatchString(text) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// pageLink returns a function that links to a page of a list.
func pageLink(prefix string) func(int) string {
	return func(page int) string { return prefix + "page=" + strconv.Itoa(page) }
}
