package tally

import (
	"slices"
	"strconv"

	"poslang/engine/internal/solve/sums/form"
)

// A value is a term that does not start with a split: a constructor or a head, applied to
// values. Within one context the values form a grammar whose terminals are the λs.

// A dual counts what there was in a context, and what is new once it has grown.
type dual struct{ old, new number }

// A symbol is a core, with its productions, or a λ.
type symbol struct {
	productions []production
	lambda      lambda
	factor      *factor // of a λ

	provable       bool
	hasOld, hasNew bool
	counted        dual
	progress       [2]progress // of counting the old and the new
}

type progress uint8

const (
	unstarted progress = iota
	underWay
	finished
)

type production struct {
	copies dual
	parts  []part
}

type part struct {
	*symbol
	power number
}

// A grammar counts values as one context grows into another.
type grammar struct {
	*counter
	before, added bag
	after         context
	cores         map[*form.Form]*symbol
	symbols       []*symbol
}

// values counts those of a core in x.
func (c *counter) values(x context, core *form.Form) number {
	g := &grammar{counter: c, before: x.heads, after: x, cores: map[*form.Form]*symbol{}}
	start := g.core(core)
	loose := g.settle(start, func(s *symbol) dual { return dual{old: c.visit(x, s.factor, s.lambda)} })
	return g.old(start).loosely(loose)
}

// applications counts those of the call h that the added heads make possible.
func (c *counter) applications(x context, added bag, h *head, pumps func(lambda) bool) number {
	copies := dual{x.heads.copies(h), added.copies(h)}
	if copies.old.isZero() {
		// All are new, so it does not matter which arguments were there before.
		x, added = x.plus(added), nil
	}
	g := &grammar{counter: c, before: x.heads, added: added, after: x.plus(added), cores: map[*form.Form]*symbol{}}
	start := &symbol{}
	g.symbols = append(g.symbols, start)
	start.productions = []production{{copies, g.parts(h.args)}}
	loose := g.settle(start, func(s *symbol) dual { return c.nested(x, added, s, pumps(s.lambda)) })
	return g.new(start).loosely(loose)
}

func (g *grammar) copies(h *head) dual { return dual{g.before.copies(h), g.added.copies(h)} }

func (g *grammar) core(core *form.Form) *symbol {
	if s := g.cores[core]; s != nil {
		return s
	}
	g.Meter.Descend()
	defer g.Meter.Ascend()
	s := &symbol{}
	g.cores[core], g.symbols = s, append(g.symbols, s)
	if core.Type != nil {
		for _, constructor := range core.Type.Constructors {
			s.productions = append(s.productions, production{dual{old: one}, g.parts(g.Fields(core, constructor))})
		}
		return s
	}
	g.Meter.Work(1 + len(g.after.heads)/16)
	for _, e := range g.after.heads {
		if e.result == core {
			s.productions = append(s.productions, production{g.copies(e.head), g.parts(e.args)})
		}
	}
	return s
}

func (g *grammar) parts(args []*form.Form) (parts []part) {
	for _, arg := range args {
		for i, f := range g.goal(site{form: arg, prefix: strconv.Itoa(g.after.opened)}).parts {
			g.Meter.Tick()
			if f.local() {
				parts = append(parts, part{g.core(f.core), f.power})
				continue
			}
			s := &symbol{lambda: lambda{arg, i}, factor: f, provable: g.provable(g.after, f)}
			parts = append(parts, part{s, f.power})
		}
	}
	return parts
}

func (c *counter) provable(x context, f *factor) bool {
	return c.Proves(append(c.relevant(x.heads, f.core).forms(), f.assumed.forms()...), f.core)
}

