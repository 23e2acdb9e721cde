package logic

import (
	"iter"

	"poslang/internal/budget"
)

// A variance is the set of positions in which something stands in a formula.
type variance uint8

const (
	strictly   variance = 1 << iota // left of no arrow
	positively                      // left of an even number of them, but not of none
	negatively
	inAtom
	applied // for a parameter: it is given arguments

	covariantly = strictly | positively
)

// premise returns the positions of the premise of an arrow that stands in v.
func (v variance) premise() variance {
	w := v & inAtom
	if v&covariantly != 0 {
		w |= negatively
	}
	if v&negatively != 0 {
		w |= positively
	}
	return w
}

// within returns the positions of what stands in v within something that stands in outer.
func (v variance) within(outer variance) variance {
	w := v & inAtom
	if v&strictly != 0 {
		w |= outer
	}
	if v&positively != 0 {
		w |= outer.premise().premise()
	}
	if v&negatively != 0 {
		w |= outer.premise()
	}
	return w
}

// A polarity says where a formula would leave the decidable kind: as a hypothesis, as a conclusion, or both.
type polarity struct{ asHypothesis, asConclusion bool }

// include adds a part that stands in v.
func (p *polarity) include(part polarity, v variance) {
	if v&covariantly != 0 {
		p.asHypothesis, p.asConclusion = p.asHypothesis || part.asHypothesis, p.asConclusion || part.asConclusion
	}
	if v&negatively != 0 {
		p.asHypothesis, p.asConclusion = p.asHypothesis || part.asConclusion, p.asConclusion || part.asHypothesis
	}
}

// contents is what the fields of a datatype come to. Mutually recursive ones have the
// same parameters and reach each other strictly positively, so they share theirs.
type contents struct {
	members  []*Datatype
	params   []variance
	polarity polarity // with atoms for the parameters
	higher   bool     // some parameter is applied
	heads    *arities
}

// variance returns the positions of a parameter in the fields.
func (t *Datatype) variance(param int) variance {
	if t.contents == nil {
		return strictly
	}
	return t.contents.params[param]
}

// propositions lists the arguments of a datatype that stand as formulas in its fields, with their variance.
func (e *Expr) propositions() iter.Seq2[*Expr, variance] {
	return func(yield func(*Expr, variance) bool) {
		for i, arg := range e.Args {
			if v := e.Type.variance(i); v&applied == 0 && v&^inAtom != 0 && !yield(arg, v) {
				return
			}
		}
	}
}

// ownPolarity is that of the datatype applied to atoms.
func (t *Datatype) ownPolarity() (p polarity) {
	if t.contents != nil {
		p = t.contents.polarity
	}
	p.asHypothesis = p.asHypothesis || t.Recursive
	return p
}

// dataPolarity finds the polarity of a datatype's application from those of its arguments.
func dataPolarity(e *Expr) polarity {
	p := e.Type.ownPolarity()
	for i, arg := range e.Args {
		v := e.Type.variance(i)
		if v&applied != 0 && (arg.Kind == Lambda || arg.Kind == Data) {
			const fuel = 1000 * unfoldingCost
			s := varianceScan{fuel: fuel}
			if s.data(scoped{expr: e}, nil, strictly); s.fuel < 0 {
				return polarity{true, true}
			}
			return s.polarity
		}
		p.include(arg.polarity, v)
	}
	return p
}

// A varianceScan follows a formula through the datatypes that apply their parameters, without building anything.
type varianceScan struct {
	meter *budget.Meter // or nil
	depth int
	fuel  int // negative once it has given up
	// own is set while finding the contents of a declaration, whose params are then filled in.
	own       *contents
	polarity  polarity
	misplaced *Expr    // an occurrence of a member of own that is not strictly positive
	place     variance // of that
}

// unfoldingCost weighs a visit to a datatype's fields, since each of a series of them can square the work of the last.
const unfoldingCost = 200

