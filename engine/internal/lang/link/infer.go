// Sort inference is Hindley and Milner's, over the kernel's sorts and with its unifier: a
// declared name is generalised, and each use gets a copy. It comes before normalisation, since simple
// sorts are what make that end. The kernel sorts the normal form again, with one sort for each name.

package link

import (
	"slices"

	"poslang/engine/internal/kernel"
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
	kernel.Unifier
	at     syntax.Span // where to report running out of steps
	bound  []*kernel.Sort
	consts map[kernel.Name]*kernel.Sort
	// lenient lets each occurrence of an opaque name have its own sort.
	lenient bool
	// uses, if not nil, collects the sort of each name by its span.
	uses map[syntax.Span]*kernel.Sort
	// The applications in lists constrain nothing, and are postponed.
	lists     map[*core]*syntax.Apply
	postponed []sortedUse
}

type sortedUse struct {
	expr       *core
	head, want *kernel.Sort
}

// inferSorts runs check, which states the constraints. Termination does not need
// sorts for opaque names, so unless it is strict, a declaration that only they
// make ill-sorted, such as P(f) -> P(f(x)), is accepted.
func inferSorts(m *budget.Meter, at syntax.Span, strict bool, check func(*inference)) {
	refused := attempt(func() { check(&inference{Unifier: kernel.Unifier{Meter: m}, at: at}) })
	if refused != nil && (strict || refused.fault.Code == syntax.CodeLimit) {
		panic(refused)
	} else if refused != nil {
		check(&inference{Unifier: kernel.Unifier{Meter: m}, at: at, lenient: true})
	}
}

func hasLambda(exprs ...*core) (found bool) {
	for _, e := range exprs {
		e.walk(0, func(e *core, _ int32) bool {
			found = found || e.Kind == kernel.Abstraction
			return e.reducible && !found
		})
	}
	return found
}

func (in *inference) step() {
	in.Meter.Tick()
	in.Steps++
	if in.Steps > spareSortSteps {
		refuse(faultf(in.at, syntax.CodeLimit, "the sorts in this declaration are too large to infer"))
	}
}

// check constrains e to have the sort want.
func (in *inference) check(e *core, want *kernel.Sort) {
	outer := len(in.bound)
	for ; e.Right != nil; e = e.Right {
		in.Meter.Tick()
		if e.Kind == kernel.Abstraction {
			from, to, ok := in.AsFunction(want)
			if !ok {
				refuse(faultf(e.At, syntax.CodeSort, "a λ is a function, but a proposition is needed here"))
			}
			in.bound, want = append(in.bound, from), to
			continue
		}
		in.proposition(e, want)
		want = kernel.Prop
		if e.Kind == kernel.Arrow {
			in.check(e.Left, kernel.Prop)
		} else {
			in.bound = append(in.bound, &kernel.Sort{})
		}
	}
	if e.Kind == kernel.Data {
		in.proposition(e, want)
		for _, arg := range e.Args {
			in.check(arg, kernel.Prop)
		}
	} else {
		in.application(e, want)
	}
	in.bound = in.bound[:outer]
}

func (in *inference) proposition(e *core, want *kernel.Sort) {
	in.Steps -= 2 // A connective is free, however many there are.
	if !in.unify(kernel.Prop, want) {
		refuse(faultf(e.At, syntax.CodeSort, "this is a proposition, but something of sort `%s` is needed here", SortText(want)))
	}
}

func (in *inference) application(e *core, want *kernel.Sort) {
	in.Steps -= sortStepsPerName
	head := in.head(e)
	if in.uses != nil {
		in.uses[e.At] = head
	}
	if in.lists[e] != nil {
		in.postponed = append(in.postponed, sortedUse{e, head, want})
		for _, arg := range e.Args {
			in.check(arg, &kernel.Sort{})
		}
		return
	}
	result := head
	for i, arg := range e.Args {
		from, to, ok := in.AsFunction(result)
		if !ok {
			refuse(wrongArity(e, i))
		}
		in.check(arg, from)
		result = to
	}
	if in.unify(result, want) {
		return
	}
	if want.Resolve() == kernel.Prop && e.Kind != redex {
		refuse(wrongArity(e, head.Arity()))
	}
	subject, names := syntax.Quote(e.Name.Text), sortPrinter{}
	if len(e.Args) > 0 || e.Kind == redex {
		subject = "this application"
	}
	if result.Undecided() || want.Undecided() {
		refuse(faultf(e.At, syntax.CodeSort, "%s has no simple sort: `%s` would have to equal `%s`, as when something is applied to itself",
			subject, names.text(result), names.text(want)))
	}
	refuse(faultf(e.At, syntax.CodeSort, "%s has sort `%s`, but `%s` is needed here", subject, names.text(result), names.text(want)))
}

func wrongArity(e *core, takes int) Fault {
	switch e.Kind {
	case redex:
		return faultf(e.At, syntax.CodeSort, "this takes %s, but is given %d; is an arrow missing?", arguments(takes), len(e.Args))
	case ref:
		return faultf(e.At, syntax.CodeArity, "%s takes %s, but is given %d", syntax.Quote(e.Name.Text), arguments(takes), len(e.Args)).
			noting(e.Def.Syntax, e.Def.nameAt(), "it is declared here")
	}
	return twoArities(e.At, e.Name.Text, len(e.Args), takes)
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

func (in *inference) head(e *core) *kernel.Sort {
	switch e.Kind {
	case kernel.Bound:
		return in.bound[len(in.bound)-1-int(e.Index)]
	case ref:
		return in.copy(e.Def.sort, map[*kernel.Sort]*kernel.Sort{})
	case redex:
		s := &kernel.Sort{}
		in.check(e.Left, s)
		return s
	}
	if in.consts == nil {
		in.consts = map[kernel.Name]*kernel.Sort{}
	}
	if in.lenient || in.consts[e.Name] == nil {
		in.consts[e.Name] = &kernel.Sort{}
	}
	return in.consts[e.Name]
}

// copy returns s with fresh variables and no links. It only reads a sort without links.
func (in *inference) copy(s *kernel.Sort, copies map[*kernel.Sort]*kernel.Sort) *kernel.Sort {
	s = s.Resolve()
	if s == kernel.Prop {
		return kernel.Prop
	}
	if copies[s] == nil {
		in.step()
		if from, to := s.Function(); to != nil {
			copies[s] = kernel.FunctionSort(in.copy(from, copies), in.copy(to, copies))
		} else {
			copies[s] = &kernel.Sort{}
		}
	}
	return copies[s]
}

// generalise returns the sort of a name with these parameters and result.
func (in *inference) generalise(params []*kernel.Sort, result *kernel.Sort) *kernel.Sort {
	for _, param := range slices.Backward(params) {
		result = kernel.FunctionSort(param, result)
	}
	return in.copy(result, map[*kernel.Sort]*kernel.Sort{})
}

// unify is the kernel's, within the limit on steps.
func (in *inference) unify(a, b *kernel.Sort) bool {
	ok := in.Unify(a, b)
	in.step()
	return ok
}
