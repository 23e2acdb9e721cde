package logic

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// Polymorphism can make sorts exponential, so the work on them is bounded in
// proportion to the declaration.
const (
	spareSortSteps   = 500_000
	sortStepsPerName = 64
)

// An inference finds the simple sorts of one declaration, which is what makes
// β-normalisation end. Each use of a declared name gets a fresh copy of its sort.
type inference struct {
	meter  *budget.Meter
	at     syntax.Span // where to report running out of steps
	bound  []*Sort
	consts map[string]*Sort
	// lenient lets each occurrence of an opaque name have its own sort.
	lenient bool
	// uses, if not nil, collects the sort of each name by its span.
	uses         map[syntax.Span]*Sort
	steps, epoch int
	// The applications in lists constrain nothing, and are postponed.
	lists     map[*Expr]*syntax.Apply
	postponed []sortedUse
}

type sortedUse struct {
	expr       *Expr
	head, want *Sort
}

// inferSorts runs check, which states the constraints. Termination does not need
// sorts for opaque names, so unless it is strict, a declaration that only they
// make ill-sorted, such as P(f) -> P(f(x)), is accepted.
func inferSorts(m *budget.Meter, at syntax.Span, strict bool, check func(*inference)) {
	refused := attempt(func() { check(&inference{meter: m, at: at}) })
	if refused != nil && (strict || refused.fault.Code == syntax.CodeLimit) {
		panic(refused)
	} else if refused != nil {
		check(&inference{meter: m, at: at, lenient: true})
	}
}

func hasLambda(exprs ...*Expr) (found bool) {
	for _, e := range exprs {
		walk(e, 0, func(e *Expr, _ int32) bool {
			found = found || e.Kind == Lambda
			return e.reducible && !found
		})
	}
	return found
}

func (in *inference) step() {
	in.meter.Tick()
	if in.steps++; in.steps > spareSortSteps {
		refuse(faultf(in.at, syntax.CodeLimit, "the sorts in this declaration are too large to infer"))
	}
}

// check constrains e to have the sort want.
func (in *inference) check(e *Expr, want *Sort) {
	outer := len(in.bound)
	for ; e.Right != nil; e = e.Right {
		in.meter.Tick()
		if e.Kind == Lambda {
			from, to, ok := in.function(want)
			if !ok {
				refuse(faultf(e.At, syntax.CodeSort, "a λ is a function, but a proposition is needed here"))
			}
			in.bound, want = append(in.bound, from), to
			continue
		}
		in.proposition(e, want)
		if want = prop; e.Kind == Arrow {
			in.check(e.Left, prop)
		} else {
			in.bound = append(in.bound, &Sort{})
		}
	}
	if e.Kind == Data {
		in.proposition(e, want)
		for _, arg := range e.Args {
			in.check(arg, prop)
		}
	} else {
		in.application(e, want)
	}
	in.bound = in.bound[:outer]
}

func (in *inference) proposition(e *Expr, want *Sort) {
	if in.steps--; !in.unify(prop, want) {
		refuse(faultf(e.At, syntax.CodeSort, "this is a proposition, but something of sort `%s` is needed here", want))
	}
}

func (in *inference) application(e *Expr, want *Sort) {
	in.steps -= sortStepsPerName
	head := in.head(e)
	if in.uses != nil {
		in.uses[e.At] = head
	}
	if in.lists[e] != nil {
		in.postponed = append(in.postponed, sortedUse{e, head, want})
		for _, arg := range e.Args {
			in.check(arg, &Sort{})
		}
		return
	}
	result := head
	for i, arg := range e.Args {
		from, to, ok := in.function(result)
		if !ok {
			refuse(wrongArity(e, i))
		}
		in.check(arg, from)
		result = to
	}
	if in.unify(result, want) {
		return
	}
	if want.resolve() == prop && e.Kind != Redex {
		refuse(wrongArity(e, head.arity()))
	}
	subject, names := syntax.Quote(e.Name), sortPrinter{}
	if len(e.Args) > 0 || e.Kind == Redex {
		subject = "this application"
	}
	if result.resolve().variable() || want.resolve().variable() {
		refuse(faultf(e.At, syntax.CodeSort, "%s has no simple sort: `%s` would have to equal `%s`, as when something is applied to itself",
			subject, names.text(result), names.text(want)))
	}
	refuse(faultf(e.At, syntax.CodeSort, "%s has sort `%s`, but `%s` is needed here", subject, names.text(result), names.text(want)))
}

