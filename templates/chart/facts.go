package chart

import "github.com/flexshop/flexshop/solver/shop"

// Instance is the one that was scheduled.
func (t Times) Instance() *shop.Instance { return t.in }

// Rules is the operation as the instance has it.
func (t *Task) Rules() *shop.Operation { return t.operation }

// Holds returns the task's machine, and an operator for each unit that it takes.
func (t *Task) Holds() (machine *Lane, operators []*Lane) { return t.machine, t.operators }

// Hours are those in which the task can work.
func (t *Task) Hours() *shop.Hours { return t.hours }

// Hours are those in which a machine or an operator is open.
func (l *Lane) Hours() *shop.Hours { return l.hours }

// Units is how many tasks can hold the lane at once.
func (l *Lane) Units() int { return l.units }

// HasDue reports whether a job is due.
func (l *Lane) HasDue() bool { return l.hasDue }
