package solver_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/internal/testshop"
	"github.com/flexshop/flexshop/solver/shop"
)

// written reads an instance whose JSON has single quotes, and in which @4 is one option of 4 on M.
func written(t *testing.T, fields string) *shop.Instance {
	t.Helper()
	if !strings.Contains(fields, "'machines':[{") {
		fields += ",'machines':[{'id':'M'},{'id':'N'}]"
	}
	for duration := 99; duration >= 0; duration-- {
		for sign, machine := range map[string]string{"@": "M", "#": "N"} {
			fields = strings.ReplaceAll(fields, fmt.Sprint(sign, duration), fmt.Sprintf("'options':[{'machine':'%s','duration':%d}]", machine, duration))
		}
	}
	imported, err := format.ReadInstance(strings.NewReader(strings.ReplaceAll("{'version':1,"+fields+"}", "'", `"`)), "")
	if err != nil {
		t.Fatal(err)
	}
	return imported.Instance
}

// single is a job of one operation.
func single(id, jobFields, operationFields string) string {
	return fmt.Sprintf("{'id':'%s',%s'operations':[{'id':'1',%s}]}", id, jobFields, operationFields)
}

func jobs(list ...string) string { return "'jobs':[" + strings.Join(list, ",") + "]" }

// daily is a plant in Berlin whose one machine works a shift every day.
func daily(start, from, to, more string) string {
	return fmt.Sprintf(`'time_unit':'hour','time_zone':'Europe/Berlin','start':'%s','machines':[{'id':'M','calendar':'c'}],
		'calendars':[{'id':'c','weekly':[{'days':['mon','tue','wed','thu','fri','sat','sun'],'from':'%s','to':'%s'}]%s}],`, start, from, to, more)
}

func TestEachRuleGivesItsMakespan(t *testing.T) {
	const monday, spring, autumn = "2027-01-04", "2027-03-27T12:00", "2027-10-30T12:00"
	work := func(fields string) string { return jobs(single("A", "", fields)) }
	redAndBlue := jobs(single("A", "", "'family':'red',@1"), single("B", "'after':['A'],", "'family':'blue',@1"))
	twoReds := strings.ReplaceAll(redAndBlue, "blue", "red")
	staffed := jobs(single("A", "", "'needs':[['R']],@3"), single("B", "", "'needs':[['R']],#4"))
	for name, test := range map[string]struct {
		fields string
		want   float64
	}{
		"a night in spring has seven hours": {daily(spring, "22:00", "06:00", "") + work("@8"), 34},
		"a night in autumn has nine hours":  {daily(autumn, "22:00", "06:00", "") + work("@9"), 19},
		"a skipped time is an hour later":   {daily(spring, "02:30", "12:00", "") + work("@1"), 15.5},
		"a repeated time is the first":      {daily(autumn, "02:30", "12:00", "") + work("@1"), 15.5},
		"an offset picks the second":        {daily(autumn, "00:00", "24:00", "") + jobs(single("A", "'release':'2027-10-31T02:30+01:00',", "@1")), 16.5},
		"last night's shift is still open":  {daily(monday, "22:00", "06:00", "") + work("@7"), 23},
		"shifts that touch are one stretch": {daily(monday, "00:00", "24:00", "") + work("'interruptible':false,@60"), 60},
		"work outlasts a shift":             {daily(monday, "08:00", "16:00", "") + work("@17"), 57},
		"work ends with its shift":          {daily(monday, "08:00", "16:00", "") + work("@8"), 16},
		"unbroken work waits for room":      {daily(monday+"T12:00", "08:00", "16:00", "") + work("'interruptible':false,@5"), 25},
		"a holiday":                         {daily(monday, "08:00", "16:00", ",'closed':[{'from':'2027-01-04','to':'2027-01-05'}]") + work("@1"), 33},
		"overtime":                          {daily(monday, "08:00", "16:00", ",'open':[{'from':16,'to':18}]") + work("'interruptible':false,@10"), 18},
		"a release in ten years":            {daily(monday, "08:00", "16:00", "") + jobs(single("A", "'release':87600,", "@1")), 87609},
		"no length ignores the calendar":    {daily(monday, "08:00", "16:00", "") + work("@0"), 0},
		"downtime":                          {"'machines':[{'id':'M','downtime':[{'from':1,'to':4}]}]," + work("@2"), 5},
		"a breakdown of work under way":     {"'now':2,'machines':[{'id':'M','downtime':[{'from':1,'to':4}]}]," + work("'actual':{'machine':'M','start':0},@3"), 6},
		"the first setup rule wins":         {"'setups':[{'from':'*','to':'blue','duration':2},{'from':'red','to':'blue','duration':7}]," + redAndBlue, 4},
		"a setup of another machine":        {"'setups':[{'machines':['N'],'from':'*','to':'*','duration':2}]," + redAndBlue, 2},
		"a star is not within a family":     {"'setups':[{'from':'*','to':'*','duration':2}]," + twoReds, 2},
		"a setup within a family":           {"'setups':[{'from':'red','to':'red','duration':2}]," + twoReds, 4},
		"a setup before the job arrives":    {"'setups':[{'to':'*','duration':2}]," + jobs(single("A", "'release':3,", "@1")), 4},
		"no setup before now":               {"'now':5,'setups':[{'to':'*','duration':2}]," + work("@1"), 8},
		"a lag across jobs":                 {jobs(single("A", "", "'lag':5,@1"), single("B", "'after':['A'],", "#1")), 7},
		"a last lag does not count":         {work("'lag':5,@1"), 1},
		"one operator":                      {"'resources':[{'id':'R'}]," + staffed, 7},
		"two operators":                     {"'resources':[{'id':'R','capacity':2}]," + staffed, 4},
		"nobody of one choice":              {"'resources':[{'id':'R','capacity':0},{'id':'S'}]," + work("'needs':[['R','S']],@2"), 2},
		"work around a pin":                 {jobs(single("A", "", "'pin':{'start':2},@2"), single("B", "", "@3"), single("C", "", "@2")), 7},
		"pieces":                            {jobs(single("A", "'quantity':3,", "'options':[{'machine':'M','duration':1,'per_piece':0.5}]")), 2.5},
	} {
		in := written(t, test.fields)
		if s, err := attempt(t, in, solver.Options{Generations: 1}); err != nil || s.Objective != test.want {
			t.Errorf("%s: got %+v, %v, want %g", name, s, err, test.want)
		}
	}
}

