package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/flexshop/flexshop/solver/format/internal/value"
	"github.com/flexshop/flexshop/solver/shop"
)

// heading is a header taken apart.
type heading struct {
	// whole is all its words joined, key leaves out the fillers, and loose also "name".
	whole, key, loose string
	// numbered says that a count was taken off its end, as in "Machine 2" or "Machine B".
	numbered bool
	unit     shop.TimeUnit
	// bracketed says that the unit stood apart, so that it is no part of a machine's name.
	bracketed bool
	perPiece  bool
	// foreign says that it names a unit of something other than time, or a time for 100 pieces.
	foreign bool
}

var (
	brackets        = regexp.MustCompile(`[(\[（【][^)\]）】]*[)\]）】]`)
	camelHump       = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	wordOrNumber    = regexp.MustCompile(`\p{Han}+|\pL+|\d+`)
	pieceWords      = regexp.MustCompile(`(?:\b(?:per|je|pro|por|par)[ _]?|/ ?)(?:pieces?|pcs?|units?|part|item|ea|stk|stu?e?ck|pieza|unidade?|peca|unite|件)|\beach\b|单件|每件`)
	otherUnits      = regexp.MustCompile(`\b(?:kg|g|lbs?|t|eur|usd)\b|[€$£%]`)
	perMany         = regexp.MustCompile(`(?:\b(?:per|je|pro|por|par) |/ ?|每)10+\b`)
	letteredMachine = regexp.MustCompile(`^(?:machine|maschine|maquina|station) [a-z]$`)
	hanUnit         = regexp.MustCompile(`(\p{Han})(小时|分钟)`)
	statedUnit      = regexp.MustCompile(`(?:\b(?:in|en|em) |[(\[]|单位[:为 ]*|(?:times?|durations?|units?|einheit|zeiten|unidade?|unite|时间) ?[:,/=-] ?)(\pL+)( ?\d)?`)
)

func parseHeading(header string) heading {
	var h heading
	if len(header) > 200 {
		return h
	}
	text := strings.ReplaceAll(value.Fold(camelHump.ReplaceAllString(header, "$1 $2")), "_", " ")
	h.foreign, text = perMany.MatchString(text), hanUnit.ReplaceAllString(text, "$1 $2")
	h.perPiece, text = pieceWords.MatchString(text), pieceWords.ReplaceAllString(text, " ")
	for _, aside := range brackets.FindAllString(text, -1) {
		h.foreign = h.foreign || otherUnits.MatchString(aside)
		for _, word := range wordOrNumber.FindAllString(aside, -1) {
			h.unit = cmp.Or(h.unit, value.Unit(word))
		}
	}
	h.bracketed = h.unit != ""
	words := wordOrNumber.FindAllString(brackets.ReplaceAllString(text, " "), -1)
	if n := len(words); n > 0 && unicode.IsDigit(rune(words[n-1][0])) || letteredMachine.MatchString(text) {
		h.numbered, words = true, words[:n-1]
	}
	// A letter is a unit in "Time h", and a name in "Line D".
	lettered := len(words) > 1 && mentions(text, timeWords+" "+timedWords)
	words = slices.DeleteFunc(words, func(word string) bool {
		unit := value.Unit(word)
		if unit == "" || len(word) == 1 && (!lettered || word != words[len(words)-1]) {
			return false
		}
		h.unit = cmp.Or(h.unit, unit)
		return true
	})
	h.whole = strings.Join(words, "")
	words = slices.DeleteFunc(words, func(word string) bool { return fillers[word] })
	h.key = withoutSuffix(strings.Join(words, ""))
	h.loose = strings.TrimSuffix(strings.Join(slices.DeleteFunc(words, func(word string) bool { return nameWords[word] }), ""), "名称")
	return h
}

func withoutSuffix(word string) string {
	if _, known := rankOf[word]; known {
		return word
	}
	for _, suffix := range suffixes {
		if stem, cut := strings.CutSuffix(word, suffix); cut && len(rankOf[stem]) > 0 {
			return stem
		}
	}
	return word
}

// parseHeader also tries the last part of a path such as "Work Orders/Work Center".
func parseHeader(header string) heading {
	h := parseHeading(header)
	if slash := strings.LastIndex(header, "/"); slash >= 0 && len(h.meanings()) == 0 {
		if last := parseHeading(header[slash+1:]); len(last.meanings()) > 0 {
			return last
		}
	}
	return h
}

// meaning is a field that a header may stand for. The lowest rank wins.
type meaning struct {
	field Field
	rank  int
}

const looseRank = 10_000

var rankOf = func() map[string][]meaning {
	ranks, rank := map[string][]meaning{}, 0
	for _, m := range meanings {
		for word := range strings.FieldsSeq(m.words) {
			rank++
			ranks[word] = append(ranks[word], meaning{m.field, rank})
		}
	}
	return ranks
}()

func (h heading) meanings() []meaning {
	switch {
	case h.foreign:
		return nil
	case len(rankOf[h.whole]) > 0:
		return rankOf[h.whole]
	case len(rankOf[h.key]) > 0:
		return rankOf[h.key]
	case h.perPiece && h.key == "":
		return rankOf["cycletime"]
	}
	loose := slices.Clone(rankOf[h.loose])
	for i := range loose {
		loose[i].rank += looseRank
	}
	return loose
}

// likeliest is the field that the header stands for by itself, or none.
func (h heading) likeliest() Field {
	if all := h.meanings(); len(all) > 0 {
		return all[0].field
	}
	return ""
}

func (h heading) mayMean(field Field) bool {
	return slices.ContainsFunc(h.meanings(), func(m meaning) bool { return m.field == field })
}

// unitIn finds a unit in a title such as "Processing times in hours".
func unitIn(title string) shop.TimeUnit {
	title = value.Fold(title)
	aboutTimes := mentions(title, timeWords+" "+changeoverWords+" "+unitWords)
	for _, match := range statedUnit.FindAllStringSubmatch(title, -1) {
		// "Hall (D)" and "due in days 1 to 5" state none.
		if unit := value.Unit(match[1]); unit != "" && (aboutTimes || len(match[1]) > 1 && match[2] == "") {
			return unit
		}
	}
	return ""
}