// A scoped is an expression with what its variables stand for. With no expression it is a
// parameter of the declaration, if it has a variance to note, or else a quantified variable.
type scoped struct {
	expr  *Expr
	scope *scope
	param *variance
}

type scope struct {
	first scoped
	rest  *scope
	owner *contents // whose fields these are the variables of
}

func (s *scope) with(first scoped) *scope {
	inner := &scope{first: first, rest: s}
	if s != nil {
		inner.owner = s.owner
	}
	return inner
}

func (s *scope) at(index int32) scoped {
	for ; s != nil && index > 0; index-- {
		s = s.rest
	}
	if s == nil {
		return scoped{}
	}
	return s.first
}

func (x scoped) part(e *Expr) scoped { return scoped{expr: e, scope: x.scope} }

// arguments returns those of x, followed by more.
func (x scoped) arguments(more []scoped) []scoped {
	args := make([]scoped, 0, len(x.expr.Args)+len(more))
	for _, arg := range x.expr.Args {
		args = append(args, x.part(arg))
	}
	return append(args, more...)
}

// visit notes x as standing in v.
func (s *varianceScan) visit(x scoped, v variance) {
	if s.depth++; s.depth > 2*maxDepth {
		s.fuel = 0
	}
	defer func() { s.depth-- }()
	var args []scoped // that x is applied to
	for v != 0 && s.step() {
		e := x.expr
		switch {
		case e == nil || e.Kind == Const:
			s.atom(x, args, v)
			return
		case len(args) == 0 && (e.Def != nil || s.own == nil && (x.scope == nil || e.free == 0)):
			s.polarity.include(e.polarity, v)
			return
		case e.Kind == Data:
			s.data(x, args, v)
			return
		case e.Kind == Bound:
			x, args = x.scope.at(e.Index), x.arguments(args)
		case e.Kind == Arrow:
			s.visit(x.part(e.Left), v.premise())
			x = x.part(e.Right)
		case e.Kind == Lambda && len(args) > 0:
			x, args = scoped{expr: e.Right, scope: x.scope.with(args[0])}, args[1:]
		default:
			s.polarity.include(polarity{e.Kind == Forall, e.Kind == Exists}, v)
			x = scoped{expr: e.Right, scope: x.scope.with(scoped{})}
		}
	}
}

func (s *varianceScan) step() bool {
	if s.meter != nil {
		s.meter.Tick()
	}
	s.fuel--
	return s.fuel >= 0
}

func (s *varianceScan) atom(head scoped, args []scoped, v variance) {
	if head.expr != nil {
		args = head.arguments(args)
	} else if head.param != nil {
		if *head.param |= v; len(args) > 0 {
			*head.param |= applied
		}
	}
	for _, arg := range args {
		if s.own != nil {
			s.visit(arg, inAtom)
		}
	}
}

func (s *varianceScan) data(x scoped, args []scoped, v variance) {
	t, c := x.expr.Type, x.expr.Type.contents
	if c != nil && c == s.own && v != strictly && s.misplaced == nil {
		s.misplaced, s.place = x.expr, v
	}
	// A datatype recurs with its own parameters, which adds nothing to what its fields give.
	if c != nil && (c == s.own || x.scope != nil && c == x.scope.owner) {
		return
	}
	args = x.arguments(args)
	if c == nil || !c.higher || len(args) != len(t.Params) {
		s.polarity.include(t.ownPolarity(), v)
		for i, arg := range args[:min(len(args), len(t.Params))] {
			s.visit(arg, t.variance(i).within(v))
		}
		return
	}
	s.polarity.include(polarity{asHypothesis: t.Recursive}, v)
	s.fuel -= unfoldingCost
	inner := &scope{owner: c}
	for _, arg := range args {
		inner = inner.with(arg)
	}
	for _, member := range c.members {
		for field := range member.fields() {
			s.visit(scoped{expr: field, scope: inner}, v)
		}
	}
}
