package format_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
)

const everyField = `{"version":1,"name":"Week","time_unit":"minute","start":"2027-03-22T00:00","time_zone":"Europe/Berlin","now":0,
"objective":{"tardiness":1,"setup_time":0.1},
"calendars":[{"id":"days","weekly":[{"days":["mon"],"from":"06:00","to":"24:00"}],"open":[{"from":0,"to":5.5}],"closed":[{"from":"2027-03-26","to":"2027-03-27T00:00+01:00"}]},
 {"id":"never","weekly":[]},{"id":"always"}],
"machines":[{"id":"M","calendar":"days","downtime":[{"from":480,"to":540}]}],
"resources":[{"id":"R","capacity":0,"calendar":"always","downtime":[{"from":1,"to":2}]}],
"setups":[{"machines":["M"],"from":"","to":"*","duration":20},{"machines":[],"to":"","duration":0}],
"jobs":[{"id":"A","quantity":0,"release":0,"due":"2027-03-24T14:00","weight":0,"after":["B"],"operations":[
  {"id":"1","name":"Mill","family":"steel","lag":30,"needs":[["R"]],"interruptible":false,"pin":{"machine":"M","start":0},"options":[{"machine":"M","duration":15,"per_piece":2.5}]},
  {"id":"2","after":[],"options":[{"machine":"M","duration":1}]},
  {"id":"3","after":["1"],"options":[{"machine":"M","duration":1}]}]},
 {"id":"B","operations":[{"id":"1","actual":{"machine":"M","start":0,"end":0,"resources":["R"]},"options":[{"machine":"M","duration":0}]}]}]}`

func TestEveryFieldSurvivesARoundTrip(t *testing.T) {
	var written strings.Builder
	if err := format.WriteInstanceJSON(&written, read(t, everyField, "").Instance); err != nil {
		t.Fatal(err)
	}
	var got, want any
	if json.Unmarshal([]byte(written.String()), &got) != nil || json.Unmarshal([]byte(everyField), &want) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("wrote %s", written.String())
	}
}

func TestAFilePastTheHorizonIsRefused(t *testing.T) {
	_, err := format.ReadInstance(strings.NewReader(strings.Replace(everyField, "2027-03-24", "2072-03-24", 1)), "")
	if err == nil || !strings.Contains(err.Error(), "20") || !strings.Contains(err.Error(), "years") {
		t.Errorf("got %v", err)
	}
}
