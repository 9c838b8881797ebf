package shop

import (
	"fmt"
	"math"
)

// Verdict says what is proven about a schedule: "optimal", or for example
// "within 2.1% of optimal", rounded up. It is empty without a lower bound.
func (s *Schedule) Verdict() string {
	switch {
	case s.Status == Optimal:
		return "optimal"
	case s.LowerBound <= 0:
		return ""
	}
	const roundingError = 1e-9
	tenths := math.Ceil(1000*(s.Objective-s.LowerBound)/s.LowerBound - roundingError)
	return fmt.Sprintf("within %s%% of optimal", FormatNumber(max(tenths, 1)/10))
}

var endingPhrases = map[Ending]string{
	EndedByGenerations: "at its last generation",
	EndedByTime:        "at its time limit",
	EndedByTarget:      "on reaching its target",
	EndedByBound:       "on reaching the lower bound",
	EndedByStop:        "when it was stopped",
	EndedByRule:        "with the rule's one schedule",
}

// Phrase completes the sentence "The search ended …".
func (e Ending) Phrase() string { return endingPhrases[e] }
