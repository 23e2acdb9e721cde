// The names of variables, and the way back from the kernel's formulas to the statement's types.

package program

import (
	"slices"
	"strconv"

	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/kernel"
)

// nameVariables names those that c binds, from the outside in, so that none hides another.
func (l *lowering) nameVariables(c *Code) {
	if c == nil {
		return
	}
	l.meter.Tick()
	l.meter.Descend()
	defer l.meter.Ascend()
	switch c.Kind {
	case Lambda:
		l.nameUnder(c.Args, func() { l.nameVariables(c.Body) })
	case Recursion:
		l.nameUnder([]*Code{c.Body}, func() { l.nameParts(c) })
	default:
		l.nameParts(c)
		l.nameVariables(c.Body)
	}
}

func (l *lowering) nameParts(c *Code) {
	l.nameVariables(c.Head)
	for _, arg := range c.Args {
		l.nameVariables(arg)
	}
	for _, clause := range c.Clauses {
		l.nameUnder([]*Code{clause.Pattern}, func() { l.nameVariables(clause.Body) })
	}
}

// nameUnder names the variables of patterns, and calls inside while they are in scope.
func (l *lowering) nameUnder(patterns []*Code, inside func()) {
	var named []string
	var name func(p *Code)
	name = func(p *Code) {
		if p.stems != nil {
			p.Name = l.name(p.stems...)
			named = append(named, p.Name)
		}
		for _, arg := range p.Args {
			name(arg)
		}
	}
	for _, p := range patterns {
		name(p)
	}
	inside()
	for _, name := range named {
		delete(l.names, name)
	}
}

// name takes the first of stems that is free, or else the first that is with a number.
func (l *lowering) name(stems ...string) string {
	for round := 0; ; round++ {
		for _, name := range stems {
			l.meter.Tick()
			if round > 0 {
				name += strconv.Itoa(round)
			}
			if !l.names[name] && !l.Taken(name) {
				l.names[name] = true
				return name
			}
		}
	}
}

// variable returns a new one, to be named for its type.
func (l *lowering) variable(typ *statement.Expr) *Code {
	layer := l.peel(typ)
	head := layer.Type.Symbol
	stems := []string{"x", "y", "z", "u", "v", "w"}
	switch {
	case layer.From != nil || layer.Var != nil:
		stems = []string{"f", "g", "h", "k"}
	case head == nil:
	case head.Class || head.Implicit:
		stems = []string{"d"}
	case head.Role == statement.Ready && head.Kernel.Type == kernel.List:
		stems = []string{"xs", "ys", "zs"}
	}
	return &Code{Kind: Variable, Type: typ, stems: stems}
}

// typeVariable returns a new variable like v. Where types are not written, its name is of no account.
func (l *lowering) typeVariable(v *statement.Symbol) *statement.Symbol {
	fresh := v.Retyped(nil)
	if l.ExplicitTypes {
		fresh.Name = l.name(v.Name)
	}
	return fresh
}

// typeOf returns the type that the formula e stands for. The last of bound is its variable 0.
func (l *lowering) typeOf(e *kernel.Expr, bound []*statement.Expr) *statement.Expr {
	l.meter.Descend()
	defer l.meter.Ascend()
	args := make([]*statement.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = l.typeOf(arg, bound)
	}
	switch e.Kind {
	case kernel.Bound:
		return statement.Apply(bound[len(bound)-1-int(e.Index)], args...)
	case kernel.Const:
		return l.constant(e.Name, args)
	case kernel.Data:
		if s := translate.SymbolOf(e.Type); s != nil {
			return s.Of(args...)
		}
		return statement.FromKernel(e.Type.Name, e.Type.Of()).Of(args...)
	case kernel.Arrow:
		call := Call{Spread: l.ExplicitTypes && e.Left.IsTuple()}
		return Function(call, l.typeOf(e.Left, bound), l.typeOf(e.Right, bound))
	case kernel.Exists:
		Cannot("the term has an `exists` without a datatype for it")
	}
	v := &statement.Symbol{Name: e.Name.Text}
	body := l.typeOf(e.Right, append(slices.Clip(bound), v.Of()))
	if e.Kind == kernel.Forall {
		return statement.Bind(statement.Pi, v, body)
	}
	return statement.Bind(statement.Lambda, v, body)
}

func (l *lowering) constant(name kernel.Name, args []*statement.Expr) *statement.Expr {
	if s := l.types[name]; s != nil {
		return s.Of(args...)
	}
	if s := l.answer.Constants[name]; s != nil {
		return s.Of(args...)
	}
	// Any type will do here. Nothing takes a value of it apart.
	return anything.Of(args...)
}

// anything stands for an instance that nothing determines.
var anything = &statement.Symbol{Name: "Any", Role: statement.Opaque, Standard: true}
