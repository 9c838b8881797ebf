package format

import (
	"io"

	"github.com/flexshop/flexshop/solver/format/internal/workbook"
	"github.com/flexshop/flexshop/solver/shop"
)

// XLSXMediaType is the content type of a workbook.
const XLSXMediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

// WriteInstanceXLSX writes a valid instance as a workbook that reads back to the
// same instance. One that is too large for that gives a *shop.FaultError.
func WriteInstanceXLSX(w io.Writer, in *shop.Instance) error { return workbook.WriteInstance(w, in) }

// WriteTemplateXLSX writes an instance's workbook to fill in, with instructions.
func WriteTemplateXLSX(w io.Writer) error { return workbook.WriteTemplate(w) }

// WriteScheduleXLSX writes a schedule of a valid instance as a summary, the
// orders, the operations and a work list for each machine.
func WriteScheduleXLSX(w io.Writer, in *shop.Instance, schedule *shop.Schedule) error {
	return workbook.WriteSchedule(w, in, schedule)
}
