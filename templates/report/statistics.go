package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/study"
)

const significance = 0.05

func sweep(r *study.Report) []table {
	if len(r.Sweep) == 0 {
		return nil
	}
	t := table{
		title: "Parameter sweep", note: "Each value is averaged over those of the other parameters. " + basisNote(r),
		head: []cell{word("Parameter"), word("Algorithm"), over("Value"), over("Instances"), over("Mean RPDB"), over("Mean RPDA"), over("Seconds")},
	}
	for _, level := range r.Sweep {
		t.rows = append(t.rows, []cell{
			word(level.Parameter), word(level.Algorithm), over(level.Value), count(level.Instances),
			rounded(level.RPDB, 2), rounded(level.RPDA, 2), rounded(level.Seconds, 2),
		})
	}
	return []table{t}
}

func effects(r *study.Report) []table {
	if len(r.Effects) == 0 {
		return nil
	}
	t := table{title: "Effect of the strategies", head: []cell{word("Instance")}}
	for _, row := range r.Rows {
		t.rows = append(t.rows, []cell{word(row.Instance.Name)})
	}
	total, frequency, chance := []cell{word("Total")}, []cell{word("Frequency, %")}, []cell{word("By chance, %")}
	var notes []string
	for _, effect := range r.Effects {
		t.head = append(t.head, cell{text: effect.Strategy, aside: r.Columns[effect.Column].Label, number: true})
		for i, tally := range effect.Rows {
			t.rows[i] = append(t.rows[i], outOf(tally))
		}
		total, frequency, chance = append(total, outOf(effect.Total)), append(frequency, percent(&effect.Total)), append(chance, percent(effect.Chance))
		notes = append(notes, effect.Strategy+": "+effect.Definition)
	}
	t.foot = [][]cell{total, frequency}
	if slices.ContainsFunc(r.Effects, func(e study.Effect) bool { return e.Chance != nil }) {
		t.foot, notes = append(t.foot, chance), append(notes, "By chance: how often ga-gl passes the same test without the strategy.")
	}
	t.note = "The runs that show each effect. " + strings.Join(slices.Compact(notes), " ")
	return []table{t}
}

func outOf(tally study.Tally) cell {
	if tally.Runs == 0 {
		return over(absent)
	}
	return over(fmt.Sprintf("%d of %d", tally.Count, tally.Runs))
}

func percent(tally *study.Tally) cell {
	if tally == nil || tally.Runs == 0 {
		return over(absent)
	}
	return rounded(new(100*float64(tally.Count)/float64(tally.Runs)), 1)
}

// blocks says what a comparison pairs, and by which results.
func blocks(c study.Comparison) (noun, results string) {
	if c.Measure == "run" {
		return "seed", "results"
	}
	return "instance", c.Measure + " results"
}

// rankings sets the comparisons side by side, as table 10 of the paper does.
func rankings(r *study.Report) []table {
	if len(r.Comparisons) == 0 {
		return nil
	}
	t := table{
		title: "Friedman ranks", head: []cell{word("Algorithm")}, foot: [][]cell{{word("Chi-square")}, {word("p-value")}},
		note: withQuoted(r, "Mean ranks, where 1 is best. A p-value below 0.05 says that the algorithms are not all alike."),
	}
	for _, column := range r.Columns {
		t.rows = append(t.rows, []cell{heading(column)})
	}
	for _, c := range r.Comparisons {
		noun, results := blocks(c)
		t.head = append(t.head, cell{text: c.Title, aside: results + ", " + plural(c.Blocks, noun), number: true})
		ranks := slices.Repeat([]cell{over(absent)}, len(r.Columns))
		for i, column := range c.Columns {
			ranks[column] = rounded(&c.Ranks[i], 2)
		}
		embolden(ranks)
		for i, rank := range ranks {
			t.rows[i] = append(t.rows[i], rank)
		}
		t.foot[0], t.foot[1] = append(t.foot[0], rounded(&c.ChiSquare, 2)), append(t.foot[1], over(pValue(c.P)))
	}
	return []table{t}
}

// pairs has a table for each comparison, with the clearest differences first.
func pairs(r *study.Report) (all []table) {
	for _, c := range r.Comparisons {
		if len(c.Pairs) == 0 {
			continue
		}
		noun, results := blocks(c)
		t := table{
			title: "Wilcoxon tests: " + strings.ToLower(c.Title),
			note:  fmt.Sprintf("Two-sided, on the %s, paired by %s. Bold is below %g after Holm's correction for %s.", results, noun, significance, plural(len(c.Pairs), "test")),
			head:  []cell{word("Algorithm"), word("Against"), over("Wins"), over("Ties"), over("Losses"), over("W"), over("p-value"), over("Holm")},
		}
		for _, pair := range slices.SortedStableFunc(slices.Values(c.Pairs), clearestFirst) {
			t.rows = append(t.rows, []cell{
				heading(r.Columns[pair.A]), heading(r.Columns[pair.B]), count(pair.Wins), count(pair.Ties), count(pair.Losses),
				exact(&pair.W), over(pValue(pair.P)), {text: pValue(pair.Holm), number: true, strong: pair.Holm < significance},
			})
		}
		all = append(all, t)
	}
	return all
}

func clearestFirst(a, b study.Pair) int { return cmp.Compare(a.P, b.P) }
