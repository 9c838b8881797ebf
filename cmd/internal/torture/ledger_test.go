//go:build unix

package torture

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/flexshop/flexshop/cmd/internal/rig"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/store"
)

// ledger keeps what a server has acknowledged.
type ledger struct {
	t *testing.T
	// edited and solved are the ids of instances of hardShop(1), as they were uploaded.
	edited, solved string

	mu       sync.Mutex
	promises []promise
	// seeds has those of the runs that count generations.
	seeds map[string]int64
}

// promise returns an error unless the database has what was acknowledged.
type promise func(*store.Store) error

func newLedger(t *testing.T, server *rig.Server) *ledger {
	t.Helper()
	return &ledger{t: t, edited: rig.Must(server.Upload(hardShop(1))).ID, solved: rig.Must(server.Upload(hardShop(1))).ID, seeds: map[string]int64{}}
}

// load keeps a server busy with every kind of write until it is gone or stop is closed.
func (l *ledger) load(client rig.Client, seed uint64, stop <-chan struct{}) {
	var users sync.WaitGroup
	for i, user := range []struct {
		act   func(rig.Client, int64) (promise, error)
		pause time.Duration
	}{{l.upload, 20 * time.Millisecond}, {l.edit, 20 * time.Millisecond}, {l.solve, 200 * time.Millisecond}, {l.study, 600 * time.Millisecond}} {
		users.Go(func() {
			for rng := rand.New(rand.NewPCG(seed, uint64(i))); ; {
				select {
				case <-stop:
					return
				case <-time.After(time.Duration(rng.Int64N(int64(user.pause)))):
				}
				made, err := user.act(client, rng.Int64N(1<<40))
				if _, refused := errors.AsType[*rig.Refusal](err); refused {
					l.t.Error(err)
				}
				if err != nil {
					return
				}
				l.mu.Lock()
				l.promises = append(l.promises, made)
				l.mu.Unlock()
			}
		})
	}
	users.Wait()
}

func (l *ledger) upload(client rig.Client, seed int64) (promise, error) {
	stored, err := client.Upload(hardShop(seed))
	return l.hasRevision(stored, hardShop(seed)), err
}

func (l *ledger) edit(client rig.Client, seed int64) (promise, error) {
	stored, err := client.API(http.MethodPut, "/instances/"+l.edited, string(rig.Must(json.Marshal(hardShop(seed)))))
	return l.hasRevision(stored, hardShop(seed)), err
}

func (l *ledger) hasRevision(stored rig.Resource, want *shop.Instance) promise {
	return func(db *store.Store) error {
		got, err := db.Revision(l.t.Context(), stored.ID, stored.Revision)
		if err != nil || !reflect.DeepEqual(got.Jobs, want.Jobs) {
			return errors.Join(err, fmt.Errorf("revision %d of %s is not what was sent", stored.Revision, stored.ID))
		}
		return nil
	}
}

const countedGenerations, countedPopulation = 60, 20

func (l *ledger) solve(client rig.Client, seed int64) (promise, error) {
	request, counted := `{"time_limit_seconds": 0.1, "threads": 1}`, seed%2 == 0
	if counted {
		request = fmt.Sprintf(`{"algorithm": "glre", "generations": %d, "seed": %d, "threads": 1, "genetic": {"population": %d}}`, countedGenerations, seed, countedPopulation)
	}
	run, err := client.API(http.MethodPost, "/instances/"+l.solved+"/runs", request)
	if err == nil && counted {
		l.mu.Lock()
		l.seeds[run.ID] = seed
		l.mu.Unlock()
	}
	return func(db *store.Store) error {
		_, err := db.Run(l.t.Context(), run.ID)
		return err
	}, err
}

func (l *ledger) study(client rig.Client, _ int64) (promise, error) {
	const runs = 3
	created, err := client.API(http.MethodPost, "/studies", studyRequest(l.solved, runs, 20))
	return func(db *store.Store) error {
		s, err := db.Study(l.t.Context(), created.ID)
		if err != nil || s.Total != 2*runs || s.Finished+s.Unfinished != s.Total {
			return errors.Join(err, fmt.Errorf("study %s has %d runs finished and %d unfinished of %d", s.ID, s.Finished, s.Unfinished, s.Total))
		}
		return nil
	}, err
}

func (l *ledger) sofar() []promise {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.promises
}

// requireKept checks a data folder against promises.
func requireKept(t *testing.T, data string, promises []promise) {
	t.Helper()
	db := openSound(t, data)
	defer db.Close()
	for _, made := range promises {
		if err := made(db); err != nil {
			t.Fatal(err)
		}
	}
}
