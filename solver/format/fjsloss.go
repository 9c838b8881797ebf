package format

import (
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// CheckFJS returns a *shop.FaultError if WriteFJS would lose rules, so that the
// file would be of another shop. The rest of LostInFJS changes no schedule.
func CheckFJS(in *shop.Instance) error {
	rules := slices.DeleteFunc(in.Extras(), func(extra string) bool {
		// Quantities go into the durations, and weights count only under another objective.
		return slices.Contains([]string{"clock time", "quantities", "weights"}, extra) || extra == "changeovers" && len(in.Setups) == 0
	})
	if len(rules) == 0 {
		return nil
	}
	return faultAt(0, ".fjs text cannot hold the "+strings.Join(rules, ", ")+", which would be lost and change the schedule: use .xlsx or .json instead")
}
