package format

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/flexshop/flexshop/solver/shop"
)

// readFlexible reads Brandimarte's layout. A job is a count of operations, and
// an operation is a count of options and then a machine and a time for each.
func readFlexible(file *numberFile) (Import, error) {
	imported, err := newFlexibleReader(file).read()
	if err == nil || len(file.body) == file.jobs {
		return imported, err
	}
	r := newFlexibleReader(file)
	r.wraps, r.flows = true, true
	flowing, flowErr := r.read()
	switch {
	case flowErr == nil:
		flowing.Warnings = append(flowing.Warnings, "jobs begin in the middle of lines, and were told apart by their counts alone")
	case len(file.body) > 1:
		return Import{}, err // the lines place the mistake better
	}
	return flowing, flowErr
}

type flexibleReader struct {
	*textBuilder
	current numberLine // what is left of it
	unread  []numberLine
	// wraps lets a job go on over several lines. Where there are no lines to
	// spare, a job that runs past its line is a mistake on that line.
	wraps bool
	// flows lets a job begin on the line where the one before it ends.
	flows bool
}

func newFlexibleReader(file *numberFile) *flexibleReader {
	return &flexibleReader{textBuilder: newTextBuilder(file), unread: file.body, wraps: len(file.body) > file.jobs}
}

func (r *flexibleReader) read() (Import, error) {
	for job := range r.file.jobs {
		if len(r.current.numbers) == 0 {
			if len(r.unread) == 0 {
				return Import{}, r.file.tooFewJobs(job)
			}
			r.nextLine()
		}
		if err := r.job(); err != nil {
			return Import{}, err
		}
	}
	imported, err := r.finish(1)
	if err != nil || len(r.unread) == 0 {
		return imported, err
	}
	return withSetupMatrices(imported, r.file, r.unread)
}

func (r *flexibleReader) nextLine() { r.current, r.unread = r.unread[0], r.unread[1:] }

func (r *flexibleReader) next() (float64, bool) {
	if len(r.current.numbers) == 0 {
		if !r.wraps || len(r.unread) == 0 {
			return 0, false
		}
		r.nextLine()
	}
	number := r.current.numbers[0]
	r.current.numbers = r.current.numbers[1:]
	return number, true
}

func (r *flexibleReader) job() error {
	r.beginJob(r.current.line)
	job, line := len(r.jobs), r.current.line
	declared, _ := r.next()
	if !isCount(declared) {
		return faultAt(line, fmt.Sprintf("job %d must begin with its number of operations, at least 1, not %g", job, declared))
	}
	for held := range count(declared) {
		options, ok := r.next()
		if !ok {
			return faultAt(line, fmt.Sprintf("job %d declares %s operations, but holds %d", job, shop.FormatNumber(declared), held))
		}
		if err := r.operation(options); err != nil {
			return err
		}
	}
	if surplus := len(r.current.numbers); surplus > 0 && (!r.flows || job == r.file.jobs) {
		return faultAt(line, fmt.Sprintf("job %d declares %d operations, but %d more numbers follow them on line %d",
			job, count(declared), surplus, r.current.line))
	}
	return nil
}

func (r *flexibleReader) operation(declared float64) error {
	r.beginOperation()
	if !isCount(declared) {
		return faultAt(r.current.line, fmt.Sprintf("%s must begin with its number of machines, at least 1, not %g", r.place(), declared))
	}
	for held := range count(declared) {
		machine, _ := r.next()
		duration, ok := r.next()
		if !ok {
			return faultAt(r.current.line, fmt.Sprintf("%s declares %s pairs of machine and time, but holds %d",
				r.place(), shop.FormatNumber(declared), held))
		}
		if err := r.addOption(r.current.line, machine, duration); err != nil {
			return err
		}
	}
	return nil
}

// isWholeFlexibleJob reports whether a line's counts account for exactly its numbers.
func isWholeFlexibleJob(numbers []float64) bool {
	if !isCount(numbers[0]) {
		return false
	}
	at := 1
	for range count(numbers[0]) {
		if at >= len(numbers) || !isCount(numbers[at]) {
			return false
		}
		at += 1 + 2*count(numbers[at])
	}
	return at == len(numbers)
}

// WriteFJS writes a valid instance as flexible job shop text, with machines
// numbered from 1. The format holds no names: see LostInFJS.
func WriteFJS(w io.Writer, in *shop.Instance) error {
	numbers := make(map[string]int, len(in.Machines))
	for m, machine := range in.Machines {
		numbers[machine.ID] = m + 1
	}
	size := in.Size()
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%d %d %.2f\n", size.Jobs, size.Machines, float64(size.Options)/float64(size.Operations))
	for _, job := range in.Jobs {
		fmt.Fprint(out, len(job.Operations))
		for _, op := range job.Operations {
			fmt.Fprintf(out, "  %d", len(op.Options))
			for _, option := range op.Options {
				fmt.Fprintf(out, " %d %s", numbers[option.Machine], strconv.FormatFloat(job.Duration(option), 'f', -1, 64))
			}
		}
		fmt.Fprintln(out)
	}
	return out.Flush()
}

// LostInFJS lists what WriteFJS cannot keep of an instance.
func LostInFJS(in *shop.Instance) []string {
	var machines, jobs, operations bool
	for m, machine := range in.Machines {
		machines = machines || machine.ID != "M"+strconv.Itoa(m+1)
	}
	for j, job := range in.Jobs {
		jobs = jobs || job.ID != "J"+strconv.Itoa(j+1)
		for o, op := range job.Operations {
			operations = operations || op.ID != strconv.Itoa(o+1) || op.Name != ""
		}
	}
	var lost []string
	if machines {
		lost = append(lost, "machine names")
	}
	if jobs {
		lost = append(lost, "job names")
	}
	if operations {
		lost = append(lost, "operation names")
	}
	return append(lost, in.Extras()...)
}
