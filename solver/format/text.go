package format

import (
	"fmt"
	"slices"
)

// readNumbers reads any of the research text formats.
func readNumbers(data []byte, extension string) (Import, error) {
	text, err := scanNumberText(data)
	if err != nil {
		return Import{}, err
	}
	imported, err := readLayout(text, extension)
	if err != nil {
		return Import{}, err
	}
	imported.Warnings = slices.Concat(text.warnings, imported.Warnings)
	return imported, nil
}

func readLayout(text *numberText, extension string) (Import, error) {
	var imported Import
	var err error
	var layout string
	switch graphStart, isGraph := findGraphHeader(text.lines); {
	case len(text.labels) > 0:
		return readLabelledBlocks(text)
	case isHeaderlessJobShop(text.lines):
		return readHeaderlessJobShop(text.lines)
	case isBlocks(text.lines):
		layout = "blocks of times and machines"
		imported, err = readBareBlocks(text.lines)
	case isGraph:
		layout = "a precedence graph"
		imported, err = readGraphText(text.lines, graphStart)
	default:
		return readJobLines(text.lines, extension)
	}
	// Flexible jobs that wrap over short lines can have the shape of either.
	flexible, ok := asFlexible(text.lines)
	switch {
	case !ok:
		return imported, err
	case err == nil && extension != ".fjs":
		return Import{}, faultAt(text.lines[0].line, fmt.Sprintf(
			"the numbers fit both %s and flexible job shop text: name the file .fjs if it is the latter", layout))
	}
	return flexible, nil
}

func asFlexible(lines []numberLine) (Import, bool) {
	file, err := newNumberFile(lines[0], lines[1:])
	if err != nil || len(file.header.numbers) > 3 {
		return Import{}, false
	}
	imported, err := newFlexibleReader(file).read()
	return imported, err == nil
}

// readJobLines reads a header and then jobs. Where the header has no line to
// itself, only the jobs can show whether it has a third number.
func readJobLines(lines []numberLine, extension string) (Import, error) {
	var readings []Import
	var failure error
	for _, size := range []int{2, 3} {
		header, body, ok := cutHeader(lines, size)
		if !ok {
			continue
		}
		imported, err := readJobs(header, body, extension)
		switch {
		case err == nil && len(lines[0].numbers) == size:
			return imported, nil
		case err == nil:
			imported.Warnings = append(imported.Warnings, fmt.Sprintf("the first %d numbers were read as the header", size))
			readings = append(readings, imported)
		case failure == nil || !isWhole(header.numbers[size-1]):
			failure = err
		}
	}
	switch {
	case len(readings) == 1:
		return readings[0], nil
	case len(readings) > 1:
		return Import{}, faultAt(lines[0].line, "the header may have two numbers or three: put it on one line of its own")
	case failure == nil:
		failure = missingHeader(lines[0].line)
	}
	return Import{}, failure
}

func readJobs(header numberLine, body []numberLine, extension string) (Import, error) {
	file, err := newNumberFile(header, body)
	if err != nil {
		return Import{}, err
	}
	if !isJobShop(file, extension) {
		return readFlexible(file)
	}
	imported, err := readJobShop(file)
	if extension != ".jsp" {
		imported.Warnings = append(imported.Warnings, "read as job shop text: each line is a job, as pairs of machine and time")
	}
	imported.Warnings = append(imported.Warnings, file.unusedHeader()...)
	return imported, err
}

// isJobShop tells job shop text from flexible text. Small files can fit both, and a broken
// flexible file can pass for pairs, so without the extension .jsp the job shop
// reading needs evidence.
func isJobShop(file *numberFile, extension string) bool {
	flexibleLines, pairLines, telltaleLines := 0, 0, 0
	for _, line := range file.body {
		if isWholeFlexibleJob(line.numbers) {
			flexibleLines++
		}
		if isJobShopRoute(line.numbers, file.machines) {
			pairLines++
		}
		if isTelltaleRoute(line.numbers, file.machines) {
			telltaleLines++
		}
	}
	switch lines := len(file.body); {
	case extension == ".jsp":
		return pairLines >= flexibleLines
	case 2*flexibleLines > lines:
		return false
	case extension == ".fjs" || len(file.header.numbers) == 3:
		return lines > 1 && telltaleLines == lines
	default:
		return 2*telltaleLines > lines || lines == file.jobs && lines > 1 && pairLines == lines
	}
}
