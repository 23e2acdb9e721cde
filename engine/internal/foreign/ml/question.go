// What can be asked: a specification, a definition whose type is written or specified, or a bare type.

package ml

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// A question is the Note of a statement.
type question struct {
	defines string // the name that a reply defines; empty if it is to be an expression
	path    []string
	members map[string]*statement.Symbol
}

// values are those of one structure.
type values struct {
	specified map[string]scan.Tokens          // by its signature
	asked     map[string]*statement.Statement // by a `val` that no definition has followed yet
}

var equalityTypes = statement.Step{Keeps: statement.Verdict | statement.LowerBound, Why: "The equality of an equality type is not used."}

// valueName returns the name that tokens start with, an operator with its parentheses, and the rest.
func valueName(tokens scan.Tokens) (name scan.Token, rest scan.Tokens) {
	for tokens.At(0).Is("rec", "inline", "private", "mutable", "op") || isVariable(tokens.At(0)) {
		tokens = tokens[1:]
	}
	first := tokens.At(0)
	if first.Kind == scan.Word {
		return first, tokens[1:]
	}
	if !first.Is("(") || first.Extent < 2 || first.Extent >= len(tokens) || tokens[1].Kind != scan.Symbol && !tokens[1].Is("let", "and") || tokens[1].Is("(") {
		return scan.Token{At: first.At}, tokens
	}
	operator := strings.Join(program.Each(tokens[1:first.Extent], func(t scan.Token) string { return t.Text }), "")
	return scan.Token{Text: "( " + operator + " )", At: tokens[:first.Extent+1].Span()}, tokens[first.Extent+1:]
}

// markOf says whether the right side of a definition is unfinished.
func markOf(body scan.Tokens) statement.Mark {
	mark := statement.Unmarked
	for i, t := range body {
		last, next := body.At(i-1), body.At(i+1)
		isExpression := last.Is("=", "->", "=>", "in", "then", "else") && !next.Is("->", "=>", ";", "}", ",") || i == 0
		fails := t.Is("failwith", "failwithf", "raise", "invalidOp", "assert")
		switch {
		case t.Is("??", "???"), t.Is("_", "?") && isExpression:
			return statement.Holed
		case fails && (i == 0 || program.PutsOff(body[i:min(i+4, len(body))])), t.Is("todo", "undefined", "unimplemented"):
			mark = statement.Stubbed
		}
	}
	return mark
}

// value reads what follows `let`, `fun`, `val` or `and`.
func (r *reader) value(in *values, keyword scan.Token, binding scan.Tokens) {
	name, rest := valueName(binding)
	header, body, defined := rest.Cut("=")
	if defined && keyword.Is("val") && body.At(0).Is("fn") && body.At(1).Is(":") {
		header, body = body[1:], nil // as a toplevel prints it
	}
	mark := markOf(body)
	at := keyword.At.To(binding.Span())
	isWhole := header.At(0).Is(":")
	switch earlier := in.asked[name.Text]; {
	case earlier != nil && defined && !keyword.Is("val"):
		earlier.Mark = mark
		delete(in.asked, name.Text)
	case name.Text == "" || name.Is("_"):
		if mark != statement.Unmarked {
			r.refuse(binding, "a definition by a pattern is not read")
		}
	case in.specified[name.Text] != nil && !isWhole:
		r.ask(name.Text, at, mark, func() *statement.Expr { return r.typeIn(in.specified[name.Text]) })
	case header.Find(":") >= 0 || mark != statement.Unmarked:
		s := r.ask(name.Text, at, mark, func() *statement.Expr { return r.annotated(name, header) })
		if !defined {
			in.asked[name.Text] = s
		}
		if s.Fault != nil && mark == statement.Unmarked && !isWhole {
			s.Mark = statement.Incidental
		}
	}
}

// bare reads `f : t`, `- : t = …` or a type alone. Anything else is an expression, and is asked about only if nothing else can be.
func (r *reader) bare(item scan.Tokens) {
	name, rest := valueName(item)
	if item[0].Is("-") {
		name, rest = scan.Token{}, item[1:]
	}
	typ := item
	if rest.At(0).Is(":") {
		typ, _, _ = rest[1:].Cut("=")
	} else {
		name.Text = ""
	}
	s := r.ask(name.Text, item.Span(), statement.Unmarked, func() *statement.Expr { return r.typeIn(typ) })
	if len(typ) == len(item) && item.Find("->") < 0 {
		s.Mark = statement.Incidental
	}
}

