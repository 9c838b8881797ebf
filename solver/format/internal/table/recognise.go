package table

import (
	"slices"
	"strconv"
	"strings"
)

// applyChoices gives the chosen columns their fields, and says which keys it used.
func (t *table) applyChoices(chosen map[string]string, fields map[string]Field, used map[string]bool) {
	for _, c := range t.columns {
		for _, prefix := range []string{strconv.Itoa(t.number) + ":", t.Name + ":", ""} {
			for _, name := range []string{c.header, c.letter()} {
				if key, found := chosen[strings.ToLower(prefix+name)]; found && !c.chosen {
					c.field, c.chosen, used[key] = fields[key], true, true
				}
			}
		}
	}
}

// recognise gives the other columns their fields, from the surest evidence to the least.
func (r *reader) recognise(t *table) {
	if t.recogniseChangeovers() {
		return
	}
	t.recogniseWords()
	t.recogniseRepeats()
	t.recogniseUnits()
	r.recogniseHabits(t)
	t.correctByContent()
	t.recogniseLabels()
	r.guess(t)
	t.recogniseGroups()
	r.recogniseLists(t)
}

func (t *table) recogniseWords() {
	type claim struct {
		*column
		meaning meaning
	}
	var claims []claim
	for _, c := range t.open() {
		for _, m := range c.meanings() {
			if m.field == Duration && c.perPiece {
				m.field = PerPiece
			}
			if !c.numbered {
				claims = append(claims, claim{c, m})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return a.meaning.rank - b.meaning.rank })
	for _, c := range claims {
		if c.field == "" && !t.has(c.meaning.field) {
			c.field = c.meaning.field
		}
	}
	// A total beside a time per piece would count the work twice.
	if t.has(PerPiece) && t.has(Duration) && !t.all(Duration)[0].chosen {
		t.all(Duration)[0].field = ""
	}
}

// recogniseRepeats finds "Machine 1, Time 1, Machine 2, Time 2" and "Alternative machine".
func (t *table) recogniseRepeats() {
	repeats := map[Field][]*column{}
	for _, c := range t.open() {
		field := c.likeliest()
		for _, word := range alternativeWords {
			if rest, cut := strings.CutPrefix(c.key, word); cut && field == "" && len(rankOf[rest]) > 0 {
				field, c.numbered = rankOf[rest][0].field, true
			}
		}
		if c.numbered {
			repeats[field] = append(repeats[field], c)
		}
	}
	machines := slices.Concat(repeats[Machine], repeats[WorkCentre])
	if len(machines) == 0 || len(repeats[Duration]) == 0 && !t.has(Duration, PerPiece) {
		return
	}
	for field, columns := range map[Field][]*column{Machine: machines, Duration: repeats[Duration], Setup: repeats[Setup]} {
		for _, c := range columns {
			c.field = field
		}
	}
}

// correctByContent checks the headers that mean different things to different people.
func (t *table) correctByContent() {
	timed := t.has(timeFields...)
	for _, c := range t.columns {
		switch {
		case c.chosen:
		case !timed && slices.Contains([]Field{"", Machine, Machines, Operation}, c.field) && c.key != "m" && t.mostly(c, isRoute):
			c.field = Route
		case c.field == Route && !t.mostly(c, isRoute) && (!timed || !t.mostly(c, routeSeparator.MatchString) && (t.has(machineFields...) || !t.mostly(c, isSeries))):
			if c.field = ""; !t.has(Product) && !t.mostly(c, routeSeparator.MatchString) {
				c.field = Product
			}
		case c.field == Name && !t.has(Sequence) && t.mostly(c, isNumber):
			c.field = Sequence
		}
	}
}

// recogniseLists finds several machines in a cell, under a header that speaks of one.
func (r *reader) recogniseLists(t *table) {
	for _, c := range t.all(Machine) {
		if lists, _ := t.count(c, listSeparator.MatchString); lists > 0 && !c.chosen && !t.has(Machines) {
			c.field = Machines
			r.note(t, "commas and semicolons in %v were taken to separate machines", c)
		}
	}
}

// recogniseLabels finds what names the rows, where no header said so.
func (t *table) recogniseLabels() {
	isLabel := func(c *column) bool {
		return c.loose == "" && c.unit == "" && !c.numbered && (c.whole != "" || c.header == "" || c.header == "#") && !t.isEmpty(c)
	}
	labels := slices.DeleteFunc(t.open(), func(c *column) bool { return !isLabel(c) || c.header == "" && c != t.columns[0] })
	// ERPNext heads an order with "ID", and its rows with "ID (Operations)".
	if at := slices.IndexFunc(labels, func(c *column) bool { return !brackets.MatchString(c.header) }); at > 0 {
		labels = labels[at:]
	}
	// On a sheet called Machines, "ID" and "Name" are a machine's.
	if listed := parseHeading(strings.TrimSuffix(t.Name, ".csv")).likeliest(); slices.Contains(machineFields, listed) && len(labels) > 0 && !t.isGrid() && !t.has(stepFields...) {
		if labels[0].header != "" && !t.has(Job, Machine, Machines) {
			labels[0].field, labels = Machine, labels[1:]
		}
		if len(labels) > 0 && t.has(Machine) {
			labels[0].field = Name
		}
		return
	}
	if t.has(Job, JobOperation) {
		return
	}
	for _, c := range slices.Concat(t.all(Operation), labels) {
		if _, splits := splitLabels(t, c); splits && !c.chosen && !t.has(Product) {
			c.field = JobOperation
			return
		}
	}
	if len(labels) == 0 || t.header.Number == 0 || t.has(Product) && t.has(machineFields...) {
		return
	}
	if countsRows := t.has(Operation) && t.mostly(labels[0], isNumber) && t.isUnique(labels[0]); !countsRows {
		labels[0].field = Job
	}
}

// isUnique reports whether every row has a value of its own.
func (t *table) isUnique(c *column) bool {
	seen := map[string]bool{"": true}
	for _, row := range t.rows {
		text := c.cell(row).Text
		if seen[text] {
			return false
		}
		seen[text] = true
	}
	return true
}

// guess reads headers by their parts, where only one can be meant.
func (r *reader) guess(t *table) {
	guessed := map[Field]*column{}
	for _, hint := range hints {
		matches := t.suggesting(hint.field, hint.words)
		rivals := map[Field][]Field{Duration: {PerPiece, Route}, Machine: machineFields, Job: {JobOperation, Product}, Priority: {Rank}}
		if len(matches) == 1 && !t.has(append(rivals[hint.field], hint.field)...) {
			matches[0].field, guessed[hint.field] = hint.field, matches[0]
		}
	}
	// A time without a machine, or the reverse, is more likely a column of a matrix.
	if !t.has(machineFields...) || !t.has(timeFields...) {
		for _, field := range []Field{Duration, Machine} {
			if c := guessed[field]; c != nil && !t.has(From) {
				c.field = ""
			}
		}
	}
	for _, hint := range hints {
		if c := guessed[hint.field]; c != nil && c.field != "" {
			if c.field == Duration && c.perPiece {
				c.field = PerPiece
			}
			r.note(t, "%v was taken for %q", c, strings.ToLower(c.field.Label()))
		}
	}
}

// suggesting returns the open columns whose headers hint at a field.
func (t *table) suggesting(field Field, words string) []*column {
	matches := slices.DeleteFunc(t.open(), func(c *column) bool {
		suggests := mentions(c.whole, words) || field == Duration && c.key == "" && c.unit != ""
		if field == Duration || field == Setup {
			suggests = suggests && !mentions(c.whole, noDurations) && t.mostly(c, beginsWithDuration)
		}
		return !suggests || c.numbered || c.foreign
	})
	if field == Duration && len(matches) == 0 && t.has(Job, JobOperation, Product) {
		matches = slices.DeleteFunc(t.open(), func(c *column) bool {
			return c.unit == "" || c.numbered || c.foreign || !mentions(c.whole, workWords) || !t.mostly(c, isDuration)
		})
	}
	return matches
}
