package value

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Order says whether 03/04/2027 begins with the day or the month.
type Order string

// The orders. With none, a date must show its own.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
	YearFirst  Order = "ymd"
)

// The reasons why a date is not read. Each continues a sentence that begins with it.
var (
	ErrNotDate    = errors.New("is not a date such as 2027-03-24 or 2027-03-24 14:00")
	ErrWhichOrder = errors.New("could have the day or the month first")
)

// Date is a reading of the wall clock.
type Date struct {
	Wall    time.Time // in UTC, whatever the plant's zone
	HasTime bool
	// Offset is "Z" or like "+01:00", if one was written.
	Offset string
}

// ISO writes the date as an instance does.
func (d Date) ISO() string {
	return strings.TrimSuffix(d.Wall.Format("2006-01-02T15:04:05"), ":00") + d.Offset
}

// monthNames begin the months' names in English, German, Spanish, Portuguese and French.
var monthNames = [12]string{
	"jan ene", "feb fev", "mar mrz maer", "apr abr avr", "may mai", "jun juin", "jul juil", "aug ago aou",
	"sep set", "oct okt out", "nov", "dec dez dic",
}

var (
	timeOfDay = regexp.MustCompile(`(?:^|[ t,日])(上午|下午)?(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?)? ?(?:([ap])\.? ?m\.?|uhr)? ?(z|utc|gmt|[+-]\d\d:?\d\d)?$`)
	dateField = regexp.MustCompile(`\d+|[a-z]+`)
)

var dotted = regexp.MustCompile(`^\d\d?\. ?\d\d?\. ?\d`)

// IsDotted recognises 3.4.2027, which has the day first wherever people write it.
func IsDotted(text string) bool { return dotted.MatchString(text) }

// CouldBeSerial reports whether a spreadsheet would show a number as a date from 2020 to 2049.
func CouldBeSerial(days float64) bool { return days >= 43831 && days < 54789 }

// ParseDate reads a date with figures or a month's name, and perhaps a time.
func ParseDate(text string, order Order) (Date, error) {
	d, day := splitTime(Fold(text))
	numbers, month := dateFields(day)
	if month > 0 && len(numbers) == 2 {
		if len(numbers[0]) == 4 {
			return d.on(numbers[0], strconv.Itoa(month), numbers[1])
		}
		return d.on(numbers[1], strconv.Itoa(month), numbers[0])
	}
	if len(numbers) == 1 && len(day) == len("20270324") {
		return d.on(day[:4], day[4:6], day[6:])
	}
	if len(numbers) != 3 || month > 0 {
		return d, ErrNotDate
	}
	if len(numbers[0]) == 4 || order == YearFirst {
		return d.on(numbers[0], numbers[1], numbers[2])
	}
	dayFirst, wrongDayFirst := d.on(numbers[2], numbers[1], numbers[0])
	monthFirst, wrongMonthFirst := d.on(numbers[2], numbers[0], numbers[1])
	switch {
	case order == MonthFirst || order == "" && wrongDayFirst != nil:
		return monthFirst, wrongMonthFirst
	case order == "" && wrongMonthFirst == nil && dayFirst != monthFirst:
		return d, ErrWhichOrder
	}
	return dayFirst, wrongDayFirst
}

// OrderOf returns the order that a date shows, if any.
func OrderOf(text string) Order {
	_, wrongDayFirst := ParseDate(text, DayFirst)
	_, wrongMonthFirst := ParseDate(text, MonthFirst)
	switch {
	case wrongDayFirst == nil && wrongMonthFirst != nil:
		return DayFirst
	case wrongDayFirst != nil && wrongMonthFirst == nil:
		return MonthFirst
	}
	return ""
}

// splitTime takes the time of day off the end. An impossible one stays, to spoil the date.
func splitTime(text string) (d Date, day string) {
	match := timeOfDay.FindStringSubmatch(text)
	if match == nil || match[3] == "" && match[5] == "" {
		return d, text
	}
	hour, minute, second := whole(match[2]), whole(match[3]), whole(match[4])
	if afternoon := match[5] == "p" || match[1] == "下午"; afternoon && hour < 12 {
		hour += 12
	} else if match[5] == "a" && hour == 12 {
		hour = 0
	}
	elapsed := time.Duration(hour*3600+minute*60+second) * time.Second
	if minute > 59 || second > 59 || elapsed > 24*time.Hour {
		return d, text
	}
	d = Date{Wall: time.Time{}.Add(elapsed), HasTime: true}
	if offset := match[6]; strings.ContainsAny(offset, "+-") {
		d.Offset = offset[:3] + ":" + offset[len(offset)-2:]
	} else if offset != "" {
		d.Offset = "Z"
	}
	return d, strings.TrimSuffix(text, match[0])
}

// dateFields passes over weekdays and small words. The last month counts, since
// Tuesday begins like March in Spanish and French.
func dateFields(day string) (numbers []string, month int) {
	for _, field := range dateField.FindAllString(day, -1) {
		if isDigits(field) {
			numbers = append(numbers, field)
		}
		for m, names := range monthNames {
			for name := range strings.FieldsSeq(names) {
				if strings.HasPrefix(field, name) {
					month = m + 1
				}
			}
		}
	}
	if len(numbers) == 3 && strings.HasPrefix(day, "mar") {
		return numbers, 0
	}
	return numbers, month
}

// on puts a time of day on a day.
func (d Date) on(year, month, day string) (Date, error) {
	y := whole(year)
	if len(year) == 2 {
		y += 2000
	}
	midnight := time.Date(y, time.Month(whole(month)), whole(day), 0, 0, 0, 0, time.UTC)
	if y < 1970 || y > 9999 || int(midnight.Month()) != whole(month) || midnight.Day() != whole(day) {
		return d, ErrNotDate
	}
	d.Wall = midnight.Add(d.Wall.Sub(time.Time{}))
	return d, nil
}

func whole(digits string) int {
	number, _ := strconv.Atoi(digits)
	return number
}