func wrongArity(e *Expr, takes int) Fault {
	switch e.Kind {
	case Redex:
		return faultf(e.At, syntax.CodeSort, "this takes %s, but is given %d; is an arrow missing?", arguments(takes), len(e.Args))
	case Ref:
		return faultf(e.At, syntax.CodeArity, "%s takes %s, but is given %d", syntax.Quote(e.Name), arguments(takes), len(e.Args)).
			noting(e.Def.Syntax, e.Def.nameAt(), "it is declared here")
	}
	return twoArities(e.At, e.Name, len(e.Args), takes)
}

func twoArities(at syntax.Span, name string, here, elsewhere int) Fault {
	return faultf(at, syntax.CodeArity, "%s has %s here, but %s elsewhere in this declaration", syntax.Quote(name), arguments(here), arguments(elsewhere))
}

func arguments(n int) string {
	if n == 0 {
		return "no arguments"
	}
	return syntax.Count(n, "argument")
}

func (in *inference) head(e *Expr) *Sort {
	switch e.Kind {
	case Bound:
		return in.bound[len(in.bound)-1-int(e.Index)]
	case Ref:
		return in.copy(e.Def.sort, map[*Sort]*Sort{})
	case Redex:
		s := &Sort{}
		in.check(e.Left, s)
		return s
	}
	if in.consts == nil {
		in.consts = map[string]*Sort{}
	}
	if in.lenient || in.consts[e.Name] == nil {
		in.consts[e.Name] = &Sort{}
	}
	return in.consts[e.Name]
}

// copy returns s with fresh variables and no links. It only reads a sort without links.
func (in *inference) copy(s *Sort, copies map[*Sort]*Sort) *Sort {
	if s = s.resolve(); s == prop {
		return prop
	}
	if copies[s] == nil {
		in.step()
		fresh := &Sort{}
		if copies[s] = fresh; s.to != nil {
			fresh.from, fresh.to = in.copy(s.from, copies), in.copy(s.to, copies)
		}
	}
	return copies[s]
}

// generalise returns the sort of a name with these parameters and result.
func (in *inference) generalise(params []*Sort, result *Sort) *Sort {
	for _, param := range slices.Backward(params) {
		result = &Sort{from: param, to: result}
	}
	return in.copy(result, map[*Sort]*Sort{})
}

// function makes s a function sort, unless it is Prop.
func (in *inference) function(s *Sort) (from, to *Sort, ok bool) {
	if s = s.resolve(); s.variable() {
		s.from, s.to = &Sort{}, &Sort{}
	}
	return s.from, s.to, s != prop
}

func (in *inference) unify(a, b *Sort) bool {
	for {
		in.step()
		if a, b = a.resolve(), b.resolve(); b.variable() {
			a, b = b, a
		}
		switch {
		case a == b:
			return true
		case a.variable():
			in.epoch++
			if in.occurs(a, b) {
				return false
			}
			a.link = b
			return true
		case a == prop || b == prop || !in.unify(a.from, b.from):
			return false
		}
		a, b = a.to, b.to
	}
}

func (in *inference) occurs(v, s *Sort) bool {
	for s = s.resolve(); s.to != nil && s.visited != in.epoch; s = s.to.resolve() {
		in.step()
		if s.visited = in.epoch; in.occurs(v, s.from) {
			return true
		}
	}
	return s == v
}