// settle counts the λs that occur in some value of start, and finds which symbols have old
// and new values. It reports whether one that seems to have none may have some.
func (g *grammar) settle(start *symbol, count func(*symbol) dual) (loose bool) {
	g.closure(func(s *symbol) *bool { return &s.provable }, production.provable)
	seen := map[*symbol]bool{start: true}
	for queue := []*symbol{start}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if s.factor != nil {
			s.counted, s.progress = count(s), [2]progress{finished, finished}
			s.hasOld, s.hasNew = !s.counted.old.isZero(), !s.counted.new.isZero()
			loose = loose || !s.hasOld && s.counted.old.loose || !s.hasNew && s.counted.new.loose
		}
		for _, p := range s.productions {
			for _, part := range p.parts {
				if !seen[part.symbol] && p.provable() {
					seen[part.symbol], queue = true, append(queue, part.symbol)
				}
			}
		}
	}
	g.closure(func(s *symbol) *bool { return &s.hasOld }, production.hasOld)
	g.closure(func(s *symbol) *bool { return &s.hasNew }, production.hasNew)
	return loose
}

// closure sets a flag on each symbol that has a production of which holds is true, until nothing changes.
func (g *grammar) closure(flag func(*symbol) *bool, holds func(production) bool) {
	for changed := true; changed; {
		changed = false
		for _, s := range slices.Backward(g.symbols) {
			g.Meter.Tick()
			if !*flag(s) && slices.ContainsFunc(s.productions, holds) {
				*flag(s), changed = true, true
			}
		}
	}
}

func every(parts []part, holds func(part) bool) bool {
	return !slices.ContainsFunc(parts, func(p part) bool { return !holds(p) })
}

func (p part) isOld() bool  { return p.hasOld }
func (p part) isNew() bool  { return p.hasNew }
func (p part) exists() bool { return p.hasOld || p.hasNew }

func (p production) provable() bool { return every(p.parts, func(p part) bool { return p.provable }) }
func (p production) hasOld() bool   { return !p.copies.old.isZero() && every(p.parts, part.isOld) }
func (p production) hasNew() bool {
	return every(p.parts, part.exists) && (!p.copies.new.isZero() || slices.ContainsFunc(p.parts, part.isNew))
}

// sum adds up a symbol's productions. Only what has values is followed, so a cycle gives infinitely many.
func (g *grammar) sum(s *symbol, state *progress, total *number, count func(production) number) number {
	switch *state {
	case underWay:
		return omega
	case unstarted:
		g.Meter.Descend()
		*state = underWay
		for _, p := range s.productions {
			*total = total.plus(count(p))
			g.Meter.Work(1 + total.bytes()/64)
		}
		*state = finished
		g.Meter.Ascend()
	}
	return *total
}

func (g *grammar) old(s *symbol) number {
	return g.sum(s, &s.progress[0], &s.counted.old, func(p production) number {
		if !p.hasOld() {
			return zero
		}
		return p.copies.old.times(product(p.parts, g.old))
	})
}

// new counts a production's new values by the first thing in them that is new.
func (g *grammar) new(s *symbol) number {
	return g.sum(s, &s.progress[1], &s.counted.new, func(p production) (n number) {
		if !p.hasNew() {
			return zero
		}
		if !p.copies.new.isZero() {
			n = p.copies.new.times(product(p.parts, g.all))
		}
		for i, first := range p.parts {
			if first.hasNew && !p.copies.old.isZero() && every(p.parts[:i], part.isOld) {
				n = n.plus(p.copies.old.times(product(p.parts[:i], g.old)).times(g.newTuples(first)).times(product(p.parts[i+1:], g.all)))
			}
		}
		return n
	})
}

func (g *grammar) all(s *symbol) number {
	if !s.hasNew {
		return g.old(s)
	}
	return g.old(s).plus(g.new(s))
}

// newTuples counts the powers of a part in which some value is new.
func (g *grammar) newTuples(p part) number {
	switch {
	case !p.power.atLeast(2):
		return g.new(p.symbol)
	case g.old(p.symbol).isInfinite():
		return omega
	}
	return g.all(p.symbol).power(p.power).minus(g.old(p.symbol).power(p.power))
}

func product(parts []part, count func(*symbol) number) number {
	n := one
	for _, p := range parts {
		n = n.times(count(p.symbol).power(p.power))
	}
	return n
}
