package format_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

func read(t *testing.T, text, filename string) format.Import {
	t.Helper()
	imported, err := format.ReadInstance(strings.NewReader(text), filename)
	if err != nil {
		t.Fatalf("%v\nin %q", err, text)
	}
	return imported
}

// outline writes an instance on one line: its machines, then each job.
func outline(in *shop.Instance) string {
	var words []string
	for _, machine := range in.Machines {
		words = append(words, machine.ID)
	}
	for _, job := range in.Jobs {
		words = append(words, "|", job.ID)
		for _, op := range job.Operations {
			var options []string
			for _, option := range op.Options {
				options = append(options, fmt.Sprintf("%s:%g", option.Machine, option.Duration))
			}
			words = append(words, strings.Join(options, "/"))
		}
	}
	return strings.Join(words, " ")
}

func requireFault(t *testing.T, err error, line int, cause string) {
	t.Helper()
	wrong, ok := errors.AsType[*shop.FaultError](err)
	if !ok || wrong.Faults[0].Line != line || !strings.Contains(wrong.Faults[0].Message, cause) {
		t.Errorf("got %q, want a fault at line %d with %q", fmt.Sprint(err), line, cause)
	}
}

func requireWarning(t *testing.T, imported format.Import, want string) {
	t.Helper()
	if got := strings.Join(imported.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("warnings %q, want %q", got, want)
	}
}
