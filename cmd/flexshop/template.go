package main

import (
	"io"

	"github.com/flexshop/flexshop/solver/format"
)

type templateCommand struct {
	File string `arg:"" help:"The workbook to write: .xlsx."`
}

var templateFormats = map[string]func(io.Writer) error{".xlsx": format.WriteTemplateXLSX}

func (c *templateCommand) Run(console *console) error {
	write, err := formatOf(c.File, templateFormats)
	if err != nil {
		return err
	}
	return console.writeFile(c.File, write)
}
