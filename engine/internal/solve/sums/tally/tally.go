// Package tally counts the terms of a positive goal up to βη, with η for sums and ⊥.
//
// A context is saturated once every application of a call has been split, each in all
// its ways. A function is then a choice of one value in each consistent saturated context,
// so the count is the product of the numbers of values there. docs/counting.md has the argument.
//
//	polynomial.go   isomorphisms: goals as products of factors, hypotheses as sums of bags
//	values.go       the values in one context, and how many are new when it grows
//	saturate.go     splitting
//	endless.go      splitting that never ends
//	nested.go       a λ in the argument of a call
package tally

import (
	"math/big"
	"strconv"

	"poslang/engine/internal/solve/sums/form"
)

// A Count is the number of functions or, if it is not Exact, a lower bound.
type Count struct {
	Terms           *big.Int // nil if infinite or too large to write
	Infinite, Exact bool
	// Entangled is set if ⊥ may rule out outcomes of calls together that it allows one by one.
	Entangled bool
}

// Total counts the functions of the table's goal, which is inhabited.
func Total(t *form.Table) Count {
	a := &algebra{t, map[*form.Form]*head{}, map[site]expansion[branch]{}, map[site]expansion[*factor]{}}
	total, entangled := one, false
	for _, f := range a.goal(site{form: t.Goal, prefix: "g"}).parts {
		c := newCounter(a, whole, &evidence{})
		n := c.root(f)
		if !c.independent() {
			n, entangled = newCounter(a, firstOrder, &evidence{}).root(f), true
		}
		total = total.times(n.power(f.power))
		if total.isInfinite() {
			break
		}
		t.Meter.Work(1 + total.bytes()/64)
	}
	return Count{total.value, total.isInfinite(), !total.loose, entangled}
}

// A family is the terms that a counter counts.
type family uint8

const (
	whole      family = iota
	unsplit           // those that split no call
	firstOrder        // those that split no application with a λ in it
	shallow           // those in which one λ is never split on within itself; see nested.go
)

type counter struct {
	*algebra
	family   family
	evidence *evidence
	unsplit  *counter
	probe    *probe // for the shallow family

	counts   map[situation]number
	growths  map[[2]string]growth
	nestings map[nesting]dual

	// path lists the λs being counted. Those from the index `inside` on are within the
	// same argument of a call, if there is one; calls is how many such arguments are open.
	path          []lambda
	inside, calls int
}

// A lambda identifies a factor, whatever its variables are called on this visit.
type lambda struct {
	goal  *form.Form
	index int
}

// A context is the hypotheses in scope.
type context struct {
	heads bag
	// opened is how many scopes of variables lie around it, which tags the next one.
	opened int
	// unpacked has, for each call that returns an ∃, how many of its results were opened.
	unpacked bag
}

func (x context) plus(heads bag) context { return context{x.heads.plus(heads), x.opened, x.unpacked} }

func (x context) key() string {
	heads := x.heads.key()
	return strconv.Itoa(x.opened) + " " + strconv.Itoa(len(heads)) + " " + heads + x.unpacked.key()
}

func newCounter(a *algebra, f family, e *evidence) *counter {
	c := &counter{algebra: a, family: f, evidence: e, counts: map[situation]number{}, growths: map[[2]string]growth{}, nestings: map[nesting]dual{}}
	if f != unsplit {
		c.unsplit = newCounter(a, unsplit, &evidence{})
	}
	return c
}

func (c *counter) root(f *factor) number { return c.enter(context{}, f, lambda{}) }

// evidence gathers what is needed to tell whether the outcomes of calls were independent.
//
// With ¬(a, b), at most one of `a` and `b` has elements. Then `f (\(x : a). True)` and
// `f (\(x : a). False)` cannot differ when two such applications over `b` do.
type evidence struct {
	assumed bag  // in any consistent context that was met
	probed  bool // a call was given a λ
	opens   bool // some context had variables of its own
}

// independent reports whether one model can have elements for all that was assumed.
func (c *counter) independent() bool {
	e := c.evidence
	return !e.probed || !c.Negates || !e.opens && c.Consistent(e.assumed.forms())
}

func (c *counter) witness(x context) {
	if e := c.evidence; c.Negates {
		e.opens = e.opens || x.opened > 1 || len(x.unpacked) > 0
		if !e.assumed.covers(x.heads) {
			e.assumed = e.assumed.plus(x.heads)
		}
	}
}
