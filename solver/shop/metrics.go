package shop

import "math"

// Metric names a measure of a schedule.
type Metric string

// The metrics.
const (
	// Makespan is the time at which the last operation ends.
	Makespan Metric = "makespan"
	// Tardiness sums each job's weight times its lateness.
	Tardiness Metric = "tardiness"
	// LateJobs sums the weights of the late jobs.
	LateJobs Metric = "late_jobs"
	// MaxTardiness is the greatest lateness.
	MaxTardiness Metric = "max_tardiness"
	// FlowTime sums each job's weight times the time from its release to its completion.
	FlowTime Metric = "flow_time"
	// SetupTime sums the changeovers.
	SetupTime Metric = "setup_time"
)

// AllMetrics lists the metrics.
func AllMetrics() []Metric {
	return []Metric{Makespan, Tardiness, LateJobs, MaxTardiness, FlowTime, SetupTime}
}

// Metrics holds a number per metric: a schedule's measures, or an objective's weights.
type Metrics map[Metric]float64

// Goal is the instance's objective: its own, else tardiness if a job is due,
// else the makespan.
func (in *Instance) Goal() Metrics {
	switch {
	case len(in.Objective) > 0:
		return in.Objective
	case in.HasDueDates():
		return Metrics{Tardiness: 1}
	}
	return Metrics{Makespan: 1}
}

// IsMakespan reports whether the weights are those of the makespan alone.
func (weights Metrics) IsMakespan() bool {
	for metric, weight := range weights {
		if metric != Makespan && weight != 0 {
			return false
		}
	}
	return weights[Makespan] == 1
}

// sixDecimals is the precision of all numbers in a schedule.
func sixDecimals(value float64) float64 {
	if math.Abs(value) >= 1e9 {
		return value // a float64 has no more
	}
	return math.Round(value*1e6) / 1e6
}
