package chart

// Axis maps values to pixels, for plots that are laid out in other packages.
type Axis struct{ scale }

// Mark is a round value on an axis.
type Mark struct {
	Pixel float64
	Label string
}

// NewAxis needs from to be below to.
func NewAxis(from, to, fromPixel, toPixel float64) Axis {
	return Axis{scale{from, to, fromPixel, toPixel}}
}

// Pixel is the place of a value.
func (a Axis) Pixel(value float64) float64 { return a.pixel(value) }

// Marks are at least spacing pixels and finest units apart.
func (a Axis) Marks(spacing, finest float64) (marks []Mark) {
	for _, t := range a.ticks(spacing, finest) {
		marks = append(marks, Mark{t.at, t.label})
	}
	return marks
}

// TextWidth estimates the pixels that a label takes.
func TextWidth(text string) float64 { return textWidth(text) }

// Fit makes a name a label of at most some pixels that XML can hold.
func Fit(name string, pixels float64) string { return shorten(legible(name), pixels) }

// Coordinate writes pixels for an attribute.
func Coordinate(pixels float64) string { return px(pixels) }
