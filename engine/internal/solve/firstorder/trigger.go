package firstorder

import "slices"

// A block is a run of like quantifiers, which are instantiated together.
type block struct {
	formula, body *node
	classes       []*class        // of the variables, outermost first; nil for one that does not occur
	slots         int             // those variables, and then the ones bound inside the body
	triggers      [2][]trigger    // by mode
	made          map[uint64]bool // the hashes of the instances so far
	factored      bool
	bodies        []*node // of an ∃, those instances
}

// A pattern is an atom or a term with slots for its variables.
type pattern struct {
	closed *node
	op     op
	symbol *symbol
	args   []*pattern
	slot   int // of an opVariable
}

// A trigger is one way in which a model can violate an instance.
type trigger struct {
	needs    []*pattern // atoms that must be true
	blockers []*pattern // atoms that must not be
	hints    []*pattern // the other atoms, and the blockers: they suggest values for the remaining variables
	penalty  int32
	guessed  []int // the variables of the block that are in the hints only

	idle     uint64 // a digest of what it read when it last found nothing,
	idleUpTo int32  // up to this price
}

// mostTriggers bounds the ways into which one formula is multiplied out.
const mostTriggers = 24

func (s *search) block(n *node) *block {
	q := n.state()
	if q.block != nil {
		return q.block
	}
	b := &block{formula: n, body: n, made: map[uint64]bool{}}
	var slots []int
	for ; b.body.op == n.op; b.body = b.body.args[0] {
		b.classes, slots = append(b.classes, s.classOf(b.body)), append(slots, len(slots))
	}
	for _, mode := range []mode{intuitionistic, classical} {
		p := planner{search: s, classical: mode == classical, slots: len(slots), fuel: mostPlanned}
		triggers := p.plan(b.body, slots, n.op == opExists, true)
		if p.fuel < 0 {
			triggers = []trigger{{guessed: slots}}
		}
		b.triggers[mode], b.slots = p.complete(b, triggers), max(b.slots, p.slots)
	}
	q.block = b
	return b
}

// mostPlanned bounds the work on the triggers of one body. Beyond it, all its variables are guessed.
const mostPlanned = 100_000

type planner struct {
	*search
	classical   bool
	slots, fuel int
}

// plan lists the ways in which n can be true, or false. If n is a hypothesis, now says
// whether it would do to instantiate it only at a world where its premises are true.
func (p *planner) plan(n *node, slots []int, truth, now bool) []trigger {
	p.fuel--
	if p.fuel < 0 {
		return nil
	}
	p.meter.Descend()
	defer p.meter.Ascend()
	p.meter.Keep(64)
	p.steps += 10
	switch {
	case n.op == opAtom:
		atom := []*pattern{p.pattern(n, slots)}
		if truth {
			return []trigger{{needs: atom}}
		}
		return []trigger{{blockers: atom, hints: atom}}
	case n.op == opProduct && truth, n.op == opSum && !truth:
		all := []trigger{{}}
		for _, arg := range n.args {
			all = p.both(all, p.plan(arg, slots, truth, truth || p.classical))
		}
		return all
	case n.op == opProduct, n.op == opSum:
		var either []trigger
		for pending := []*node{n}; len(pending) > 0 && p.fuel >= 0; {
			// A long chain of one connective is taken in one go, so that its triggers are not copied at each link.
			part := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if part.op != n.op {
				either = append(either, p.plan(part, slots, truth, now)...)
				continue
			}
			p.fuel--
			for _, arg := range slices.Backward(part.args) {
				pending = append(pending, arg)
			}
		}
		return either
	case n.op == opArrow && !truth && now:
		return p.both(p.plan(n.args[0], slots, true, true), p.plan(n.args[1], slots, false, true))
	case n.op == opArrow && truth && p.classical:
		return append(p.plan(n.args[0], slots, false, true), p.plan(n.args[1], slots, true, true)...)
	case n.op == opExists && truth, n.op == opForall && !truth && now:
		return p.plan(n.args[0], p.bind(slots), truth, now)
	}
	return []trigger{{hints: p.hints(nil, n, slots)}}
}

func (p *planner) bind(slots []int) []int {
	p.slots++
	return append(slices.Clip(slots), p.slots-1)
}

