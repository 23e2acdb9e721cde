// Splitting need not end. Take the goal
//
//	(a -> Maybe a) -> a -> Bool
//
// with f for the function and x for the element. Splitting `f x` gives Nothing, or Just y. In the
// second branch `f y` can be split, and so on for ever. A function chooses a Bool at the end of each
// finite path, and there are infinitely many paths, so there are infinitely many functions.
//
// An outcome of a call *repeats* if the context has hypotheses of all its formulas already, as it has
// for Just y. Taking it changes only how many there are of each, so it can be taken again. Any other
// outcome is an *exit*. Each exit adds a new formula, so a path has finitely many.
//
// Draw a graph of the calls, with an edge from one to another if a repeating outcome of the first
// gives the second something new to be applied to. Splitting is endless at a call on or after a
// cycle, or with infinitely many applications. The count is still the product over all paths, of two kinds:
//
//   - A path that takes an exit could have gone round the cycle any number of times first, so it has
//     infinitely many variants. If one has two values to choose from, so have all the later ones, and
//     the product is infinite. Otherwise they contribute 1.
//   - A path that repeats for ever has the values of the context that is its limit. If the cycle has a
//     choice of outcomes there are infinitely many such paths, and the same reasoning applies.
//
// To see that no path has a choice, it is enough to look at one context that has as much as any of them. To
// see that some path has one, a reachable context must be found. If neither succeeds, the count is only a lower bound.

package tally

import "slices"

// A callGraph is what repeating outcomes can do from a state.
type callGraph struct {
	// next is a pending call that is not endless, and is to be split before the rest can be judged.
	next  *head
	calls []*callNode // those that are pending or that repeating outcomes lead to
	loose bool        // there may be more edges
}

type callNode struct {
	call       *head
	repeating  []branch
	exits      []branch
	successors []*callNode
	endless    bool
}

func (c *counter) callGraph(s state) (g callGraph) {
	nodes := map[*head]*callNode{}
	nodeOf := func(call *head) *callNode {
		if nodes[call] == nil {
			nodes[call] = c.callNode(s, call)
			g.calls = append(g.calls, nodes[call])
		}
		return nodes[call]
	}
	for _, pending := range s.pending {
		if len(nodeOf(pending.head).repeating) == 0 {
			return callGraph{next: pending.head}
		}
	}
	for i := 0; i < len(g.calls); i++ {
		from := g.calls[i]
		for _, outcome := range from.repeating {
			grown := c.grow(s.context, outcome.heads, lambda{})
			g.loose = g.loose || grown.loose
			for _, pending := range grown.pending {
				from.successors = append(from.successors, nodeOf(pending.head))
			}
		}
	}
	g.markEndless(s)
	// A call that leads to others goes first, so that all their applications are split in one go.
	for _, pending := range s.pending {
		node := nodes[pending.head]
		if !node.endless && (g.next == nil || slices.Contains(node.reachable(), nodes[g.next])) {
			g.next = pending.head
		}
	}
	return g
}

func (g callGraph) markEndless(s state) {
	for _, from := range g.calls {
		reachable := from.reachable()
		onCycle := slices.Contains(reachable, from)
		if !onCycle && !s.pending.copies(from.call).isInfinite() {
			continue
		}
		from.endless = true
		for _, to := range reachable {
			to.endless = true
		}
	}
}

// callNode sorts the outcomes of a call into those that repeat and the exits.
func (c *counter) callNode(s state, call *head) *callNode {
	node := &callNode{call: call}
	outcomes := c.outcomes(s.context, call, s.core)
	// An outcome that unpacks an ∃ has a new variable. It repeats if that of an earlier application can stand in for it.
	earlier := func(i int) (branch, bool) {
		for serial := int64(0); s.unpacked.copies(call).exceeds(natural(serial)); serial++ {
			then := c.instance(s.context, call, s.core, serial)
			if len(then) == len(outcomes) && s.heads.covers(then[i].heads) {
				return branch{heads: then[i].heads, copies: then[i].copies}, true
			}
		}
		return branch{}, false
	}
	for i, outcome := range outcomes {
		if !outcome.opens && s.heads.covers(outcome.heads) {
			node.repeating = append(node.repeating, outcome)
		} else if then, ok := earlier(i); ok {
			node.repeating = append(node.repeating, then)
		} else {
			node.exits = append(node.exits, outcome)
		}
	}
	return node
}

