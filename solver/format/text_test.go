package format_test

import (
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
)

const (
	flexibleText    = "2 3 1.33\n2 2 1 4 3 2.5 1 2 7\n1 1 3 0\n"
	flexibleOutline = "M1 M2 M3 | J1 M1:4/M3:2.5 M2:7 | J2 M3:0"
	jobShopText     = "2 2\n0 5 1 6\n1 7 0 8\n"
	jobShopOutline  = "M0 M1 | J1 M0:5 M1:6 | J2 M1:7 M0:8"
)

func TestReadText(t *testing.T) {
	const guessed = "read as job shop text"
	for _, test := range []struct{ name, filename, text, want, warning string }{
		{"flexible", "a.fjs", flexibleText, flexibleOutline, ""},
		{"flexible without a name", "", flexibleText, flexibleOutline, ""},
		{"flexible under the other extension", "a.jsp", flexibleText, flexibleOutline, ""},
		{"no average", "a.txt", "2 3\n2 2 1 4 3 2.5 1 2 7\n1 1 3 0", flexibleOutline, ""},
		{"wrapped", "a.fjs", "2 3\n2\n2 1 4 3 2.5\n1 2 7\n1\n1 3 0\n", flexibleOutline, ""},
		{"comments", "a.fjs", "# mine\n2 3 # counts\n\n2 2 1 4 3 2.5 1 2 7\n1 1 3 0\n# end", flexibleOutline, ""},
		{"machines from 0", "a.fjs", "1 2\n1 2 0 4 1 5\n", "M0 M1 | J1 M0:4/M1:5", ""},
		{"an idle machine", "a.fjs", "1 3\n1 1 2 4\n", "M1 M2 M3 | J1 M2:4", ""},
		{"a machine twice", "a.fjs", "1 2\n1 3 1 9 2 5 1 4\n", "M1 M2 | J1 M1:4/M2:5", `lists machine "M1" twice: the shorter time is kept`},
		{"several repeats", "a.fjs", "1 1\n2 2 1 3 1 4 2 1 6 1 5\n", "M1 | J1 M1:3 M1:5", "1 more such repeats"},
		{"job shop", "a.JSP", jobShopText, jobShopOutline, ""},
		{"job shop by content", "a.txt", jobShopText, jobShopOutline, guessed},
		{"job shop under the other extension", "a.fjs", jobShopText, jobShopOutline, guessed},
		{"job shop from 1", "a.jsp", "1 2\n1 5 2 6\n", "M1 M2 | J1 M1:5 M2:6", ""},
		{"terminated", "", "2 2\n0 5 -1 -1\n1 7 0 8 -1 -1\n", "M0 M1 | J1 M0:5 | J2 M1:7 M0:8", guessed},
		{"a tie goes to .fjs", "a.fjs", "1 2\n1 1 2 6\n", "M1 M2 | J1 M2:6", ""},
		{"a tie goes to .jsp", "a.jsp", "1 2\n1 1 2 6\n", "M1 M2 | J1 M1:1 M2:6", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			imported := read(t, test.text, test.filename)
			if got := outline(imported.Instance); got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
			requireWarning(t, imported, test.warning)
		})
	}
}

func TestWrongTextGivesLineAndCause(t *testing.T) {
	for _, test := range []struct {
		filename, text string
		line           int
		cause          string
	}{
		{"a.fjs", " \n\t", 0, "the file is empty"},
		{"a.fjs", "# nothing\n", 0, "only comments"},
		{"a.fjs", "PK\x03\x04\x00", 0, "damaged"},
		{"a.fjs", "\n7\n", 2, "must count the jobs and the machines"},
		{"a.fjs", "1.5 2\n", 1, "must count the jobs and the machines"},
		{"a.fjs", "1 2\n\n1 1 1 x\n", 3, `"x" is not a number`},
		{"a.fjs", "1 2\n1 1 1 2,5\n", 2, `"2,5" is not a number`},
		{"a.fjs", "1 2\n1 1 1 NaN\n", 2, `"NaN" is not a number`},
		{"a.fjs", "1 2\n1 1 1 Inf\n", 2, `"Inf" is not a number`},
		{"a.fjs", "3 2\n1 1 1 5\n", 1, "says 3 jobs, but the file holds 1"},
		{"a.fjs", "1 2\n1 1 1 5\n1 1 1 5\n", 3, "numbers follow the last"},
		{"a.fjs", "1 2\n0\n", 2, "job 1 must begin with its number of operations"},
		{"a.fjs", "2 2\n2 1 1 5\n1 1 1 5\n", 2, "job 1 declares 2 operations, but holds 1"},
		{"a.fjs", "1 2\n1 1 1 5 9 9\n", 2, "2 more numbers follow"},
		{"a.fjs", "1 2\n1 0\n", 2, "operation 1 must begin with its number of machines"},
		{"a.fjs", "1 2\n1 2 1 5 2\n", 2, "declares 2 pairs of machine and time, but holds 1"},
		{"a.fjs", "1 2\n1 1 3 5\n", 2, "there is no machine 3"},
		{"a.fjs", "1 2\n1 1 1.5 5\n", 2, "there is no machine 1.5"},
		{"a.fjs", "1 2\n1 1 1 -5\n", 2, "the duration is negative"},
		{"a.fjs", "2 2\n1 1 0 5\n1 1 2 5\n", 3, "machine 0 (line 2) and machine 2 (line 3)"},
		{"a.fjs", "1 2\n\n1 1 1 1e30\n", 3, "must be a number up to"},
		{"a.jsp", "2 2\n0 5 1 6\n1 7 0\n", 3, "job 2 holds 3 numbers"},
		{"a.jsp", "3 2\n0 5 1 6\n", 1, "says 3 jobs, but the file holds 1"},
		{"a.jsp", "1 2\n0 5 1 6\n0 5 1 6\n", 3, "numbers follow the last"},
		{"a.jsp", "1 2\n0 5 4 6\n", 2, "operation 2: there is no machine 4"},
	} {
		_, err := format.ReadInstance(strings.NewReader(test.text), test.filename)
		requireFault(t, err, test.line, test.cause)
	}
}
