// Propagation is forward chaining with one watched atom a clause: its blocker, an atom of the body that
// is not true. A clause is looked at only when that becomes true, and then finds another or fires.

package horn

import (
	"math"

	"poslang/engine/internal/paper/positive"
)

// An atom is a symbol in one instance of its scope.
type atom int32

const noAtom atom = -1

type atomState struct {
	// until is the deepest level at which the atom is open, that is, not true.
	// At level d it is less than d for a true atom and more for a denied one.
	until         int32
	reason        clauseID // why it is on the trail
	watchers      clauseID // the first clause that it blocks
	rules, lemmas clauseID // the first of each with it as head
	urgency       int32    // of a denied implication; see denyBody
	symbol        symbol
	implication   *positive.Goal // that the atom names, if any
	instance      *instance
	stamp         int64
}

// dormant is the until of the atoms of an inactive instance: they are false
// everywhere, and are never derived.
const dormant = math.MaxInt32

type clauseID int32

const (
	noClause   clauseID = -1
	assumption clauseID = -2
)

// A clause says that the atoms of its body imply its head.
type clause struct {
	head       atom
	blocker    atom     // the body atom that was last seen to be open
	prev, next clauseID // among the watchers of blocker
	sameHead   clauseID
	start, end int32 // in Prover.bodies
	cursor     int32 // where the next look for a blocker starts
	learnt     bool
}

// lookahead bounds the open atoms that are passed over in the hope of a denied
// one, which keeps long bodies linear.
const lookahead = 32

func (pr *Prover) addClause(head atom, body []atom, sameHead *clauseID) clauseID {
	pr.meter.Keep(bytesPerClause + len(body)*bytesPerIndex)
	id, start := clauseID(len(pr.clauses)), int32(len(pr.bodies))
	pr.bodies = append(pr.bodies, body...)
	pr.clauses = append(pr.clauses, clause{
		head: head, blocker: noAtom, sameHead: *sameHead,
		start: start, end: int32(len(pr.bodies)), cursor: start,
	})
	*sameHead = id
	return id
}

func (pr *Prover) body(c clauseID) []atom {
	return pr.bodies[pr.clauses[c].start:pr.clauses[c].end]
}

func (pr *Prover) isTrue(a atom) bool   { return pr.atoms[a].until < pr.depth() }
func (pr *Prover) isDenied(a atom) bool { return pr.atoms[a].until > pr.depth() }

func (pr *Prover) assume(a atom) {
	pr.meter.Tick()
	if !pr.isTrue(a) {
		pr.derive(a, assumption)
	}
}

func (pr *Prover) derive(a atom, reason clauseID) {
	pr.atoms[a].until = pr.depth() - 1
	pr.atoms[a].reason = reason
	pr.trail = append(pr.trail, a)
}

// propagate finds new blockers in place of the atoms that have become true. It
// stops early once goal is true.
func (pr *Prover) propagate(goal atom) {
	for pr.propagated < len(pr.trail) && (goal == noAtom || !pr.isTrue(goal)) {
		c := pr.atoms[pr.trail[pr.propagated]].watchers
		pr.propagated++
		for c != noClause {
			next := pr.clauses[c].next
			pr.block(c)
			c = next
		}
	}
}

// block gives a clause whose head is open an open blocker, or else derives the
// head. If the head is denied, so is the blocker.
func (pr *Prover) block(id clauseID) {
	pr.meter.Tick()
	pr.steps++
	c, depth := &pr.clauses[id], pr.depth()
	head := pr.atoms[c.head].until
	if head < depth || head == dormant || c.blocker != noAtom && pr.atoms[c.blocker].until > depth {
		return
	}
	blocker := pr.chooseBlocker(c, head > depth)
	if blocker == noAtom {
		pr.derive(c.head, id)
		return
	}
	pr.watch(id, blocker)
	if head > depth {
		pr.deny(blocker)
	}
}

// chooseBlocker returns an open atom of the body, if possible a denied one.
func (pr *Prover) chooseBlocker(c *clause, denying bool) atom {
	best, depth, open := noAtom, pr.depth(), 0
	pr.meter.Work(int(min(c.end-c.start, 4096)) / 64)
	at := c.cursor
	for range c.end - c.start {
		a := pr.bodies[at]
		if until := pr.atoms[a].until; until > depth || until == depth && !denying {
			c.cursor = at
			return a
		} else if until == depth {
			if best == noAtom {
				best, c.cursor = a, at
			}
			open++
			if open == lookahead {
				break
			}
		}
		at++
		if at == c.end {
			at = c.start
		}
	}
	return best
}

func (pr *Prover) watch(id clauseID, blocker atom) {
	c := &pr.clauses[id]
	if c.blocker == blocker {
		return
	}
	pr.unwatch(c)
	c.blocker, c.prev, c.next = blocker, noClause, pr.atoms[blocker].watchers
	if c.next != noClause {
		pr.clauses[c.next].prev = id
	}
	pr.atoms[blocker].watchers = id
}

func (pr *Prover) unwatch(c *clause) {
	if c.blocker == noAtom {
		return
	}
	if c.prev == noClause {
		pr.atoms[c.blocker].watchers = c.next
	} else {
		pr.clauses[c.prev].next = c.next
	}
	if c.next != noClause {
		pr.clauses[c.next].prev = c.prev
	}
	c.blocker = noAtom
}
