package export

import (
	"fmt"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A sort is a simple type: prop, a function, or a variable that nothing has decided.
type sort struct {
	from, to *sort // set for a function
	link     *sort // set once unified
	visited  int
}

var prop = &sort{}

func (s *sort) resolve() *sort {
	root := s
	for root.link != nil {
		root = root.link
	}
	for s.link != nil {
		s.link, s = root, s.link
	}
	return root
}

// A constant is an opaque name, or its uses with one number of arguments.
type constant struct {
	name  string
	arity int // allArities unless the name is split
}

const allArities = -1

// A typing gives one sort to each constant and binder of a normal form. The
// language's own inference will not do: it lets an opaque name have several.
type typing struct {
	meter *budget.Meter
	// split makes each arity of a name a constant of its own. Atoms are equal
	// only if they are literally so, and that does not change.
	split bool

	constants []constant // in reading order
	sorts     map[constant]*sort
	params    []*sort
	binders   []*sort // of each quantifier and λ, in reading order

	scope []*sort
	epoch int
	clash string // the name at which inference failed
}

func inferSorts(m *budget.Meter, p *logic.Problem) (t *typing, err error) {
	for _, split := range []bool{false, true} {
		t = &typing{meter: m, split: split, sorts: map[constant]*sort{}}
		for range p.Params {
			t.params = append(t.params, t.variable())
		}
		if t.scope = append(t.scope, t.params...); t.check(p.Root.Formula.Expr, prop) {
			return t, nil
		}
	}
	return nil, fmt.Errorf("%w: no single sort fits every use of %s and its arguments", ErrInexpressible, syntax.Quote(t.clash))
}

func (t *typing) variable() *sort {
	t.meter.Keep(48)
	return &sort{}
}

func (t *typing) constant(e *logic.Expr) constant {
	if t.split {
		return constant{e.Name, len(e.Args)}
	}
	return constant{e.Name, allArities}
}

// check constrains e to have the sort want, and reports whether it can.
func (t *typing) check(e *logic.Expr, want *sort) bool {
	t.meter.Descend()
	defer t.meter.Ascend()
	defer func(outer int) { t.scope = t.scope[:outer] }(len(t.scope))
	for ; e.Right != nil; e = e.Right {
		own, body := prop, prop
		if e.Kind != logic.Arrow {
			bound := t.variable()
			if t.scope, t.binders = append(t.scope, bound), append(t.binders, bound); e.Kind == logic.Lambda {
				body = t.variable()
				own = &sort{from: bound, to: body}
			}
		}
		if !t.unify(own, want) || e.Kind == logic.Arrow && !t.check(e.Left, prop) {
			return false
		}
		want = body
	}
	return t.application(e, want)
}

func (t *typing) application(e *logic.Expr, want *sort) bool {
	head := t.head(e)
	for _, arg := range e.Args {
		if head = head.resolve(); head.to == nil && !t.unify(head, &sort{from: t.variable(), to: t.variable()}) {
			return t.blame(e)
		}
		if head = head.resolve(); !t.check(arg, head.from) {
			return t.blame(e)
		}
		head = head.to
	}
	return t.unify(head, want) || t.blame(e)
}

func (t *typing) head(e *logic.Expr) *sort {
	if e.Kind == logic.Bound {
		return t.scope[len(t.scope)-1-int(e.Index)]
	}
	c := t.constant(e)
	if t.sorts[c] == nil {
		t.meter.Keep(128)
		t.sorts[c], t.constants = t.variable(), append(t.constants, c)
	}
	return t.sorts[c]
}

// blame records the head of e, so that in the end that of the whole atom is named.
func (t *typing) blame(e *logic.Expr) bool {
	t.clash = e.Name
	return false
}

func (t *typing) unify(a, b *sort) bool {
	t.meter.Descend()
	defer t.meter.Ascend()
	if a, b = a.resolve(), b.resolve(); a == b {
		return true
	}
	if a == prop || a.to != nil && b != prop && b.to == nil {
		a, b = b, a
	}
	// Now a is the variable, if either is one.
	if t.epoch++; a.to != nil && b.to == nil || t.occurs(a, b) {
		return false
	}
	if a.to != nil && (!t.unify(a.from, b.from) || !t.unify(a.to, b.to)) {
		return false
	}
	a.link = b
	return true
}

func (t *typing) occurs(part, s *sort) bool {
	t.meter.Descend()
	defer t.meter.Ascend()
	for s = s.resolve(); s != part && s.to != nil && s.visited != t.epoch; s = s.to.resolve() {
		if s.visited = t.epoch; t.occurs(part, s.from) {
			return true
		}
	}
	return s == part
}
