package value_test

import (
	"errors"
	"math"
	"testing"

	"github.com/flexshop/flexshop/solver/format/internal/value"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]float64{
		"12": 12, "1.5": 1.5, "1,5": 1.5, "0,125": 0.125, ",5": 0.5, "1.234,5": 1234.5, "1,234.5": 1234.5, "1,234,567": 1234567,
		"1\u00a0234,5": 1234.5, "1'234": 1234, "１２": 12, "1.2E+02": 120, "+3": 3, "1234,567": 1234.567,
	} {
		if got, err := value.Number(text, ""); err != nil || got != want {
			t.Errorf("%q: got %g, %v, want %g", text, got, err, want)
		}
	}
	for text, want := range map[string]error{
		"1,500": value.ErrWhichMark, "1.500": value.ErrWhichMark, "-2": value.ErrNegative, "1,2,3": value.ErrNotNumber, "12 18": value.ErrNotNumber,
		"0x10": value.ErrNotNumber, "inf": value.ErrNotNumber, "1e999": value.ErrNotNumber, "": value.ErrNotNumber, "1_0": value.ErrNotNumber,
	} {
		if got, err := value.Number(text, ""); !errors.Is(err, want) {
			t.Errorf("%q: got %g, %v, want %v", text, got, err, want)
		}
	}
	for mark, want := range map[value.Mark]float64{value.Point: 1500, value.Comma: 1.5} {
		if got, err := value.Number("1,500", mark); err != nil || got != want {
			t.Errorf("with a %s: got %g, %v", mark, got, err)
		}
	}
}

func TestDurations(t *testing.T) {
	for _, text := range []string{"1.5h", "1,5 Std.", "90 min", "1h30", "1 h 30 min", "1:30", "01:30:00", "1:30 h", "PT1H30M", "5400s", "1.5小时", "0 days 01:30:00", "1 Hour, 30 Minutes"} {
		if got, err := value.ParseDuration(text, ""); err != nil || math.Abs(got.Amount-90) > 1e-9 || got.Form == value.Bare {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"tbd", "h", "1:75", "30 min 1 h", "5 kg", "10-12", "~5", "p"} {
		if got, err := value.ParseDuration(text, ""); err == nil {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestDates(t *testing.T) {
	for want, texts := range map[string][]string{
		"2027-03-24T00:00": {
			"2027-03-24", "24.03.2027", "24/3/27", "3/24/2027", "20270324", "2027年3月24日", "24-Mar-27", "March 24th, 2027", "24. März 2027",
			"24 de marzo de 2027", "mer. 24 mars 2027", "Wed 03/24/2027", "3/24/2027 12:00 AM",
		},
		"2027-03-24T14:05":       {"2027-03-24 14:05", "2027-03-24T14:05:00.000", "3/24/27 2:05 PM", "24/03/2027 14h05", "2027/3/24 下午2:05", "24.03.2027, 14:05 Uhr"},
		"2027-03-24T14:05+01:00": {"2027-03-24T14:05:00+01:00", "2027-03-24 14:05 +0100"},
		"2027-07-06T00:00":       {"mardi 6 juillet 2027"},
		"2027-03-25T00:00":       {"2027-03-24 24:00"},
		"2027-03-03T00:00":       {"03/03/2027"},
	} {
		for _, text := range texts {
			if got, err := value.ParseDate(text, ""); err != nil || got.ISO() != want {
				t.Errorf("%q: got %s, %v, want %s", text, got.ISO(), err, want)
			}
		}
	}
	for text, want := range map[string]error{
		"03/04/2027": value.ErrWhichOrder, "31/02/2027": value.ErrNotDate, "2027-03-24 25:00": value.ErrNotDate, "24 March": value.ErrNotDate, "next week": value.ErrNotDate,
	} {
		if got, err := value.ParseDate(text, ""); !errors.Is(err, want) {
			t.Errorf("%q: got %s, %v, want %v", text, got.ISO(), err, want)
		}
	}
}

func FuzzValues(f *testing.F) {
	for _, seed := range []string{"1.234,5", "1 h 30 min", "PT1H", "24. März 2027 14:05", "3/4/27 2 pm"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if d, err := value.ParseDuration(text, ""); err == nil && !(d.Amount >= 0) {
			t.Errorf("the duration is %g", d.Amount)
		}
		if date, err := value.ParseDate(text, ""); err == nil && date.Wall.Year() < 9999 {
			if again, err := value.ParseDate(date.ISO(), ""); err != nil || again.ISO() != date.ISO() {
				t.Errorf("%s reads back as %s, %v", date.ISO(), again.ISO(), err)
			}
		}
	})
}
