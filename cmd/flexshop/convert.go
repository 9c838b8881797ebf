package main

import "github.com/flexshop/flexshop/solver/format"

type convertCommand struct {
	In  string `arg:"" help:"The instance, or - for standard input."`
	Out string `arg:"" help:"The file to write: .json, .xlsx or .fjs, or - for JSON on standard output."`

	Update string      `placeholder:"FILE" help:"An instance whose jobs IN replaces, while its machines and calendars stay."`
	Import importFlags `embed:"" group:"Reading tables"`
}

func (c *convertCommand) Run(console *console) error {
	read := format.Read
	if c.Update != "" {
		old, err := console.readInstance(c.Update, importFlags{}, read)
		if err != nil {
			return err
		}
		read = func(files []format.File, choices format.Choices) (format.Import, error) {
			return format.Update(old, files, choices)
		}
	}
	in, err := console.readInstance(c.In, c.Import, read)
	if err != nil {
		return err
	}
	return console.writeInstance(c.Out, in)
}
