package main

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	// smallShop has an optimum of 5, which is also its longest job.
	smallShop = "2 2\n2 2 1 3 2 6 1 2 2\n2 2 1 5 2 3 1 1 2\n"
	namedShop = `{"version": 1, "machines": [{"id": "Saw"}],
"jobs": [{"id": "Door", "operations": [{"id": "cut", "options": [{"machine": "Saw", "duration": 2.5}]}]}]}`
)

type outcome struct {
	status   int
	out, err string
}

func invoke(ctx context.Context, stdin string, args ...string) outcome {
	var out, err strings.Builder
	status := run(ctx, args, &console{in: strings.NewReader(stdin), out: &out, err: &err})
	return outcome{status, out.String(), err.String()}
}

// succeed runs a command that must exit with 0.
func succeed(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	got := invoke(t.Context(), stdin, args...)
	if got.status != 0 {
		t.Fatalf("%v: %+v", args, got)
	}
	return got
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func requireText(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("%q lacks %q", text, want)
		}
	}
}

func TestHelpListsTheCommands(t *testing.T) {
	requireText(t, succeed(t, "", "--help").out, "solve", "check", "convert", "generate")
	requireText(t, succeed(t, "", "solve", "--help").out, "--algorithm", "gl-cro-6dvsp", "--vsp-rate")
}

func TestFailuresGiveTheirStatusAndCauseOnStandardError(t *testing.T) {
	t.Chdir(filepath.Dir(tempFile(t, "good.fjs", smallShop)))
	for name, content := range map[string]string{"bad.fjs": "1 2\n1 1 7 5\n", "huge.fjs": "2000000000 2\n", "shop.json": namedShop} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const solve = "solve --algorithm glre "
	for _, test := range []struct {
		status      int
		args, cause string
	}{
		{1, solve + "absent.fjs", "absent.fjs"},
		{1, solve + "bad.fjs -o out.json", "bad.fjs, line 2: job 1, operation 1: there is no machine 7"},
		{1, solve + "huge.fjs", "huge.fjs, line 1: too many jobs"},
		{1, solve + "-", "standard input: the file is empty"},
		{1, solve + "good.fjs -o absent/out.json", "cannot write absent/out.json"},
		{1, "check good.fjs shop.json", "shop.json: this is not a schedule"},
		{1, "check good.fjs absent.json", "absent.json"},
		{1, "convert bad.fjs out.json", "bad.fjs, line 2"},
		{1, "generate --jobs 1000 --operations 1000 -o out.json", "too many operations"},
		{2, "juggle", "juggle"},
		{2, "solve", "<file>"},
		{2, "solve good.fjs --algorithm guess", `no algorithm "guess"`},
		{2, solve + "good.fjs --colour", "--colour"},
		{2, solve + "good.fjs --time 0s", "--time must be more than 0"},
		{2, solve + "good.fjs --time soon", "--time"},
		{2, solve + "good.fjs --generations 0", "--generations must be at least 1"},
		{2, solve + "good.fjs --mutation-rate 2", "the mutation rate must be from 0 to 1"},
		{2, solve + "good.fjs --objective beauty", `"beauty"`},
		{2, solve + "good.fjs -o out.doc", "its extension must be one of"},
		{2, solve + "shop.json -o shop.json", "shop.json is the instance"},
		{2, "check - -", "only one of the two files"},
		{2, "convert good.fjs out.doc", "its extension must be one of"},
		{2, "generate --jobs 0", "jobs must be at least 1"},
		{2, "generate --machines 2 --flexibility 3", "cannot exceed the 2 machines"},
	} {
		got := invoke(t.Context(), "", strings.Fields(test.args)...)
		if got.status != test.status || got.out != "" || !strings.Contains(got.err, test.cause) || strings.Contains(got.err, "--help") != (test.status == 2) {
			t.Errorf("%s: got %+v, want status %d and %q", test.args, got, test.status, test.cause)
		}
	}
	if written, _ := filepath.Glob("out.*"); len(written) > 0 || contentOf(t, "shop.json") != namedShop {
		t.Errorf("a failed command wrote %v, or over its input", written)
	}
}
