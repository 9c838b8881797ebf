package glre

import "github.com/flexshop/flexshop/solver/internal/search"

// breedSome makes one task's share of the children.
func (e *evolution) breedSome(worker, task int) {
	if e.run.Ended() {
		return
	}
	decoded := 0
	for child := task * e.perTask; child < min((task+1)*e.perTask, len(e.members)); child += 2 {
		decoded += e.breedPair(e.workers[worker], child)
	}
	e.run.Count(decoded)
}

// breedPair makes two neighbouring children by selection, crossover and
// mutation, and returns how many of them it had to decode.
func (e *evolution) breedPair(w *worker, child int) (decoded int) {
	rng := search.NewRandom(e.run.Seed, e.generation, child)
	mother := tournament(e.parents.scores, e.TournamentSize, &rng)
	father := tournament(e.parents.scores, e.TournamentSize, &rng)
	first, second := e.children.member(child), e.children.member(child+1)
	first.copyFrom(e.parents.member(mother))
	second.copyFrom(e.parents.member(father))
	if rng.Float64() < e.CrossoverRate {
		w.crosser.cross(first, second, &rng)
	}
	mutate(e.run.Problem, first, e.MutationRate, &rng)
	mutate(e.run.Problem, second, e.MutationRate, &rng)
	decoded = e.evaluate(w, child, mother, father)
	if child+1 < len(e.members) {
		decoded += e.evaluate(w, child+1, father, mother)
	}
	return decoded
}

// evaluate decodes a child unless it equals a parent, whose value is known.
func (e *evolution) evaluate(w *worker, child int, parents ...int) (decoded int) {
	chromosome := e.children.member(child)
	for _, parent := range parents {
		if chromosome.equal(e.parents.member(parent)) {
			e.children.scores[child] = e.parents.scores[parent]
			return 0
		}
	}
	e.children.scores[child] = w.decoder.score(chromosome)
	return 1
}
