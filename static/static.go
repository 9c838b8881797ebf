// Package static holds the style sheets, scripts and images, built into the binary.
package static

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"time"
)

//go:embed css js htmx icon.svg
var files embed.FS

// StyleSheets lists the style sheets in the order in which they apply.
func StyleSheets() []string {
	return []string{"css/base.css", "css/controls.css", "css/layout.css", "css/editor.css", "css/section.css", "css/import.css", "css/run.css", "css/team.css", "css/plan.css", "css/board.css", "css/analysis.css", "css/report.css", "css/study.css", "css/print.css"}
}

// Read returns a file, for a document that must stand alone.
func Read(name string) ([]byte, error) { return files.ReadFile(name) }

// Handler serves the files. Browsers revalidate them, so an upgrade shows at once.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		content, err := fs.ReadFile(files, r.URL.Path)
		if err != nil {
			http.NotFound(w, r)
			return
		}
		w.Header().Set("Cache-Control", "no-cache")
		w.Header().Set("ETag", fmt.Sprintf(`"%x"`, sha256.Sum256(content)))
		http.ServeContent(w, r, r.URL.Path, time.Time{}, bytes.NewReader(content))
	})
}
