package socket

import (
	"context"
	"fmt"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/time/rate"
)

const (
	// maxOpen bounds all sockets. Links get fewer, so that a crowd of guests leaves room for the team.
	maxOpen, maxOpenByLink = 2000, 1500

	frameInterval = 100 * time.Millisecond
	// intervalPerSocket slows every socket down as the crowd grows, since even an empty turn wakes a core.
	intervalPerSocket = 2 * time.Millisecond

	// workBudget is the processor time that all frames together may take from the searches each second.
	workBudget  = 120 * time.Millisecond
	workPerByte = 3 * time.Nanosecond
	// longestWork keeps one frame that waited for the disk from holding up everyone.
	longestWork = 250 * time.Millisecond
)

// everyone is one for the process, like the processor that it shares out.
var everyone = crowd{work: rate.NewLimiter(rate.Limit(workBudget.Microseconds()), int(time.Second.Microseconds()))}

// crowd is the open sockets.
type crowd struct {
	open atomic.Int64
	work *rate.Limiter // of microseconds
}

// join takes a place, which the caller gives back with leave.
func (c *crowd) join(byLink bool) error {
	limit := int64(maxOpen)
	if byLink {
		limit = maxOpenByLink
	}
	if c.open.Add(1) > limit {
		c.leave()
		return echo.NewHTTPError(http.StatusServiceUnavailable, fmt.Sprintf("%d live views are open already: try again when some have closed", limit))
	}
	return nil
}

func (c *crowd) leave() { c.open.Add(-1) }

// rest waits for a socket's next turn after some work. A reader who asks for something need not queue.
func (c *crowd) rest(ctx context.Context, work time.Duration, asked <-chan struct{}) {
	began := time.Now()
	turn := c.work.ReserveN(began, int(min(work, longestWork).Microseconds()))
	wait := max(frameInterval, time.Duration(c.open.Load())*intervalPerSocket, turn.DelayFrom(began))
	select {
	case <-ctx.Done():
		turn.Cancel()
	case <-time.After(wait):
	case <-asked:
		turn.Cancel()
		time.Sleep(frameInterval - time.Since(began))
	}
}
