// Package templates holds the pages and their parts.
package templates

import (
	"fmt"
	"math"
	"net/url"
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
	switch since := time.Since(t); {
	case since < time.Minute:
		return "just now"
	case since < time.Hour:
		return plural(int(since.Minutes()), "minute") + " ago"
	case since < 24*time.Hour:
		return plural(int(since.Hours()), "hour") + " ago"
	default:
		return plural(int(since.Hours())/24, "day") + " ago"
	}
}

func brief(name string) string { return chart.Brief(name) }

func capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// InstancePath is the address of an instance's page.
func InstancePath(id string) string { return "/instances/" + url.PathEscape(id) }

// RunPath is the address of a run's page.
func RunPath(id string) string { return "/runs/" + url.PathEscape(id) }

// pageLink returns a function that links to a page of a list.
func pageLink(prefix string) func(int) string {
	return func(page int) string { return prefix + "page=" + strconv.Itoa(page) }
}
