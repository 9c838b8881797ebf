package promises

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

// shopFile has every field of an instance.
const shopFile = "testdata/shop.json"

func TestAnInstanceIsWrittenAsBefore(t *testing.T) {
	requirePinned(t, "instance.txt", flatten("", []byte(output(t, "convert", shopFile, "-")), byIndex))
}

func TestADispatchRuleGivesTheSameSchedule(t *testing.T) {
	facts := flatten("", []byte(output(t, "solve", shopFile, "--algorithm=edd", "--seed=1", "--json")), byIndex)
	requirePinned(t, "schedule.txt", withoutValues(facts, `^\.(seconds|lower_bound) `))
}

func TestGLReGivesTheSameScheduleForASeed(t *testing.T) {
	instance := filepath.Join(t.TempDir(), "shop.fjs")
	output(t, "generate", "--jobs=6", "--machines=4", "--operations=3", "--flexibility=2", "--seed=7", "-o", instance)
	facts := flatten("", []byte(output(t, "solve", instance, "--algorithm=glre", "--generations=20", "--seed=1", "--json")), byIndex)
	requirePinned(t, "glre.txt", withoutValues(facts, `^\.(seconds|lower_bound) `))
}

func TestAReportKeepsItsFields(t *testing.T) {
	folder := t.TempDir()
	output(t, "study", shopFile, "--algorithms=ga-gl:population=10,gl-cro:population=10,glre:population=10", "--sweep=mutation=0.1,0.2",
		"--runs=3", "--generations=5", "--basis=study", "--out", folder)
	var fields []string
	for _, fact := range flatten("", rig.Must(os.ReadFile(filepath.Join(folder, "report.json"))), byIndex) {
		path, _, _ := strings.Cut(fact, " = ")
		fields = append(fields, regexp.MustCompile(`\[\d+\]`).ReplaceAllString(path, "[]"))
	}
	requirePinned(t, "report.txt", fields)
}

func TestTheAPIKeepsItsRoutesAndFields(t *testing.T) {
	_, description, _, err := serve(t, t.TempDir()).Send(http.MethodGet, "/api/v1/openapi.json", nil, nil)
	rig.Check(err)
	prose := regexp.MustCompile(`^\.info\.|\.(description|summary|examples\[\]) = |\$schema|\.responses\.default\.`)
	short := strings.NewReplacer(".components.schemas.", "", "#/components/schemas/", "", ".paths.", "", ".properties.", ".", ".content.application/json.schema", "")
	var facts []string
	for _, fact := range slices.DeleteFunc(flatten("", description, byName), prose.MatchString) {
		facts = append(facts, short.Replace(fact))
	}
	requirePinned(t, "api.txt", facts)
}

// withoutValues keeps only the path of the facts that match, whose values may change.
func withoutValues(facts []string, pattern string) []string {
	free := regexp.MustCompile(pattern)
	for i, fact := range facts {
		if free.MatchString(fact) {
			facts[i], _, _ = strings.Cut(fact, " = ")
		}
	}
	return facts
}