func TestAShopWithoutAScheduleNamesTheOperation(t *testing.T) {
	shifts := daily("2027-01-04", "08:00", "16:00", "")
	for cause, fields := range map[string]string{
		"may not be interrupted":       shifts + jobs(single("A", "", "'interruptible':false,@9")),
		"no machine and resources are": shifts + jobs(single("A", "", "'pin':{'start':3},@1")),
		"cannot be ready before 4":     jobs(single("A", "'release':4,", "'pin':{'start':3},@1")),
		"which cannot do it":           jobs(single("A", "", "'pin':{'machine':'N'},@1")),
		`would overlap job "B"`:        jobs(single("A", "", "'pin':{'start':3},@1"), single("B", "", "'pin':{'start':2},@2")),
		"capacity is too low":          "'resources':[{'id':'R','capacity':0}]," + jobs(single("A", "", "'needs':[['R']],@1")),
		"is under way":                 "'time_unit':'hour','start':'2027-01-04','calendars':[{'id':'d','weekly':[]}],'machines':[{'id':'M','calendar':'d'}]," + jobs(single("A", "", "'actual':{'machine':'M','start':0},@1")),
	} {
		if _, err := attempt(t, written(t, fields), solver.Options{}); err == nil || !err.Proven || err.Job != "A" || !strings.Contains(err.Reason, cause) {
			t.Errorf("got %v, want a proof with %q", err, cause)
		}
	}
}

func TestAMissedPinNamesWhatItWaitsFor(t *testing.T) {
	in := written(t, jobs(single("A", "", "@2"), single("B", "", "@2"), single("C", "'after':['A','B'],", "'pin':{'start':3},#1")))
	_, err := attempt(t, in, solver.Options{Generations: 1})
	if err == nil || err.Proven || err.Job != "C" || !strings.Contains(err.Reason, `operation "1" until 4`) {
		t.Errorf("got %v", err)
	}
}

func TestWorkPastTheHorizonIsToldSo(t *testing.T) {
	in := written(t, daily("2027-01-04", "08:00", "09:00", "")+jobs(single("A", "'release':175000,", "@99")))
	_, err := solver.Solve(t.Context(), in, solver.Options{})
	if infeasible, ok := errors.AsType[*shop.InfeasibleError](err); !ok || !strings.Contains(infeasible.Reason, "within 20 years") {
		t.Errorf("got %v", err)
	}
}

func TestAnotherObjectiveStopsAtItsBoundOnceTheMakespanRests(t *testing.T) {
	in := hardShop(t)
	in.Jobs = in.Jobs[:4]
	in.Jobs[0].Due = "100000"
	s, _ := attempt(t, in, solver.Options{Algorithm: "glre", Generations: 100_000, Genetic: solver.Genetic{Population: 4}})
	if s.Status != shop.Optimal || s.EndedBy != shop.EndedByBound || s.Generations < 100 || s.Generations == 100_000 {
		t.Errorf("%s, ended by %s after %d generations", s.Status, s.EndedBy, s.Generations)
	}
}

func TestTheSharedShopsGetTheirExpectedResults(t *testing.T) {
	table, err := os.ReadFile(testshop.Shared(t, "shops/expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		text, err := os.ReadFile(testshop.Shared(t, "shops/"+cells[0]))
		if err != nil {
			t.Fatal(err)
		}
		got := "refused"
		if imported, err := format.ReadInstance(strings.NewReader(string(text)), cells[0]); err == nil {
			got = "infeasible"
			if s, _ := attempt(t, imported.Instance, solver.Options{Generations: 3}); s != nil {
				got = shop.FormatNumber(s.Objective)
			}
		}
		if got != cells[1] {
			t.Errorf("%s: got %s, want %s", cells[0], got, cells[1])
		}
	}
}
