package format_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

const (
	flexible = "A (1 M1=5 M2=6; 2 M2=3) B (1 M1=4)"
	fixed    = "A (1 M1=5; 2 M2=3) B (1 M2=4; 2 M1=7)"
	routed   = "== Orders / Order,Item,Qty / S1,Pin,10 / == Routings / Item,Step,Work centre,Setup (h),Run per piece (s) / Pin,20,Saws,0,30 / Pin,10,Mill,0.5,90"
)

// readable has a text, what it gives, and part of what is reported. With none, it must be certain.
var readable = map[string][3]string{
	"a row per option":          {"Job,Op,Machine,Time / A,1,M1,5 / A,1,M2,6 / A,2,M2,3 / B,1,M1,4", flexible},
	"sorted by machine":         {"job_id|operation_id|machine_id|processingTime / A|1|M1|5 / B|1|M1|4 / A|2|M2|3 / A|1|M2|6", flexible},
	"aligned with spaces":       {"Job no  Op  Machine  Time / A       1   M1       5 / A       1   M2       6 / A       2   M2       3 / B       1   M1       4", flexible},
	"numbers under a header":    {"job op machine time / 1 1 2 5 / 1 2 1 3", "1 (1 2=5; 2 1=3)"},
	"a declared separator":      {"sep=; / Job;Op;Machine;Time / A;1;M1;5 / ;;M2;6 / ;2;M2;3 / B;1;M1;4", flexible, "another machine of the operation above"},
	"title, gaps and totals":    {"Plan, week 12 /  / Job,Op,Machine,Time / A,1,M1,5 / A,1,M2,6 / ,,, / A,2,M2,3 / A Total,,,14 / Job,Op,Machine,Time / B,1,M1,4 / Total,5,,18", flexible, "totals were left out: row 8, 11"},
	"a note below":              {"Job,Op,Machine,Time / A,1,M1,5 / Printed on Monday", "A (1 M1=5)", "left out: row 3"},
	"stray spaces and case":     {" JOB , op ,MACHINE, Time  / A ,1, M1,5 / a,1,M2 ,6 / A,2,m2,3 / B,1,M1,4", flexible, "letter case"},
	"Spanish":                   {"Orden de trabajo;Operación;Máquina;Duración (horas) / A;1;M1;1,5", "A (1 M1=90)"},
	"Portuguese":                {"Ordem de produção;Operação;Máquina;Tempo (min);Quantidade / A;1;M1;5;2", "A x2 (1 M1=5)", "whole order"},
	"French":                    {"N° OF;Opération;Poste de travail;Durée en heures / A;1;M1;2", "A (1 M1=120)"},
	"German":                    {"Auftragsnummer;Vorgang;Arbeitsplatz;Rüstzeit;Stückzeit;Menge / A;1;M1;5;2;3", "A x3 (1 M1=5+2/pc)"},
	"Chinese":                   {"订单编号,工序,设备,加工时间（分钟） / 甲,1,车床,5", "甲 (1 车床=5)"},
	"a path in the header":      {"Reference,Work Orders/Operation,Work Orders/Work Center,Work Orders/Expected Duration / A,1,M1,5 / ,2,M2,3", "A (1 M1=5; 2 M2=3)"},
	"a guessed header":          {"Job,Op,Assigned machine,Estimated time,Start time / A,1,M1,5,8", "A (1 M1=5)", `"Estimated time" was taken for "duration"`},
	"an unused column":          {"Job,Op,Machine,Time,Customer,Weight (kg) / A,1,M1,5,Total,3", "A (1 M1=5)", `not used: "Customer", "Weight (kg)"`},
	"written durations":         {"Job,Op,Machine,Time / A,1,M1,90 / A,2,M1,1.5h / A,3,M1,1:30", "A (1 M1=90; 2 M1=90; 3 M1=90)", "without a unit were read as minutes"},
	"a unit in each row":        {"Job,Op,Machine,Time,Unit / A,1,M1,2,H / A,2,M1,5,MIN", "A (1 M1=120; 2 M1=5)"},
	"a row of units":            {"Job,Op,Machine,Time / ,,,[h] / A,1,M1,2 / A,2,M1,1", "A (1 M1=120; 2 M1=60)"},
	"other units in that row":   {"Job,Op,Machine,Time,Qty / ,,,min,pcs / A,1,M1,2,3 / A,2,M1,1,3", "A x3 (1 M1=2; 2 M1=1)", "whole order"},
	"a Markdown table":          {"``` / | Job | Op | Machine | Time | / |---|---|:--|---| / | A | 1 | M1 | 5 | / ```", "A (1 M1=5)"},
	"a missing time per piece":  {"Job,Op,Machine,Setup,Cycle time,Qty / A,1,M1,5,n/a,2", "A x2 (1 M1=5)", "counted as 0"},
	"a missing quantity":        {"Job,Op,Machine,Cycle time,Qty / A,1,M1,5,", "A (1 M1=0+5/pc)", "counted as one piece"},
	"a comma under Machine":     {"Job;Op;Machine;Time / A;1;Saw, big;5", "A (1 Saw=5 big=5)", "taken to separate machines"},
	"two sheets, moved about":   {"== Machines / O2,Job,O1,Note / M2,A,M1,new / M1,B,M2, / == Times / Time,O1,O2 / B,4,7 / A,5,3", fixed, `not used: "Note"`},
	"machines by id or name":    {"== Machines / ID,Name,Cost / M1,Saw,80 / == b / Job,Op,Machine,Time / A,1,saw,5", "A (1 M1=5)", `not used: "Cost"`},
	"the mark of other cells":   {"Job;Op;Machine;Time / A;1;M1;1.500 / A;2;M1;2,5", "A (1 M1=1500; 2 M1=2.5)"},
	"steps out of order":        {"Job,Op,Machine,Time / A,Op 10,M2,3 / A,Op 9,M1,5", "A (Op 9 M1=5; Op 10 M2=3)", "order of their numbers"},
	"a word that comes again":   {"Job,Operation,Machine,Time / A,Mill,M1,5 / A,Wash,M2,3 / A,Mill,M1,4", "A (Mill M1=5; Wash M2=3; Mill (2) M1=4)", "same step twice"},
	"order as the sequence":     {"Job,Order,Task,Machine,Time / A,2,Wash,M2,3 / A,1,Mill,M1,5", "A (1:Mill M1=5; 2:Wash M2=3)"},
	"no operation column":       {"Job,Machine,Time / A,M1,5 / A,M2,3 / B,M2,4 / B,M1,7", fixed, "next one of its job"},
	"a parent row":              {"Job,Op,Machine,Time,Due / A,,,,30 / ,1,M1,5,", "A due 30 (1 M1=5)"},
	"inch marks and formulas":   {`Job,Op,Machine,Time / '=1+1,1,12" saw,5 / ="007",1,"M1" ,4`, `=1+1 (1 12" saw=5) 007 (1 M1=4)`},
	"a matrix":                  {"Job,Op,M1,M2 / A,1,5,6 / ,2,-,3 / B,1,4,", flexible},
	"a matrix with marks":       {"Job,Op,M1,M2,Total / A,1,5,6,11 / A,2,X,3,3 / B,1,4,n/a,4", flexible, `"X", "n/a" among the times`},
	"a matrix with thousands":   {"Job,Op,M1,M2 / A,1,5,6 / A,2,1000,3 / B,1,4,1000", flexible, `"1000" among the times`},
	"a long time in a matrix":   {"Job,Op,M1,M2 / A,1,1000,900", "A (1 M1=1000 M2=900)"},
	"a header in two rows":      {"Job,Op,Times in hours, / ,,Saw,Mill / A,1,1,2 / A,2,,3", "A (1 Saw=60 Mill=120; 2 Mill=180)", `taken for a machine: "Saw", "Mill"`},
	"numbered machines":         {"Job,Op,1,2,3 / A,1,5,,6", "A (1 1=5 3=6)"},
	"labels with a separator":   {"Operation;M1;M2 / O1,1;5;6 / O1,2;;3 / O2,1;4;", "J1 (1 M1=5 M2=6; 2 M2=3) J2 (1 M1=4)", "taken apart"},
	"labels run together":       {",M1,M2 / O11,5,6 / O12,,3 / O21,4,", "J1 (1 M1=5 M2=6; 2 M2=3) J2 (1 M1=4)", "taken apart"},
	"lists":                     {`Job,Op,Machines,Times / A,1,"[M1, M2]","[5, 6]" / A,2,M2,3 / B,1,M1,4`, flexible},
	"lists with slashes":        {"Job,Op,Machine,Time / A,1,M1/M2,5/6 / A,2,M2,3 / B,1,M1,4", flexible},
	"a list with one time":      {"Job;Op;Machines;Time / A;1;M1,M2;1,5 / A;2;M2;2,5", "A (1 M1=1.5 M2=1.5; 2 M2=2.5)", "holds for each"},
	"pairs as alternatives":     {"Job,Op,Machine 1,Time 1,Machine 2,Time 2 / A,1,M1,5,M2,6 / A,2,M2,3,, / B,1,M1,4,,", flexible},
	"an alternative machine":    {"Job,Op,Machine,Alternative machine,Time / A,1,M1,M2,5 / A,2,M2,,3", "A (1 M1=5 M2=5; 2 M2=3)"},
	"pairs as a route":          {"Job,Machine 1,Time 1,Machine 2,Time 2 / A,M1,5,M2,3 / B,M2,4,M1,7", fixed, "in turn"},
	"a route in a cell":         {"Job;Route / A;M1(5) | M2(6) → M2(3) / B;M1: 4", flexible},
	"a route of tuples":         {`Job,Operations / A,"[(M1, 5), (M2, 3)]" / B,"(M2,4),(M1,7)"`, fixed},
	"a route across cells":      {"Job,Op 1,Op 2 / A,M1(5)/M2(6),M2(3) / B,M1(4),", flexible},
	"a route beside its times":  {"Job;Route;Times / A;M1 -> M2;5 -> 3 / B;M2, M1;4, 7", fixed},
	"options in a cell":         {"Job;Op;Machines / A;1;M1:5, M2:6 / A;2;M2:3 / B;1;M1:4", flexible},
	"two sheets":                {"== Machines / Job,O1,O2 / A,M1,M2 / B,M2,M1 / == Times / Job,O1,O2 / B,4,7 / A,5,3", fixed},
	"routings and work centres": {routed + " / == Machines / Machine,Work centre / Mill, / Saw 1,Saws / Saw 2,Saws", "S1 x10 (10 Mill=30+1.5/pc; 20 Saw 1=0+.5/pc Saw 2=0+.5/pc)"},
	"a count of machines":       {routed + " / == Centres / Work centre,Number of machines / Mill,1 / Saws,2", "S1 x10 (10 Mill=30+1.5/pc; 20 Saws 1=0+.5/pc Saws 2=0+.5/pc)"},
	"lines of one order":        {"== a / Order,Product,Qty / S1,Pin,2 / S1,Nut,3 / == b / Product,Op,Machine,Time / Pin,1,M1,5 / Nut,1,M1,4", "S1 x2 (1 M1=0+5/pc) S1 Nut x3 (1 M1=0+4/pc)", "those of one piece"},
	"orders beside operations":  {"== a / Job,Release,Due,Priority,Family / A,2,30,high,red / == b / Job,Op,Machine,Time / A,1,M1,5 / == c / Shift,Crew / early,3", "A w2 from 2 due 30 (1 #red M1=5)", "c.csv: it was not recognised"},
	"priorities from zero":      {"Job,Op,Machine,Time,Priority / A,1,M1,5,0 / B,1,M1,5,1", "A w1 (1 M1=5) B w2 (1 M1=5)", "1 more"},
	"ranks":                     {"Job,Op,Machine,Time,Rank / A,1,M1,5,1 / B,1,M1,5,3", "A w3 (1 M1=5) B w1 (1 M1=5)"},
	"dates that show the order": {"Job,Op,Machine,Time,Release,Due / A,1,M1,5,03/04/2027,13/04/2027", "A from 2027-04-03T00:00 due 2027-04-14T00:00 (1 M1=5)", "starts today"},
	"serial dates":              {"Job,Op,Machine,Time,Due / A,1,M1,5,46470.5", "A due 2027-03-24T12:00 (1 M1=5)", "spreadsheet's dates"},
	"a due date per operation":  {"Job,Op,Machine,Time,Due / A,1,M1,5,100 / A,2,M1,5,20", "A due 100 (1 M1=5; 2 M1=5)", "the most time"},
	"a changeover matrix":       {"== a / Job,Op,Machine,Time,Family / A,1,M1,5,Red / B,1,M1,5,Blue / == b / From/To,red,blue / red,0,7 / blue,9,-", "A (1 #Red M1=5) B (1 #Blue M1=5) Red>Blue=7 Blue>Red=9", "letter case"},
	"changeovers between jobs":  {"== a / Job,Op,Machine,Time / A,1,M1,5 / B,1,M1,5 / == Setups M1 / ,A,B / A,0,7 / B,9,0", "A (1 #A M1=5) B (1 #B M1=5) M1:A>B=7 M1:B>A=9", "between jobs"},
	"a changeover per row":      {"== a / Job,Op,Machine,Time,Family / A,1,M1,5,red / == b / Machine,From,To,Setup time / M1,red,*,7", "A (1 #red M1=5) M1:red>*=7"},

	"SAP's standard values":     {"Order;Activity;Work Center;Setup;Unit;Machine;Unit / A;10;Saw;15;MIN;2;H", "A (10 Saw=135)", `"Machine" was taken for "duration"`},
	"a unit after each time":    {"Job,Op,Machine,Setup,Setup Unit of Meas. Code,Run Time,Run Time Unit of Meas. Code / A,1,M1,10,MINUTES,2,HOURS", "A (1 M1=130)"},
	"a unit for one time":       {"Job,Op,Machine,Setup (min),Time,Unit / A,1,M1,10,2,h", "A (1 M1=130)"},
	"Business Central":          {"Prod. Order No.,Operation No.,Type,No.,Run Time / A,10,Work Center,100,2", "A (10 100=2)", `"No." was taken for "machine"`},
	"a child's id first":        {"ID (Operations),ID,Operation,Workstation,Time / x1,A,1,M1,5 / x2,,2,M2,3", "A (1 M1=5; 2 M2=3)", `not used: "ID (Operations)"`},
	"an OP that is an order":    {"OP;Operação;Máquina;Tempo / A;1;M1;5", "A (1 M1=5)", `"OP" was taken for "job or order"`},
	"a task that is a job":      {"Tâche;Opération;Machine;Tps / A;1;M1;5", "A (1 M1=5)", `"Tâche" was taken for "job or order"`},
	"a unit in a Chinese word":  {"工件,工序,设备,加工小时 / A,1,M1,2", "A (1 M1=120)", `taken for "duration"`},
	"a unit after a colon":      {"Unit: hours / Job,Op,M1,M2 / A,1,1,2", "A (1 M1=60 M2=120)"},
	"a unit under the table":    {"Job,Op,M1,M2 / A,1,1,2 / All times in hours", "A (1 M1=60 M2=120)", "left out: row 3"},
	"no unit in the title":      {"Hall (D) due in days 1 to 5 / Job,Op,M1,M2 / A,1,1,2", "A (1 M1=1 M2=2)"},
	"machines with letters":     {"Job,Op,Machine C,Machine D,Machine H / A,1,5,6,-", "A (1 Machine C=5 Machine D=6)"},
	"numbers beside a matrix":   {"Job,Op,Options,M1,M2,Workers / A,1,2,5,6,1 / A,2,1,-,3,1 / B,1,1,4,-,2", flexible, `not used: "Options", "Workers"`},
	"a matrix with 99":          {"Job,Op,M1,M2 / A,1,5,6 / A,2,99,3 / B,1,4,99", flexible, `"99" among the times`},
	"99 beside dashes":          {"Job,Op,M1,M2 / A,1,99,- / A,2,99,3", "A (1 M1=99; 2 M1=99 M2=3)"},
	"two kinds of nines":        {"Job,Op,M1,M2 / A,1,5,6 / A,2,999,3 / B,1,4,9999", flexible, `"999", "9999" among the times`},
	"a matrix as rows":          {"Job,Op,Machine,Time / A,1,M1,5 / A,1,M2,6 / A,2,M1,0 / A,2,M2,3 / B,1,M1,4 / B,1,M2,-", flexible, `"0" among the times`},
	"a row of averages":         {"Job,Op,M1,M2 / A,1,5,6 / Average,,5,6 / 合计：,,5,6", "A (1 M1=5 M2=6)", "totals were left out: row 3, 4"},
	"labels from zero":          {",M1,M2 / O00,5,6 / O01,,3 / O10,4,", "J0 (0 M1=5 M2=6; 1 M2=3) J1 (0 M1=4)", "taken apart"},
	"lists with spaces":         {"Job,Op,Machines,Times / A,1,1 3,12 180", "A (1 1=12 3=180)"},
	"slashes with one time":     {"Job,Op,Machine,Time / A,1,M1/M2,5 / A,2,Mill 1/2,3", "A (1 M1=5 M2=5; 2 Mill 1/2=3)", "taken to separate machines"},
	"lists under guessed words": {"Job;Op;Machine choice;Time needed / A;1;M1,M2;[5,6] / A;2;M2;3 / B;1;M1;4", flexible, "taken to separate machines"},
	"a route with dashes":       {"Job,Machine sequence,Times / A,M1-M2,5-3 / B,M2 M1,4 7", fixed},
	"commas between arrows":     {"Job;Route / A;M1（5）,M2(6) -> M2(3) / B;M1(4)", flexible, "machines of one operation"},
	"two unnamed sheets":        {"== a / Job,O1,O2 / A,5,3 / B,4,7 / == b / Job,O1,O2 / A,M1,M2 / B,M2,M1", fixed, "taken for the times"},
	"a first job of 1, 2, 3":    {"== Machines / 1,2,3 / 3,1,2 / == Times / 5,6,7 / 4,4,4", "J1 (1 1=5; 2 2=6; 3 3=7) J2 (1 3=4; 2 1=4; 3 2=4)"},
	"products of one order":     {"Order,Item,Op,Machine,Time / S,Pin,1,M1,5 / ,,2,M2,3 / ,Nut,1,M2,4", "S Pin (1 M1=5; 2 M2=3) S Nut (1 M2=4)", "became a job"},
	"order in a routing":        {"== a / Order,Product / 1,Pin / == b / Product,Order,Machine,Time / Pin,2,M2,3 / Pin,1,M1,5", "1 (1 M1=5; 2 M2=3)", "step number"},
	"machines by their type":    {"== a / Job,Op,Machine type,Time / A,1,saw,5 / == b / Machine,Type / M1,saw / M2,saw", "A (1 M1=5 M2=5)"},
	"machines of a workplace":   {"== a / Auftrag,AG,Arbeitsplatz,Zeit / A,1,Säge,5 / == b / Arbeitsplatz,Maschine / Säge,M1 / Säge,M2", "A (1 M1=5 M2=5)"},
	"a job above its matrix":    {"Job,Op,M1,M2 / A,,, / ,1,5,6 / ,2,-,3 / B,,, / ,1,4,-", flexible},
	"pairs of letters":          {"job,op,m1,t1,m2,t2 / A,1,M1,5,M2,6 / A,2,M2,3,, / B,1,M1,4,,", flexible, `"t1" was taken for "duration"`},
	"numbers as machines":       {"Job,Op,Machine 1,Machine 2,Time / A,1,5,6,11", "A (1 5=11 6=11)", "not for their times"},
	"a quantity in metres":      {"Job,Op,Machine,Time (h),Qty,UoM / A,1,M1,1,3,m", "A x3 (1 M1=60)", `not used: "UoM"`},
	"priorities of two words":   {"Job,Op,Machine,Time,Priority / A,1,M1,5,Not urgent / B,1,M1,5,Very High", "A w1 (1 M1=5) B w4 (1 M1=5)", "the weights"},
	"a year of two digits":      {"Job,Op,Machine,Time,Due / A,1,M1,5,24-03-27 8:00", "A due 2027-03-24T08:00 (1 M1=5)", "the year last"},
}

