package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/value"
)

// offer is a machine or a work centre, with the minutes that it would take.
type offer struct {
	machine         string
	isCentre        bool
	fixed, perPiece float64
}

func (o *offer) add(minutes float64, perPiece bool) {
	if perPiece {
		o.perPiece += minutes
	} else {
		o.fixed += minutes
	}
}

// offersOf returns the reader of a row's offers, which come in groups from left to right.
func (r *reader) offersOf(t *table) func(index int, row sheet.Row) [][]offer {
	perPiece := r.timesArePerPiece(t)
	switch {
	case t.has(MachineTimes):
		return r.matrixOffers(t, perPiece)
	case t.has(Route):
		return r.routeOffers(t, perPiece)
	}
	return r.listedOffers(t, perPiece)
}

// timesArePerPiece settles times that do not say so, where orders have quantities.
func (r *reader) timesArePerPiece(t *table) bool {
	times := t.all(Duration, MachineTimes, Route)
	counted := t.has(Quantity) || slices.ContainsFunc(r.ofKind(orders), func(o *table) bool { return o.has(Quantity) })
	switch {
	case !counted && t.has(PerPiece):
		r.note(t, "there are times per piece but no quantities, so each job is one piece")
	case !counted || len(times) == 0 || times[0].chosen && times[0].field == Duration || times[0].perPiece || t.has(PerPiece):
	case t.kind != routings:
		r.note(t, "the times were taken for those of the whole order, and not multiplied by its quantity")
	default:
		r.note(t, "the times were taken for those of one piece, and multiplied by the order's quantity")
		for _, c := range t.all(Duration) {
			c.field = PerPiece
		}
		return true
	}
	return false
}

var (
	listSeparator = regexp.MustCompile(`\s*[,;|，；、\n]\s*`)
	// looseSeparator also cuts names such as "Mill 1", so it counts only if the times are cut alike.
	looseSeparator = regexp.MustCompile(`\s*/\s*| (?:or|oder|ou|o) |\s+`)
	timeSeparator  = regexp.MustCompile(`\s*[;|/，；、\n]\s*|,?\s+`)
)

// series cuts a text into numbers, or into names that are numbered alike, as M1 and M2 are. Otherwise it is nil.
func series(text string, separator *regexp.Regexp) []string {
	// Most names, such as "Mill 1", are told from a series without cutting them.
	if digit, gap := strings.IndexAny(text, "0123456789"), strings.IndexAny(text, " /-"); digit < 0 || gap < digit {
		return nil
	}
	parts := separator.Split(text, -1)
	first, _, _ := splitNumber(parts[0])
	for _, part := range parts {
		if prefix, _, numbered := splitNumber(part); len(parts) < 2 || !numbered || prefix != first && !isNumber(part) || isNumber(part) != isNumber(parts[0]) {
			return nil
		}
	}
	return parts
}

// beginsWithDuration allows for a list of them.
func beginsWithDuration(text string) bool {
	return isDuration(text) || !isDate(text) && isDuration(timeSeparator.Split(listSeparator.Split(unbracketed(text), 2)[0], 2)[0])
}

func unbracketed(text string) string {
	if len(text) > 1 && strings.ContainsRune("[({", rune(text[0])) && strings.ContainsRune("])}", rune(text[len(text)-1])) {
		return strings.NewReplacer("'", "", `"`, "").Replace(strings.TrimSpace(text[1 : len(text)-1]))
	}
	return text
}

// listing reads columns of machines beside columns of times, which may be on another sheet.
type listing struct {
	*reader
	table, timed *table
	machines     []*column
	// centre stands in for an empty machine.
	centre *column
	// marks are the times that say "not eligible", where each operation has a row for every machine.
	marks map[string]bool
	// times has for each column of machines those of its times.
	times    [][]*column
	perPiece bool
}

func (r *reader) listedOffers(t *table, perPiece bool) func(int, sheet.Row) [][]offer {
	l, timeRows := listing{reader: r, table: t, timed: t, machines: t.use(Machine, Machines), perPiece: perPiece}, t.rows
	if t.times != nil {
		l.timed, timeRows = t.times, r.pairRows(t)
	}
	if len(l.machines) == 0 {
		l.machines = t.use(WorkCentre)
	} else if r.plant.listedIn != nil && len(l.machines) == 1 {
		l.centre = t.take(WorkCentre)
	}
	if !l.pairColumns() || timeRows == nil {
		return nil
	}
	if t.listsEveryMachine() {
		l.marks = r.ineligible(t, l.times[0])
	}
	return func(index int, row sheet.Row) (groups [][]offer) {
		for i, c := range l.machines {
			if offers := l.read(c, row, l.times[i], timeRows[index]); offers != nil {
				groups = append(groups, offers)
			}
		}
		return groups
	}
}

