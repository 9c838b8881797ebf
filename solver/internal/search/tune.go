package search

import (
	"os"
	"strconv"
)

func Tune(name string, v float64) float64 {
	if f, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return f
	}
	return v
}

var Evals = Tune("EVALS", 0)
