package main

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/flexshop/flexshop/solver/format"
	"github.com/flexshop/flexshop/solver/shop"
)

type importCommand struct{}

func (c *importCommand) Run() error {
	printHeader("File", "Megabytes", "Seconds", "Outcome")
	for _, rows := range []int{10_000, 100_000, 1_000_000} {
		if err := timeImport(fmt.Sprintf("CSV, %d rows", rows), ordersCSV(rows, 5)); err != nil {
			return err
		}
	}
	bomb, err := zipOfZeros(1 << 30)
	if err != nil {
		return err
	}
	return errors.Join(
		timeImport("CSV, 1000000 operations", ordersCSV(1_000_000, 1)),
		timeImport("CSV, 10000000 short rows", bytes.Repeat([]byte("1,1,1\n"), 10_000_000)),
		timeImport("Zip of 1 GB", bomb))
}

// ordersCSV is a row per option, with ten operations a job, as a German ERP system would write it.
func ordersCSV(rows, options int) []byte {
	csv := []byte("Auftrag;Vorgang;Maschine;Dauer (h);Menge;Liefertermin\n")
	for row := range rows {
		op := row / options
		job := op / 10
		csv = fmt.Appendf(csv, "FA-%d;%d0;Fräse %d;0,%d;%d;%d.03.2027\n", job, op%10+1, (op+row%options)%50, 1+row*7%99, 1+job%20, 1+job%28)
	}
	return csv
}

func zipOfZeros(size int) ([]byte, error) {
	var data bytes.Buffer
	archive, block := zip.NewWriter(&data), make([]byte, 1<<20)
	entry, err := archive.Create("shop.csv")
	for ; size > 0 && err == nil; size -= len(block) {
		_, err = entry.Write(block)
	}
	err = errors.Join(err, archive.Close())
	return data.Bytes(), err
}

// timeImport prints the median of five.
func timeImport(name string, data []byte) error {
	var seconds [5]float64
	var outcome string
	for i := range seconds {
		runtime.GC()
		began := time.Now()
		imported, err := format.Read([]format.File{{Data: data}}, format.Choices{Start: "2027-03-01"})
		seconds[i] = time.Since(began).Seconds()
		if limit, refused := errors.AsType[*shop.LimitError](err); refused {
			outcome = "too many " + limit.What
		} else if err != nil {
			return err
		} else {
			outcome = fmt.Sprintf("%d operations", imported.Instance.Size().Operations)
		}
	}
	slices.Sort(seconds[:])
	fmt.Printf("| %s | %.1f | %.3f | %s |\n", name, float64(len(data))/(1<<20), seconds[2], outcome)
	return nil
}
