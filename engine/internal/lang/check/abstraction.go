package check

import (
	"fmt"
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
)

// A parameter is a binder of a λ, with its pattern if it has one.
type parameter struct {
	v *term.Var
	*unpacking
}

// An unpacking is a parameter's pattern.
type unpacking struct {
	pattern *pattern
	at      syntax.Span
	rest    term.Telescope // what is left to prove after it
}

// abstraction elaborates all the abstractions that start at a, and their body.
func (c *elaborator) abstraction(a *syntax.Abstraction, goal *logic.Expr) term.Term {
	defer c.leave(c.scope)
	binders := writtenBinders(a)
	if c.Bindings == nil {
		c.Bindings = make(map[*syntax.Binder]*Binding, binders)
	}
	params := make([]parameter, 0, binders)
	var body syntax.Expr
	rest := term.Telescope{Rest: goal}
	for ok := true; ok; a, ok = syntax.Unparen(body).(*syntax.Abstraction) {
		if a.Kind != syntax.SmallLambda && a.Kind != syntax.BigLambda {
			return c.faultf(a.At, "expected a term of %s, found a formula", c.show(rest.Closed(c.meter)))
		}
		for i, binder := range a.Binders {
			params = c.insertBinders(params, a, i, &rest)
			param, ok := c.parameter(binder, a.Kind, &rest)
			if !ok {
				return faulty
			}
			params = append(params, param)
		}
		body = a.Body
	}
	t := c.check(body, rest.Closed(c.meter))
	for _, p := range slices.Backward(params) {
		if p.unpacking != nil {
			t = c.compile(matching{keyword: p.at}, p.v, p.v.Type, []*clause{{pattern: p.pattern, body: t}}, p.rest.Closed(c.meter))
		}
		t = &term.Lambda{Var: p.v, Body: t}
	}
	return t
}

func writtenBinders(a *syntax.Abstraction) (n int) {
	for ok := true; ok; a, ok = syntax.Unparen(a.Body).(*syntax.Abstraction) {
		n += len(a.Binders)
	}
	return n
}

// parameter applies ∀I or →I to rest.
func (c *elaborator) parameter(binder *syntax.Binder, lambda syntax.TokenKind, rest *term.Telescope) (p parameter, ok bool) {
	name := func() string { return syntax.Quote(binder.At.In(c.decl.Text)) }
	if lambda == syntax.SmallLambda {
		c.reach(rest, c.anArrow)
	} else {
		c.reach(rest, nil)
	}
	switch next := rest.Rest; {
	case next.Kind == logic.Forall && binder.Pattern != nil:
		c.faultf(binder.At, "expected %s, found the pattern %s; every quantifier takes a binder of its own", c.show(rest.Closed(c.meter)), name())
		return p, false
	case next.Kind == logic.Forall:
		if c.style.SystemF && lambda == syntax.SmallLambda && binder.Text != next.Name && c.surprise == nil {
			c.surprise = &logic.Note{
				Place:   logic.Place{Decl: c.decl, At: binder.At},
				Message: fmt.Sprintf("%s binds the type variable %s: every quantifier takes a binder of its own", name(), syntax.Quote(next.Name)),
			}
		}
		p.v = c.introduce(binder, *rest)
		rest.Instantiate(p.v.Constant())
	case c.flexible(next):
		c.faultf(binder.At, "the formula that this function proves cannot be inferred; give the instance with `@`")
		return p, false
	case next.Kind != logic.Arrow:
		c.faultf(binder.At, "expected %s, found a function of %s: there is nothing left to bind", c.show(rest.Closed(c.meter)), name())
		return p, false
	case lambda == syntax.BigLambda:
		c.faultf(binder.At, "expected %s, found a quantified variable %s; a hypothesis is bound with `\\`", c.show(rest.Closed(c.meter)), name())
		return p, false
	case binder.Pattern != nil:
		p.v = &term.Var{Type: rest.Premise(c.meter)}
		c.annotation(binder, p.v.Type)
		p.unpacking = &unpacking{c.pattern(binder.Pattern, p.v.Type, nil), binder.At, *rest}
		return p, p.pattern != nil
	default:
		formula := rest.Premise(c.meter)
		c.annotation(binder, formula)
		p.v = c.assume(binder, formula)
	}
	return p, true
}

// reach makes rest show its connective, if it has one. If it is still unknown, it becomes what guess makes.
func (c *elaborator) reach(rest *term.Telescope, guess func() *logic.Expr) {
	if c.meter.Tick(); rest.Rest.Kind != logic.Arrow && rest.Rest.Kind != logic.Forall {
		*rest = term.Telescope{Rest: c.expose(rest.Closed(c.meter), guess)}
	}
}

func (c *elaborator) anArrow() *logic.Expr { return logic.Implies(c.unknown(nil), c.unknown(nil)) }