func (l *listing) pairColumns() bool {
	l.times = make([][]*column, len(l.machines))
	for _, field := range timeFields {
		columns := l.timed.use(field)
		for i := range l.machines {
			switch {
			case len(columns) == len(l.machines):
				l.times[i] = append(l.times[i], columns[i])
			case len(columns) <= 1 || len(l.machines) == 1:
				l.times[i] = append(l.times[i], columns...)
			default:
				l.ask("columns", l.timed, l.timed.header.Number, "%d columns of machines do not pair up with %d of times: say what the columns hold", len(l.machines), len(columns))
				return false
			}
		}
	}
	if len(l.machines) > 1 && len(l.timed.all(Duration, PerPiece)) == 1 && l.table.mostly(l.machines[0], isNumber) && !l.machines[0].chosen {
		l.note(l.table, "the numbers in %v and the like were taken for machines, and not for their times", l.machines[0])
	}
	if first := l.times[0][0]; l.timed != l.table && (first.likeliest() == Machine || first.key == "m") {
		l.note(l.timed, "each time was taken for the machine in the same cell of %s, whatever its column is called", l.table.Label)
	}
	return true
}

func (l *listing) read(c *column, row sheet.Row, times []*column, timeRow sheet.Row) []offer {
	if isAbsent(c.cell(row).Text) && l.centre != nil {
		c = l.centre
	}
	text := l.name(l.table, row, c)
	timed := slices.ContainsFunc(times, func(time *column) bool { return !isBlank(time.cell(timeRow).Text) })
	switch absent := isAbsent(text); {
	case absent && timed && len(l.machines) > 1 && len(l.timed.all(times[0].field)) > 1 && strings.Trim(times[0].cell(timeRow).Text, "0") != "":
		l.fault(l.table, row.Number, "%v names no machine for the time %s", c, quote(times[0].cell(timeRow).Text))
		return nil
	case absent:
		return nil
	case l.marks[times[0].cell(timeRow).Text]:
		return []offer{}
	case !timed:
		l.fault(l.timed, timeRow.Number, "%v gives no time for %s", times[0], quote(text))
		return []offer{}
	}
	names := l.split(c, text, times[len(times)-1].cell(timeRow).Text)
	offers := make([]offer, len(names))
	for i, name := range names {
		offers[i] = offer{machine: name, isCentre: c.field == WorkCentre}
	}
	for _, time := range times {
		l.addTimes(offers, place{l.timed, timeRow, time})
	}
	return offers
}

// isAbsent is stricter than isBlank, since a machine may well be called X.
func isAbsent(text string) bool { return isBlank(text) && !strings.EqualFold(text, "x") }

func (l *listing) split(c *column, text, times string) []string {
	if c.field == Machine && !strings.ContainsAny(text, "/ ") {
		return []string{text}
	}
	if names := series(unbracketed(text), looseSeparator); names != nil && !l.plant.knows(text) && (c.field == Machines || !c.chosen) {
		if c.field != Machines && isDuration(times) {
			l.note(l.table, "slashes and spaces between names such as M1 and M2 in %v were taken to separate machines", c)
		}
		return names
	}
	if c.field == Machine && !strings.Contains(times, "/") || l.plant.knows(text) {
		return []string{text}
	}
	text = unbracketed(text)
	names := listSeparator.Split(strings.TrimRight(text, ",; "), -1)
	if len(names) > 1 {
		return names
	}
	if loose := looseSeparator.Split(text, -1); !isDuration(times) && len(loose) == len(l.splitTimes(times, len(loose))) {
		return loose
	}
	return names
}

// splitTimes cuts at commas only if nothing else gives a time for each machine.
func (l *listing) splitTimes(text string, machines int) []string {
	if machines == 1 || l.timed.mark == value.Comma && isDuration(text) {
		return []string{unbracketed(text)}
	}
	text = unbracketed(text)
	for _, separator := range []*regexp.Regexp{timeSeparator, listSeparator} {
		if parts := separator.Split(text, -1); len(parts) == machines && !slices.ContainsFunc(parts, func(part string) bool { return !isDuration(part) }) {
			return parts
		}
	}
	if isDuration(text) && !strings.Contains(text, ",") {
		return []string{text}
	}
	return listSeparator.Split(text, -1)
}

func (l *listing) addTimes(offers []offer, at place) {
	cell := at.column.cell(at.row)
	if isBlank(cell.Text) {
		if at.column.field != Setup || cell.Text != "" {
			l.note(at.table, "where %v has no time, it was counted as 0", at.column)
		}
		return
	}
	parts := l.splitTimes(cell.Text, len(offers))
	if len(parts) != 1 && len(parts) != len(offers) {
		l.fault(at.table, at.row.Number, "there are %d machines, but %d times in %s", len(offers), len(parts), quote(cell.Text))
		return
	}
	if len(parts) < len(offers) && at.column.field != Setup {
		l.note(at.table, "where a list of machines has one time, it holds for each of them")
	}
	var minutes float64
	for i := range offers {
		if i < len(parts) {
			minutes = l.duration(at, sheet.Cell{Text: parts[i], Kind: cell.Kind})
		}
		offers[i].add(minutes, at.column.field == PerPiece || at.column.field == Duration && l.perPiece)
	}
}
