package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

type styles struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// readStyles finds the styles that make a number a date or a time.
func (w *workbook) readStyles(target string) error {
	var listed styles
	if target == "" {
		return nil
	}
	if err := unmarshal(w, target, &listed); err != nil {
		return err
	}
	custom := map[int]Kind{}
	for _, format := range listed.Formats {
		custom[format.ID] = kindOfCode(format.Code)
	}
	for _, style := range listed.Cells {
		kind, isCustom := custom[style.Format]
		if !isCustom {
			kind = kindOfBuiltIn(style.Format)
		}
		w.formats = append(w.formats, kind)
	}
	return nil
}

// kindOfBuiltIn follows ECMA-376, part 1, 18.8.30, with its East Asian formats.
func kindOfBuiltIn(id int) Kind {
	switch {
	case id >= 18 && id <= 21, id >= 32 && id <= 35, id >= 45 && id <= 47:
		return Elapsed
	case id >= 14 && id <= 36, id >= 50 && id <= 58:
		return Date
	}
	return Number
}

// decoration is literal text, padding, a colour or a locale in a number format.
var decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general`)

func kindOfCode(code string) Kind {
	switch code = decoration.ReplaceAllString(strings.ToLower(code), ""); {
	case strings.ContainsAny(code, "dy"):
		return Date
	case strings.ContainsAny(code, "hs") || strings.Contains(code, "[m"):
		return Elapsed
	}
	return Number
}

func (w *workbook) numeric(text string, style int) Cell {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return Cell{Text: text}
	}
	kind := Number
	if style >= 0 && style < len(w.formats) {
		kind = w.formats[style]
	}
	// Some programs store a long duration as a day of 1900, and a date under a time's format.
	const firstDate, lastDate, day = 10_000, 2_958_465, 24 * 3600
	switch {
	case kind == Number || number < 0 || number > lastDate:
		return Cell{strconv.FormatFloat(number, 'f', -1, 64), Number}
	case number < firstDate:
		seconds := int(math.Round(number * day))
		return Cell{fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), Elapsed}
	}
	return Cell{SerialDate(number, w.from1904), Date}
}

// SerialDate writes a spreadsheet's count of days as a Date cell's text.
func SerialDate(days float64, from1904 bool) string {
	moment, _ := excelize.ExcelDateToTime(days, from1904) // it fails for negative days only
	return strings.TrimSuffix(moment.Round(time.Second).Format("2006-01-02T15:04:05"), "T00:00:00")
}