func TestTablesReadAsMeantAndSayWhatWasAssumed(t *testing.T) {
	for name, test := range readable {
		imported, err := format.Read(tables(test[0]), format.Choices{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		warnings := strings.Join(imported.Warnings, "\n")
		if got := digest(imported.Instance); got != test[1] || !strings.Contains(warnings, test[2]) || test[2] == "" && warnings != "" {
			t.Errorf("%s:\n got %s, warning of %q\nwant %s, warning of %q", name, got, warnings, test[1], test[2])
		}
	}
}

func TestWrongTablesGivePlaceAndCause(t *testing.T) {
	const header = "Job,Op,Machine,Time / "
	for text, want := range map[string]string{
		header + "A,1,M1,1,5":                                              "row 2: the row has 5 cells, but the header 4",
		header + "A,1,M1,-5":                                               `row 2: "-5" in column "Time" is negative`,
		header + "A,1,M1,5 / A,2,M1,":                                      `row 3: column "Time" gives no time for "M1"`,
		header + "A,1,M1,5 / A,2,,4":                                       "row 3: the row names no machine",
		header + "A,1,M1,5 / ,,,5":                                         "row 3: the row names no machine",
		header + ",1,M1,5":                                                 `row 2: column "Job" is empty`,
		header + "A,1,#REF!,5":                                             "row 2: column \"Machine\" holds #REF!",
		header + `A,1,"M1,5 / B,1,M1,5`:                                    `row 2: a cell opens with " and does not close`,
		header + `A,1,"M1,M2","4,5,6"`:                                     "row 2: there are 2 machines, but 3 times",
		header:                                                             "row 1: there are no rows under the header",
		"Job,Op,M1,M2 / A,1,5,6 / A,2,0,9999":                              "row 3: no machine has a time",
		"Job,Op,M1,M2 / A,1,5,6 / ,,5,6":                                   "row 3: the row names no operation",
		"Job,Op,M1,M2 / A,1,5,soon":                                        `row 2: "soon" in column "M2"`,
		"Job,Op,Machine,Setup,Time per 100 pcs / A,1,M1,5,20":              "no column gives the time",
		header + "A,1,M1,5 / A,1,M2,6 / A,2,M1,0 / A,2,M2,-":               `no machine has a time for operation "2" of "A"`,
		"Job,Op,M1,M2 / A,1,5(2),6(3)":                                     "no column gives the time",
		"Job,Op,Machine / A,1,M1":                                          "no column gives the time",
		"Job,Route / A,M1[5] / B,M1[5] -> M2":                              "row 3: \"M1[5] -> M2\" in column \"Route\" is not a route",
		"Job,Op,Machine,Time,Qty / A,1,M,5,2 / A,2,M,5,3":                  `row 3: column "Qty" gives "A" another value`,
		"Job,Op,Machine,Time,Due / A,1,M1,5,31/02/2027":                    `row 2: "31/02/2027" in column "Due" is not a date`,
		routed + " / == M / Machine / Mil / Saws":                          `Routings.csv, row 3: machine "Mill" is not in M.csv (did you mean "Mil"?)`,
		strings.Replace(routed, "S1,Pin", "S1,Pins", 1):                    `Orders.csv, row 2: product "Pins" has no routing in Routings.csv (did you mean "Pin"?)`,
		"== a / " + header + "A,1,M,5 / == b / Job,Due / B,4":              `b.csv, row 2: job "B" has no operations`,
		"== Machines / Job,O1,O2 / A,M1,M2 / == Times / Job,O1,O2 / B,5,3": `Machines.csv, row 2: "A" has no row in Times.csv`,
	} {
		_, err := format.Read(tables(text), format.Choices{})
		if _, wrong := errors.AsType[*shop.FaultError](err); !wrong || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestWhatIsAmbiguousIsAskedAndThenRead(t *testing.T) {
	const once = "Job,Op,Machine,Time / A,1,M1,5"
	for _, test := range []struct {
		text, asks string
		choices    format.Choices
		want       string
	}{
		{"Job,Op,Machine,Time,Due / A,1,M1,5,03/04/2027 8:00", "date_order", format.Choices{DateOrder: "mdy"}, "A due 2027-03-04T08:00 (1 M1=5)"},
		{"Job;Op;Machine;Time / A;1;M1;1,500", "decimal", format.Choices{Decimal: "comma", Unit: shop.Hour}, "A (1 M1=90)"},
		{"Job,M1,M2 / A,5,3 / B,4,7", "across", format.Choices{Across: "in-turn"}, "A (1 M1=5; 2 M2=3) B (1 M1=4; 2 M2=7)"},
		{"Job,M1,M2 / A,5,3", "across", format.Choices{Across: "either"}, "A (1 M1=5 M2=3)"},
		{"Job,Route / A,M1:5|M2:3 / B,M2:4|M1:7", "across", format.Choices{Across: "in-turn"}, fixed},
		{"Thing,Op,Where,Long / A,1,M1,5", "columns", format.Choices{Columns: map[string]format.Field{"thing": "job", "C": "machine", "1:Long": "duration"}}, "A (1 M1=5)"},
		{"A,M1,5 / B,M1,7", "columns", format.Choices{Columns: map[string]format.Field{"A": "job", "B": "machine", "C": "duration"}}, "A (1 M1=5) B (1 M1=7)"},
		{"== a / " + once + " / == b / " + once + "0", "sheets", format.Choices{Sheets: []string{"b.csv"}}, "A (1 M1=50)"},
	} {
		asked, err := format.Read(tables(test.text), format.Choices{})
		wrong, ok := errors.AsType[*shop.FaultError](err)
		if !ok || asked.Preview == nil {
			t.Fatalf("%s: got %v, with the preview %v", test.text, err, asked.Preview)
		}
		if choice, _ := format.ChoiceFor(wrong.Faults[0]); choice != test.asks {
			t.Errorf("%s: %v asks for %q, want %q", test.text, err, choice, test.asks)
		}
		answered, err := format.Read(tables(test.text), test.choices)
		if err != nil || digest(answered.Instance) != test.want || answered.Preview.Signature != asked.Preview.Signature {
			t.Errorf("%s: got %+v, %v, want %s", test.text, answered, err, test.want)
		}
	}
}

func TestTheClockIsChosenOrLocal(t *testing.T) {
	t.Setenv("TZ", "Asia/Tokyo")
	files := tables("Job,Op,Machine,Time (min),Due / A,1,M1,5,2027-03-24 14:00")
	local, err := format.Read(files, format.Choices{})
	if err != nil || local.Instance.TimeZone != "Asia/Tokyo" || !local.Instance.Clock().Dated() || len(local.Warnings) != 2 {
		t.Errorf("got %+v, %v", local, err)
	}
	chosen, err := format.Read(files, format.Choices{TimeZone: "Europe/Lisbon", Start: "22.03.2027 06:00"})
	if err != nil || chosen.Instance.TimeZone != "Europe/Lisbon" || chosen.Instance.Start != "2027-03-22T06:00" || len(chosen.Warnings) != 0 {
		t.Errorf("got %+v, %v", chosen, err)
	}
}

func FuzzTables(f *testing.F) {
	for _, test := range readable {
		f.Add(test[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		if imported, err := format.Read(tables(text), format.Choices{}); err == nil && imported.Instance.Validate() != nil {
			t.Errorf("the instance is not valid: %v", imported.Instance.Validate())
		}
	})
}
