package tally

import (
	"slices"
)

// Under a λ there are new applications to split, and these may have the same λ in them:
//
//	f : (a -> a -> a) -> Bool        f (\x y. if f (\u v. x) then x else y)
//
// Counting them would enter that λ without end. But either its terms can mention the variables of an
// outer visit, and then a choice between two of them gives ever deeper ones; or they cannot, and
// nothing nested is new. The shallow family, which takes the second for granted, tells which.

// A probe is one count of the shallow family.
type probe struct {
	lambda lambda
	base   bag
	// beyond has the heads of which a nested visit had more than base.
	beyond bag
}

type nesting struct {
	before, added string
	lambda        lambda
	pumps         bool
}

// nested counts a λ in the argument of a call, in x and with the added heads. With pumps, the call
// has a choice of outcomes and the added heads are those of this very λ.
func (c *counter) nested(x context, added bag, s *symbol, pumps bool) dual {
	f := s.factor
	if c.family == firstOrder {
		return dual{zero.loosely(true), zero.loosely(true)}
	}
	visible := c.visible(x.heads.plus(added), f)
	isVisible := func(h *head) bool { return !visible.copies(h).isZero() }
	x.heads, added = x.heads.only(isVisible), added.only(isVisible)
	wasProvable := c.provable(x, f)
	if wasProvable && !c.Consistent(x.heads.plus(f.assumed).forms()) {
		return dual{old: one}
	}
	if slices.Contains(c.path, s.lambda) {
		if !wasProvable {
			return dual{new: zero.loosely(true)}
		}
		return c.recurring(x, added, s, pumps)
	}
	old := zero
	if wasProvable {
		old = c.enter(x, f, s.lambda)
	}
	if len(added) == 0 {
		return dual{old: old}
	}
	return dual{old, c.enter(x.plus(added), f, s.lambda).minus(old)}
}

func (c *counter) recurring(x context, added bag, s *symbol, pumps bool) dual {
	if p := c.probe; p != nil {
		for _, e := range x.heads.plus(added) {
			if e.copies.exceeds(p.base.copies(e.head)) {
				p.beyond = p.beyond.with(e.head, omega)
			}
		}
		return dual{one.loosely(true), zero.loosely(s.lambda != p.lambda && len(added) > 0)}
	}
	key := nesting{x.key(), added.key(), s.lambda, pumps}
	if _, known := c.nestings[key]; !known {
		c.Meter.Keep(128 + len(key.before))
		c.nestings[key] = c.compare(x, added, s, pumps)
	}
	return c.nestings[key]
}

func (c *counter) compare(x context, added bag, s *symbol, pumps bool) dual {
	count := func(x context) (number, bag) {
		shallow := newCounter(c.algebra, shallow, c.evidence)
		shallow.calls, shallow.probe = 1, &probe{lambda: s.lambda, base: x.heads}
		n := shallow.enter(x, s.factor, s.lambda)
		return n, shallow.probe.beyond
	}
	old, beyond := count(x)
	d := dual{old.loosely(true), zero.loosely(len(added) > 0)}
	if pumps && old.atLeast(2) {
		// This matters only if another argument of the call is new, and then it is so.
		d.old = omega
	}
	if grown, _ := count(x.plus(added)); grown.exceeds(old) {
		if pumps && grown.atLeast(2) {
			d.new = omega
		}
		return d
	}
	// If no number of copies of what nested visits add gives more, the shallow family is the whole.
	const mostRounds = 4
	most := x.plus(added.scaled(omega))
	for range mostRounds {
		most = most.plus(beyond)
		var n number
		n, beyond = count(most)
		if n.loose || old.loose || n.magnitude != written || n.exceeds(old) {
			break
		} else if len(beyond) == 0 {
			return dual{old: old}
		}
	}
	return d
}
