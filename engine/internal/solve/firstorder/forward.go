// The main search looks at a whole model before each round of instances, so a proof that needs
// n rounds from n hypotheses takes quadratic time. A goal with many hypotheses therefore first gets
// forward chaining, by semi-naive evaluation as in Datalog: each formula that becomes true is
// looked at once, and only by the clauses and the triggers that wait for it.
//
// It uses only the clauses with one head, and only instances that true atoms determine.
// It gives up after a number of steps in proportion to the goal.

package firstorder

import "slices"

const (
	// leastChained is the number of nodes from which forward chaining is tried.
	leastChained = 1000
	// chainingPerStep is the steps that it may take for each that reading the goal took.
	chainingPerStep = 16
)

type chainer struct {
	*search
	mostSteps int

	reasons map[*node]int // for each true formula, the clause that gave it, or -1
	known   []*node       // the true formulas, in the order in which they were found
	missing []int32       // for each clause so far, how much of its body is still to be looked at
	waiting map[*node][]int32
	links   map[linkKey][]link
}

// A linkKey files a trigger's atom under its predicate and, if it has one, under a closed argument.
type linkKey struct {
	predicate *symbol
	argument  *node
}

// chain returns a derivation of formula by forward chaining, or nil.
func (s *search) chain(formula *node) *derivation {
	s.view.number = 1
	c := &chainer{
		search: s, mostSteps: chainingPerStep * s.steps,
		reasons: map[*node]int{}, waiting: map[*node][]int32{}, links: map[linkKey][]link{},
	}
	d := &derivation{formula: formula, goal: formula}
	for d.goal.op == opArrow || d.goal.op == opForall {
		binder := d.goal.args[0]
		if d.goal.op == opArrow {
			s.assume(binder)
			d.goal = d.goal.args[1]
		} else {
			eigenvariable := s.eigenvariable(d.goal, 0)
			binder, d.goal = eigenvariable.present, eigenvariable.body
		}
		d.binders = append(d.binders, binder)
		c.learn(binder, -1)
	}
	s.seek(d.goal)
	c.await(d.goal)
	c.readClauses()
	for next := 0; next < len(c.known) && s.steps < c.mostSteps; next++ {
		if c.known[next] == d.goal {
			d.tree = c.trace(d.goal)
			return d
		}
		c.lookAt(c.known[next])
		c.readClauses()
	}
	return nil
}

func (c *chainer) learn(n *node, reason int) {
	if _, known := c.reasons[n]; !known {
		c.reasons[n] = reason
		c.known = append(c.known, n)
	}
}

// readClauses has each new clause wait for its body.
func (c *chainer) readClauses() {
	for len(c.missing) < len(c.clauses) {
		i := len(c.missing)
		c.missing = append(c.missing, 0)
		if len(c.clauses[i].heads) != 1 {
			continue
		}
		for _, n := range c.clauses[i].body {
			if !c.holds(n) {
				c.missing[i]++
				c.waiting[n] = append(c.waiting[n], int32(i))
				c.await(n)
			}
		}
		if c.missing[i] == 0 {
			c.learn(c.clauses[i].heads[0], i)
		}
	}
}

// await starts to look for a witness, if n is an ∃ that is to be proved.
func (c *chainer) await(n *node) {
	if n.op == opExists && n.sought && n.wanted != c.view.number {
		n.wanted = c.view.number
		c.file(c.block(n))
	}
}

// lookAt passes the true formula n to all that waits for it.
func (c *chainer) lookAt(n *node) {
	c.meter.Tick()
	c.steps++
	n.holds = c.view.number
	for _, i := range c.waiting[n] {
		c.missing[i]--
		if c.missing[i] == 0 {
			c.learn(c.clauses[i].heads[0], int(i))
		}
	}
	switch {
	case n.op == opForall && n.assumed:
		c.file(c.block(n))
	case n.op == opAtom:
		c.index(n)
		for _, argument := range append([]*node{nil}, n.args...) {
			for _, l := range c.links[linkKey{n.symbol, argument}] {
				m := c.matcherFor(l)
				if m.match(l.atom, n) {
					c.join(m, l.trigger.needs)
				}
			}
		}
	}
}

// file matches the triggers of a block with the atoms so far, and has them wait for more.
func (c *chainer) file(b *block) {
	for i := range b.triggers[intuitionistic] {
		l := link{block: b, trigger: &b.triggers[intuitionistic][i]}
		if len(l.trigger.guessed) > 0 || l.trigger.penalty > 0 {
			continue
		}
		for _, l.atom = range l.trigger.needs {
			key := linkKey{predicate: l.atom.symbol}
			if closed := slices.IndexFunc(l.atom.args, func(p *pattern) bool { return p.closed != nil }); closed >= 0 {
				key.argument = l.atom.args[closed].closed
			}
			c.links[key] = append(c.links[key], l)
		}
		c.join(c.matcherFor(l), l.trigger.needs)
	}
}

func (c *chainer) matcherFor(l link) *matcher {
	c.steps++
	return &matcher{search: c.search, block: l.block, values: make([]*node, l.block.slots)}
}

// join adds an instance for each way to match the patterns with true atoms.
func (c *chainer) join(m *matcher, needs []*pattern) {
	if len(needs) == 0 {
		i := instance{block: m.block, values: slices.Clone(m.values[:len(m.block.classes)])}
		for slot := range i.values {
			if i.values[slot] == nil {
				i.values[slot] = c.anyone
			}
			i.hash = mix(i.hash, i.values[slot].id)
		}
		c.addInstance(i)
		return
	}
	c.meter.Descend()
	defer c.meter.Ascend()
	mark := len(m.trail)
	for _, atom := range m.candidates(needs[0]) {
		c.meter.Tick()
		c.steps++
		if c.steps < c.mostSteps && m.match(needs[0], atom) {
			c.join(m, needs[1:])
		}
		m.undo(mark)
	}
}

// trace returns the tree, with one branch, of the clauses that led to goal.
func (c *chainer) trace(goal *node) *tree {
	needed := map[*node]bool{goal: true}
	made := &tree{}
	for _, n := range slices.Backward(c.known) {
		if !needed[n] || c.reasons[n] < 0 {
			continue
		}
		made = &tree{rule: &c.clauses[c.reasons[n]], branches: []*tree{made}}
		for _, premise := range made.rule.body {
			needed[premise] = true
		}
	}
	return made
}
