package value

import (
	"errors"
	"regexp"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// ErrNotDuration continues a sentence that begins with the value.
var ErrNotDuration = errors.New("is not a duration such as 90, 1.5h or 1:30")

// Form is how a duration was written.
type Form uint8

// The forms.
const (
	Bare      Form = iota // a number, whose unit is said elsewhere
	Explicit              // with its units, or as hours, minutes and seconds
	TwoFields             // 1:30
)

// Duration is in minutes unless it is bare. Two fields count as hours and minutes.
type Duration struct {
	Amount float64
	Form   Form
}

var unitWords = map[shop.TimeUnit]string{
	shop.Second: "s sec secs second seconds sek sekunde sekunden seg segundo segundos seconde secondes 秒",
	shop.Minute: "m mn min mins minute minutes minuten minuto minutos 分 分钟 分鐘",
	shop.Hour:   "h hr hrs hs hour hours std stunde stunden hora horas heure heures 时 小时 小時",
	shop.Day:    "d day days tag tage tagen dia dias jour jours 天",
}

var units = func() map[string]shop.TimeUnit {
	units := map[string]shop.TimeUnit{}
	for unit, words := range unitWords {
		for word := range strings.FieldsSeq(words) {
			units[word] = unit
		}
	}
	return units
}()

// Unit returns the unit that a folded word names, or none.
func Unit(word string) shop.TimeUnit { return units[word] }

// Minutes is the length of a unit, and 1 for none.
func Minutes(unit shop.TimeUnit) float64 {
	switch unit {
	case shop.Second:
		return 1.0 / 60
	case shop.Hour:
		return 60
	case shop.Day:
		return 24 * 60
	}
	return 1
}

var (
	clockPart = regexp.MustCompile(`^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?(?:h|hrs?|std)\.?)?$`)
	unitPart  = regexp.MustCompile(`^([\d.,]*\d) ?(\pL+)\.?,? ?`)
	isoPeriod = regexp.MustCompile(`^p(\d+d)?(?:t([\d.hms]+))?$`)
)

// ParseDuration reads 90, 1.5h, 1 h 30 min, 1h30, 1:30, 2 days 1:30:00 or PT1H30M.
func ParseDuration(text string, mark Mark) (Duration, error) {
	if number, err := Number(text, mark); !errors.Is(err, ErrNotNumber) {
		return Duration{number, Bare}, err
	}
	rest := isoPeriod.ReplaceAllString(Fold(text), "$1$2")
	d, last := Duration{Form: Explicit}, shop.TimeUnit("")
	for rest != "" {
		if clock := clockPart.FindStringSubmatch(rest); clock != nil {
			if clock[3] == "" && last == "" && isDigits(rest[len(rest)-1:]) {
				d.Form = TwoFields
			}
			d.Amount += 60*lenient(clock[1]) + lenient(clock[2]) + lenient(clock[3])/60
			return d, nil
		}
		if last == shop.Hour && len(rest) == 2 && isDigits(rest) {
			rest += "m"
		}
		part := unitPart.FindStringSubmatch(rest)
		if part == nil || Unit(part[2]) == "" || last != "" && Minutes(Unit(part[2])) >= Minutes(last) {
			return d, ErrNotDuration
		}
		number, err := Number(part[1], mark)
		if err != nil {
			return d, err
		}
		last, rest = Unit(part[2]), rest[len(part[0]):]
		d.Amount += number * Minutes(last)
	}
	if last == "" {
		return d, ErrNotDuration
	}
	return d, nil
}

// lenient reads a field of a clock, which is 0 if absent.
func lenient(field string) float64 {
	number, _ := Number(strings.Replace(field, ",", ".", 1), Point)
	return number
}
