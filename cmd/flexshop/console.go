package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// console is the process's standard streams, which tests replace.
type console struct {
	in       io.Reader
	out, err io.Writer
}

func (c *console) warn(warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(c.err, "warning:", warning)
	}
}

func (c *console) fail(err error) {
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fmt.Fprintln(c.err, "flexshop:", line)
	}
	if _, wrongUsage := errors.AsType[usageError](err); wrongUsage {
		fmt.Fprintln(c.err, `Run "flexshop --help" for usage.`)
	}
}

func (c *console) errIsTerminal() bool {
	file, ok := c.err.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
