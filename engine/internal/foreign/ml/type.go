// Types:   type = product -> type     product = applied * applied     applied = atom name | (type, type) name | name<type, type>

package ml

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// variables are the type variables of one declaration.
type variables struct {
	statement.Scope
	implicit bool // a new one is quantified at the top, and is listed in free
	free     []*statement.Symbol
	equality bool // one of them is Standard ML's ''a
}

// scoped calls read with only bound in scope, and returns the variables as it leaves them.
func (r *reader) scoped(bound []*statement.Symbol, implicit bool, read func()) *variables {
	r.variables = &variables{implicit: implicit}
	r.variables.Outer = &statement.Scope{}
	r.variables.Add(bound...)
	read()
	return r.variables
}

func (r *reader) variable(name scan.Token) *statement.Symbol {
	vars := r.variables
	if bound := vars.Lookup(name.Text); bound != nil {
		return bound
	}
	if !vars.implicit {
		scan.Fail(name.At, "the type variable %s is not in scope", scan.Quote(name.Text))
	}
	v := newVariable(name)
	vars.equality = vars.equality || strings.HasPrefix(name.Text, "''")
	vars.free = append(vars.free, v)
	vars.Outer.AddAs(name.Text, v)
	return v
}

func newVariable(name scan.Token) *statement.Symbol {
	return &statement.Symbol{Name: strings.TrimLeft(name.Text, "'"), At: name.At}
}

func (r *reader) typeIn(tokens scan.Tokens) (typ *statement.Expr) {
	r.Within(tokens, func() { typ = r.polytype() })
	return typ
}

// polytype reads a type after any `'a 'b.` or `type a b.`.
func (r *reader) polytype() *statement.Expr {
	defer r.variables.Restore(r.variables.Mark())
	var bound []*statement.Symbol
	names := slices.IndexFunc(r.Rest, func(t scan.Token) bool { return t.Kind != scan.Word })
	if r.Rest.At(names).Is(".") && (r.Accept("type") || isVariable(r.Peek())) {
		for !r.Accept(".") {
			name := r.Word()
			bound = append(bound, newVariable(name))
			r.variables.AddAs(name.Text, bound[len(bound)-1])
		}
	}
	return statement.BindAll(statement.Pi, bound, r.chain())
}

func (r *reader) chain() *statement.Expr {
	defer r.Enter()()
	var calls []program.Call
	var operands []*statement.Expr
	for {
		label := r.label()
		operand := statement.Tuple(r.Peek().At, r.factors()...)
		if !r.Accept("->") {
			if label != "" {
				r.Expected("`->`")
			}
			for i, from := range slices.Backward(operands) {
				operand = program.Function(calls[i], from, operand)
			}
			return operand
		}
		operands = append(operands, r.optionalIf(label, operand))
		calls = append(calls, program.Call{Label: label})
	}
}

// label reads `f:` or `?f:` before an argument, and returns it as a call has it.
func (r *reader) label() string {
	mark := "~"
	if r.labels && r.Is("?", "~") {
		mark = r.Next().Text
	}
	if !r.labels || r.Peek().Kind != scan.Word || !r.Rest.At(1).Is(":") {
		return ""
	}
	return mark + r.Next().Text + r.Next().Text
}

// optionalIf returns the type that a function gets for an argument with a label.
func (r *reader) optionalIf(label string, typ *statement.Expr) *statement.Expr {
	if strings.HasPrefix(label, "?") {
		return statement.Ref(typ.At, r.standardTypes().Lookup("option"), typ)
	}
	return typ
}

// factors reads `a * b * c`. In F# each may have a name.
func (r *reader) factors() (factors []*statement.Expr) {
	for more := true; more; more = r.Accept("*") {
		if r.offside && r.Rest.At(1).Is(":") {
			r.Rest = r.Rest[2:]
		}
		factors = append(factors, r.applied())
	}
	return factors
}

