package templates

import "testing"

func TestAMessageIsCapitalisedUnlessItBeginsWithAFile(t *testing.T) {
	for text, want := range map[string]string{
		"":                               "",
		"über 1.5 h, it is late":         "Über 1.5 h, it is late",
		"save it as .xlsx, or as CSV":    "Save it as .xlsx, or as CSV",
		"orders.csv: a column is unused": "orders.csv: a column is unused",
		"week 12.xlsx, row 3: no job":    "week 12.xlsx, row 3: no job",
	} {
		if got := capitalised(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