func (c *elaborator) enter(b *Binding) *term.Var {
	if c.Bindings == nil {
		c.Bindings = map[*syntax.Binder]*Binding{}
	}
	b.outer, c.scope, c.Bindings[b.Binder] = c.scope, b, b
	return &b.v
}

func (c *elaborator) assume(binder *syntax.Binder, formula *logic.Expr) *term.Var {
	return c.enter(&Binding{Name: binder.Text, Binder: binder, v: term.Var{Name: binder.Text, Type: formula}, formula: formula})
}

// introduce binds the variable of the quantifier that starts at, under a name that no formula in scope has.
func (c *elaborator) introduce(binder *syntax.Binder, at term.Telescope) *term.Var {
	if c.constants == nil {
		c.constants = term.Constants(c.meter, c.Goal)
	}
	name := binder.Text
	if c.taken(name) {
		name = c.suffixed(name)
	}
	c.quantified[name] = len(c.quantified) + 1
	c.sorts.declare(name, at)
	return c.enter(&Binding{Name: name, Binder: binder, v: term.Var{Name: name}})
}

func (c *elaborator) taken(name string) bool { return c.constants[name] || c.quantified[name] > 0 }

// suffixed returns a variant of name that is not taken. The search starts after the suffixes of its namesakes.
func (c *elaborator) suffixed(name string) string {
	if c.namesakes == nil {
		c.namesakes = map[string]int{}
	}
	c.namesakes[name]++
	for n := c.namesakes[name]; ; n++ {
		c.meter.Tick()
		if variant := logic.Numbered(name, n); !c.taken(variant) {
			return variant
		}
	}
}

func (c *elaborator) leave(scope *Binding) {
	for ; c.scope != scope; c.scope = c.scope.outer {
		if c.scope.Quantified() {
			if written := c.scope.Binder.Text; written != c.scope.Name {
				c.namesakes[written]--
			}
			delete(c.quantified, c.scope.Name)
			c.sorts.forget(c.scope.Name)
		}
	}
}

// local gives the constant for a name in a formula that the term binds.
func (c *elaborator) local(n *syntax.Name) (string, bool) {
	if b := c.Bindings[n.Binder]; b != nil && b.Quantified() {
		return b.Name, true
	}
	name, ok := c.repair.inserted[n.Text]
	return name, ok && n.Binder == nil
}

// read returns what one of the vocabulary's readers made of e, or nil after a fault.
func (c *elaborator) read(e syntax.Expr, formula *logic.Expr, faults []logic.Fault) *logic.Expr {
	if c.Faults = append(c.Faults, faults...); len(faults) > 0 {
		return nil
	} else if formula == nil {
		c.faultf(e.Span(), "this formula needs a declaration that has an error")
	}
	return formula
}

func (c *elaborator) annotation(binder *syntax.Binder, formula *logic.Expr) {
	if binder.Annotation == nil {
		return
	}
	stated, faults := c.names.Read(c.meter, binder.Annotation, c.local)
	if stated = c.read(binder.Annotation, stated, faults); stated != nil && !c.agree(stated, formula) {
		c.faultf(binder.Annotation.Span(), "expected %s, found %s as the type of %s", c.show(formula), c.show(stated), syntax.Quote(binder.At.In(c.decl.Text)))
	}
}

// instance reads what is put for the variable of quantifier, or returns nil after a fault.
func (c *elaborator) instance(e *syntax.Instance, quantifier *logic.Expr) *logic.Expr {
	if name, ok := syntax.Unparen(e.Inner).(*syntax.Name); ok && name.Text == "_" && name.Binder == nil {
		return c.unknown(quantifier)
	}
	var hypothesis *syntax.Name
	instance, faults := c.names.ReadInstance(c.meter, e.Inner, func(n *syntax.Name) (string, bool) {
		if b := c.Bindings[n.Binder]; b != nil && !b.Quantified() {
			hypothesis = n
		} else if n.Binder == nil && n.Text == "_" {
			name := c.unknown(nil).Name
			c.sorts.forget(name)
			return name, true
		}
		return c.local(n)
	})
	if hypothesis != nil {
		c.faultf(hypothesis.At, "%s is a hypothesis, but an instance is made of quantified variables and constants", syntax.Quote(hypothesis.Text))
		return nil
	} else if instance = c.read(e.Inner, instance, faults); instance == nil {
		return nil
	}
	if want, ok := c.sorts.instance(instance, c.known(quantifier)); !ok {
		c.Faults = append(c.Faults, logic.Fault{Fault: syntax.Faultf(e.At, syntax.CodeSort, "%s does not have the sort of %s in %s, which is %s",
			c.show(instance), syntax.Quote(quantifier.Name), c.show(quantifier), want.Describe())})
		return nil
	}
	return instance
}
