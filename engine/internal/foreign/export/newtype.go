package export

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// Haskell has no λ in types, and no term makes an instance of a class. But its library has the two
// functors that are needed most, so a term that uses one is rewritten to go through that newtype:
//
//	l @(\x. a) (Functor (/\a b. \_ x. x)) (\x. x) s     getConst (l (\x -> Const x) s)

func fromPrelude(name string) *logic.Datatype { return logic.Prelude().Lookup(name).Datatype() }

// withNewtypes returns t with Const and Identity wherever it has their λs with their own instances.
func withNewtypes(m *budget.Meter, t term.Term) term.Term {
	changed := false
	var rewrite func(term.Term) term.Term
	rewrite = func(t term.Term) term.Term {
		m.Descend()
		defer m.Ascend()
		parts := term.Parts(t)
		for i := range parts {
			parts[i].Body = rewrite(parts[i].Body)
		}
		t = term.Rebuild(t, parts, func(e *logic.Expr) *logic.Expr { return e })
		if wrapped := throughNewtype(m, t); wrapped != nil {
			t, changed = wrapped, true
		}
		return t
	}
	if rewritten := rewrite(t); changed {
		return term.Simplify(m, term.Normalise(m, rewritten))
	}
	return t
}

// throughNewtype returns what stands for t if that is `f @(λx. …) dictionary`, and otherwise nil.
func throughNewtype(m *budget.Meter, t term.Term) term.Term {
	apply, ok := t.(*term.Apply)
	if !ok {
		return nil
	}
	instantiate, _ := apply.Fun.(*term.Instantiate)
	dictionary, _ := apply.Arg.(*term.Construct)
	if instantiate == nil || dictionary == nil || instantiate.With.Kind != logic.Lambda || !dictionary.Type.Type.Class {
		return nil
	}
	c := coercion{meter: m, lambda: instantiate.With, variable: term.Fresh("f")}
	// What each operation does, in the variables a and b, and x and y.
	a, b, x, y := term.Fresh("a"), term.Fresh("b"), &term.Var{Type: term.Any}, &term.Var{Type: term.Any}
	var operations map[string]term.Term
	switch body := c.lambda.Right; {
	case body.Closed():
		c.newtype, operations = fromPrelude("Const").Of(body), map[string]term.Term{"fmap": term.Lambdas([]*term.Var{a, b, x, y}, y)}
	case logic.Equal(body, logic.Variable(0, "")):
		same := term.Lambdas([]*term.Var{a, b, x}, x)
		c.newtype, operations = fromPrelude("Identity").Of(), map[string]term.Term{
			"fmap": same, "ap": same, "pure": term.Lambdas([]*term.Var{a, x}, x), "bind": term.Lambdas([]*term.Var{a, b, x, y}, term.Applied(y, x)),
		}
	}
	for i, label := range dictionary.Constructor.Labels {
		if operations[label] == nil || term.Key(m, term.Simplify(m, dictionary.Args[i])) != term.Key(m, operations[label]) {
			return nil
		}
	}
	template := term.TypeOf(m, instantiate.Fun).Open(m, c.variable.Constant())
	if template.Kind != logic.Arrow || !isClass(template.Left) {
		return nil
	}
	found := &term.Var{Type: c.at(template.Left, true)}
	return c.convert(term.Applied(&term.Instantiate{Fun: instantiate.Fun, With: c.newtype}, found), template.Right, true)
}

// A coercion goes between a formula with a newtype for a variable, and the same with the λ that it wraps.
type coercion struct {
	meter           *budget.Meter
	variable        *term.Var
	lambda, newtype *logic.Expr
}

func (c coercion) at(template *logic.Expr, wrapped bool) *logic.Expr {
	values := map[string]*logic.Expr{c.variable.Name: c.lambda}
	if wrapped {
		values[c.variable.Name] = c.newtype
	}
	return logic.Replace(c.meter, template, func(name string) *logic.Expr { return values[name] })
}

// convert takes t, which has the newtype if wrapped is set, to the other side. It returns nil if it cannot.
func (c coercion) convert(t term.Term, template *logic.Expr, wrapped bool) term.Term {
	c.meter.Descend()
	defer c.meter.Ascend()
	mentions := func(e *logic.Expr) bool { return term.Mentions(c.meter, e, c.variable.Name) }
	switch {
	case !mentions(template):
		return t
	case template.Kind == logic.Arrow:
		v := &term.Var{Type: c.at(template.Left, !wrapped)}
		if arg := c.convert(v, template.Left, !wrapped); arg == nil {
			return nil
		} else if body := c.convert(term.Applied(t, arg), template.Right, wrapped); body != nil {
			return &term.Lambda{Var: v, Body: body}
		}
		return nil
	case template.Name != c.variable.Name || slices.ContainsFunc(template.Args, mentions):
		return nil
	case wrapped:
		return term.Project(c.meter, t, c.at(template, true), 0)
	}
	return &term.Construct{Type: c.at(template, true), Constructor: c.newtype.Type.Constructors[0], Args: []term.Term{t}}
}
