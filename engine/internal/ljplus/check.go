package ljplus

import (
	"fmt"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// Checked is the result of checking a written term. Checking goes on after a
// fault, with the next argument of the enclosing application.
type Checked struct {
	Problem *logic.Problem
	// Term is the η-long form, or nil if there are faults or holes.
	Term     *logic.Proof
	Faults   []logic.Fault
	Holes    []*Hole
	Bindings map[*syntax.Binder]*Binding
}

// A Binding is a variable that a written λ binds.
type Binding struct {
	// Name is as written, except that a quantified variable gets a suffix where
	// formulas would otherwise confuse it with another name.
	Name   string
	Binder *syntax.Binder
	Hyp    *logic.Hyp // nil for a quantified variable

	home  *visit
	level int
	outer *Binding
}

// Formula returns the closed formula of a hypothesis.
func (b *Binding) Formula() *logic.Expr { return b.home.close(b.Hyp.Formula) }

// close names the variables of c as this visit does.
func (v *visit) close(c logic.Closure) *logic.Expr {
	return c.Close(func(x *logic.Var) string { return v.outTo(x.Scope).names[x] })
}

// An obligation is the part of a goal whose binders are still to be written.
type obligation struct {
	goal    *logic.Goal
	bound   int
	formula logic.Closure
	within  *visit
}

func (o obligation) closed() *logic.Expr { return o.within.close(o.formula) }

type checker struct {
	Checked
	meter *budget.Meter
	def   *logic.Definition
	style logic.Style
	scope *Binding
	// levels counts the hypotheses in scope, with those that η-expansion adds.
	levels int
	taken  map[string]bool // constants, and the quantified variables in scope
	// surprise notes a binder that was probably meant for a hypothesis but took a type variable.
	surprise  *logic.Note
	questions map[asked]*Question
}

type asked struct {
	scope *Binding
	obligation
}

// Check checks the term t against p. The formulas in its annotations are read as part of def.
func Check(m *budget.Meter, p *logic.Problem, def *logic.Definition, t syntax.Expr, style logic.Style) *Checked {
	c := &checker{meter: m, def: def, style: style, taken: map[string]bool{}}
	c.Problem, c.Bindings = p, map[*syntax.Binder]*Binding{}
	for _, name := range logic.Constants(p.Root.Formula.Expr) {
		c.taken[name] = true
	}
	outermost := &visit{scope: p.Scopes[0], names: map[*logic.Var]string{}}
	for _, param := range p.Params {
		outermost.names[param] = c.reserve(param.Name)
	}
	if term := c.term(t, p.Root, outermost); len(c.Faults)+len(c.Holes) == 0 {
		c.Term = term
	}
	return &c.Checked
}

func (c *checker) reserve(base string) string {
	name := base
	for n := 1; c.taken[name]; n++ {
		c.meter.Tick()
		name = logic.Numbered(base, n)
	}
	c.taken[name] = true
	return name
}

func (c *checker) faultf(at syntax.Span, format string, args ...any) {
	f := logic.Fault{Fault: syntax.Faultf(at, syntax.CodeIllTyped, format, args...)}
	if c.surprise != nil {
		f.Notes = []logic.Note{*c.surprise}
	}
	c.Faults = append(c.Faults, f)
}

func (c *checker) show(e *logic.Expr) string {
	c.meter.Work(e.Size() / 16)
	return "`" + c.style.PrintUpTo(e, 300) + "`"
}

// term checks e against the goal g, met within a visit.
func (c *checker) term(e syntax.Expr, g *logic.Goal, within *visit) *logic.Proof {
	c.meter.Tick()
	defer c.restore(c.scope, c.levels)
	o := obligation{goal: g, formula: g.Formula, within: within.open(g)}
	for {
		lambda, ok := syntax.Unparen(e).(*syntax.Abstraction)
		if !ok {
			return c.application(e, o)
		}
		for _, binder := range lambda.Binders {
			if !c.bind(binder, lambda.Kind, &o) {
				return nil
			}
		}
		e = lambda.Body
	}
}

func (c *checker) restore(scope *Binding, levels int) {
	for ; c.scope != scope; c.scope = c.scope.outer {
		if c.scope.Hyp == nil {
			delete(c.taken, c.scope.Name)
		}
	}
	c.levels = levels
}

// bind applies R∀ or R→ to o.
func (c *checker) bind(binder *syntax.Binder, lambda syntax.TokenKind, o *obligation) bool {
	name := syntax.Quote(binder.Text)
	if o.bound == len(o.goal.Binders) {
		c.faultf(binder.At, "expected %s, found a function of %s: there is nothing left to bind", c.show(o.closed()), name)
		return false
	}
	next, b := o.goal.Binders[o.bound], &Binding{Name: binder.Text, Binder: binder, outer: c.scope}
	switch {
	case next.Var != nil:
		if o.within.names == nil {
			o.within.names = map[*logic.Var]string{}
		}
		b.Name = c.reserve(binder.Text)
		o.within.names[next.Var], o.formula.Env = b.Name, next.Var
		if c.style.SystemF && lambda == syntax.SmallLambda && binder.Text != next.Var.Name && c.surprise == nil {
			c.surprise = &logic.Note{
				Place:   logic.Place{Decl: c.def.Syntax, At: binder.At},
				Message: fmt.Sprintf("%s binds the type variable %s: every quantifier takes a binder of its own", name, syntax.Quote(next.Var.Name)),
			}
		}
	case lambda == syntax.BigLambda:
		c.faultf(binder.At, "expected %s, found a quantified variable %s; a hypothesis is bound with `\\`", c.show(o.closed()), name)
		return false
	default:
		b.Hyp, b.home, b.level = next.Hyp, o.within.outTo(next.Hyp.Scope), c.levels
		c.levels++
		c.checkAnnotation(b)
	}
	o.bound, o.formula.Expr = o.bound+1, o.formula.Expr.Right
	c.scope, c.Bindings[binder] = b, b
	return true
}

func (c *checker) checkAnnotation(b *Binding) {
	annotation := b.Binder.Annotation
	if annotation == nil {
		return
	}
	stated, faults := c.def.Read(c.meter, annotation, func(n *syntax.Name) (string, bool) {
		if bound := c.Bindings[n.Binder]; bound != nil && bound.Hyp == nil {
			return bound.Name, true
		}
		return "", false
	})
	switch {
	case len(faults) > 0:
		c.Faults = append(c.Faults, faults...)
	case stated == nil:
		c.faultf(annotation.Span(), "this formula needs a declaration that has an error")
	case !logic.Equal(stated, b.Formula()):
		c.faultf(annotation.Span(), "expected %s, found %s as the type of %s", c.show(b.Formula()), c.show(stated), syntax.Quote(b.Name))
	}
}

// application applies L→ to o, first η-expanding e if it leaves binders unwritten.
func (c *checker) application(e syntax.Expr, o obligation) *logic.Proof {
	headExpr, args := syntax.Spine(e)
	head := c.head(headExpr, len(args), o)
	if head == nil {
		return nil
	}
	hyp, unwritten := head.Hyp, o.goal.Binders[o.bound:]
	if len(args) > len(hyp.Args) {
		c.faultf(args[len(hyp.Args)].Span(), "expected %s for %s : %s, found %d",
			syntax.Count(len(hyp.Args), "argument"), syntax.Quote(head.Name), c.show(head.Formula()), len(args))
		return nil
	}
	fits := hyp.Head == o.goal.Atom && len(unwritten) == 0 && len(args) == len(hyp.Args) &&
		head.home.outTo(hyp.Head.Scope) == o.within.outTo(hyp.Head.Scope)
	if !fits && !c.fitsEtaShort(e, head, len(args), o) {
		// The arguments may hold holes and faults of their own.
		c.arguments(head, args)
		return nil
	}
	first := c.levels
	c.levels += len(unwritten)
	t := &logic.Proof{Goal: o.goal, Head: head.level, Args: c.arguments(head, args)}
	for i, g := range hyp.Args[len(args):] {
		t.Args = append(t.Args, c.expand(g, unwritten[i].Hyp, first+i, c.levels))
	}
	return t
}

func (c *checker) arguments(head *Binding, args []syntax.Expr) (terms []*logic.Proof) {
	for i, arg := range args {
		terms = append(terms, c.term(arg, head.Hyp.Args[i], head.home))
	}
	return terms
}

// head returns the hypothesis that e names, or nil after noting a hole or a fault.
func (c *checker) head(e syntax.Expr, args int, o obligation) *Binding {
	switch e := e.(type) {
	case *syntax.Hole:
		if args > 0 {
			c.faultf(e.At, "a hole cannot be applied; write `?` for the whole application")
		} else {
			c.Holes = append(c.Holes, &Hole{e.At, c.question(o)})
		}
	case *syntax.Name:
		switch b := c.Bindings[e.Binder]; {
		case b == nil:
			c.unbound(e)
		case b.Hyp != nil:
			return b
		default:
			c.faultf(e.At, "expected %s, found the quantified variable %s, which proves nothing; every quantifier takes a binder of its own",
				c.show(o.closed()), syntax.Quote(e.Text))
		}
	default:
		c.faultf(e.Span(), "the term is not β-normal: this function is applied to an argument")
	}
	return nil
}

func (c *checker) question(o obligation) *Question {
	if c.questions == nil {
		c.questions = map[asked]*Question{}
	}
	key := asked{c.scope, o}
	if c.questions[key] == nil {
		c.questions[key] = newQuestion(c.scope, o)
	}
	return c.questions[key]
}

func (c *checker) unbound(name *syntax.Name) {
	f := syntax.Faultf(name.At, syntax.CodeUnknown, "%s is not bound; a term can use only the variables of its own λs", syntax.Quote(name.Text))
	for b := c.scope; b != nil && f.Fix == nil; b = b.outer {
		if c.meter.Tick(); b.Hyp != nil && syntax.Near(b.Name, name.Text) {
			f = f.Replacing(b.Name)
		}
	}
	c.Faults = append(c.Faults, logic.Fault{Fault: f})
}

// fitsEtaShort reports whether head, applied to args arguments, has the formula of o.
// That formula is then both positive and negative, so it has no quantifiers.
func (c *checker) fitsEtaShort(e syntax.Expr, head *Binding, args int, o obligation) bool {
	found, expected := head.Formula(), o.closed()
	c.meter.Work((found.Size() + expected.Size()) / 4)
	for range args {
		found = found.Right
	}
	if logic.Equal(found, expected) {
		return true
	}
	hint := ""
	if missing := len(head.Hyp.Args) - args - (len(o.goal.Binders) - o.bound); missing > 0 {
		hint = fmt.Sprintf("; %s needs %s", syntax.Quote(head.Name), syntax.Count(missing, "more argument"))
	} else if missing < 0 {
		hint = fmt.Sprintf("; the term needs %s", syntax.Count(-missing, "more binder"))
	}
	c.faultf(syntax.Unparen(e).Span(), "expected %s, found %s%s", c.show(expected), c.show(found), hint)
	return false
}

// expand returns the η-long form, as a proof of g, of the variable at level, under levels hypotheses.
func (c *checker) expand(g *logic.Goal, hyp *logic.Hyp, level, levels int) *logic.Proof {
	c.meter.Keep(64)
	t := &logic.Proof{Goal: g, Head: level}
	for i, arg := range hyp.Args {
		t.Args = append(t.Args, c.expand(arg, g.Binders[i].Hyp, levels+i, levels+len(g.Binders)))
	}
	return t
}
