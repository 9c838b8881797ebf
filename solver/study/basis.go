package study

// Basis is a source of the values that deviations are measured from.
type Basis string

// The bases. An instance that lacks one falls back on the next.
const (
	PaperBound Basis = "paper"
	BestKnown  Basis = "best-known"
	OwnBound   Basis = "bound"
)

// Bases lists them for a menu, the default first.
func Bases() []Basis { return []Basis{BestKnown, PaperBound, OwnBound} }

// Label names the values in a sentence.
func (b Basis) Label() string {
	switch b {
	case PaperBound:
		return "the paper's lower bounds"
	case OwnBound:
		return "Flexshop's lower bounds"
	}
	return "the best known values"
}

func (in Instance) reference(basis Basis) (float64, Basis) {
	if bound := in.paperRow().lowerBound; basis == PaperBound && bound > 0 {
		return bound, PaperBound
	}
	if basis != OwnBound && in.BestKnown > 0 {
		return in.BestKnown, BestKnown
	}
	return in.LowerBound, OwnBound
}

// deviation is equations 11 and 12 of the paper.
func deviation(value *float64, reference float64) *float64 {
	if value == nil || reference <= 0 {
		return nil
	}
	return new(100 * (*value - reference) / reference)
}
