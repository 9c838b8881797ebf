// Package pending keeps uploaded files in memory while a person looks at their preview.
package pending

import (
	"crypto/rand"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/flexshop/flexshop/handlers/internal/mapping"
	"github.com/flexshop/flexshop/solver/format"
)

const (
	// Lifetime counts from the last time that an import was opened.
	Lifetime   = 2 * time.Hour
	maxBytes   = 256 << 20
	maxImports = 1000
)

// ErrFull refuses an import that could only be kept at the cost of another from its upload.
var ErrFull = errors.New("too many files are waiting for their preview: import those first, then add this one again")

// Origin is what the imports of one upload share.
type Origin struct {
	// Upload is as hard to guess as a key, since it leads to the keys.
	Upload string
	// Zone is the browser's time zone, if it told a known one.
	Zone string
	// Target is the instance to update, if the upload came from its page.
	Target string
	// Name is the one typed beside pasted text.
	Name   string
	Pasted bool
}

// Import is the files of one shop. Hold its lock while using it.
type Import struct {
	sync.Mutex
	Origin
	Key, Title string
	Files      []format.File
	// Plain is the preview without choices, and nil if the files are no tables.
	Plain *format.Preview
	// Recalled is nil if nothing is remembered for these headers.
	Recalled *mapping.Recalled
	// Outcome is where a finished import led, so that a second click leads there too.
	Outcome string

	bytes  int
	expiry *time.Timer
}

// Holder keeps a bounded number and size of imports. The zero value is ready, and safe for concurrent use.
type Holder struct {
	mu      sync.Mutex
	imports []*Import // the oldest first
}

// Hold gives an import its key. The oldest imports of other uploads make room for it.
func (h *Holder) Hold(in *Import) error {
	in.Key, in.bytes = rand.Text(), in.size()
	h.mu.Lock()
	defer h.mu.Unlock()
	for !h.hasRoom(in.bytes) {
		oldest := slices.IndexFunc(h.imports, func(other *Import) bool { return other.Upload != in.Upload || other.Outcome != "" })
		if oldest < 0 {
			return ErrFull
		}
		h.remove(h.imports[oldest].Key)
	}
	key := in.Key
	in.expiry = time.AfterFunc(Lifetime, func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.remove(key)
	})
	h.imports = append(h.imports, in)
	return nil
}

// Open renews an import and returns it, or nil if it has expired.
func (h *Holder) Open(key string) *Import {
	h.mu.Lock()
	defer h.mu.Unlock()
	at := h.find(key)
	if at < 0 {
		return nil
	}
	h.imports[at].expiry.Reset(Lifetime)
	return h.imports[at]
}

// Waiting lists an upload's unfinished imports. Their keys and titles need no lock.
func (h *Holder) Waiting(upload string) []*Import {
	h.mu.Lock()
	defer h.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(h.imports), func(in *Import) bool { return in.Upload != upload || in.Outcome != "" })
}

// Finish frees an import's files, and notes where it led.
func (h *Holder) Finish(in *Import, outcome string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	in.Files, in.Plain, in.Recalled, in.bytes, in.Outcome = nil, nil, nil, 0, outcome
}

func (h *Holder) find(key string) int {
	return slices.IndexFunc(h.imports, func(in *Import) bool { return in.Key == key })
}

func (h *Holder) remove(key string) {
	if at := h.find(key); at >= 0 {
		h.imports[at].expiry.Stop()
		h.imports = slices.Delete(h.imports, at, at+1)
	}
}

func (h *Holder) hasRoom(bytes int) bool {
	for _, in := range h.imports {
		bytes += in.bytes
	}
	return bytes <= maxBytes && len(h.imports) < maxImports
}

// size counts the preview too, which can outweigh a zipped file.
func (in *Import) size() (bytes int) {
	for _, file := range in.Files {
		bytes += len(file.Data)
	}
	if in.Plain == nil {
		return bytes
	}
	const perColumn = 256
	for _, sheet := range in.Plain.Sheets {
		for _, column := range sheet.Columns {
			bytes += perColumn + len(column.Header)
			for _, cell := range column.Cells {
				bytes += len(cell)
			}
		}
	}
	return bytes
}
