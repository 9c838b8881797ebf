package chart

import (
	"slices"

	"github.com/flexshop/flexshop/solver/shop"
)

// Rows says what the rows of a chart are.
type Rows string

// The kinds of rows.
const (
	ByMachine  Rows = "machine"
	ByJob      Rows = "job"
	ByOperator Rows = "operator"
)

// LongestHold is how many makespans of closed time a plan knows, for an axis that is held past its end.
const LongestHold = 4

// mostTracks bounds a row's height. What overlaps beyond it is drawn as a crowd.
const mostTracks = 32

// Lane is a machine, a job or an operator, with its tasks in the order of their starts.
type Lane struct {
	Name  string
	Index int
	Tasks []*Task
	// Busy is work and changeovers, and Setup the changeovers alone.
	Busy, Setup float64
	// End is that of the last task.
	End float64
	// Due, Lateness and Weight are a job's.
	Due, Lateness, Weight float64

	hasDue bool
	hours  *shop.Hours
	units  int
	// tracks are the sub-rows that keep overlapping tasks apart.
	tracks [][]*Task
	last   *Task
	// longest is the greatest time from a task's changeover to its end.
	longest float64
}

// Lanes returns the rows that a chart has.
func (p *Plan) Lanes(by Rows) []Lane {
	switch by {
	case ByJob:
		return p.Jobs
	case ByOperator:
		return p.Operators
	default:
		return p.Machines
	}
}

// Shown is the kind of rows that is asked for, or machines if the plan has none of them.
func (p *Plan) Shown(by Rows) Rows {
	if by == "" || len(p.Lanes(by)) == 0 {
		return ByMachine
	}
	return by
}

// Utilisation is the share of a lane's open time, up to the makespan, in which it is busy.
func (p *Plan) Utilisation(lane Lane) float64 {
	open := p.in.Units(lane.hours.Between(0, p.in.Ticks(p.Makespan))) * float64(lane.units)
	if open == 0 {
		return 0
	}
	return min(1, lane.Busy/open)
}

func (p *Plan) openLanes() {
	open := p.in.OpeningHours(LongestHold * p.in.Ticks(p.Makespan))
	p.hasClosedTime = len(open.Machines)+len(open.Resources) > 0
	for i, machine := range p.in.Machines {
		p.Machines = append(p.Machines, Lane{Name: machine.ID, Index: i, units: 1, hours: open.Machines[machine.ID]})
	}
	for i, resource := range p.in.Resources {
		p.Operators = append(p.Operators, Lane{Name: resource.ID, Index: i, units: resource.Units(), hours: open.Resources[resource.ID]})
	}
	for i, job := range p.in.Jobs {
		p.Jobs = append(p.Jobs, Lane{Name: job.ID, Index: i, units: 1, Weight: job.Importance()})
	}
}

func (p *Plan) fillLanes() {
	for _, task := range p.Tasks {
		task.job.add(task)
		if task.End == task.Start {
			continue // work of no length holds nothing
		}
		task.beforeHere = task.machine.last
		task.machine.add(task)
		task.machine.Busy += task.Setup
		task.machine.Setup += task.Setup
		for _, operator := range task.operators {
			operator.add(task)
		}
	}
}

func (l *Lane) add(task *Task) {
	l.Tasks = append(l.Tasks, task)
	l.Busy += task.Work
	if task.End >= l.End {
		l.End, l.last = task.End, task
	}
	l.longest = max(l.longest, task.End-task.Begins())
	l.addToTrack(task)
}

func (l *Lane) addToTrack(task *Task) {
	free := slices.IndexFunc(l.tracks, func(track []*Task) bool { return track[len(track)-1].End <= task.Start })
	if free < 0 {
		if len(l.tracks) < mostTracks {
			l.tracks = append(l.tracks, nil)
		}
		free = len(l.tracks) - 1
	}
	l.tracks[free] = append(l.tracks[free], task)
}

// subRows gives each unit of a small team a row, used or not.
func (l *Lane) subRows() int {
	const smallTeam = 6
	return max(1, len(l.tracks), min(l.units, smallTeam))
}

func byName(lanes []Lane) map[string]*Lane {
	named := make(map[string]*Lane, len(lanes))
	for i := range lanes {
		named[lanes[i].Name] = &lanes[i]
	}
	return named
}
