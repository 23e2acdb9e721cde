package tally

import (
	"slices"
	"strconv"

	"poslang/engine/internal/solve/sums/form"
)

// A state is a consistent context, with the applications of each call that are not split yet.
type state struct {
	context
	pending bag
	core    *form.Form
}

type situation struct {
	context, pending string
	core             *form.Form
	inCall           bool
}

// A growth is the applications that some heads add to a context. If it is loose there may be more.
type growth struct {
	pending bag
	loose   bool
}

// visit counts the terms of a provable λ in x that split only on what mentions its own variables.
func (c *counter) visit(x context, f *factor, l lambda) number {
	// The λ occurs in one of its own terms, and so can be nested to any depth.
	if slices.Contains(c.path[c.inside:], l) && c.Consistent(x.heads.plus(f.assumed).forms()) {
		return omega
	}
	return c.enter(x, f, l)
}

func (c *counter) enter(x context, f *factor, l lambda) number {
	x.heads = c.visible(x.heads, f)
	if f.opens || l == (lambda{}) {
		x.opened++
	}
	inner := x.plus(f.assumed)
	if !c.Consistent(inner.heads.forms()) {
		return one
	}
	c.evidence.probed = c.evidence.probed || c.calls > 0
	c.witness(inner)
	c.Meter.Descend()
	c.path = append(c.path, l)
	defer func() {
		c.path = c.path[:len(c.path)-1]
		c.Meter.Ascend()
	}()
	if c.family == unsplit || !c.Calls {
		return c.count(state{context: inner, core: f.core})
	}
	if c.Indifferent(f.core) {
		if n := c.unsplit.values(inner, f.core); !n.atLeast(2) {
			return c.orProved(n)
		}
	}
	g := c.grow(x, f.assumed, l)
	return c.count(state{inner, g.pending, f.core}).loosely(g.loose)
}

// orProved raises a count of 0 for what the prover has proved, by splits that this count leaves out.
// In the argument of a call it stays 0, as the application becomes new only when those splits are made.
func (c *counter) orProved(n number) number {
	if n.isZero() && c.calls == 0 && c.family != unsplit {
		return one.loosely(n.loose)
	}
	return n
}

// grow finds the applications that the added heads make possible. They are those of entered, if it is given.
func (c *counter) grow(x context, added bag, entered lambda) growth {
	key := [2]string{x.key(), added.key()}
	g, known := c.growths[key]
	if known || len(added) == 0 {
		return g
	}
	inside := c.inside
	c.inside = len(c.path)
	c.calls++
	after := x.plus(added)
	for _, e := range after.heads {
		if !e.isCall {
			continue
		}
		outcomes := c.outcomes(after, e.head, nil)
		chooses := choices(outcomes).atLeast(2)
		if !chooses && (len(outcomes) == 0 || len(outcomes[0].heads) == 0) {
			continue
		}
		n := c.applications(x, added, e.head, func(l lambda) bool { return chooses && l == entered })
		g.loose, n.loose = g.loose || n.loose, false
		g.pending = g.pending.with(e.head, n)
	}
	c.calls--
	c.inside = inside
	c.Meter.Keep(96 + len(key[0]) + 48*len(g.pending))
	c.growths[key] = g
	return g
}

// outcomes returns the branches of one more application of a call that leave x consistent.
// With a core, they have only the heads that matter to it.
func (c *counter) outcomes(x context, call *head, core *form.Form) (live []branch) {
	serial := int64(0)
	if n := x.unpacked.copies(call); !n.isZero() {
		serial = n.value.Int64()
	}
	return c.instance(x, call, core, serial)
}

// instance is like outcomes for the application whose variables have that serial number.
func (c *counter) instance(x context, call *head, core *form.Form, serial int64) (live []branch) {
	prefix := "c" + strconv.Itoa(call.ID) + "." + strconv.FormatInt(serial, 10)
	for _, b := range c.hypothesis(site{form: call.result, prefix: prefix}).parts {
		if core != nil {
			b.heads = c.relevant(b.heads, core)
		}
		b.opens = b.opens && len(b.heads) > 0
		if !c.Negates || !b.opens && x.heads.covers(b.heads) || c.Consistent(x.heads.plus(b.heads).forms()) {
			live = append(live, b)
		}
	}
	return c.gather(live)
}

func choices(branches []branch) (n number) {
	for _, b := range branches {
		n = n.plus(b.copies)
	}
	return n
}

// count is the product, over all ways to saturate s, of the numbers of values there.
func (c *counter) count(s state) number {
	key := situation{s.key(), s.pending.key(), s.core, c.calls > 0}
	n, known := c.counts[key]
	c.Meter.Tick()
	if known {
		return n
	}
	c.Meter.Descend()
	defer c.Meter.Ascend()
	c.witness(s.context)
	if len(s.pending) == 0 {
		n = c.orProved(c.values(s.context, s.core))
	} else if graph := c.callGraph(s); graph.next != nil {
		n = c.split(s, graph.next)
	} else {
		n = c.endless(s, graph)
	}
	c.Meter.Keep(128 + len(key.context) + len(key.pending) + n.bytes())
	c.counts[key] = n
	return n
}

// mostSplits bounds the applications of one call that are split one at a time. With more,
// the count is 1 or far too large, and a few of them are enough to show the latter.
const mostSplits, fewSplits = 64, 6

// split takes one application of a call apart, or all of them if they have only one outcome between them.
func (c *counter) split(s state, call *head) number {
	outcomes, waiting := c.outcomes(s.context, call, s.core), s.pending.copies(call)
	if b := outcomes[0]; len(outcomes) == 1 && !b.opens {
		next, loose := c.after(s, call, b, waiting)
		return c.count(next).loosely(loose).power(b.copies.power(waiting))
	}
	if waiting.atLeast(mostSplits) && !waiting.isInfinite() {
		s.pending = s.pending.with(call, natural(fewSplits))
		return c.count(s).loosely(true)
	}
	n := one
	for _, b := range outcomes {
		next, loose := c.after(s, call, b, one)
		n = n.times(c.count(next).loosely(loose).power(b.copies))
		if n.isInfinite() && c.calls == 0 || n.isZero() && !n.loose {
			break
		}
	}
	return n
}

// after returns the state once so many applications of a call have come out as b.
func (c *counter) after(s state, call *head, b branch, times number) (next state, loose bool) {
	left := s.pending.copies(call)
	if times == left {
		left = zero
	} else if !left.isInfinite() {
		left = left.minus(times)
	}
	if b.opens {
		s.unpacked = s.unpacked.plus(single(call, one))
	}
	added := b.heads.scaled(times)
	g := c.grow(s.context, added, lambda{})
	return state{s.plus(added), s.pending.with(call, left).plus(g.pending), s.core}, g.loose
}
