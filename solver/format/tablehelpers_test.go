package format_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// tables makes files of a text in which "== name" begins each, and " / " ends a row.
func tables(text string) (files []format.File) {
	text = strings.ReplaceAll(text, " / ", "\n")
	if !strings.HasPrefix(text, "== ") {
		return []format.File{{Name: "shop.csv", Data: []byte(text)}}
	}
	for part := range strings.SplitSeq(text[len("== "):], "\n== ") {
		name, rows, _ := strings.Cut(part, "\n")
		files = append(files, format.File{Name: name + ".csv", Data: []byte(rows)})
	}
	return files
}

// digest writes the jobs like "A x2 (10 Saw=5 Mill=6+1/pc; 20 Mill=3)", and then the changeovers.
func digest(in *shop.Instance) string {
	var parts []string
	optional := func(format, text string) string {
		if text == "" {
			return ""
		}
		return fmt.Sprintf(format, text)
	}
	number := func(value *float64) string {
		if value == nil {
			return ""
		}
		return fmt.Sprint(*value)
	}
	for _, job := range in.Jobs {
		var steps []string
		for _, op := range job.Operations {
			step := op.ID + optional(":%s", op.Name) + optional(" #%s", op.Family)
			for _, o := range op.Options {
				step += fmt.Sprintf(" %s=%g", o.Machine, o.Duration) + optional("+%s/pc", strings.TrimPrefix(fmt.Sprint(o.PerPiece), "0"))
			}
			steps = append(steps, step)
		}
		parts = append(parts, job.ID+optional(" x%s", number(job.Quantity))+optional(" w%s", number(job.Weight))+
			optional(" from %s", string(job.Release))+optional(" due %s", string(job.Due))+" ("+strings.Join(steps, "; ")+")")
	}
	for _, rule := range in.Setups {
		parts = append(parts, fmt.Sprintf("%s%s>%s=%g", optional("%s:", strings.Join(rule.Machines, ",")), *rule.From, *rule.To, rule.Duration))
	}
	return strings.Join(parts, " ")
}

func zipped(tb testing.TB, files ...format.File) format.File {
	tb.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, file := range files {
		entry, err := archive.Create(file.Name)
		if err == nil {
			_, err = entry.Write(file.Data)
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return format.File{Name: "shop.zip", Data: data.Bytes()}
}
