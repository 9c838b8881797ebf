package table

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// nameKey is what two spellings of one name share.
func nameKey(name string) string {
	key := strings.ToLower(name)
	if strings.Contains(key, "  ") || strings.ContainsFunc(key, func(r rune) bool { return r < ' ' || r > '~' }) {
		return strings.Join(strings.Fields(norm.NFC.String(key)), " ")
	}
	return key
}

// register keeps things by name, in the order of their first mention and under its spelling.
type register[T any] struct {
	names []string
	items []*T
	index map[string]int
}

func (g *register[T]) find(name string) *T {
	if i, found := g.index[nameKey(name)]; found {
		return g.items[i]
	}
	return nil
}

// enter finds or adds a name, and returns its first spelling.
func (g *register[T]) enter(name string) (item *T, spelling string) {
	key := nameKey(name)
	if i, found := g.index[key]; found {
		return g.items[i], g.names[i]
	}
	if g.index == nil {
		g.index = map[string]int{}
	}
	g.index[key], g.names, g.items = len(g.items), append(g.names, name), append(g.items, new(T))
	return g.items[len(g.items)-1], name
}

// noteSpelling reports the first time that two spellings count as one name.
func (r *reader) noteSpelling(name, spelling string) {
	if name != spelling && !r.respelled {
		r.respelled = true
		r.note(nil, "names that differ only in letter case or spaces, such as %s and %s, were taken for the same", quote(name), quote(spelling))
	}
}

// suggest ends a message with the name that was probably meant, if there is one.
func (r *reader) suggest(name string, among []string) string {
	const longest, most = 60, 5000
	if r.faults.Omitted > 0 || len(name) > longest {
		return ""
	}
	best, nearest := "", len(name)/4+2
	for _, other := range among[:min(len(among), most)] {
		if len(other) <= longest {
			if d := editDistance(nameKey(name), nameKey(other)); d < nearest {
				best, nearest = other, d
			}
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf(" (did you mean %s?)", quote(best))
}

func editDistance(a, b string) int {
	costs := make([]int, len(b)+1)
	for j := range costs {
		costs[j] = j
	}
	for i := range len(a) {
		diagonal := costs[0]
		costs[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, costs[j+1] = costs[j+1], min(diagonal, costs[j]+1, costs[j+1]+1)
		}
	}
	return costs[len(b)]
}

// unique returns an id that is not taken, and takes it.
func unique(id string, taken map[string]int) string {
	for base := id; taken[id] > 0; {
		taken[base]++
		id = base + " (" + strconv.Itoa(taken[base]) + ")"
	}
	taken[id]++
	return id
}
