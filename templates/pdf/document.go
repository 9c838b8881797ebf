package pdf

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

// Lengths are in points.
const (
	pageWidth, pageHeight = 841.89, 595.28
	margin                = 36.0
	bodyWidth             = pageWidth - 2*margin
	bodyBottom            = pageHeight - margin - 12
)

const (
	family                          = "sans"
	ink, mutedInk, lateInk, ruleInk = "#171b24", "#5a6374", "#b3261e", "#d5d8de"
	flushLeft, flushRight           = 0, 1
)

type style struct {
	size   float64
	bold   bool
	colour string
}

func (s style) leading() float64 { return 1.3 * s.size }

var (
	titleStyle   = style{20, true, ink}
	headingStyle = style{13, true, ink}
	bodyStyle    = style{9, false, ink}
	noteStyle    = style{9, false, mutedInk}
)

// document is a PDF that fills from the top of each page.
type document struct {
	file *fpdf.Fpdf
	// y is where the free part of the page begins.
	y float64
	// font is the style whose font was last set on this page.
	font style
}

func newDocument(title string) *document {
	file := fpdf.New("L", "pt", "A4", "")
	file.SetAutoPageBreak(false, 0)
	file.SetTitle(printable(title), true)
	file.SetCreator("Flexshop", true)
	// Copies keep fpdf's subsetting away from bytes that concurrent downloads share.
	file.AddUTF8FontFromBytes(family, "", bytes.Clone(liberationsansregular.TTF))
	file.AddUTF8FontFromBytes(family, "B", bytes.Clone(liberationsansbold.TTF))
	d := &document{file: file}
	d.newPage()
	return d
}

func (d *document) newPage() {
	d.file.AddPage()
	d.y = margin
}

// reserve turns the page unless a height is free, and reports whether it did.
func (d *document) reserve(height float64) (turned bool) {
	if turned = d.y+height > bodyBottom; turned {
		d.newPage()
	}
	return turned
}

func (d *document) use(s style) {
	if s.size != d.font.size || s.bold != d.font.bold {
		weight := ""
		if s.bold {
			weight = "B"
		}
		d.file.SetFont(family, weight, s.size)
		d.font = s
	}
}

func (d *document) width(text string, s style) float64 {
	d.use(s)
	return d.file.GetStringWidth(printable(text))
}

// write sets a line on a baseline. Anchor is the share of its width that lies left of x.
func (d *document) write(text string, s style, x, baseline, anchor float64) {
	if text != "" {
		x -= anchor * d.width(text, s)
		d.file.SetTextColor(rgb(s.colour))
		d.file.Text(x, baseline, printable(text))
	}
}

// wrap breaks a text at spaces, and within a word that is wider than a line.
func (d *document) wrap(text string, s style, width float64) (lines []string) {
	const roundingError = 0.01
	text = printable(text)
	for d.width(text, s) > width+roundingError {
		end, used := 0, 0.0
		for i, r := range text {
			if used += d.width(string(r), s); used > width && i > 0 {
				end = i
				break
			}
		}
		if end == 0 {
			break
		}
		if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
			end = space
		}
		lines, text = append(lines, text[:end]), strings.TrimLeft(text[end:], " ")
	}
	return append(lines, text)
}

func (d *document) paragraph(text string, s style) {
	for _, line := range d.wrap(text, s, bodyWidth) {
		d.reserve(s.leading())
		d.write(line, s, margin, d.y+s.size, flushLeft)
		d.y += s.leading()
	}
}

// notice says what the file leaves out, if there is such a text.
func (d *document) notice(text string) {
	if text != "" {
		d.y += 6
		d.paragraph(text, style{9, true, "#855200"})
	}
}

func (d *document) fill(x, y, width, height float64, colour string) {
	d.file.SetFillColor(rgb(colour))
	d.file.Rect(x, y, width, height, "F")
}

// footers come last, when the pages are counted. Fpdf's alias for that count would also replace a name that equals it.
func (d *document) footers(title, note string) {
	const baseline = pageHeight - margin + 10
	small, pages := style{8, false, mutedInk}, d.file.PageCount()
	for page := 1; page <= pages; page++ {
		d.file.SetPage(page)
		d.font = style{}
		d.fill(margin, baseline-12, bodyWidth, 0.5, ruleInk)
		d.write(d.wrap(title, small, bodyWidth/2)[0], small, margin, baseline, flushLeft)
		d.write(note, small, pageWidth-margin-80, baseline, flushRight)
		d.write(fmt.Sprintf("Page %d of %d", page, pages), small, pageWidth-margin, baseline, flushRight)
	}
}

// rgb splits a colour written #rrggbb.
func rgb(colour string) (red, green, blue int) {
	value, _ := strconv.ParseInt(colour[1:], 16, 32)
	return int(value >> 16), int(value >> 8 & 0xff), int(value & 0xff)
}
