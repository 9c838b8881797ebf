package access

import (
	"context"
	"sync"
	"time"

	"github.com/flexshop/flexshop/store"
)

const (
	reviewInterval = 500 * time.Millisecond
	// restPerReview keeps the review of thousands of sockets to a small part of a core.
	restPerReview = 30
)

// admission is the ground on which a socket was let in.
type admission struct {
	rule    Rule
	offered credentials
	role    store.Role
}

// openSockets are judged again and again, since a link expires by itself and the
// command line changes people from another process.
type openSockets struct {
	mu        sync.Mutex
	byEnd     map[*context.CancelCauseFunc]admission
	reviewing bool
}

// watch ends the returned context with ErrCutOff when the admission no longer holds, until release is called.
func (g *Guard) watch(ctx context.Context, a admission) (_ context.Context, release func()) {
	ctx, end := context.WithCancelCause(ctx)
	s := &g.sockets
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.reviewing {
		s.reviewing, s.byEnd = true, map[*context.CancelCauseFunc]admission{}
		go g.review(context.WithoutCancel(ctx))
	}
	s.byEnd[&end] = a
	return ctx, func() {
		end(nil)
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.byEnd, &end)
	}
}

// review judges each admission once for all its sockets, as long as there are any.
func (g *Guard) review(ctx context.Context) {
	for rest := reviewInterval; ; {
		time.Sleep(rest)
		began, groups := time.Now(), g.sockets.grouped()
		if len(groups) == 0 {
			return
		}
		for a, ends := range groups {
			if visitor, err := g.judge(ctx, a.rule, a.offered); err != nil || visitor.Role != a.role {
				for _, end := range ends {
					end(ErrCutOff)
				}
			}
		}
		rest = min(max(reviewInterval, restPerReview*time.Since(began)), 10*reviewInterval)
	}
}

func (s *openSockets) grouped() map[admission][]context.CancelCauseFunc {
	s.mu.Lock()
	defer s.mu.Unlock()
	groups := map[admission][]context.CancelCauseFunc{}
	for end, a := range s.byEnd {
		groups[a] = append(groups[a], *end)
	}
	s.reviewing = len(groups) > 0
	return groups
}