func (r *reader) applied() *statement.Expr {
	start := r.Peek().At
	args := r.atom()
	for depth := 0; r.Peek().Kind == scan.Word && !isVariable(r.Peek()); depth++ {
		if r.Is("as", "when", "constraint") {
			scan.Refuse(r.Peek().At, "constraints on types are not read")
		}
		if depth > scan.MaxNesting {
			scan.Exceed(start, "this nests more than 5,000 deep")
		}
		args = []*statement.Expr{r.constructed(r.Next(), start, args)}
	}
	if len(args) != 1 {
		r.Expected("the name of a type")
	}
	return args[0]
}

// atom returns a type, or the arguments of the constructor that follows.
func (r *reader) atom() (types []*statement.Expr) {
	t := r.Peek()
	switch {
	case t.Is("(") && r.Rest.At(1).Is("module"), t.Is("[", "<", "#", "^"):
		scan.Refuse(t.At, "polymorphic variants, objects and first-class modules are not read")
	case t.Is("("):
		for _, part := range r.Bracketed().Split(",") {
			r.Within(part, func() { types = append(types, r.chain()) })
		}
		if types == nil {
			scan.Fail(r.Since(t.At), "the type of `()` is written `unit`")
		}
		return types
	case t.Is("{") && r.structuralRecords:
		return []*statement.Expr{r.structuralRecord()}
	case t.Is("_"):
		scan.Refuse(t.At, "a wildcard is left for the compiler to infer; write the type")
	case t.Kind != scan.Word:
		r.Expected("a type")
	case isVariable(t) || r.variables.Lookup(t.Text) != nil:
		return []*statement.Expr{statement.Ref(t.At, r.variable(r.Next()))}
	}
	r.Next()
	if isCapitalised(t) && r.labels {
		scan.Fail(t.At, "the name of a type starts in lower case")
	}
	if r.offside && r.Accept("<") {
		for more := true; more; more = r.Accept(",") {
			types = append(types, r.chain())
		}
		r.Expect(">")
	}
	return []*statement.Expr{r.constructed(t, t.At, types)}
}

func (r *reader) constructed(name scan.Token, start scan.Span, args []*statement.Expr) *statement.Expr {
	s := r.types.Lookup(strings.TrimPrefix(name.Text, "Stdlib."))
	if s == nil {
		s = r.unknowns.Named(name.Text, name.At)
	}
	takes := len(s.Params)
	if s.Role == statement.Ready {
		takes = len(s.Kernel.Type.Params)
	}
	if s.Role != statement.Unknown && s.Role != statement.Opaque && s.Fault == nil && takes != len(args) {
		scan.Fail(name.At, "%s is given %d arguments, but takes %d", scan.Quote(name.Text), len(args), takes)
	}
	return statement.Ref(r.Since(start), s, args...)
}

// structuralRecord reads Standard ML's `{a : t, b : u}`. All with the same labels are one datatype, whose arguments are the fields.
func (r *reader) structuralRecord() *statement.Expr {
	start := r.Peek().At
	fields := r.fields()
	slices.SortStableFunc(fields, func(a, b *statement.Symbol) int { return strings.Compare(a.Name, b.Name) })
	key := strings.Join(program.Each(fields, func(field *statement.Symbol) string { return field.Name }), "_")
	var args []*statement.Expr
	var params, own []*statement.Symbol
	for i, field := range fields {
		args = append(args, field.Type)
		params = append(params, &statement.Symbol{Name: "a"})
		own = append(own, field.Retyped(params[i].Of()))
	}
	if r.records[key] == nil {
		r.records[key] = &statement.Symbol{Name: "record_" + key, Role: statement.Datatype, Params: params}
		r.records[key].AddConstructor("", own...).Record = true
	}
	return statement.Ref(r.Since(start), r.records[key], args...)
}

// fields reads those of a record, which F# may part by lines alone.
func (r *reader) fields() (fields []*statement.Symbol) {
	for _, part := range r.Bracketed().Split(strings.TrimSpace(r.betweenFields)) {
		lines := []scan.Tokens{part}
		if r.offside {
			lines = part.Items(nil)
		}
		for _, line := range lines {
			r.Within(withoutAttributes(line), func() {
				r.Accept("mutable")
				label := r.Word()
				r.Expect(":")
				fields = append(fields, statement.NewVariable(label, r.polytype()))
			})
		}
	}
	return fields
}
