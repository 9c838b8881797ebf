package study

import "slices"

// Column is an algorithm, and its results over all instances.
type Column struct {
	Label string `json:"label"`
	// Quoted marks results that are taken from the paper, and were not run.
	Quoted bool `json:"quoted,omitempty"`
	// Parameters are all those in force, as name=value.
	Parameters []string `json:"parameters,omitempty"`
	// Solved counts the instances that have an RPDB: the paper's AS.
	Solved int `json:"solved"`
	// ARPD is the mean RPDB of those instances (equation 13), and RPDA their mean RPDA.
	ARPD *float64 `json:"arpd,omitempty"`
	RPDA *float64 `json:"rpda,omitempty"`
	// FirstARPD is the first column's aRPD on the same instances, if it has them
	// all, and Improvement how much lower that is (table 9).
	FirstARPD   *float64 `json:"first_arpd,omitempty"`
	Improvement *float64 `json:"improvement,omitempty"`
	// Box is the spread of the RPDB.
	Box *Box `json:"box,omitempty"`
}

func (d *Design) columns() (columns []Column) {
	for _, variant := range d.Variants {
		columns = append(columns, Column{Label: variant.Label(), Parameters: settings(variant.inForce())})
	}
	if slices.ContainsFunc(d.Instances, func(in Instance) bool { return in.paperRow() != paperRow{} }) {
		for _, name := range quotedAlgorithms {
			columns = append(columns, Column{Label: name, Quoted: true})
		}
	}
	return columns
}

func (r *Report) sumColumns() {
	for c := range r.Columns {
		var rpdb, rpda, first []float64
		for _, row := range r.Rows {
			if cell := row.Cells[c]; cell.RPDB != nil {
				rpdb, rpda, first = append(rpdb, *cell.RPDB), appendKnown(rpda, cell.RPDA), appendKnown(first, row.Cells[0].RPDB)
			}
		}
		column := &r.Columns[c]
		column.Solved, column.ARPD, column.RPDA, column.Box = len(rpdb), mean(rpdb), mean(rpda), newBox(rpdb)
		if c > 0 && len(rpdb) > 0 && len(first) == len(rpdb) {
			column.FirstARPD = mean(first)
			column.Improvement = new(*column.ARPD - *column.FirstARPD)
		}
	}
}

func appendKnown(values []float64, value *float64) []float64 {
	if value == nil {
		return values
	}
	return append(values, *value)
}

// Box is Tukey's box plot. Low and High are the farthest values within one and a
// half box lengths of the box.
type Box struct {
	Low      float64   `json:"low"`
	Q1       float64   `json:"q1"`
	Median   float64   `json:"median"`
	Q3       float64   `json:"q3"`
	High     float64   `json:"high"`
	Outliers []float64 `json:"outliers,omitempty"`
}

func newBox(values []float64) *Box {
	if len(values) == 0 {
		return nil
	}
	sorted := slices.Sorted(slices.Values(values))
	box := &Box{Q1: quantile(sorted, 0.25), Median: quantile(sorted, 0.5), Q3: quantile(sorted, 0.75)}
	box.Low, box.High = box.Q1, box.Q3
	reach := 1.5 * (box.Q3 - box.Q1)
	for _, value := range sorted {
		if value < box.Q1-reach || value > box.Q3+reach {
			box.Outliers = append(box.Outliers, value)
		} else {
			box.Low, box.High = min(box.Low, value), max(box.High, value)
		}
	}
	return box
}
