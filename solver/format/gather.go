package format

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format/internal/sheet"
	"github.com/flexshop/flexshop/solver/format/internal/table"
	"github.com/flexshop/flexshop/solver/shop"
)

// content is what files hold: sheets, or else the text of one whole instance.
type content struct {
	sheet.Reader
	sheets    []*sheet.Sheet
	text      []byte
	extension string
}

func gather(files []File, encoding string) (*content, error) {
	size := 0
	for _, file := range files {
		size += len(file.Data)
	}
	if size > MaxFileBytes {
		return nil, errTooLarge
	} else if len(files) == 0 {
		return nil, faultAt(0, "there is no file")
	}
	found := &content{Reader: sheet.Reader{Encoding: encoding}}
	return found, found.addAll(files, false)
}

// addAll goes by name, so that the same files give the same sheets in whatever order they come.
func (c *content) addAll(files []File, zipped bool) error {
	for _, file := range slices.SortedStableFunc(slices.Values(files), func(a, b File) int { return strings.Compare(baseName(a.Name), baseName(b.Name)) }) {
		label := baseName(file.Name)
		if len(files) == 1 && !zipped {
			label = ""
		}
		warned := len(c.Warnings)
		err := c.add(file, label, len(files) == 1, zipped)
		place := sheet.Sheet{Label: label}
		for i := warned; i < len(c.Warnings); i++ {
			c.Warnings[i] = place.Say(0, c.Warnings[i])
		}
		if wrong, ok := errors.AsType[*shop.FaultError](err); ok {
			wrong.Faults[0].Message = place.Say(0, wrong.Faults[0].Message)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *content) add(file File, label string, alone, zipped bool) error {
	_, extension := splitName(file.Name)
	if !alone && zipped && slices.Contains([]string{".pdf", ".png", ".jpg", ".jpeg", ".md", ".docx", ".html"}, extension) {
		c.Warnings = append(c.Warnings, "it is no table, and was not used")
		return nil
	}
	archive, err := c.OpenArchive(file.Data)
	if err != nil {
		return err
	} else if archive != nil {
		return c.addArchive(archive, label, zipped)
	}
	text, err := c.Decode(file.Data)
	switch {
	case err != nil:
		return err
	case len(text) > MaxFileBytes && zipped:
		return errTooLarge
	case alone && !isTable(text):
		c.text, c.extension = text, extension
		return nil
	case !isTable(text) && (looksLikeJSON(text) || extension != ".csv" && extension != ".tsv"):
		return faultAt(0, "it is an instance by itself, and only tables are read together: give it alone")
	}
	s, err := c.Delimited(text)
	if err == nil {
		s.Name, s.Label, c.sheets = baseName(file.Name), label, append(c.sheets, s)
	}
	return err
}

func (c *content) addArchive(archive *sheet.Archive, label string, zipped bool) error {
	if archive.IsWorkbook() {
		sheets, err := c.Workbook(archive)
		for _, s := range sheets {
			s.Label = strings.TrimPrefix(label+", "+s.Label, ", ")
		}
		c.sheets = append(c.sheets, sheets...)
		return err
	}
	if zipped {
		return faultAt(0, "it is a zip file inside another: unzip it first")
	}
	packed, err := archive.Unpack()
	if err != nil {
		return err
	}
	files := make([]File, len(packed))
	for i, file := range packed {
		files[i] = File(file)
	}
	return c.addAll(files, true)
}

// isTable tells a table from JSON and from research text, which is mostly bare numbers.
func isTable(text []byte) bool {
	if looksLikeJSON(text) {
		return false
	}
	opening := sheet.Opening(text)
	var lines, numericLines, size, numericSize int
	for line := range bytes.Lines(opening) {
		if line = withoutComment(line); len(line) == 0 || isRule(line) {
			continue
		}
		if numericLines > 0 && bytes.EqualFold(line, []byte("times")) {
			return false // Taillard's title names jobs and machines, as a table's header would
		}
		if lines, size = lines+1, size+len(line); isBareNumbers(line) {
			numericLines, numericSize = numericLines+1, numericSize+len(line)
		}
	}
	if 3*numericLines < lines && 3*numericSize < size {
		return true
	}
	s, err := new(sheet.Reader).Delimited(opening)
	return err == nil && table.Heads(s)
}

// Group sorts files that came together into imports: all delimited tables are
// one, and every other file is its own.
func Group(files []File) (groups [][]File) {
	var tables []File
	for _, file := range files {
		if text, err := new(sheet.Reader).Decode(file.Data); err == nil && isTable(text) {
			tables = append(tables, file)
		} else {
			groups = append(groups, []File{file})
		}
	}
	if tables != nil {
		groups = append(groups, tables)
	}
	return groups
}

func baseName(filename string) string {
	return strings.ToValidUTF8(filename[strings.LastIndexAny(filename, `/\`)+1:], "?")
}
