package chart

// symbol is what a legend's entry shows before its text.
type symbol int

const (
	noSymbol symbol = iota
	closedSymbol
	pauseSymbol
	setupSymbol
	dueSymbol
	lateSymbol
	nowSymbol
	// stateSymbol is the first of one for each state.
	stateSymbol
)

const symbolWidth = 28.0

type legendEntry struct {
	symbol symbol
	text   string
	x, y   float64
}

func (e legendEntry) state() state { return state(e.symbol - stateSymbol) }

func (e legendEntry) textOffset() float64 {
	if e.symbol == noSymbol {
		return 0
	}
	return symbolWidth
}

// addLegend explains the marks that this plan has, in as many lines as the width needs.
func (g *Gantt) addLegend() {
	const lineHeight, margin, gap = 22, 2 * labelPadding, 14
	p, x := g.plan, g.width
	add := func(used bool, symbol symbol, text string) {
		if !used {
			return
		}
		entry := legendEntry{symbol: symbol, text: text}
		width := entry.textOffset() + textWidth(text)
		if x+width > g.width {
			x, g.height = margin, g.height+lineHeight
		}
		entry.x, entry.y = x, g.height-lineHeight
		g.legend, x = append(g.legend, entry), x+width+gap
	}
	add(p.hasClosedTime && g.by != ByJob, closedSymbol, "Closed")
	add(p.hasPauses, pauseSymbol, "Paused")
	add(p.hasSetups && g.by == ByMachine && g.sketch == nil, setupSymbol, "Changeover")
	add(p.hasDues, dueSymbol, "Due")
	add(len(p.Late) > 0, lateSymbol, "Late job")
	for s := pinned; s < states; s++ {
		add(p.hasState[s], stateSymbol+symbol(s), stateNames[s])
	}
	add(g.now != nil && *g.now >= 0 && *g.now <= g.horizon, nowSymbol, "Now")
	add(p.Dated(), noSymbol, "Times in "+p.Zone())
	add(!p.Dated() && p.in.TimeUnit != "", noSymbol, "Axis in "+string(p.in.TimeUnit)+"s")
	add(g.sketch != nil, noSymbol, "Zoom in or filter for details")
}
