package main

import (
	"fmt"

	"github.com/flexshop/flexshop/solver/known"
)

type knownCommand struct{}

func (c *knownCommand) Run(s shared) error {
	benchmarks, err := s.benchmarks("barnes", "behnke", "brandimarte", "dauzere", "hurink", "industrial", "kacem", "large")
	if err != nil {
		return err
	}
	for _, b := range benchmarks {
		in, err := b.read()
		if err != nil {
			return err
		}
		fmt.Printf("%s\t%s\t%s\t%.0f\t%.0f\n", known.Fingerprint(in), b.set, b.name, b.lowerBound, b.best)
	}
	return nil
}