// refuse lists what is not read. It is the question if it has a hole or a stub.
func (r *reader) refuse(tokens scan.Tokens, why string) {
	mark := markOf(tokens)
	if mark == statement.Unmarked {
		mark = statement.Incidental
	}
	r.ask("", tokens.Span(), mark, func() *statement.Expr {
		scan.Refuse(tokens[0].At, "%s", why)
		return nil
	})
}

func (r *reader) ask(name string, at scan.Span, mark statement.Mark, read func() *statement.Expr) *statement.Statement {
	s := &statement.Statement{Name: name, At: at, Mark: mark, Finish: finish, Note: &question{name, r.path, r.members}}
	s.Fault = scan.Try(func() {
		r.Last.At = at
		vars := r.scoped(nil, true, func() { s.Goal = read() })
		if vars.equality {
			s.Steps = append(s.Steps, equalityTypes)
		}
	})
	r.statements = append(r.statements, s)
	return s
}

func finish(m *budget.Meter, s *statement.Statement) {
	s.Remarks = append(slices.Clip(s.Remarks), program.Supply(m, s).Endless()...)
}

// annotated returns the type that the parameters and the result of a definition are given.
func (r *reader) annotated(name scan.Token, header scan.Tokens) (typ *statement.Expr) {
	var calls []program.Call
	var params []*statement.Expr
	r.Within(header, func() {
		if r.Is("<") {
			_, r.Rest, _ = r.Rest.Cut(">")
		}
		for !r.Done() && !r.Is(":") {
			label := r.parameterLabel()
			if param := r.parameter(); param != nil {
				calls = append(calls, program.Call{Label: label})
				params = append(params, param)
			}
		}
		if !r.Accept(":") {
			scan.Refuse(name.At, "%s needs its result type, after a `:`, as types are not inferred", scan.Quote(name.Text))
		}
		typ = r.polytype()
	})
	for i, param := range slices.Backward(params) {
		typ = program.Function(calls[i], param, typ)
	}
	return typ
}

// parameterLabel reads the label of `~f:(g : t)`, or finds that of `~(f : t)`.
func (r *reader) parameterLabel() string {
	if !r.Is("~", "?") {
		return ""
	}
	if r.Rest.At(1).Is("(") {
		return r.Next().Text + r.Rest.At(1).Text + ":"
	}
	return r.label()
}

// parameter returns the type of `(x : a)`, `(x : a, y : b)` or `()`. That of `(type a)` is nil.
func (r *reader) parameter() *statement.Expr {
	start := r.Peek().At
	if !r.Is("(") {
		scan.Refuse(start, "this parameter needs its type, as types are not inferred")
	}
	inside := r.Bracketed()
	if inside.At(0).Is("type") {
		for _, name := range inside[1:] {
			r.variables.AddAs(name.Text, newVariable(name))
		}
		return nil
	}
	if inside.Find("=") >= 0 {
		scan.Refuse(r.Since(start), "a parameter with a default is not read")
	}
	parts := []scan.Tokens{inside}
	if _, typ, typed := inside.Cut(":"); !typed || typ.Find(":") >= 0 && !r.labels {
		parts = r.components(inside)
	}
	var types []*statement.Expr
	for _, part := range parts {
		if _, typ, typed := part.Cut(":"); typed {
			types = append(types, r.typeIn(typ))
			continue
		}
		r.Within(part, func() { types = append(types, r.parameter()) })
	}
	if slices.Contains(types, nil) {
		scan.Fail(r.Since(start), "this is no pattern")
	}
	return statement.Tuple(r.Since(start), types...)
}

// components cuts a pattern at its commas, but for those in F#'s `Result<'a, 'e>`.
func (r *reader) components(pattern scan.Tokens) (parts []scan.Tokens) {
	start, depth := 0, 0
	for i := 0; i < len(pattern); i += pattern[i].Extent + 1 {
		switch {
		case pattern[i].Is("<"):
			depth++
		case pattern[i].Is(">"):
			depth--
		case pattern[i].Is(",") && depth == 0:
			parts = append(parts, pattern[start:i])
			start = i + 1
		}
	}
	if start < len(pattern) {
		parts = append(parts, pattern[start:])
	}
	return parts
}
