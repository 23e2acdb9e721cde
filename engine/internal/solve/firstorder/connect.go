package firstorder

import "slices"

// A connector finds instances by unification, from the goal backwards as Prolog does. Matching goes
// forwards from the facts, and would make every small term before it came to a deep one.
//
// It is the connection method on the classical triggers, each of which says that its needs are not
// all true while its blockers are all false. Its instances are only suggestions, so it need not be complete.
type connector struct {
	unifier
	// links has for each predicate the triggers that can make it false, and those that can make it true.
	links  map[*symbol]*[2][]link
	copies []blockCopy
	cut    bool // whether the depth has cut a branch off
}

// A link is one atom of a trigger.
type link struct {
	block   *block
	trigger *trigger
	atom    *pattern
}

type blockCopy struct {
	block  *block
	offset int
}

// An aim is an atom that is to be shown true, or false.
type aim struct {
	atom   copied
	truth  bool
	depth  int // how many more links may be used below it
	parent *aim
	next   *aim
}

// connectIsDue reports whether matching has gone on for so long that a chain of instances may be quicker found backwards.
func (s *search) connectIsDue() bool { return s.work() > 2*s.connected+stepsPerTurn/2 }

// connect adds instances that together the view violates, and reports whether it found any.
// It takes a fraction of the steps that the rest of the search has.
func (s *search) connect() bool {
	const share, least = 4, 2000
	c := &connector{unifier: unifier{search: s}, links: map[*symbol]*[2][]link{}}
	c.fuel = least + (s.work()-s.connected)/share
	defer func() { s.connected = s.work() }()
	var starts []link
	for _, n := range s.view.open {
		b := s.block(n)
		if c.factor(b) {
			return true
		}
		for i := range b.triggers[classical] {
			if t := &b.triggers[classical][i]; t.penalty == 0 && len(t.hints) == len(t.blockers) && c.spend() {
				starts = c.enter(starts, link{block: b, trigger: t})
			}
		}
	}
	for depth := 1; c.fuel > 0; depth += 1 + depth/2 {
		c.cut = false
		if slices.ContainsFunc(starts, func(l link) bool { return c.start(l, depth) }) {
			return true
		} else if !c.cut {
			break
		}
	}
	return false
}

// enter notes the links of a trigger, and adds to starts those that can conclude something wanted.
func (c *connector) enter(starts []link, l link) []link {
	if len(l.trigger.blockers) == 0 {
		starts = append(starts, l)
	}
	for side, atoms := range [][]*pattern{l.trigger.needs, l.trigger.blockers} {
		for _, l.atom = range atoms {
			c.spend()
			if c.links[l.atom.symbol] == nil {
				c.links[l.atom.symbol] = &[2][]link{}
			}
			c.links[l.atom.symbol][side] = append(c.links[l.atom.symbol][side], l)
			if side == 1 && len(c.atoms(l.atom.symbol).desired) > 0 {
				starts = append(starts, l)
			}
		}
	}
	return starts
}

func (c *connector) start(l link, depth int) bool {
	if l.atom == nil {
		return c.extend(l, &aim{depth: depth + 1})
	}
	return slices.ContainsFunc(c.atoms(l.atom.symbol).desired, func(atom *node) bool {
		return c.extend(l, &aim{atom: copied{closed: atom}, truth: true, depth: depth + 1})
	})
}

// withCopy runs try with new variables for a block, and takes back all that it did.
func (c *connector) withCopy(b *block, try func(offset int) bool) bool {
	offset, mark := len(c.values), len(c.trail)
	c.values, c.copies = append(c.values, make([]copied, b.slots)...), append(c.copies, blockCopy{b, offset})
	found := c.spend() && try(offset)
	c.undo(mark)
	c.values, c.copies = c.values[:offset], c.copies[:len(c.copies)-1]
	return found
}

// extend shows an aim by a link, and then the rest of its trigger and the later aims.
func (c *connector) extend(l link, a *aim) bool {
	return c.withCopy(l.block, func(offset int) bool {
		if l.atom != nil && !c.unify(a.atom, copied{pattern: l.atom, offset: offset}) {
			return false
		} else if a.depth == 0 && len(l.trigger.needs)+len(l.trigger.blockers) > 1 {
			c.cut = true
			return false
		}
		next := a.next
		for side, atoms := range [][]*pattern{l.trigger.blockers, l.trigger.needs} {
			for _, atom := range slices.Backward(atoms) {
				c.spend()
				if atom != l.atom {
					next = &aim{copied{pattern: atom, offset: offset}, side == 1, a.depth - 1, a, next}
				}
			}
		}
		return c.show(next)
	})
}

// show reports whether a list of aims can be met in a way that gives new instances.
func (c *connector) show(a *aim) bool {
	if a == nil {
		return c.suggest()
	}
	c.meter.Descend()
	defer c.meter.Ascend()
	predicate, mark := a.atom.symbol(), len(c.trail)
	by := func(atom copied) bool {
		defer c.undo(mark)
		return c.unify(a.atom, atom) && c.show(a.next)
	}
	known, side := c.atoms(predicate).desired, 0
	if a.truth {
		known, side = c.atoms(predicate).facts, 1
	}
	for i := 0; i < len(known) && c.fuel > 0; i++ {
		if by(copied{closed: known[i]}) {
			return true
		}
	}
	for above := a.parent; above != nil && above.atom != (copied{}) && c.spend(); above = above.parent {
		if above.truth != a.truth && above.atom.symbol() == predicate && by(above.atom) {
			return true
		}
	}
	return slices.ContainsFunc(c.links[predicate][side], func(l link) bool { return c.fuel > 0 && c.extend(l, a) })
}

// factor tries the instances that make two atoms of a block the same, as when its body is to become A ↔ A.
func (c *connector) factor(b *block) bool {
	if b.factored {
		return false
	}
	found := false
	for _, t := range b.triggers[intuitionistic] {
		for i, first := range t.hints {
			for _, second := range t.hints[:i] {
				found = c.spend() && first.symbol == second.symbol && c.withCopy(b, func(offset int) bool {
					return c.unify(copied{pattern: first, offset: offset}, copied{pattern: second, offset: offset}) && c.suggest()
				}) || found
			}
		}
	}
	b.factored = c.fuel > 0
	return found
}

// suggest adds the instance of each copy, and reports whether any is new. However deep
// their terms are, they are within the bound, since the goal has asked for them.
func (c *connector) suggest() (added bool) {
	made := map[copied]*node{}
	for _, use := range c.copies {
		i := instance{block: use.block}
		c.cost = c.bound
		for slot := range use.block.classes {
			i.values = append(i.values, c.ground(copied{pattern: &pattern{slot: slot}, offset: use.offset}, made))
			i.hash = mix(i.hash, i.values[slot].id)
		}
		c.fuel -= len(i.values)
		added = c.addInstance(i) || added
	}
	return added
}
