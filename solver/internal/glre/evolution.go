package glre

import (
	"github.com/flexshop/flexshop/solver/internal/problem"
	"github.com/flexshop/flexshop/solver/internal/search"
)

const (
	// genesPerTask makes a task long enough to hide the cost of taking it, and
	// short enough for the threads to finish a generation together.
	genesPerTask = 4096
)

// Search is algorithm 1 of the paper. It offers at least one solution, however
// early the run ends.
func Search(run *search.Run, parameters Parameters) {
	e := newEvolution(run, parameters)
	defer e.pool.Close()
	e.start()
	for !run.Ended() {
		e.advance()
	}
}

type evolution struct {
	Parameters
	run     *search.Run
	pool    *search.Pool
	workers []*worker
	perTask int // members, an even number

	parents, children *population
	generation        int
	best              int // among the parents
	record            *problem.Solution
	stalled           int // generations since the record fell

	members  []int32 // scratch space for choosing whom to renew
	renewing []int32
	// The tasks are bound once, because binding a method allocates.
	renewTask, breedTask func(worker, task int)
}

// worker is the scratch space of one thread.
type worker struct {
	decoder     *Decoder
	initializer *Initializer
	crosser     *crosser
}

func newEvolution(run *search.Run, parameters Parameters) *evolution {
	p, size := run.Problem, populationSize(run, parameters.Population)
	e := &evolution{
		Parameters: parameters,
		run:        run,
		pool:       search.NewPool(run.Threads),
		perTask:    2 * max(1, genesPerTask/p.Operations()/2),
		parents:    newPopulation(p, size),
		children:   newPopulation(p, size),
		record:     p.NewSolution(),
		members:    make([]int32, size),
	}
	e.record.Score = problem.Worst
	e.renewTask, e.breedTask = e.renewSome, e.breedSome
	for range run.Threads {
		e.workers = append(e.workers, &worker{NewDecoder(p, e.AppendOnly), NewInitializer(p, parameters), newCrosser(p)})
	}
	return e
}

// start makes the initial population. Its first member is offered at once, so
// that there is a schedule to show while a large population is still being made.
func (e *evolution) start() {
	for i := range e.parents.scores {
		e.parents.scores[i] = problem.Worst // for a member that the run ends before making
	}
	if start := e.run.Start; start != nil {
		e.parents.member(0).encode(e.run.Problem, start)
		e.parents.scores[0] = e.workers[0].decoder.score(e.parents.member(0))
	} else {
		e.renewMember(e.workers[0], 0)
	}
	e.run.Count(1)
	e.findBest()
	countUp(e.members)
	e.renew(e.members[1:])
	if !e.run.Ended() {
		e.report(false)
	}
}

// advance runs one generation. One that the end of the run cuts short is dropped.
func (e *evolution) advance() {
	e.generation++
	e.pool.Each(e.tasks(len(e.members)), e.breedTask)
	if e.run.Ended() {
		return
	}
	_, worst := e.children.extremes()
	e.children.member(worst).copyFrom(e.parents.member(e.best))
	e.children.scores[worst] = e.parents.scores[e.best]
	e.parents, e.children = e.children, e.parents
	e.stalled++
	e.findBest()
	reinitialized := e.reinitializationDue()
	if reinitialized {
		e.reinitialize()
	}
	e.report(reinitialized)
}

func (e *evolution) findBest() {
	e.best, _ = e.parents.extremes()
	if e.parents.scores[e.best].Beats(e.record.Score) {
		e.workers[0].decoder.Decode(e.parents.member(e.best), e.record)
		e.run.Offer(e.record)
		e.stalled = 0
	}
}

func (e *evolution) report(reinitialized bool) {
	e.run.Report(search.Generation{
		Number:        e.generation,
		Best:          e.record.Score,
		Mean:          e.parents.mean(),
		Diversity:     e.parents.diversity(e.best),
		Reinitialized: reinitialized,
	})
}

func (e *evolution) tasks(members int) int { return (members + e.perTask - 1) / e.perTask }

// renew replaces members with new chromosomes.
func (e *evolution) renew(members []int32) {
	e.renewing = members
	e.pool.Each(e.tasks(len(members)), e.renewTask)
	e.findBest()
}

func (e *evolution) renewSome(worker, task int) {
	if e.run.Ended() {
		return
	}
	members := e.renewing[task*e.perTask : min((task+1)*e.perTask, len(e.renewing))]
	for _, i := range members {
		e.renewMember(e.workers[worker], int(i))
	}
	e.run.Count(len(members))
}

func (e *evolution) renewMember(w *worker, i int) {
	rng := search.NewRandom(e.run.Seed, e.generation, len(e.members)+i) // past the streams of the pairs
	w.initializer.Initialize(e.parents.member(i), &rng)
	e.parents.scores[i] = w.decoder.score(e.parents.member(i))
}
