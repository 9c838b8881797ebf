package promises

import (
	"database/sql"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-json-experiment/json/jsontext"
	_ "modernc.org/sqlite" // registers the driver

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

const databaseFile, recordFile = "flexshop.db", "record.json"

// withAccounts only turns them on: the tests take the paths of links, and ask the server itself.
const withAccounts = "--public-url=http://plan.test"

// record is what a release answered from its database. Its secrets open nothing else.
type record struct {
	Token string `json:"token"`
	// Answers are those of the API, by path.
	Answers map[string]jsontext.Value `json:"answers"`
	// Pages has a text that each page must show to the token, and Links one that each must show to anyone.
	Pages map[string]string `json:"pages"`
	Links map[string]string `json:"links"`
	// Unfinished is the path of a run that a shutdown cut off.
	Unfinished string `json:"unfinished"`
}

func TestTheDatabaseOfEveryReleaseOpensWhole(t *testing.T) {
	releases := rig.Must(filepath.Glob("testdata/release-*"))
	if len(releases) == 0 {
		t.Fatal("there is no release's database")
	}
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) {
			data := t.TempDir()
			rig.Check(os.CopyFS(data, os.DirFS(release)))
			requireEveryTableFilled(t, data)
			was := decode[record](rig.Must(os.ReadFile(filepath.Join(release, recordFile))))
			server := serve(t, data, withAccounts)
			was.requireAnswers(t, visit(t, server, was.Token))

			stranger := visit(t, server, "")
			for path, text := range was.Links {
				stranger.requireText(http.MethodGet, path, "", text)
			}
			stranger.requireText(http.MethodPost, "/signin", credentials, `href="/account"`)
		})
	}
}

func (was record) requireAnswers(t *testing.T, v visitor) {
	t.Helper()
	for path, answer := range was.Answers {
		for _, lost := range without(flatten("", answer, byIndex), flatten("", v.api(http.MethodGet, path, ""), byIndex)) {
			t.Errorf("%s no longer has %s", path, lost)
		}
	}
	for path, text := range was.Pages {
		v.requireText(http.MethodGet, path, "", text)
	}
	v.requireText(http.MethodPost, "/instances/paste", pasted, "These headers are known")

	// A run that goes on from its checkpoint has its schedule at once.
	before := v.resource(http.MethodGet, was.Unfinished, "")
	v.await(was.Unfinished, func(run rig.Resource) bool { return run.Status == "running" })
	time.Sleep(time.Second / 2)
	if after := v.resource(http.MethodPost, was.Unfinished+"/stop", ""); before.Schedule == nil || after.Schedule.Objective > before.Schedule.Objective {
		t.Errorf("the unfinished run went from %+v to %+v", before.Schedule, after.Schedule)
	}
}

func requireEveryTableFilled(t *testing.T, data string) {
	t.Helper()
	db := rig.Must(sql.Open("sqlite", filepath.Join(data, databaseFile)))
	defer db.Close()
	var tables string
	rig.Check(db.QueryRow(`SELECT group_concat(name) FROM sqlite_schema WHERE type = 'table'`).Scan(&tables))
	for table := range strings.SplitSeq(tables, ",") {
		var rows int
		if rig.Check(db.QueryRow(`SELECT count(*) FROM ` + table).Scan(&rows)); rows == 0 {
			t.Errorf("the table %s is empty", table)
		}
	}
}
