package link

import (
	"maps"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A reading elaborates the formulas of a declaration, or one in a term, and infers their sorts.
//
// It also settles what each "F (a, b)" is. That is F a b wherever this makes sense, and else F of
// a pair. In a datatype's fields it is always a pair, as in Haskell. "F(a, b)" is the notation of
// logic, where one argument too many is a slip, so that is a pair only for a datatype.
type reading struct {
	meter  *budget.Meter
	def    *Definition
	at     syntax.Span
	params []*syntax.Binder
	exprs  []syntax.Expr
	// local names what is bound outside the expressions, as by a term's λ.
	local func(*syntax.Name) (kernel.Name, bool)
	// constrain states the sorts that the elaborated expressions must have.
	constrain func(in *inference, bodies []*core)

	lists  map[*core]*syntax.Apply // the applications that were read as F a b, and need not be
	paired map[*syntax.Apply]bool
	// pairHeads are the opaque names that have been given a pair.
	pairHeads map[string]bool
}

func (r *reading) elaborate() []*core {
	el := elaborator{reading: r}
	el.bind(r.params)
	bodies := make([]*core, len(r.exprs))
	for i, e := range r.exprs {
		if i > 0 && e == r.exprs[i-1] {
			bodies[i] = bodies[i-1]
		} else {
			bodies[i] = el.expr(e)
		}
	}
	return bodies
}

// read elaborates the expressions, and settles their pairs.
func (r *reading) read() []*core {
	bodies := r.elaborate()
	if len(r.lists) == 0 || r.passes(bodies, &inference{}) || r.passesLeniently(bodies) {
		return bodies
	}
	in := &inference{lists: r.lists}
	r.passes(bodies, in)
	r.paired = map[*syntax.Apply]bool{}
	for _, use := range in.postponed {
		app := r.lists[use.expr]
		r.paired[app] = overfills(use.head, len(use.expr.Args)+use.want.Arity(), app.Listed)
	}
	return r.elaborate()
}

// overfills reports whether something of the sort head cannot take args arguments, but can if listed of them are one.
func overfills(head *kernel.Sort, args, listed int) bool {
	return saturates(head) && args > head.Arity() && args-listed < head.Arity()
}

func (r *reading) passes(bodies []*core, in *inference) bool {
	in.Meter, in.at = r.meter, r.at
	return attempt(func() { r.constrain(in, bodies) }) == nil
}

// passesLeniently reports whether minimal logic, which needs no sorts for opaque names, has a meaning for the expressions.
func (r *reading) passesLeniently(bodies []*core) bool {
	if r.def.extended || hasLambda(bodies...) || !r.passes(bodies, &inference{lenient: true}) {
		return false
	}
	kind, arities := r.def.Syntax.Kind, map[string]int{}
	agree := true
	bodies[0].walk(0, func(e *core, _ int32) bool {
		if e.Kind == kernel.Const && !r.def.theory.rewrites(e.Name) {
			known, seen := arities[e.Name.Text]
			agree, arities[e.Name.Text] = agree && (!seen || known == len(e.Args)), len(e.Args)
		}
		return e.Right != nil
	})
	return agree || kind == syntax.Def || kind == syntax.Rule
}

// takesPair reports whether the head of node takes the list in app as a pair. If that depends
// on sorts yet to be inferred, it is undecided.
func (r *reading) takesPair(node *core, app *syntax.Apply, args int) (pair, undecided bool) {
	touching := app.Head.Span().End == app.List.Start
	switch {
	case touching && (node.Kind != ref || !node.Def.namesDatatype()):
		return false, false
	case node.Kind == ref && overfills(node.Def.sort, args, app.Listed):
		return true, false
	case node.Kind != ref && r.def.Syntax.Kind.IsData(), r.paired[app],
		node.Kind == kernel.Const && r.knownToTakePair(node.Name.Text, app, args):
		if node.Kind == kernel.Const {
			r.notePairHead(node.Name.Text)
		}
		return true, false
	}
	return false, true
}

func (d *Definition) namesDatatype() bool { return d.InLibrary() || d.Syntax.Kind.IsData() }

// knownToTakePair consults the declarations that this one uses and, within a term, its type.
func (r *reading) knownToTakePair(constant string, app *syntax.Apply, args int) bool {
	form, paired := r.def.form.Load(), args-app.Listed+1
	if r.def.pairHeads[constant] {
		return true
	} else if r.local == nil || !r.def.extended || form == nil {
		return false
	}
	head, _ := syntax.Spine(app)
	if head.(*syntax.Name).Binder == nil {
		return form.heads.has(kernel.Named(constant), paired)
	}
	// A variable of the term stands for one of the type's.
	arities := map[int]bool{}
	kernel.WalkTree(form.expr, 0, func(e *kernel.Expr, _ int32) bool {
		r.meter.Tick()
		if e.Kind == kernel.Bound {
			arities[len(e.Args)] = true
		}
		return true
	})
	return arities[paired] && !arities[args]
}

func (r *reading) notePairHead(constant string) {
	if r.pairHeads == nil {
		r.pairHeads = map[string]bool{}
	}
	r.pairHeads[constant] = true
}

// unionOf returns the names in either set. It changes neither, and shares one if it can.
func unionOf(a, b map[string]bool) map[string]bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	if !slices.ContainsFunc(slices.Collect(maps.Keys(b)), func(name string) bool { return !a[name] }) {
		return a
	}
	a = maps.Clone(a)
	maps.Copy(a, b)
	return a
}
