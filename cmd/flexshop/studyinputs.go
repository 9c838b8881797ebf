package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flexshop/flexshop/handlers/studies"
	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/known"
	"github.com/flexshop/flexshop/solver/shop"
	"github.com/flexshop/flexshop/solver/study"
)

// studyInputs are a study's instances in their order, and their contents by file.
type studyInputs struct {
	described []study.Instance
	contents  map[string]format.Import
}

// studyFile is named on the command line, or else was found in a folder.
type studyFile struct {
	path  string
	named bool
}

func (c *studyCommand) read(ctx context.Context, console *console) (studyInputs, error) {
	inputs := studyInputs{contents: map[string]format.Import{}}
	files, err := listFiles(c.Paths)
	if err != nil {
		return inputs, err
	}
	for _, file := range files {
		if ctx.Err() != nil {
			return inputs, errors.New("stopped before the first run")
		}
		imported, err := console.importFile(file.path)
		if err != nil && !file.named {
			cause, _, _ := strings.Cut(err.Error(), "\n")
			console.warn("skipped a file that is no instance: " + cause)
			continue
		} else if err != nil {
			return inputs, err
		}
		if _, published := known.Lookup(imported.Instance); c.Paper && !published {
			continue
		}
		described, err := study.NewInstance(imported.Instance)
		if err != nil {
			return inputs, fmt.Errorf("%s: %w", displayName(file.path), err)
		}
		described.File = file.path
		inputs.described, inputs.contents[file.path] = append(inputs.described, described), imported
	}
	if c.Paper {
		if inputs.described, err = c.papersOwn(console, inputs.described); err != nil {
			return inputs, err
		}
	}
	if len(inputs.described) == 0 {
		return inputs, errors.New("there is no instance in " + strings.Join(c.Paths, ", "))
	}
	for _, in := range inputs.described {
		for _, warning := range inputs.contents[in.File].Warnings {
			console.warn(displayName(in.File) + ": " + warning)
		}
	}
	return inputs, nil
}

func (c *console) importFile(path string) (format.Import, error) {
	file, err := c.load(path)
	if err != nil {
		return format.Import{}, err
	}
	imported, err := format.Read([]format.File{file}, format.Choices{})
	if err != nil {
		return imported, inFile(path, err)
	}
	return imported, nil
}

func (c *studyCommand) papersOwn(console *console, atHand []study.Instance) ([]study.Instance, error) {
	design, missing := study.PaperDesign(atHand)
	lacking, some := errors.AsType[*shop.FaultError](studies.Lacking(missing))
	switch {
	case some && len(design.Instances) == 0:
		return nil, lacking
	case some && !c.Partial:
		return nil, fmt.Errorf("%w\nadd what is missing, or go ahead without it with --partial", lacking)
	case some:
		console.warn(strings.Split(lacking.Error(), "\n")...)
	}
	return design.Instances, nil
}

// listFiles keeps the order of the paths, and goes through a folder by name. A file comes once.
func listFiles(paths []string) ([]studyFile, error) {
	var files []studyFile
	places := map[string]int{}
	add := func(path string, named bool) {
		key, _ := filepath.Abs(path) // without a working directory, no relative path opens either
		if i, again := places[key]; again {
			files[i].named = files[i].named || named
			return
		}
		places[key], files = len(files), append(files, studyFile{path, named})
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			add(path, true)
		} else if err := walkFolder(path, func(found string) { add(found, false) }); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// walkFolder passes over hidden files, links to folders, and what a study has written.
func walkFolder(folder string, visit func(path string)) error {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	hasStudy := slices.ContainsFunc(entries, func(e os.DirEntry) bool { return e.Name() == lockFile })
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if strings.HasPrefix(entry.Name(), ".") || hasStudy && writtenByStudy(entry.Name()) {
			continue
		}
		if entry.IsDir() {
			if err := walkFolder(path, visit); err != nil {
				return err
			}
		} else if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
			visit(path)
		}
	}
	return nil
}
