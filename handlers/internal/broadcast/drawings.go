package broadcast

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/a-h/templ"

	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates"
)

// maxDrawingBytes bounds what readers who pan and zoom leave behind.
const maxDrawingBytes = 16 << 20

// Part is a piece of a run's page, with as much of the view as it depends on.
type Part struct {
	Name string
	View templates.View
}

// Drawings keeps the HTML of parts for the readers who would get the same.
type Drawings struct {
	work *atomic.Int64

	mu    sync.Mutex
	html  map[drawing]string
	bytes int
}

type drawing struct {
	Part
	role store.Role
	link string
}

func (b *Broadcast) blank() *Drawings { return &Drawings{work: &b.work} }

// Draw returns a part's HTML. That may depend on the reader's role or link, but not on the person.
func (d *Drawings) Draw(ctx context.Context, part Part, component templ.Component) (string, error) {
	reader := store.VisitorOf(ctx)
	key := drawing{Part: part, role: reader.Role}
	if reader.Link != nil {
		key.link = reader.Link.ID
	}
	d.mu.Lock()
	kept, found := d.html[key]
	d.mu.Unlock()
	if found {
		return kept, nil
	}
	began := time.Now()
	var html strings.Builder
	if err := component.Render(ctx, &html); err != nil {
		return "", err
	}
	d.work.Add(int64(time.Since(began)))
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.html == nil || d.bytes > maxDrawingBytes {
		d.html, d.bytes = map[drawing]string{}, 0
	}
	const leastPerEntry = 1 << 10
	d.html[key], d.bytes = html.String(), d.bytes+html.Len()+leastPerEntry
	return html.String(), nil
}
