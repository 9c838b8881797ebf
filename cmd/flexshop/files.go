package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

// standardStream is the file name that stands for standard input or output.
const standardStream = "-"

func (c *console) open(path string) (io.ReadCloser, error) {
	if path == standardStream {
		return io.NopCloser(c.in), nil
	}
	return os.Open(path)
}

func (c *console) readSchedule(path string) (*shop.Schedule, error) {
	file, err := c.open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	schedule, err := format.ReadSchedule(file)
	if err != nil {
		return nil, inFile(path, err)
	}
	return schedule, nil
}

// instanceFormats maps an extension to its writer.
var instanceFormats = map[string]func(io.Writer, *shop.Instance) error{
	".json": format.WriteInstanceJSON,
	".fjs":  format.WriteFJS,
	".xlsx": format.WriteInstanceXLSX,
}

func (c *console) writeInstance(path string, in *shop.Instance) error {
	write, err := formatOf(path, instanceFormats)
	if err != nil {
		return err
	}
	if lost := format.LostInFJS(in); extension(path) == ".fjs" && len(lost) > 0 {
		if err := format.CheckFJS(in); err != nil {
			return err
		}
		c.warn(".fjs text cannot hold the " + strings.Join(lost, ", ") + ": write .xlsx or .json to keep them")
	}
	return c.writeFile(path, func(w io.Writer) error { return write(w, in) })
}

// writeFile renders all of the content first, so that a failure to do so leaves
// an earlier file as it was.
func (c *console) writeFile(path string, render func(io.Writer) error) error {
	if path == standardStream {
		return render(c.out)
	}
	var content bytes.Buffer
	if err := render(&content); err != nil {
		return err
	}
	return os.WriteFile(path, content.Bytes(), 0o666)
}

// formatOf picks the format that a path's extension names.
func formatOf[Writer any](path string, formats map[string]Writer) (Writer, error) {
	writer, known := formats[extension(path)]
	if !known {
		choices := strings.Join(slices.Sorted(maps.Keys(formats)), ", ")
		return writer, usageError{fmt.Errorf("cannot write %s: its extension must be one of %s", path, choices)}
	}
	return writer, nil
}

func extension(path string) string {
	if path == standardStream {
		return ".json"
	}
	return strings.ToLower(filepath.Ext(path))
}

// inFile puts a file's name before each line of an error.
func inFile(path string, err error) error {
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		separator := ": "
		if word, _, _ := strings.Cut(line, " "); slices.Contains([]string{"line", "row", "sheet"}, word) {
			separator = ", "
		}
		lines[i] = displayName(path) + separator + line
	}
	return errors.New(strings.Join(lines, "\n"))
}

func displayName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}
