package table

import (
	"regexp"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
)

// stop is a machine and its time, as a route's cell writes them.
type stop struct {
	machines, time string
	// instead says that it is an alternative to the stop before.
	instead bool
}

var (
	// A stop is like M1[12], M1 (12 min), M1: 12 or (M1, 12).
	routeStop      = regexp.MustCompile(`^(?:([^\[\]():=]+?) *(?:\[([^\]]+)\]|\(([^)]+)\)|[:=] *(\d+(?:[.:]\d+|,\d+\b *(?:$|[;|>→\n-]))?(?: ?(?:h|min|s)\b)?))|\( *([^,()]+?) *, *([^()]+?) *\))`)
	routeLink      = regexp.MustCompile(`^\s*(?:-{0,2}>|=>|[→⇒;,，、|/–-]|or\b)?\s*`)
	routeSeparator = regexp.MustCompile(`\s*(?:-{0,2}>|=>|[→⇒;,，、\n]| [-–] )\s*`)
)

func parseRoute(text string) (stops []stop) {
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") || strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") {
		text = strings.TrimSpace(text[1 : len(text)-1])
	}
	for instead := false; text != ""; {
		parts := routeStop.FindStringSubmatch(text)
		if parts == nil {
			return nil
		}
		// A decimal comma is told from a list's by the link after it, which is put back.
		time := strings.TrimRight(parts[4], " ;|>→\n-")
		text = text[len(parts[0])-(len(parts[4])-len(time)):]
		stops = append(stops, stop{strings.Trim(parts[1]+parts[5], ` '"`), strings.TrimSpace(parts[2] + parts[3] + time + parts[6]), instead})
		link := routeLink.FindString(text)
		instead, text = strings.ContainsAny(link, "|/o"), text[len(link):]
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
	columns, unit := t.use(Route), t.take(Unit)
	oneOperation := len(columns) > 1 || t.has(stepFields...)
	var times *column
	if !t.mostly(columns[0], isRoute) {
		times = t.take(Duration)
	}
	return func(_ int, row sheet.Row) (steps [][]offer) {
		for _, c := range columns {
			text := c.cell(row).Text
			if isBlank(text) {
				continue
			}
			at, stops := place{t, row, c, unit}, parseRoute(text)
			if times != nil {
				at.column, stops = times, zipRoute(text, times.cell(row).Text)
			}
			if len(stops) == 0 {
				r.fault(t, row.Number, "%s in %v is not a route with a time for each machine, such as M1[12] -> M2[30]", quote(text), c)
				steps = append(steps, nil)
			}
			for i, s := range stops {
				if i == 0 || !s.instead && !oneOperation {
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

// zipRoute joins a cell of machines to a cell of as many times.
func zipRoute(machines, times string) (stops []stop) {
	names, durations := routeSeparator.Split(unbracketed(machines), -1), routeSeparator.Split(unbracketed(times), -1)
	if len(names) != len(durations) {
		return nil
	}
	for i, name := range names {
		stops = append(stops, stop{machines: name, time: durations[i]})
	}
	return stops
}
