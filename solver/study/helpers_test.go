package study

import (
	"math"
	"strings"
	"testing"
)

func near(t *testing.T, what string, got *float64, want, tolerance float64) {
	t.Helper()
	if got == nil {
		t.Errorf("%s is missing, want %g", what, want)
	} else if !(math.Abs(*got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g", what, *got, want)
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

func parsed(t *testing.T, text string, axes ...string) []Variant {
	t.Helper()
	variants, err := ParseVariants(text)
	if err == nil {
		variants, err = Sweep(variants, axes...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return variants
}

// play gives each trial the outcome of a function.
func play(d *Design, result func(Trial) Outcome) (outcomes []Outcome) {
	for n, trial := range d.Trials() {
		outcome := result(trial)
		outcome.Trial = n
		outcomes = append(outcomes, outcome)
	}
	return outcomes
}
