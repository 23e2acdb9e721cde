// A formula is positive if a normal proof of it never has to choose an instance:
// each ∀ in it is to be proved, each ∃ is assumed, and no hypothesis is a recursive
// datatype, whose fold would choose its result. On → and ∀ this is Dowek and
// Jiang's notion. Such a proof meets only subformulas, which is why
// positive formulas are decidable, and why a simple kind of model refutes them.
//
// Each node caches its polarity. That of a datatype's application depends on where
// the fields put each argument, which is the parameter's variance.

package kernel

import (
	"iter"

	"poslang/internal/budget"
)

// Positive reports whether the formula e is positive.
func (e *Expr) Positive() bool { return !e.polarity.asConclusion }

// Negative reports whether the formula e can be a hypothesis of a positive one.
func (e *Expr) Negative() bool { return !e.polarity.asHypothesis }

// Quantified reports whether the formula e has a quantifier, or a recursive datatype, outside its atoms.
func (e *Expr) Quantified() bool { return e.polarity != polarity{} }

// A polarity says where a formula would make a proof choose: as a hypothesis, as a conclusion, or both.
type polarity struct{ asHypothesis, asConclusion bool }

// include adds a part that stands in v.
func (p *polarity) include(part polarity, v Variance) {
	if v&Covariantly != 0 {
		p.asHypothesis = p.asHypothesis || part.asHypothesis
		p.asConclusion = p.asConclusion || part.asConclusion
	}
	if v&Negatively != 0 {
		p.asHypothesis = p.asHypothesis || part.asConclusion
		p.asConclusion = p.asConclusion || part.asHypothesis
	}
}

// polarityOf finds the polarity of a new node from those of its parts.
func polarityOf(e *Expr) (p polarity) {
	switch e.Kind {
	case Arrow:
		p = e.Right.polarity
		p.include(e.Left.polarity, Negatively)
	case Forall:
		p = e.Right.polarity
		p.asHypothesis = true
	case Exists:
		p = e.Right.polarity
		p.asConclusion = true
	case Data:
		p = e.Type.ownPolarity()
		for i, arg := range e.Args {
			v := e.Type.Variance(i)
			if v&Applied != 0 && (arg.Kind == Abstraction || arg.Kind == Data) {
				return unfoldedPolarity(e)
			}
			p.include(arg.polarity, v)
		}
	}
	return p
}

// ownPolarity is that of the datatype applied to atoms.
func (t *Datatype) ownPolarity() (p polarity) {
	if t.family != nil {
		p = t.family.polarity
	}
	p.asHypothesis = p.asHypothesis || t.recursive
	return p
}

// unfoldedPolarity is for a datatype that applies an argument, and so may bring its connectives
// anywhere. If following that takes too long, the formula counts as neither positive nor negative.
func unfoldedPolarity(e *Expr) polarity {
	s := varianceScan{fuel: 1000 * unfoldingCost}
	s.data(closure{expr: e}, nil, Strictly)
	if s.fuel < 0 {
		return polarity{asHypothesis: true, asConclusion: true}
	}
	return s.polarity
}

// A Variance is the set of positions in which something stands in a formula.
type Variance uint8

// The positions.
const (
	Strictly   Variance = 1 << iota // left of no arrow
	Positively                      // left of an even number of them, but not of none
	Negatively                      // left of an odd number
	InAtom                          // in an argument of something opaque
	Applied                         // for a parameter: it is given arguments

	Covariantly = Strictly | Positively
)

// premise returns the positions of the premise of an arrow that stands in v.
func (v Variance) premise() Variance {
	w := v & InAtom
	if v&Covariantly != 0 {
		w |= Negatively
	}
	if v&Negatively != 0 {
		w |= Positively
	}
	return w
}

// within returns the positions of what stands in v within something that stands in outer.
func (v Variance) within(outer Variance) Variance {
	w := v & InAtom
	if v&Strictly != 0 {
		w |= outer
	}
	if v&Positively != 0 {
		w |= outer.premise().premise()
	}
	if v&Negatively != 0 {
		w |= outer.premise()
	}
	return w
}

// Variance returns the positions of a parameter in the fields.
func (t *Datatype) Variance(param int) Variance {
	if t.family == nil {
		return Strictly
	}
	return t.family.params[param]
}

// Propositions lists the arguments of a datatype that stand as formulas in its fields, with their variance.
func (e *Expr) Propositions() iter.Seq2[*Expr, Variance] {
	return func(yield func(*Expr, Variance) bool) {
		for i, arg := range e.Args {
			v := e.Type.Variance(i)
			if v&Applied == 0 && v&^InAtom != 0 && !yield(arg, v) {
				return
			}
		}
	}
}

