// Constructors, patterns and folds. The kernel packs an existential field with all those after
// it, and a program has them side by side:
//
//	Box (@t, (x, f))      Box x f

package program

import (
	"slices"
	"strconv"

	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// declarationOf returns the symbol of c, or nil if that is the kernel's own.
func declarationOf(c *kernel.Constructor) *statement.Symbol {
	owner := translate.SymbolOf(c.Type)
	if owner == nil {
		return nil
	}
	return owner.Constructors[c.Index]
}

// fields returns those of c in the type typ. The fields of a tuple are named by their numbers, from 1.
func (l *lowering) fields(c *kernel.Constructor, typ *statement.Expr) (fields []*statement.Symbol) {
	args := l.peel(typ).Type.Args
	if declared := declarationOf(c); declared != nil {
		return statement.FieldsAt(l.meter, declared, args)
	}
	for i, field := range c.Fields {
		fields = append(fields, &statement.Symbol{Name: strconv.Itoa(i + 1), Type: l.typeOf(field, args)})
	}
	return fields
}

func isExistential(field *statement.Symbol) bool { return field.Type == nil }

// width returns how many fields the kernel has for these.
func width(fields []*statement.Symbol) int {
	if i := slices.IndexFunc(fields, isExistential); i >= 0 {
		return i + 1
	}
	return len(fields)
}

func (l *lowering) construct(t *kernel.Construct, want *statement.Expr) *Code {
	c := &Code{Kind: Construct, Constructor: t.Constructor, Symbol: declarationOf(t.Constructor), Type: want}
	args := t.Args
	witnesses := statement.Substitution{}
	fields := l.fields(t.Constructor, want)
	for i, field := range fields {
		if !isExistential(field) {
			c.Fields = append(c.Fields, field)
			c.Args = append(c.Args, l.check(args[0], witnesses.In(l.meter, field.Type)))
			args = args[1:]
			continue
		}
		pack, isPack := args[0].(*kernel.Pack)
		if !isPack {
			Cannot("the term has an `exists` without a datatype for it")
		}
		witnesses[field] = l.typeOf(pack.Witness, nil)
		args = l.components(pack.Body, width(fields[i+1:]))
	}
	return c
}

// components returns the n parts of a tuple, where one part stands for itself.
func (l *lowering) components(t kernel.Term, n int) (parts []kernel.Term) {
	if n == 1 {
		return []kernel.Term{t}
	}
	if tuple, ok := t.(*kernel.Construct); ok {
		return tuple.Args
	}
	for i := range n {
		parts = append(parts, &term.Projection{Subject: t, Type: term.TypeOf(l.meter, t), Index: i})
	}
	return parts
}

// pattern brings the variables of p into scope.
func (l *lowering) pattern(p *term.Pattern, typ *statement.Expr) *Code {
	l.meter.Descend()
	defer l.meter.Ascend()
	switch {
	case p.Var != nil:
		l.values[p.Var] = l.variable(typ)
		return l.values[p.Var]
	case p.Wild():
		return &Code{Kind: Wildcard, Type: typ}
	case p.Constructor == nil:
		Cannot("the term has an `exists` without a datatype for it")
	case l.peel(typ).Newtype != nil || isAbstract(p.Constructor.Type):
		v := l.variable(typ)
		l.selectFrom(p, v)
		return v
	}
	c := &Code{Kind: Construct, Constructor: p.Constructor, Symbol: declarationOf(p.Constructor), Type: typ}
	args := p.Args
	fields := l.fields(p.Constructor, typ)
	for i, field := range fields {
		if isExistential(field) {
			args = l.unpack(args[0], field, width(fields[i+1:]))
			continue
		}
		c.Fields = append(c.Fields, field)
		c.Args = append(c.Args, l.pattern(args[0], field.Type))
		args = args[1:]
	}
	return c
}

// selectFrom binds the variables of p, which cannot fail, to the fields of value.
func (l *lowering) selectFrom(p *term.Pattern, value *Code) {
	switch {
	case p.Var != nil:
		l.values[p.Var] = value
	case p.Wild():
	case p.Constructor == nil || len(p.Constructor.Type.Constructors) > 1:
		Cannot("the term takes apart a value that has no pattern")
	default:
		for i, arg := range p.Args {
			l.selectFrom(arg, l.project(l.unwrapped(value), p.Constructor.Type, i))
		}
	}
}

// Abstract is the Note of a constructor that is no pattern. Its fields are selected by name.
type Abstract struct{}

func isAbstract(d *kernel.Datatype) bool {
	owner := translate.SymbolOf(d)
	return owner != nil && len(owner.Constructors) == 1 && (owner.Class || owner.Constructors[0].Note == Abstract{})
}

// unpack returns the patterns for the n fields that p has packed with an existential one.
func (l *lowering) unpack(p *term.Pattern, existential *statement.Symbol, n int) []*term.Pattern {
	if p.Args != nil {
		l.types[p.Args[0].Var.Name] = existential
		existential.Note = Hidden{}
		p = p.Args[1]
	}
	switch {
	case p.Wild():
		return slices.Repeat([]*term.Pattern{p}, n)
	case n == 1:
		return []*term.Pattern{p}
	case p.Constructor == nil:
		Cannot("the term has an `exists` without a datatype for it")
	}
	return p.Args
}

// Hidden is the Note of a type that a pattern brings into scope, and that code has no name for.
type Hidden struct{}

func (l *lowering) match(t *term.Match, want *statement.Expr) *Code {
	if len(t.Clauses) == 1 && t.Clauses[0].Pattern.Wild() {
		return l.check(t.Clauses[0].Body, want)
	}
	if t.Type.Kind == kernel.Data && isAbstract(t.Type.Type) && !t.Fold {
		l.selectFrom(t.Clauses[0].Pattern, l.infer(t.Subject))
		return l.check(t.Clauses[0].Body, want)
	}
	c := &Code{Kind: Match, Head: l.infer(t.Subject), Type: want}
	switch {
	case !t.Fold || !t.Type.Type.Recursive():
	case t.Type.Type == kernel.List && l.FoldsLists:
		c.Kind = FoldList
	default:
		c.Kind = Recursion
		c.Body = &Code{Kind: Variable, Type: statement.Arrow(c.Head.Type, want), stems: []string{"go"}}
		outer := l.recursions
		defer func() { l.recursions = outer }()
		l.recursions = append(slices.Clip(outer), recursion{kernel.Implies(t.Type, t.Result), c.Body})
	}
	for _, clause := range t.Clauses {
		if c.Kind == Match {
			pattern := l.pattern(clause.Pattern, c.Head.Type)
			c.Clauses = append(c.Clauses, Clause{pattern, l.check(clause.Body, want)})
		} else {
			c.Clauses = append(c.Clauses, l.foldClause(c, clause))
		}
	}
	return c
}

// foldClause returns a clause of fold. In the term, a pattern at a recursive field is matched by the fold of that field.
func (l *lowering) foldClause(fold *Code, clause term.Clause) Clause {
	if clause.Pattern.Constructor == nil {
		return Clause{l.pattern(clause.Pattern, fold.Head.Type), l.check(clause.Body, fold.Type)}
	}
	constructor := clause.Pattern.Constructor
	outer := *clause.Pattern
	outer.Args = slices.Clone(outer.Args)
	var recursive []int
	for i, arg := range outer.Args {
		if kernel.Folded(constructor, i) && !arg.Wild() {
			recursive = append(recursive, i)
			outer.Args[i] = &term.Pattern{}
		}
	}
	pattern := l.pattern(&outer, fold.Head.Type)

	var matches []*Code
	for _, i := range recursive {
		inner := clause.Pattern.Args[i]
		if fold.Kind == FoldList {
			pattern.Args[i] = l.pattern(inner, fold.Type)
			continue
		}
		pattern.Args[i] = l.variable(pattern.Fields[i].Type)
		result := l.recur(fold, pattern.Args[i])
		if inner.Var != nil {
			l.values[inner.Var] = result
			continue
		}
		matches = append(matches, &Code{Kind: Match, Head: result, Clauses: []Clause{{Pattern: l.pattern(inner, result.Type)}}, Type: fold.Type})
	}
	body := l.check(clause.Body, fold.Type)
	for _, match := range slices.Backward(matches) {
		match.Clauses[0].Body = body
		body = match
	}
	return Clause{pattern, body}
}

// recur returns the fold of a field, which is the datatype or a function that gives it.
func (l *lowering) recur(fold, field *Code) *Code {
	layer := l.peel(field.Type)
	if layer.From == nil {
		return l.apply(fold.Body, field)
	}
	params, whole := l.parameters(layer)
	at := func(arg *Code) *Code { return l.recur(fold, l.apply(field, arg)) }
	body := at(whole)
	return &Code{Kind: Lambda, Call: layer.Call, Args: params, Body: body, Type: Function(layer.Call, layer.From, body.Type), at: at}
}
