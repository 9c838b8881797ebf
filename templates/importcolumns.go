package templates

import (
	"cmp"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format"
)

// ColumnInput begins the name of a column's dropdown. The column's key follows.
const ColumnInput = "column."

// shownColumn is a column of the preview, or stands for a run of folded ones.
type shownColumn struct {
	format.ColumnPreview
	chosen format.Field
	folded int
}

func (c shownColumn) title() string {
	_, letter, _ := strings.Cut(c.Key, ":")
	return cmp.Or(brief(c.Header), "Column "+letter)
}

func (c shownColumn) unused() bool { return c.Field == "ignore" }

// wideSheet is the number of columns past which a sheet is folded.
const wideSheet = 24

// columns folds the middle of a wide sheet's runs of like columns. The ends
// stay, since that is where a total or a remark is taken for a machine.
func (d *Draft) columns(sheet format.SheetPreview) (shown []shownColumn) {
	const margin = 3
	all := sheet.Columns
	for i, column := range all {
		chosen := d.Choices.Columns[column.Key]
		differs := func(other format.ColumnPreview) bool { return other.Field != column.Field }
		switch {
		case d.AllColumns, len(all) <= wideSheet, chosen != "", i < margin, i+margin >= len(all), slices.ContainsFunc(all[i-margin:i+margin+1], differs):
			shown = append(shown, shownColumn{ColumnPreview: column, chosen: chosen})
		case shown[len(shown)-1].folded > 0:
			shown[len(shown)-1].folded++
		default:
			shown = append(shown, shownColumn{ColumnPreview: column, folded: 1})
		}
	}
	return shown
}

func (d *Draft) hasWideSheet() bool {
	return slices.ContainsFunc(d.Preview.Sheets, func(sheet format.SheetPreview) bool { return len(sheet.Columns) > wideSheet })
}

// ticked goes by the form where it differs from the default, since a preview may predate it.
func (d *Draft) ticked(sheet format.SheetPreview) bool {
	if d.Choices.Sheets == nil {
		return sheet.Chosen
	}
	return slices.Contains(d.Choices.Sheets, sheet.Key)
}

func sheetRows(sheet format.SheetPreview) int {
	if len(sheet.Columns) == 0 {
		return 0
	}
	return len(sheet.Columns[0].Cells)
}
