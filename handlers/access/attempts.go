package access

import (
	"crypto/sha256"
	"maps"
	"net/http"
	"net/netip"
	"sync"
	"time"

	"github.com/labstack/echo/v4"
	"golang.org/x/time/rate"

	"github.com/flexshop/flexshop/store"
)

// ErrTooManyAttempts is the same for an address that has an account and for one that has none.
var ErrTooManyAttempts = echo.NewHTTPError(http.StatusTooManyRequests, "too many wrong passwords: wait a minute, then try again")

// Attempts limits wrong passwords. One client's guesses stop well before they could lock a person out.
type Attempts struct {
	mu      sync.Mutex
	buckets map[bucket]*rate.Limiter
	swept   time.Time
}

// bucket leaves out the client or the email to count all of them.
type bucket struct {
	client netip.Prefix
	email  [sha256.Size]byte
}

type allowance struct {
	bucket
	burst  int
	refill time.Duration
}

// Client is whom a limit counts: an IPv4 address, or all IPv6 addresses of one household.
func Client(c echo.Context) netip.Prefix {
	const household = 64
	address, _ := netip.ParseAddr(c.RealIP())
	client, _ := address.Unmap().Prefix(min(address.Unmap().BitLen(), household))
	return client
}

func allowances(c echo.Context, email string) []allowance {
	client, hash := Client(c), sha256.Sum256([]byte(store.EmailKey(email)))
	return []allowance{
		{bucket{client, hash}, 5, time.Minute},
		{bucket{client: client}, 30, 10 * time.Second},
		{bucket{email: hash}, 30, 20 * time.Second},
	}
}

// Try checks a password, unless there were too many wrong ones. An attempt counts
// before it is made, so that many at once do not get through.
func (a *Attempts) Try(c echo.Context, email string, check func() bool) (right bool, err error) {
	began := time.Now()
	reserved, allowed := a.reserve(allowances(c, email), began)
	if right = allowed && check(); right || !allowed {
		for _, reservation := range reserved {
			reservation.CancelAt(began)
		}
	}
	if !allowed {
		c.Response().Header().Set("Retry-After", "60")
		return false, ErrTooManyAttempts
	}
	return right, nil
}

func (a *Attempts) reserve(wanted []allowance, at time.Time) (reserved []*rate.Reservation, allowed bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.buckets == nil {
		a.buckets = map[bucket]*rate.Limiter{}
	}
	if at.Sub(a.swept) > time.Second {
		a.swept = at
		maps.DeleteFunc(a.buckets, func(_ bucket, l *rate.Limiter) bool { return l.TokensAt(at) >= float64(l.Burst()) })
	}
	for _, w := range wanted {
		if a.buckets[w.bucket] == nil {
			a.buckets[w.bucket] = rate.NewLimiter(rate.Every(w.refill), w.burst)
		}
		if a.buckets[w.bucket].TokensAt(at) < 1 {
			return reserved, false
		}
		reserved = append(reserved, a.buckets[w.bucket].ReserveN(at, 1))
	}
	return reserved, true
}
