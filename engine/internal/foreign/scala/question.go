// A method is asked about with all that it can name for arguments, from the outside in: the
// receiver, the parameters of what encloses it, and its own. A bound is a function that is not written:
//
//	class Box[T](val t: T) { def or[U >: T](u: U): U }      (this: Box[T]) → (T → U) → (u: U) → U

package scala

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// A question is the Note of a statement.
type question struct {
	*file
	scope  *declaration
	header string // what a reply starts with; empty if it is to be an expression
}

var (
	variance = statement.Step{Keeps: statement.Proofs, Why: "Subtyping is not carried through the variance of a type that is a parameter."}
	equality = statement.Step{Keeps: statement.Proofs, Why: "Evidence of subtyping or equality is used only as a function."}
)

func (r *reader) statements(tokens scan.Tokens) (statements []*statement.Statement) {
	for _, d := range r.all {
		if r.isAsked(d) {
			statements = append(statements, r.ask(d))
		}
	}
	if len(r.all) == 0 && len(tokens) > 0 && !tokens.Has("import", "package") {
		s := &statement.Statement{At: tokens.Span(), Mark: statement.Unmarked, Finish: finish, Note: &question{file: r.file, scope: r.root}}
		s.Fault = scan.Try(func() { s.Goal = r.bareType(tokens) })
		return []*statement.Statement{s}
	}
	slices.SortStableFunc(statements, func(a, b *statement.Statement) int { return a.At.Start - b.At.Start })
	return statements
}

// bareType reads a type on its own, in which a single letter is a type parameter.
func (r *reader) bareType(tokens scan.Tokens) *statement.Expr {
	typ := r.typeAt(r.root, tokens)
	for name, s := range r.unknowns {
		if len(name) == 1 {
			s.Role = statement.Variable
		}
	}
	return typ
}

// isAsked reports whether d is a method of this text that can be the question.
func (r *reader) isAsked(d *declaration) bool {
	switch {
	case d.kind == extension:
		return d.fault != nil
	case d.kind != method || d.header == scan.Span{} || d.name.Is("this"):
		return false
	case d.members != nil:
		return false // it makes an instance, whose methods are asked about
	case d.mark() != statement.Unmarked:
		return true
	}
	isOwn := func(operation *statement.Symbol) bool { return operation.Note == d }
	isOperation := slices.ContainsFunc(d.template().operations, isOwn) || d.body == nil && d.template().kind == trait && !d.template().is("sealed")
	return (d.result != nil || d.fault != nil || d.template().parents != nil && d.is("def")) && !isOperation
}

func (r *reader) ask(d *declaration) *statement.Statement {
	s := &statement.Statement{Name: d.name.Text, At: d.header, Mark: d.mark(), Finish: finish}
	s.Note = &question{file: r.file, scope: d, header: d.header.In(r.text)}
	if s.Mark == statement.Unmarked && (d.name.Is("main") || d.is("main")) {
		s.Mark = statement.Incidental
	}
	s.Fault = scan.Try(func() {
		arguments := r.arguments(s, d, "this")
		s.Goal = statement.BindAll(statement.Pi, arguments, r.resultOf(d))
		s.Bound = len(arguments)
	})
	return s
}

// arguments returns what d and its owners give to a method inside them. If d is a class, its receiver is called this.
func (r *reader) arguments(s *statement.Statement, d *declaration, this string) (arguments []*statement.Symbol) {
	defer r.Enter()()
	if d.fault != nil {
		scan.Raise(d.fault)
	}
	if d.owner != nil {
		outer := this
		if d.kind <= enum || d.kind == instance {
			outer = ""
		}
		arguments = r.arguments(s, d.owner, outer)
	}
	if d.kind == object || d.kind == instance {
		return arguments
	}
	if d.symbol != nil {
		if this == "" {
			this = d.name.Text + ".this"
		}
		arguments = append(arguments, &statement.Symbol{Name: this, Type: d.self()})
	}
	arguments = append(arguments, r.subtypings(d)...)
	if d.symbol != nil && d.symbol.Role == statement.Datatype && d.kind == class {
		return arguments // its parameters are fields of the receiver
	}
	for _, p := range slices.Concat(r.listsOf(d)...) {
		arguments = r.withParameter(s, arguments, p)
	}
	return arguments
}

// withParameter adds p to the arguments, and takes away any that its name hides.
func (r *reader) withParameter(s *statement.Statement, arguments []*statement.Symbol, p parameter) []*statement.Symbol {
	v := statement.NewVariable(p.name, p.typ)
	v.Implicit = p.implicit
	switch {
	case p.typ.Symbol == evidence:
		v.Type = statement.Arrow(p.typ.Args[0], p.typ.Args[1])
		s.Steps = append(s.Steps, equality)
	case p.name.Text == "" && !p.implicit:
		scan.Fail(p.written.Span(), "expected the name of a parameter, and a `:`")
	}
	hidden := func(outer *statement.Symbol) bool { return outer.Name == v.Name && v.Name != "" }
	return append(slices.DeleteFunc(arguments, hidden), v)
}

// subtypings returns a function for each bound on a type parameter of d.
func (r *reader) subtypings(d *declaration) (functions []*statement.Symbol) {
	add := func(p *typeParam, from, to *statement.Expr) {
		if shapeOf(p.symbol).arity > 0 {
			scan.Refuse(p.symbol.At, "subtyping between constructors of types is not read")
		}
		if from.Symbol != nothing && to.Symbol != top && (to.Symbol == nil || to.Symbol.Name != "AnyRef") {
			functions = append(functions, &statement.Symbol{Type: program.Function(program.Call{Subsumes: true}, from, to)})
		}
	}
	for _, p := range d.typeParams {
		if p.lower != nil {
			add(p, r.typeAt(d, p.lower), p.symbol.Of())
		}
		if p.upper != nil {
			add(p, p.symbol.Of(), r.typeAt(d, p.upper))
		}
	}
	return functions
}

// finish supplies what the goal turns out to need, and notes what is lost of subtyping.
func finish(m *budget.Meter, s *statement.Statement) {
	reach := program.Supply(m, s)
	s.Remarks = append(slices.Clip(s.Remarks), reach.Endless()...)
	isVariant := func(symbol *statement.Symbol) bool { return shapeOf(symbol).variant }
	hasSubtypes := func(symbol *statement.Symbol) bool {
		d, isDeclared := symbol.Note.(*declaration)
		return symbol == nothing || symbol == top || symbol.Note == program.Call{Subsumes: true} || isDeclared && d.supers != nil && !symbol.Class
	}
	if slices.ContainsFunc(reach.Symbols, isVariant) && slices.ContainsFunc(reach.Symbols, hasSubtypes) {
		s.Steps = append(slices.Clip(s.Steps), variance)
	}
}
