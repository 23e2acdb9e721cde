// Package ljb is the paper's sequent calculus with brackets, taken literally.
//
// It prunes nothing and shares no code with the faster searches, which makes it
// the reference that they are tested against. Contexts, items and formulas are
// interned, so equal sequents are equal as Go values.
package ljb

import (
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// A Calculus applies the rules to the sequents of one problem.
type Calculus struct {
	problem *positive.Problem
	meter   *budget.Meter
	ranks   []int // of the hypotheses by ID, in the order of their canonical variables

	goals    map[*positive.Goal]*Formula
	formulas map[formulaKey]*Formula
	items    map[itemKey]*Item
	contexts map[string]*Context
	key      []byte
}

// New returns the calculus of p, which reports its work to m.
func New(p *positive.Problem, m *budget.Meter) *Calculus {
	c := &Calculus{
		problem: p, meter: m, ranks: make([]int, len(p.Hyps)),
		goals: map[*positive.Goal]*Formula{}, formulas: map[formulaKey]*Formula{},
		items: map[itemKey]*Item{}, contexts: map[string]*Context{},
	}
	for rank, h := range p.HypsInOrder() {
		c.ranks[h.ID] = rank
	}
	return c
}

// A Sequent is a clean context and a positive formula.
type Sequent struct {
	Context *Context
	Goal    *Formula
}

// Root returns the sequent ⊢ A of the problem's formula.
func (c *Calculus) Root() Sequent { return Sequent{c.context(nil), c.formula(c.problem.Root)} }
