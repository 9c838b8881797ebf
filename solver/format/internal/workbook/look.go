package workbook

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

func (b *book) addStyles() (err error) {
	const textFormat, font, fontSize = 49, "Calibri", 11
	left := &excelize.Alignment{Horizontal: "left"}
	looks := []*excelize.Style{
		asText: {NumFmt: textFormat},
		asHeader: {
			NumFmt: textFormat, Font: &excelize.Font{Family: font, Size: fontSize, Bold: true, Color: "FFFFFF"},
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"27415E"}},
		},
		asAlert:           {NumFmt: textFormat, Font: &excelize.Font{Family: font, Size: fontSize, Bold: true, Color: "B42318"}},
		asParagraph:       {Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}},
		asNumber:          {Alignment: left},
		asDate:            {Alignment: left, CustomNumFmt: new("yyyy-mm-dd hh:mm")},
		asDateWithSeconds: {Alignment: left, CustomNumFmt: new("yyyy-mm-dd hh:mm:ss")},
		asTimeOfDay:       {Alignment: left, CustomNumFmt: new("[hh]:mm")},
	}
	b.styles = map[style]int{}
	for s := asText; int(s) < len(looks) && err == nil; s++ {
		b.styles[s], err = b.file.NewStyle(looks[s])
	}
	return err
}

// setUpPrinting fits the columns to the paper's width, and repeats the header on each page.
func (b *book) setUpPrinting(p page) error {
	return errors.Join(
		b.file.SetSheetProps(p.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.file.SetPageLayout(p.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}),
		b.file.SetHeaderFooter(p.name, &excelize.HeaderFooterOptions{OddHeader: "&L&A", OddFooter: "&R&P / &N"}),
		b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + p.name + "'!$1:$1", Scope: p.name}),
	)
}

func (b *book) setUpColumns(stream *excelize.StreamWriter, p page) error {
	err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	for i, width := range widths(p) {
		if slices.Contains(nameColumns, p.headers[i]) {
			err = errors.Join(err, stream.SetColStyle(i+1, i+1, b.styles[asText]))
		}
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, float64(width)))
	}
	return err
}

// widest is the most characters that a column is made to fit.
const widest = 70

// height makes room for a row's paragraphs, which LibreOffice does not do by itself. It is 0 without any.
func height(row []entry) (points float64) {
	const lineHeight, gap = 15, 4
	for _, e := range row {
		if e.style == asParagraph {
			points = max(points, float64(lineHeight*(1+utf8.RuneCountInString(e.text)/widest)+gap))
		}
	}
	return min(points, excelize.MaxRowHeight)
}

// widths fits the columns to the first rows, in characters.
func widths(p page) []int {
	const sample, narrowest, forDate, filterButton, margin = 500, 11, 20, 5, 3
	widths := make([]int, len(p.headers))
	for i, header := range p.headers {
		if widths[i] = max(narrowest, utf8.RuneCountInString(header)+filterButton); slices.Contains(timeColumns, header) {
			widths[i] = forDate
		}
	}
	seen := 0
	for row := range p.rows {
		for i, e := range row {
			if widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(e.text)+margin)); e.style == asDate || e.style == asDateWithSeconds {
				widths[i] = max(widths[i], forDate)
			}
		}
		if seen++; seen == sample {
			break
		}
	}
	return widths
}
