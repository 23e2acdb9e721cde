// The levels share one trail, as the decision levels of a SAT solver do. To enter one costs nothing
// for the atoms that it does not touch, since all that the level below does not deny is true at once.

package horn

import "math"

// A level is one attempt to build a world. Its context is everything that the
// level below does not deny, plus its own assumptions. Level 0 holds the root's
// hypotheses and denies all that does not follow from them.
type level struct {
	// Where the level's part of each of the prover's stacks begins.
	trail, denied, agenda, active, provisional int

	covered  int    // the clauses of the denied atoms before this are blocked
	restsOn  int32  // the lowest level that was taken for a world
	witness  *world // refutes the goal, once the search has failed
	snapshot *world // of the denied atoms, while they are unchanged
}

// unconditional is the restsOn of what has taken no level for a world.
const unconditional = math.MaxInt32

func (pr *Prover) depth() int32 { return int32(len(pr.levels) - 1) }
func (pr *Prover) top() *level  { return &pr.levels[len(pr.levels)-1] }

func (pr *Prover) push() {
	pr.meter.Descend()
	pr.levels = append(pr.levels, level{
		trail: len(pr.trail), denied: len(pr.denied), agenda: len(pr.agenda), active: len(pr.active),
		provisional: len(pr.provisional), covered: len(pr.denied), restsOn: unconditional,
	})
}

func (pr *Prover) pop() {
	l := pr.top()
	pr.concedeAll()
	for _, a := range pr.trail[l.trail:] {
		pr.atoms[a].until = pr.depth()
		pr.atoms[a].reason = noClause
	}
	pr.trail, pr.propagated = pr.trail[:l.trail], l.trail
	for len(pr.active) > l.active {
		pr.leave()
	}
	pr.dropSnapshot()
	pr.levels = pr.levels[:len(pr.levels)-1]
	pr.meter.Ascend()
}
