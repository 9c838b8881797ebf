package dispatch

import "slices"

// tournament is a binary tree whose leaves are the best bid of each queue, and
// whose other nodes hold the better of their two children.
type tournament []bid

func newTournament(queues int) tournament { return slices.Repeat(tournament{noBid}, 2*queues) }

func (t tournament) winner() bid { return t[1] }

func (t tournament) leaf(queue int32) bid { return t[len(t)/2+int(queue)] }

func (t tournament) set(queue int32, entry bid) {
	i := len(t)/2 + int(queue)
	for t[i] = entry; i > 1; i /= 2 {
		if t[i^1].beats(entry) {
			entry = t[i^1]
		}
		t[i/2] = entry
	}
}
