package main

type convertCommand struct {
	In  string `arg:"" help:"The instance, or - for standard input."`
	Out string `arg:"" help:"The file to write: .json or .fjs, or - for JSON on standard output."`
}

func (c *convertCommand) Run(console *console) error {
	in, err := console.readInstance(c.In)
	if err != nil {
		return err
	}
	return console.writeInstance(c.Out, in)
}