func (p *planner) hints(list []*pattern, n *node, slots []int) []*pattern {
	p.meter.Descend()
	defer p.meter.Ascend()
	p.steps += 2
	p.fuel--
	switch {
	case n.loose == 0 || p.fuel < 0:
		return list
	case n.op == opAtom:
		return append(list, p.pattern(n, slots))
	case n.op == opForall || n.op == opExists:
		slots = p.bind(slots)
	}
	for _, arg := range n.args {
		list = p.hints(list, arg, slots)
	}
	return list
}

func (p *planner) pattern(n *node, slots []int) *pattern {
	p.meter.Descend()
	defer p.meter.Ascend()
	p.meter.Keep(64)
	p.steps += 4
	p.fuel--
	switch {
	case n.loose == 0 || p.fuel < 0:
		return &pattern{closed: n, op: n.op, symbol: n.symbol}
	case n.op == opVariable:
		return &pattern{slot: slots[len(slots)-int(n.loose)]}
	}
	made := &pattern{op: n.op, symbol: n.symbol}
	for _, arg := range n.args {
		made.args = append(made.args, p.pattern(arg, slots))
	}
	return made
}

// both returns the ways to do one of a and one of b.
func (p *planner) both(a, b []trigger) (ways []trigger) {
	if len(a) > 1 && len(b) > 1 && len(a)*len(b) > mostTriggers {
		var weaker trigger
		for _, t := range b {
			weaker.hints = append(append(weaker.hints, t.needs...), t.hints...)
		}
		b = []trigger{weaker}
	}
	for _, s := range a {
		for _, t := range b {
			atoms := len(s.needs) + len(s.hints) + len(t.needs) + len(t.hints)
			p.fuel -= 1 + atoms/8
			if p.fuel < 0 {
				return nil
			}
			p.meter.Keep(128 + 8*atoms)
			ways = append(ways, trigger{needs: slices.Concat(s.needs, t.needs), blockers: slices.Concat(s.blockers, t.blockers), hints: slices.Concat(s.hints, t.hints)})
		}
	}
	return ways
}

// complete prepares triggers for matching. A true atom can supply only terms that exist, so a
// trigger that needs a function symbol gets a dearer variant that goes without, and makes the term.
func (p *planner) complete(b *block, triggers []trigger) []trigger {
	for _, t := range triggers {
		variant := trigger{blockers: t.blockers, hints: slices.Clip(t.hints), penalty: 1}
		for _, need := range t.needs {
			if slices.ContainsFunc(need.args, func(arg *pattern) bool { return arg.args != nil }) {
				variant.hints = append(variant.hints, need)
			} else {
				variant.needs = append(variant.needs, need)
			}
		}
		if len(variant.needs) < len(t.needs) {
			triggers = append(triggers, variant)
		}
	}
	for i := range triggers {
		t, bound := &triggers[i], make([]bool, p.slots)
		t.needs = p.joinOrder(t.needs, bound)
		for _, hint := range t.hints {
			hint.variables(func(slot int) {
				if slot < len(b.classes) && !bound[slot] {
					bound[slot], t.guessed = true, append(t.guessed, slot)
				}
			})
		}
		t.guessed = slices.DeleteFunc(slices.Clone(t.guessed), func(slot int) bool { return b.classes[slot] == nil })
	}
	return triggers
}

// joinOrder puts first the atoms that the earlier ones constrain most, and marks their variables as bound.
func (p *planner) joinOrder(atoms []*pattern, bound []bool) []*pattern {
	const mostOrdered = 200
	atoms = slices.Clone(atoms)
	for i := range atoms {
		best, least := i, 0
		p.meter.Work(min(len(atoms), mostOrdered) / 8)
		for j := i; j < min(len(atoms), i+mostOrdered); j++ {
			known, unknown := 0, 0
			atoms[j].variables(func(slot int) {
				if bound[slot] {
					known++
				} else {
					unknown++
				}
			})
			score := 2*unknown - min(known, 1)*8
			if unknown == 0 {
				score = -100
			}
			if j == i || score < least {
				best, least = j, score
			}
		}
		atoms[i], atoms[best] = atoms[best], atoms[i]
		atoms[i].variables(func(slot int) { bound[slot] = true })
	}
	return atoms
}

func (p *pattern) variables(visit func(slot int)) {
	if p.op == opVariable {
		visit(p.slot)
	}
	for _, arg := range p.args {
		arg.variables(visit)
	}
}