// reachable lists the calls at the end of one edge or more.
func (node *callNode) reachable() (reached []*callNode) {
	for queue := slices.Clone(node.successors); len(queue) > 0; queue = queue[1:] {
		if !slices.Contains(reached, queue[0]) {
			reached = append(reached, queue[0])
			queue = append(queue, queue[0].successors...)
		}
	}
	return reached
}

// endless counts a state in which every pending call can be split again and again.
func (c *counter) endless(s state, g callGraph) number {
	// A call that the cycle leads to has only exits, which the argument above does not cover.
	if slices.ContainsFunc(g.calls, func(node *callNode) bool { return len(node.repeating) == 0 }) {
		return c.orProved(c.values(s.context, s.core)).loosely(true)
	}
	bound, loose := c.upperBound(s, g)
	total := c.countRepeating(s, g, bound, loose)
	if total.isInfinite() {
		return total
	}
	for _, node := range g.calls {
		exiting := c.countExits(bound, node.call, node.exits)
		hasChoice := func(reached state, pending *callNode) bool {
			return pending == node && c.countExits(reached, node.call, c.callNode(reached, node.call).exits).atLeast(2)
		}
		if exiting.atLeast(2) && c.reaches(s, g, hasChoice) {
			return omega
		}
		if exiting.isZero() {
			return exiting
		}
		total = total.loosely(exiting.loose || exiting.atLeast(2))
	}
	return total
}

// countRepeating is the product over the paths that never take an exit.
func (c *counter) countRepeating(s state, g callGraph, bound state, loose bool) number {
	values := c.orProved(c.values(bound.context, s.core)).loosely(loose || g.loose)
	manyPaths := slices.ContainsFunc(g.calls, func(node *callNode) bool { return choices(node.repeating).atLeast(2) })
	if !manyPaths || !values.atLeast(2) {
		return values
	}
	hasChoice := func(reached state, _ *callNode) bool { return c.values(reached.context, s.core).atLeast(2) }
	if c.reaches(s, g, hasChoice) {
		return omega
	}
	return one.loosely(true)
}

// countExits is the product over the paths on which one application of a call takes an exit at once.
func (c *counter) countExits(s state, call *head, exits []branch) number {
	product := one
	for _, exit := range exits {
		next, loose := c.after(s, call, exit, one)
		product = product.times(c.count(next).loosely(loose))
	}
	return product
}

// upperBound returns a state with at least as much of everything as repeating outcomes can give.
// If each call has one such outcome, its context is exactly their limit.
func (c *counter) upperBound(s state, g callGraph) (bound state, loose bool) {
	bound = s
	for _, node := range g.calls {
		for _, outcome := range node.repeating {
			bound.context = bound.plus(outcome.heads.scaled(omega))
		}
	}
	// Where no split gives more than one new application, there are never more waiting than now.
	waiting := applicationsIn(s.pending)
	for _, node := range g.calls {
		for _, outcome := range node.repeating {
			grown := c.grow(bound.context, outcome.heads, lambda{})
			loose = loose || grown.loose
			if applicationsIn(grown.pending).atLeast(2) {
				waiting = omega
			}
		}
	}
	for _, node := range g.calls {
		bound.pending = bound.pending.with(node.call, waiting)
	}
	return bound, loose
}

func applicationsIn(pending bag) number {
	sum := zero
	for _, entry := range pending {
		sum = sum.plus(entry.copies)
	}
	return sum
}

// reaches searches breadth first, among the states that repeating outcomes lead to, for one that passes the test.
// The test is also given a call that is pending there, or nil if none is.
func (c *counter) reaches(s state, g callGraph, test func(state, *callNode) bool) bool {
	const mostStates = 256
	seen := map[[2]string]bool{}
	for queue := []state{s}; len(queue) > 0 && len(seen) < mostStates; queue = queue[1:] {
		now := queue[0]
		key := [2]string{now.key(), now.pending.key()}
		if seen[key] {
			continue
		}
		seen[key] = true
		if len(now.pending) == 0 && test(now, nil) {
			return true
		}
		for _, node := range g.calls {
			if now.pending.copies(node.call).isZero() {
				continue
			}
			if test(now, node) {
				return true
			}
			for _, outcome := range node.repeating {
				next, _ := c.after(now, node.call, outcome, one)
				queue = append(queue, next)
			}
		}
	}
	return false
}
