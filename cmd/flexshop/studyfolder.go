package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver/study"
	"github.com/flexshop/flexshop/store"
	"github.com/flexshop/flexshop/templates/report"
)

const (
	lockFile = "flexshop.lock"
	// ownerFile has the id of the study that the report's files belong to.
	ownerFile = "flexshop.study"
	// earlierFolder has the files of the other studies, by id.
	earlierFolder = "earlier-studies"
)

// studyFolder is a data folder, as a server's is, that also has a report's files.
type studyFolder string

func (f studyFolder) path(names ...string) string {
	return filepath.Join(string(f), filepath.Join(names...))
}

func writtenByStudy(name string) bool {
	_, exported := report.Find(name)
	return exported || strings.HasPrefix(name, "flexshop.") || name == "queue" || name == earlierFolder
}

// spares refuses a folder in which a report would replace an instance.
func (f studyFolder) spares(instances []study.Instance) error {
	for _, format := range report.Formats() {
		output, err := os.Stat(f.path(format.File))
		if err != nil {
			continue
		}
		for _, in := range instances {
			if input, err := os.Stat(in.File); err == nil && os.SameFile(input, output) {
				return usageError{fmt.Errorf("the report would replace the instance %s: choose another folder with --out", in.File)}
			}
		}
	}
	return nil
}

// enter returns the id of the folder's study of a design, which it adds if there is none.
// That study is then the only work that a runner would find.
func (f studyFolder) enter(ctx context.Context, console *console, db *store.Store, design *study.Design, inputs studyInputs) (string, error) {
	waiting, err := db.RequeueRuns(ctx)
	if err != nil {
		return "", err
	}
	if slices.ContainsFunc(waiting, func(run store.Pending) bool { return run.StudyID == "" }) {
		return "", fmt.Errorf("%s has a server's unfinished runs: let flexshop serve finish them, or choose another folder with --out", f)
	}
	for i := range design.Instances {
		in := &design.Instances[i]
		if in.ID, in.Revision, err = studies.Keep(ctx, db, inputs.contents[in.File].Instance, inputs.contents[in.File].Warnings); err != nil {
			return "", err
		}
	}
	id, err := findOrCreate(ctx, console, db, design)
	if err != nil {
		return "", err
	}
	var others []string
	for _, run := range waiting {
		if run.StudyID != id {
			others = append(others, run.ID)
		}
	}
	if len(others) > 0 {
		if err := db.StopRuns(ctx, others); err != nil {
			return "", err
		}
		console.warn(fmt.Sprintf("stopped the other studies in %s, with %d runs left: their own commands resume them", f, len(others)))
	}
	return id, f.claim(console, id)
}

func findOrCreate(ctx context.Context, console *console, db *store.Store, design *study.Design) (string, error) {
	all, err := db.Studies(ctx, store.Page{Number: 1, Size: math.MaxInt32})
	if err != nil {
		return "", err
	}
	for _, stored := range all.Items {
		if sameRuns(&stored.Design, design) {
			fmt.Fprintf(console.err, "Resuming: %d of %d runs are done already.\n", stored.Finished-stored.Failed, stored.Total)
			return stored.ID, nil
		}
	}
	id, _, err := db.CreateStudy(ctx, design)
	return id, err
}

// sameRuns ignores what only a report shows, such as names and paths.
func sameRuns(a, b *study.Design) bool {
	return a.Seed == b.Seed && a.TimeLimit == b.TimeLimit && a.Generations == b.Generations &&
		slices.EqualFunc(a.Variants, b.Variants, func(x, y study.Variant) bool { return x.Label() == y.Label() }) &&
		slices.EqualFunc(a.Instances, b.Instances, func(x, y study.Instance) bool {
			return x.ID == y.ID && x.Revision == y.Revision && cmp.Or(x.Runs, a.Runs) == cmp.Or(y.Runs, b.Runs)
		})
}

// claim moves another study's files aside, so that they are neither replaced nor taken for this one's.
func (f studyFolder) claim(console *console, id string) error {
	owner, err := os.ReadFile(f.path(ownerFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) || string(owner) == id {
		return err
	}
	aside, moved := f.path(earlierFolder, filepath.Base(cmp.Or(string(owner), "unknown"))), false
	for _, format := range report.Formats() {
		if _, err := os.Lstat(f.path(format.File)); err != nil {
			continue
		}
		if err := errors.Join(os.MkdirAll(aside, 0o777), os.Rename(f.path(format.File), filepath.Join(aside, format.File))); err != nil {
			return err
		}
		moved = true
	}
	if moved {
		console.warn(fmt.Sprintf("%s had the report of a different study, which is now in %s", f, aside))
	}
	return os.WriteFile(f.path(ownerFile), []byte(id), 0o666)
}

func (f studyFolder) export(console *console, r *study.Report) error {
	for _, format := range report.Formats() {
		if err := console.writeFile(f.path(format.File), func(w io.Writer) error { return format.Write(w, r) }); err != nil {
			return err
		}
	}
	fmt.Fprintf(console.err, "The report is %s, beside its tables and figures.\n", f.path(report.Formats()[0].File))
	return nil
}
