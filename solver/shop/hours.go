package shop

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"
)

// forever ends the last span of what never closes again.
const forever = 1 << 60

// Span is the ticks from From up to To.
type Span struct{ From, To int64 }

// Hours is open time from tick 0 on, and the one definition of how work is
// placed in it. A nil *Hours is always open. It never changes.
type Hours struct {
	// spans are in order, and none touches the next.
	spans []Span
	// before is the open time that precedes each span.
	before []int64
	// shortcuts has the first span that ends after tick i << shift.
	shortcuts []int32
	shift     int
}

func newHours(spans []Span) *Hours {
	h := &Hours{spans: spans, before: make([]int64, len(spans)+1)}
	for i, span := range spans {
		h.before[i+1] = h.before[i] + span.To - span.From
	}
	if len(spans) == 0 {
		return h
	}
	lastStart := spans[len(spans)-1].From
	h.shift = bits.Len64(uint64(lastStart / int64(4*len(spans))))
	h.shortcuts = make([]int32, lastStart>>h.shift+1)
	at := 0
	for i := range h.shortcuts {
		for spans[at].To <= int64(i)<<h.shift {
			at++
		}
		h.shortcuts[i] = int32(at)
	}
	return h
}

// find returns the first span that ends after a tick, or the number of spans.
func (h *Hours) find(tick int64) int {
	if len(h.spans) == 0 {
		return 0
	}
	at := int(h.shortcuts[min(max(tick, 0)>>h.shift, int64(len(h.shortcuts)-1))])
	for at < len(h.spans) && h.spans[at].To <= tick {
		at++
	}
	return at
}

// Place returns the earliest start and end of work that is ready at a tick.
// It starts and ends in open time, and pauses in between if it may. Work of no
// length ignores the hours. The result is false if the open time runs out.
func (h *Hours) Place(ready, work int64, mayPause bool) (start, end int64, ok bool) {
	if h == nil || work == 0 {
		return ready, ready + work, true
	}
	for at := h.find(ready); at < len(h.spans); at++ {
		start = max(ready, h.spans[at].From)
		if start+work <= h.spans[at].To {
			return start, start + work, true
		}
		if !mayPause {
			continue
		}
		total := h.before[at] + start - h.spans[at].From + work
		if total > h.before[len(h.spans)] {
			break
		}
		for h.before[at+1] < total {
			at++
		}
		return start, h.spans[at].From + total - h.before[at], true
	}
	return 0, 0, false
}

// Between is the open time from one tick to a later one.
func (h *Hours) Between(from, to int64) int64 { return h.openBefore(to) - h.openBefore(from) }

// Before returns the latest start of work that may pause and is done by a tick.
func (h *Hours) Before(end, work int64) (start int64) {
	if h == nil || work == 0 {
		return end - work
	}
	total := max(0, h.openBefore(end)-work)
	at := sort.Search(len(h.spans)-1, func(i int) bool { return h.before[i+1] > total })
	return h.spans[at].From + total - h.before[at]
}

func (h *Hours) openBefore(tick int64) int64 {
	if h == nil {
		return tick
	}
	at := h.find(tick)
	if at == len(h.spans) {
		return h.before[at]
	}
	return h.before[at] + max(0, tick-h.spans[at].From)
}

// Spans returns the open time between two ticks.
func (h *Hours) Spans(from, to int64) []Span {
	if h == nil {
		return []Span{{from, to}}
	}
	return overlap(h.spans[h.find(from):], []Span{{from, to}})
}

// And returns the time in which both are open.
func (h *Hours) And(other *Hours) *Hours {
	if h == nil || other == nil || h == other {
		return cmp.Or(h, other)
	}
	return newHours(overlap(h.spans, other.spans))
}

func (h *Hours) without(closed []Span) *Hours {
	if len(closed) == 0 {
		return h
	}
	var rest []Span
	var from int64
	for _, span := range append(merged(closed), Span{forever, forever}) {
		if span.From > from {
			rest = append(rest, Span{from, span.From})
		}
		from = span.To
	}
	return h.And(newHours(rest))
}

// merged sorts spans, cuts them off at 0, and joins those that touch.
func merged(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	var joined []Span
	for _, span := range spans {
		span.From = max(span.From, 0)
		if last := len(joined) - 1; last >= 0 && span.From <= joined[last].To {
			joined[last].To = max(joined[last].To, span.To)
		} else if span.To > span.From {
			joined = append(joined, span)
		}
	}
	return joined
}

func overlap(a, b []Span) []Span {
	var both []Span
	for len(a) > 0 && len(b) > 0 {
		if span := (Span{max(a[0].From, b[0].From), min(a[0].To, b[0].To)}); span.From < span.To {
			both = append(both, span)
		}
		if a[0].To < b[0].To {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return both
}
