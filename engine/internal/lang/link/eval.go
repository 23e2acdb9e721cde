// Normalisation is by evaluation. This half reduces a core expression to weak head normal form,
// as a lazy Krivine machine does: it substitutes nothing, but pairs each part with an environment.
// It unfolds declared names, and applies β and the file's rewrite rules. Unlike the kernel's
// rewriting, it keeps track of the text that each value came from, for the sake of faults.

package link

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// A suspension is an expression that awaits evaluation.
type suspension struct {
	expr *core
	env  *env
	// site is the use, in the declaration being normalised, of the name whose
	// unfolding or rewriting led here. It is nil within the declaration's own text.
	site *notation.Source
}

func (s suspension) part(e *core) suspension { return suspension{e, s.env, s.site} }

func (s suspension) at() *notation.Source {
	if s.site != nil {
		return s.site
	}
	return &s.expr.Source
}

type env struct {
	first *thunk
	rest  *env
}

// A thunk is an argument. It is evaluated only if needed, and then only once, so
// a normal form is found even if an unused argument has none.
type thunk struct {
	suspension
	value  *value
	normal *kernel.Expr // as it reads under level binders
	level  int32
}

// A value is a weak head normal form: an arrow, quantifier or λ with its
// environment, or a constant, datatype or variable with its arguments.
type value struct {
	suspension       // expr is nil for a variable
	level      int32 // of a variable's binder
	args       []*thunk
}

func (v value) is(kind kernel.Kind) bool { return v.expr != nil && v.expr.Kind == kind }

func variable(level int32) *thunk { return &thunk{value: &value{level: level}} }

func (n *normaliser) lookup(e *env, index int32) *thunk {
	n.meter.Work(int(index / 64))
	for ; index > 0; index-- {
		e = e.rest
	}
	return e.first
}

func (n *normaliser) delay(s suspension) *thunk {
	if s.expr.Kind == kernel.Bound && len(s.expr.Args) == 0 {
		return n.lookup(s.env, s.expr.Index)
	}
	return &thunk{suspension: s}
}

func (n *normaliser) force(t *thunk) value {
	if t.value == nil {
		n.descend()
		v := n.eval(t.suspension, nil)
		t.value = &v
		n.ascend()
	}
	return *t.value
}

// eval reduces s, applied to args, to weak head normal form.
func (n *normaliser) eval(s suspension, args []*thunk) value {
	for {
		n.step()
		e := s.expr
		if len(e.Args) > 0 {
			all := make([]*thunk, len(e.Args), len(e.Args)+len(args))
			for i, arg := range e.Args {
				all[i] = n.delay(s.part(arg))
			}
			args = append(all, args...)
			n.pend(len(args))
		}
		if e.Kind == kernel.Bound {
			v := n.force(n.lookup(s.env, e.Index))
			if len(args) == 0 {
				return v
			}
			args = slices.Concat(v.args, args)
			if v.expr == nil {
				return value{level: v.level, args: args}
			}
			s, e = v.suspension, v.expr
		}
		switch e.Kind {
		case kernel.Const:
			next, rest, rewritten := n.rewrite(s, args)
			if !rewritten {
				return value{suspension: s, args: args}
			}
			s, args = next, rest
		case kernel.Data:
			if extra := len(args) - len(e.Type.Params); extra > 0 {
				refuse(overApplied(s, extra))
			}
			return value{suspension: s, args: args}
		case ref:
			n.requireDatatype(e.Def, s)
			n.requireNormalisable(e.Def, s)
			s = suspension{expr: e.Def.function, site: s.at()}
		case redex:
			s = s.part(e.Left)
		default:
			if len(args) == 0 {
				return value{suspension: s}
			}
			if e.Kind != kernel.Abstraction {
				refuse(overApplied(s, len(args)))
			}
			s, args = suspension{e.Right, &env{args[0], s.env}, s.site}, args[1:]
		}
	}
}

func overApplied(s suspension, args int) Fault {
	return faultf(s.at().At, syntax.CodeSort, "after rewriting, this is a proposition, yet it is given %s", arguments(args))
}

// rewrite applies the rule that matches the constant s and a prefix of args, if
// one does. Rules do not overlap, so there is no choice.
func (n *normaliser) rewrite(s suspension, args []*thunk) (next suspension, rest []*thunk, ok bool) {
	for _, rule := range n.rulesFor(s.expr.Name) {
		n.meter.Tick()
		patterns := rule.body.Args
		if len(patterns) > len(args) {
			continue
		}
		bindings := make([]*thunk, len(rule.Syntax.Params))
		n.matching++
		matches := n.matchAll(patterns, args, bindings)
		n.matching--
		if !matches {
			continue
		}
		n.countRewrite(rule, s.at().At)
		next = suspension{expr: rule.value, site: s.at()}
		for _, t := range slices.Backward(bindings) {
			next.env = &env{t, next.env}
		}
		return next, args[len(patterns):], true
	}
	return suspension{}, nil, false
}

func (n *normaliser) rulesFor(constant kernel.Name) []*Definition {
	if !constant.IsDeclared() {
		return nil
	}
	name := constant.Text
	if broken := n.theory.withheld[name]; broken != nil {
		panic(&refusal{blocker: broken})
	}
	return n.theory.rules[name]
}

func (n *normaliser) matchAll(patterns []*core, args, bindings []*thunk) bool {
	for i, pattern := range patterns {
		if !n.match(pattern, args[i], bindings) {
			return false
		}
	}
	return true
}

func (n *normaliser) match(pattern *core, t *thunk, bindings []*thunk) bool {
	for ; pattern.Kind == kernel.Arrow; pattern = pattern.Right {
		v := n.inspect(t)
		if !v.is(kernel.Arrow) || !n.match(pattern.Left, n.delay(v.part(v.expr.Left)), bindings) {
			return false
		}
		t = n.delay(v.part(v.expr.Right))
	}
	if pattern.Kind == kernel.Bound {
		bindings[pattern.Index] = t
		return true
	}
	n.descend()
	defer n.ascend()
	v := n.inspect(t)
	if v.is(kernel.Abstraction) {
		n.endProbe()
		// It may be a constant's application in η-expanded form.
		v = n.eval(suspension{n.reflect(n.quoteThunk(t)), n.variables, v.at()}, nil)
	}
	return (v.is(kernel.Const) || v.is(kernel.Data)) && rigidSymbol(v.expr, len(v.args)) == rigidSymbol(rigidHead(pattern), len(pattern.Args)) &&
		n.matchAll(pattern.Args, v.args, bindings)
}

// inspect returns the value of t for a pattern to look at.
func (n *normaliser) inspect(t *thunk) value {
	v := n.force(t)
	if v.expr == nil {
		n.endProbe()
	}
	return v
}

// reflect is the inverse of quoting: it returns a normal form as an expression to evaluate.
func (n *normaliser) reflect(e *kernel.Expr) *core {
	var first *core
	for next := &first; e != nil; e = e.Right {
		n.step()
		node := &core{Kind: e.Kind, Index: e.Index, Name: e.Name, Type: e.Type}
		node.Origin = notation.SourceOf(e).Origin
		node.Left = n.reflect(e.Left)
		for _, arg := range e.Args {
			node.Args = append(node.Args, n.reflect(arg))
		}
		*next = node
		next = &node.Right
	}
	return first
}
