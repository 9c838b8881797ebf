package table

import (
	"regexp"
	"strconv"
	"strings"
)

// label is a job and one of its operations.
type label struct{ job, operation string }

var (
	separatedLabel = regexp.MustCompile(`^(?i:o|op)?_?[({]?(\d+)[,._\-/ ] ?(\d+)[)}]?$|^(.*\d)[,._\-/ ]+(\pL*[ _]?\d+)$|^(\pL+\d+)(\pL+\d+)$`)
	joinedLabel    = regexp.MustCompile(`^\pL+_?(\d{2,})$`)
)

// splitLabels takes apart a column of labels such as "J1-O2", "O1,2" or "j0102".
func splitLabels(t *table, c *column) (labels []label, ok bool) {
	var job, operation int
	jobs, first := map[string]bool{}, 1
	if len(t.rows) > 0 && strings.EqualFold(c.cell(t.rows[0]).Text, "O00") {
		job, first = -1, 0
	}
	for _, row := range t.rows {
		text := c.cell(row).Text
		if parts := separatedLabel.FindStringSubmatch(text); parts != nil {
			l := label{parts[3] + parts[5], parts[4] + parts[6]}
			if parts[1] != "" {
				l = label{"J" + parts[1], parts[2]}
			}
			labels, jobs[l.job] = append(labels, l), true
			continue
		}
		parts := joinedLabel.FindStringSubmatch(text)
		switch {
		case parts != nil:
			if job, operation, ok = nextLabel(parts[1], job, operation, first); !ok {
				return nil, false
			}
			l := label{"J" + strconv.Itoa(job), strconv.Itoa(operation)}
			labels, jobs[l.job] = append(labels, l), true
		case text == "" && len(labels) > 0:
			labels = append(labels, label{job: labels[len(labels)-1].job})
		case isTotal(text):
			labels = append(labels, label{})
		default:
			return nil, false
		}
	}
	// Labels such as "WO-2027-1" name jobs: they are one family, or have a row each.
	return labels, c.chosen || len(jobs) > 1 && len(jobs) < len(labels)
}

// nextLabel cuts a run of digits where it goes on counting from the label before.
func nextLabel(digits string, job, operation, first int) (nextJob, nextOperation int, ok bool) {
	for cut := 1; cut < len(digits); cut++ {
		j, _ := strconv.Atoi(digits[:cut])
		o, _ := strconv.Atoi(digits[cut:])
		if j == job+1 && o == first || j == job && job >= first && (o == operation+1 || o == operation) {
			return j, o, true
		}
	}
	return 0, 0, false
}
