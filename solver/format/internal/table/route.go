package table

import (
	"regexp"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// stop is a machine and its time, as a route's cell writes them.
type stop struct {
	machines, time string
	// link is what stands between it and the stop before.
	link string
}

var (
	// A stop is like M1[12], M1 (12 min), M1: 12 or (M1, 12).
	routeStop       = regexp.MustCompile(`^(?:([^\[\]():=]+?) *(?:\[([^\]]+)\]|\(([^)]+)\)|[:=] *(\d+(?:[.:]\d+|,\d+\b *(?:$|[;|>→\n-]))?(?: ?(?:h|min|s)\b)?))|\( *([^,()]+?) *, *([^()]+?) *\))`)
	routeLink       = regexp.MustCompile(`^\s*(?:-{0,2}>|=>|[→⇒;,，、|/–-]|or\b)?\s*`)
	narrowMarks     = strings.NewReplacer("（", "(", "）", ")", "：", ":")
	seriesSeparator = regexp.MustCompile(`[-\s]+`)
	routeSeparator  = regexp.MustCompile(`\s*(?:-{0,2}>|=>|[→⇒;,，、\n]| [-–] )\s*`)
)

func parseRoute(text string) (stops []stop) {
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") || strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	text = narrowMarks.Replace(text)
	for link := ""; text != ""; {
		parts := routeStop.FindStringSubmatch(text)
		if parts == nil {
			return nil
		}
		// A decimal comma is told from a list's by the link after it, which is put back.
		time := strings.TrimRight(parts[4], " ;|>→\n-")
		text = text[len(parts[0])-(len(parts[4])-len(time)):]
		stops = append(stops, stop{strings.Trim(parts[1]+parts[5], ` '"`), strings.TrimSpace(parts[2] + parts[3] + time + parts[6]), link})
		link = routeLink.FindString(text)
		text = text[len(link):]
	}
	return stops
}

func isRoute(text string) bool {
	stops := parseRoute(text)
	return len(stops) > 0 && isDuration(stops[0].time) && !isDuration(text) && !isDate(text)
}

// routeOffers reads cells of machines with their times. A cell is one operation
// if the row or the column is, and otherwise the job's whole route.
func (r *reader) routeOffers(t *table, perPiece bool) func(int, sheet.Row) [][]offer {
	columns := t.use(Route)
	oneOperation := len(columns) > 1 || t.has(stepFields...)
	var times *column
	if !t.mostly(columns[0], isRoute) {
		times = t.take(Duration)
	}
	alternatives := bars
	if !oneOperation {
		alternatives = r.alternativeLinks(t, columns[0])
	}
	return func(_ int, row sheet.Row) (steps [][]offer) {
		for _, c := range columns {
			text := c.cell(row).Text
			if isBlank(text) {
				continue
			}
			at, stops := place{t, row, c}, parseRoute(text)
			if times != nil {
				at.column, stops = times, zipRoute(text, times.cell(row).Text)
			}
			if len(stops) == 0 {
				r.fault(t, row.Number, "%s in %v is not a route with a time for each machine, such as M1[12] -> M2[30]", quote(text), c)
				steps = append(steps, nil)
			}
			for i, s := range stops {
				if i == 0 || !oneOperation && !strings.ContainsAny(s.link, alternatives) {
					steps = append(steps, nil)
				}
				for machine := range strings.FieldsFuncSeq(s.machines, func(r rune) bool { return r == '|' || r == '/' }) {
					o := offer{machine: strings.TrimSpace(machine)}
					o.add(r.duration(at, sheet.Cell{Text: s.time}), perPiece)
					steps[len(steps)-1] = append(steps[len(steps)-1], o)
				}
			}
		}
		return steps
	}
}

// The marks in a link. The o is that of "or".
const (
	bars   = "|/o"
	commas = ",，、"
	arrows = ">→⇒;"
)

// alternativeLinks returns the marks that join alternatives in a column of whole routes.
func (r *reader) alternativeLinks(t *table, c *column) string {
	links := map[string]bool{}
	for _, row := range t.rows[:min(len(t.rows), sampleRows)] {
		stops := parseRoute(c.cell(row).Text)
		for _, s := range stops[min(1, len(stops)):] {
			links[s.link] = true
		}
	}
	using := func(marks string) (count int) {
		for link := range links {
			if strings.ContainsAny(link, marks) {
				count++
			}
		}
		return count
	}
	switch {
	case using(arrows) > 0 && using(commas) > 0 && using(bars) == 0:
		r.note(t, "commas in %v were taken to separate the machines of one operation", c)
		return commas
	case len(links) == 0 || using("|/") < len(links) || r.choices.Across == either:
	case r.choices.Across == inTurn:
		return ""
	default:
		r.ask("across", t, t.header.Number, "%v has no arrows: choose whether a job needs either of its machines, or each in turn", c)
	}
	return bars
}

// isSeries recognises 1-3-2 and M1 M3 M2.
func isSeries(text string) bool { return series(unbracketed(text), seriesSeparator) != nil }

func splitRoute(text string) []string {
	if text = unbracketed(text); routeSeparator.MatchString(text) || !isSeries(text) {
		return routeSeparator.Split(text, -1)
	}
	return series(text, seriesSeparator)
}

// zipRoute joins a cell of machines to a cell of as many times.
func zipRoute(machines, times string) (stops []stop) {
	names, durations := splitRoute(machines), splitRoute(times)
	if len(names) != len(durations) {
		return nil
	}
	for i, name := range names {
		stops = append(stops, stop{machines: name, time: durations[i]})
	}
	return stops
}
