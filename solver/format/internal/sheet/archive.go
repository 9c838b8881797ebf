package sheet

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/flexshop/flexshop/solver/shop"
)

// maxEntries is far more than a workbook with pictures has.
const maxEntries = 5000

// Archive is a zip file: a workbook, or other files packed together.
type Archive struct{ zip *zip.Reader }

// Packed is a file from an archive.
type Packed struct {
	Name string
	Data []byte
}

// OpenArchive returns nil for a file that is no archive. It refuses by the sizes
// that are declared, to which package zip holds each entry.
func (r *Reader) OpenArchive(data []byte) (*Archive, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, refuse("this is an Excel 97 file, or a workbook with a password: save it as .xlsx, without one")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return nil, refuse("this is a PDF: export the table as .xlsx or CSV instead")
	case !bytes.HasPrefix(data, []byte("PK\x03\x04")) && !bytes.HasPrefix(data, []byte("PK\x05\x06")):
		return nil, nil
	case bytes.Count(data, []byte("PK\x01\x02")) > maxEntries:
		return nil, &shop.LimitError{What: "files in a zip file", Limit: maxEntries}
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	for _, entry := range archive.File {
		if r.unzipped += min(entry.UncompressedSize64, MaxUnzippedBytes+1); r.unzipped > MaxUnzippedBytes {
			return nil, &shop.LimitError{What: "megabytes once unzipped", Limit: MaxUnzippedBytes >> 20}
		}
		if encrypted := entry.Flags&1 != 0; encrypted {
			return nil, refuse("the zip file has a password: unzip it first")
		}
	}
	a := &Archive{archive}
	if a.has("mimetype") || a.has("xl/workbook.bin") || a.has("Index/Document.iwa") {
		return nil, refuse("this is an OpenDocument, Numbers or binary workbook: save it as .xlsx")
	}
	return a, nil
}

func (a *Archive) has(name string) bool {
	_, err := fs.Stat(a.zip, name)
	return err == nil
}

// IsWorkbook reports whether the archive is an Office document.
func (a *Archive) IsWorkbook() bool { return a.has("[Content_Types].xml") || a.has("xl/workbook.xml") }

// Unpack returns the files, without those that systems hide.
func (a *Archive) Unpack() ([]Packed, error) {
	var files []Packed
	for _, entry := range a.zip.File {
		name := path.Base(strings.ToValidUTF8(entry.Name, "?"))
		if entry.FileInfo().IsDir() || strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || name == "Thumbs.db" {
			continue
		}
		content, err := entry.Open()
		if err != nil {
			return nil, damaged(err)
		}
		data := bytes.NewBuffer(make([]byte, 0, entry.UncompressedSize64+bytes.MinRead))
		if _, err := io.Copy(data, content); err != nil {
			return nil, damaged(err)
		}
		files = append(files, Packed{name, data.Bytes()})
	}
	if len(files) == 0 {
		return nil, refuse("the zip file is empty")
	}
	return files, nil
}

func damaged(cause error) error {
	return refuse("the file is damaged or cut short (%.200s): save or download it again", cause.Error())
}
