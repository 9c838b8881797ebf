package promises

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/flexshop/flexshop/cmd/internal/rig"
)

var pinNew = flag.Bool("pin", false, "add what is new to the pinned lists")

var flexshop rig.Program

func TestMain(m *testing.M) { rig.RunTests(m, &flexshop) }

// output is what a command prints, which must succeed.
func output(t *testing.T, args ...string) string {
	t.Helper()
	process := rig.Must(flexshop.Start(args...))
	if status := process.Wait(); status != 0 {
		t.Fatalf("%v exited with %d: %s", args, status, process.Output())
	}
	return process.Output()
}

func serve(t *testing.T, data string, flags ...string) *rig.Server {
	t.Helper()
	server := rig.Must(flexshop.Serve(data, flags...))
	t.Cleanup(server.Kill)
	return server
}

// requirePinned compares facts with a list in testdata, to which -pin adds but from which it never removes.
func requirePinned(t *testing.T, name string, facts []string) {
	t.Helper()
	file := filepath.Join("testdata", name)
	pinned := strings.FieldsFunc(string(rig.Must(os.ReadFile(file))), func(r rune) bool { return r == '\n' })
	for _, lost := range without(pinned, facts) {
		t.Errorf("%s promises this, and it is gone: %s", name, lost)
	}
	if added := without(facts, pinned); *pinNew {
		all := slices.Compact(slices.Sorted(slices.Values(append(pinned, added...))))
		rig.Check(os.WriteFile(file, []byte(strings.Join(all, "\n")+"\n"), 0o600))
	} else if len(added) > 0 {
		t.Errorf("%s lacks these; if they can stay for good, add them with make pin:\n%s", name, strings.Join(added, "\n"))
	}
}

func without(lines, others []string) []string {
	known := map[string]bool{}
	for _, line := range others {
		known[line] = true
	}
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return known[line] })
}

// flatten writes a JSON value as lines of a path and a scalar. key names the element of an array.
func flatten(path string, value jsontext.Value, key func(index int, element jsontext.Value) string) (facts []string) {
	switch value.Kind() {
	case '{':
		for name, member := range decode[map[string]jsontext.Value](value) {
			facts = append(facts, flatten(path+"."+name, member, key)...)
		}
	case '[':
		for i, element := range decode[[]jsontext.Value](value) {
			facts = append(facts, flatten(path+"["+key(i, element)+"]", element, key)...)
		}
	default:
		facts = append(facts, path+" = "+string(value))
	}
	return facts
}

func byIndex(index int, _ jsontext.Value) string { return fmt.Sprint(index) }

// byName lets a list gain members anywhere.
func byName(index int, element jsontext.Value) string {
	if element.Kind() != '{' {
		return ""
	}
	return cmp.Or(strings.Trim(string(decode[map[string]jsontext.Value](element)["name"]), `"`), fmt.Sprint(index))
}

func decode[T any](text []byte) (value T) {
	rig.Check(json.Unmarshal(text, &value))
	return value
}