// A varianceScan follows a formula through the datatypes that apply their parameters.
// It builds nothing: like an environment machine, it pairs each part with what its variables stand for.
type varianceScan struct {
	meter    *budget.Meter // or nil
	depth    int
	fuel     int // negative once it has given up
	polarity polarity

	// These are for [Declare].
	own       *family  // whose parameters' variances are being found
	misplaced *Expr    // an occurrence of a member of own that is not strictly positive
	place     Variance // of that
}

const (
	// unfoldingCost weighs a visit to a datatype's fields, since each of a series of them can square the work of the last.
	unfoldingCost = 200
	deepestScan   = 200_000
)

// A closure is an expression with what its variables stand for. With no expression it is a
// parameter of the declaration, if it has a variance to note, or else a quantified variable.
type closure struct {
	expr  *Expr
	scope *scope
	param *Variance
}

type scope struct {
	first closure
	rest  *scope
	owner *family // whose fields these are the variables of
}

func (s *scope) with(first closure) *scope {
	inner := &scope{first: first, rest: s}
	if s != nil {
		inner.owner = s.owner
	}
	return inner
}

func (s *scope) at(index int32) closure {
	for ; s != nil && index > 0; index-- {
		s = s.rest
	}
	if s == nil {
		return closure{}
	}
	return s.first
}

func (x closure) part(e *Expr) closure { return closure{expr: e, scope: x.scope} }

// arguments returns those of x, followed by more.
func (x closure) arguments(more []closure) []closure {
	args := make([]closure, 0, len(x.expr.Args)+len(more))
	for _, arg := range x.expr.Args {
		args = append(args, x.part(arg))
	}
	return append(args, more...)
}

// visit notes x as standing in v.
func (s *varianceScan) visit(x closure, v Variance) {
	s.depth++
	defer func() { s.depth-- }()
	if s.depth > deepestScan {
		s.fuel = 0
	}
	var args []closure // that x is applied to
	for v != 0 && s.step() {
		e := x.expr
		switch {
		case e == nil || e.Kind == Const:
			s.atom(x, args, v)
			return
		case len(args) == 0 && s.settled(x):
			s.polarity.include(e.polarity, v)
			return
		case e.Kind == Data:
			s.data(x, args, v)
			return
		case e.Kind == Bound:
			args = x.arguments(args)
			x = x.scope.at(e.Index)
		case e.Kind == Arrow:
			s.visit(x.part(e.Left), v.premise())
			x = x.part(e.Right)
		case e.Kind == Abstraction && len(args) > 0:
			x = closure{expr: e.Right, scope: x.scope.with(args[0])}
			args = args[1:]
		default:
			s.polarity.include(polarity{asHypothesis: e.Kind == Forall, asConclusion: e.Kind == Exists}, v)
			x = closure{expr: e.Right, scope: x.scope.with(closure{})}
		}
	}
}

// settled reports whether the polarity that x has cached is all there is to find in it.
func (s *varianceScan) settled(x closure) bool {
	return (x.scope == nil || x.expr.Closed()) && (s.own == nil || x.expr.flags&undeclared == 0)
}

func (s *varianceScan) step() bool {
	if s.meter != nil {
		s.meter.Tick()
	}
	s.fuel--
	return s.fuel >= 0
}

func (s *varianceScan) atom(head closure, args []closure, v Variance) {
	if head.expr != nil {
		args = head.arguments(args)
	} else if head.param != nil {
		*head.param |= v
		if len(args) > 0 {
			*head.param |= Applied
		}
	}
	if s.own != nil {
		for _, arg := range args {
			s.visit(arg, InAtom)
		}
	}
}

func (s *varianceScan) data(x closure, args []closure, v Variance) {
	t := x.expr.Type
	f := t.family
	if f != nil && f == s.own && v != Strictly && s.misplaced == nil {
		s.misplaced, s.place = x.expr, v
	}
	// A datatype recurs with its own parameters, which adds nothing to what its fields give.
	if f != nil && (f == s.own || x.scope != nil && f == x.scope.owner) {
		return
	}
	args = x.arguments(args)
	if f == nil || !f.higherOrder || len(args) != len(t.Params) {
		s.polarity.include(t.ownPolarity(), v)
		for i, arg := range args[:min(len(args), len(t.Params))] {
			s.visit(arg, t.Variance(i).within(v))
		}
		return
	}
	s.polarity.include(polarity{asHypothesis: t.recursive}, v)
	s.fuel -= unfoldingCost
	inner := &scope{owner: f}
	for _, arg := range args {
		inner = inner.with(arg)
	}
	for _, member := range f.members {
		for field := range member.AllFields() {
			s.visit(closure{expr: field, scope: inner}, v)
		}
	}
}
