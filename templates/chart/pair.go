package chart

// Pair lays out two plans so that the same moment is at the same pixel in both.
// Their ticks must be of one length, and the second starts some ticks after the first.
func Pair(first, second *Plan, later int64, w Window) (*Gantt, *Gantt) {
	from := min(0, later)
	to := max(first.in.Ticks(first.Makespan), later+second.in.Ticks(second.Makespan), from+1)
	left := max(first.Gantt(w).time.fromPixel, second.Gantt(w).time.fromPixel)
	layOut := func(p *Plan, origin int64) *Gantt {
		w.axis = &scale{p.in.Units(from - origin), p.in.Units(to - origin), left, w.Width - shareWidth}
		return p.Gantt(w)
	}
	return layOut(first, 0), layOut(second, later)
}
