package study

import "slices"

// Basis is a source of the values that deviations are measured from.
type Basis string

// The bases. An instance that lacks one falls back on the next.
const (
	PaperBound Basis = "paper"
	BestKnown  Basis = "best-known"
	OwnBound   Basis = "bound"
	// StudyBest serves where the bound is 0, as it mostly is for lateness.
	StudyBest Basis = "study"
)

// Bases lists them for a menu, the default first.
func Bases() []Basis { return []Basis{BestKnown, PaperBound, OwnBound, StudyBest} }

// Label names the values in a sentence.
func (b Basis) Label() string {
	switch b {
	case PaperBound:
		return "the paper's lower bounds"
	case OwnBound:
		return "Flexshop's lower bounds"
	case StudyBest:
		return "the best results of this study"
	}
	return "the best known values"
}

// reference takes a row that has only the cells that were run.
func (row *Row) reference(basis Basis) (float64, Basis) {
	in := row.Instance
	var bests []float64
	for _, cell := range row.Cells {
		bests = appendKnown(bests, cell.Best)
	}
	switch {
	case basis == PaperBound && in.paperRow().lowerBound > 0:
		return in.paperRow().lowerBound, PaperBound
	case (basis == PaperBound || basis == BestKnown) && in.BestKnown > 0:
		return in.BestKnown, BestKnown
	case basis != StudyBest && in.LowerBound > 0 || len(bests) == 0:
		return in.LowerBound, OwnBound
	}
	return slices.Min(bests), StudyBest
}

// deviation is equations 11 and 12 of the paper.
func deviation(value *float64, reference float64) *float64 {
	if value == nil || reference <= 0 {
		return nil
	}
	return new(100 * (*value - reference) / reference)
}
