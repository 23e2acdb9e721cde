// Declarations of types: data, newtype and type, in the report's syntax and in GADT syntax.

package haskell

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// A header is a declaration up to its body: `class (Eq a) => Ord a`, `data a :+: b`.
type header struct {
	context, params, kind scan.Tokens
	name                  scan.Token
	body                  scan.Tokens // from the `=` or `where`
}

func headerOf(tokens scan.Tokens) (h header) {
	if end := tokens.Find("=", "where", "deriving"); end >= 0 {
		tokens, h.body = tokens[:end], tokens[end:]
	}
	if context, rest, found := tokens.Cut("=>"); found {
		h.context, tokens = context, rest
	}
	tokens, _, _ = tokens.Cut("|") // functional dependencies
	tokens, h.kind, _ = tokens.Cut("::")

	if tokens.At(0).Is("(") && tokens[0].Extent > 2 && !tokens.At(2).Is("::") {
		tokens = slices.Concat(tokens[1:tokens[0].Extent], tokens[tokens[0].Extent+1:])
	}
	second := tokens.At(0).Extent + 1
	switch {
	case tokens.At(0).Is("(") && tokens[0].Extent == 2:
		h.name, h.params = tokens[1], tokens[3:]
	case isInfix(tokens.At(second)):
		h.name, h.params = tokens[second], slices.Concat(tokens[:second], tokens[second+1:])
	case tokens.At(second).Is("`") && tokens.At(second+2).Is("`"):
		h.name, h.params = tokens[second+1], slices.Concat(tokens[:second], tokens[second+3:])
	case len(tokens) > 0:
		h.name, h.params = tokens[0], tokens[1:]
	}
	return h
}

// declareType enters the name of a type or a class. One that is documented has its constructors elsewhere on the page.
func (r *reader) declareType(item scan.Tokens, documented bool) {
	keyword, rest := item[0], item[1:]
	family := rest.At(0).Is("family")
	if family {
		rest = rest[1:]
	}
	h := headerOf(rest)
	switch {
	case !isCapitalised(h.name.Text) && !isInfix(h.name):
		if r.haddock {
			return
		}
		scan.Fail(item[:min(len(item), 2)].Span(), "expected the name of a type, with a capital, after %s", scan.Quote(keyword.Text))
	case h.body == nil && (keyword.Is("type") && !family || documented && !keyword.Is("class")):
		return // a kind, or a type whose constructors are not shown
	case documented && keyword.Is("class") && r.libraryType(h.name.Text) != nil:
		return
	}

	s := &statement.Symbol{Name: h.name.Text, At: h.name.At, Role: statement.Datatype, Standard: r.standard, Text: item.Span().In(r.text)}
	definition := func() { r.defineData(s, h) }
	switch {
	case r.undefined[r.types[s.Name]] != nil:
		definition = func() { scan.Fail(s.At, "%s is declared twice", scan.Quote(s.Name)) }
	case family:
		definition = func() { scan.Refuse(s.At, "%s is a type family, which is not read", scan.Quote(s.Name)) }
	case keyword.Is("class"):
		r.declareClass(s, h)
		definition = func() { r.defineClass(s, h) }
	case keyword.Is("type"):
		s.Role = statement.Alias
		definition = func() { r.scoped(s.Params, false, func() { s.Body = r.typeIn(h.body[1:]) }) }
	}
	s.Fault = scan.Try(func() { s.Params = r.parameters(h) })
	r.types[s.Name] = s
	r.declared = append(r.declared, s)
	r.undefined[s] = definition
}

// parameters returns those that a header names, and one for each arrow of its kind.
func (r *reader) parameters(h header) (params []*statement.Symbol) {
	r.scoped(nil, false, func() {
		r.Within(h.params, func() { params = r.binders() })
	})
	for range max(len(h.kind.Split("->"))-1, 0) {
		params = append(params, &statement.Symbol{Name: "t"})
	}
	return params
}

func (r *reader) defineData(s *statement.Symbol, h header) {
	if h.context != nil {
		scan.Refuse(h.context.Span(), "a context on a datatype is not read; put it on the functions")
	}
	switch {
	case h.body.At(0).Is("="):
		constructors, _, _ := h.body[1:].Cut("deriving")
		alternatives := constructors.Split("|")
		if len(alternatives) == 0 {
			scan.Fail(h.body[0].At, "expected a constructor after this")
		}
		for _, alternative := range alternatives {
			r.scoped(s.Params, false, func() {
				r.Within(alternative, func() { r.constructor(s) })
			})
		}
	case h.body.At(0).Is("where"):
		constructors, _, _ := h.body[1:].Cut("deriving")
		for _, item := range items(constructors) {
			r.constructorsBySignature(s, item)
		}
	}
}

// constructor reads `forall a. Show a => C a !b`, `a :| [a]` or `C { x, y :: a }`.
func (r *reader) constructor(owner *statement.Symbol) {
	hidden, context := r.prefix()
	var name scan.Token
	var fields []*statement.Symbol
	record := false
	if operator := infixConstructor(r.Rest); operator > 0 {
		left := r.Rest[:operator]
		r.Rest = r.Rest[operator:]
		name, _ = r.operator()
		fields = []*statement.Symbol{statement.Field(r.typeIn(left)), statement.Field(r.application())}
	} else {
		name = r.constructorName()
		record = r.Is("{")
		fields = r.fields()
	}
	r.addConstructor(owner, name, hidden, context, fields).Record = record && context == nil
}

// prefix reads the quantifiers and the context of a constructor.
func (r *reader) prefix() (bound []*statement.Symbol, context []*statement.Expr) {
	if r.Accept("forall") {
		bound = r.binders()
		r.Expect(".")
	}
	for r.Rest.Find("=>") >= 0 {
		context = append(context, r.operand())
		r.Expect("=>")
	}
	return bound, r.closure(context)
}

// infixConstructor returns the index of the operator in `a :| [a]`, or -1.
func infixConstructor(tokens scan.Tokens) int {
	for i := 0; i < len(tokens); i += tokens[i].Extent + 1 {
		if tokens[i].Is("`") || isInfix(tokens[i]) && tokens[i].Text[0] == ':' {
			return i
		}
	}
	return -1
}

func (r *reader) constructorName() scan.Token {
	if r.Is("(") && r.Peek().Extent == 2 && r.Rest[1].Text[0] == ':' {
		return r.Bracketed()[0]
	}
	if !isCapitalised(r.Peek().Text) {
		r.Expected("a constructor")
	}
	return r.Next()
}

// fields reads those of a record, or else a row of types.
func (r *reader) fields() (fields []*statement.Symbol) {
	if !r.Is("{") {
		for _, typ := range r.atoms() {
			fields = append(fields, statement.Field(typ))
		}
		return fields
	}
	var labels []scan.Token
	for _, part := range r.Bracketed().Split(",") {
		written, typ, typed := part.Cut("::")
		label, ok := valueNamed(written)
		if !ok {
			scan.Fail(part.Span(), "expected the name of a field")
		}
		r.values[label.Text] = true
		labels = append(labels, label)
		if !typed {
			continue
		}
		for _, label := range labels {
			fields = append(fields, statement.NewVariable(label, r.typeIn(typ)))
		}
		labels = nil
	}
	if labels != nil {
		scan.Fail(labels[0].At, "this field has no type")
	}
	return fields
}

// constructorsBySignature reads `A, B :: Monoid a => a -> T a`.
func (r *reader) constructorsBySignature(owner *statement.Symbol, item scan.Tokens) {
	names, signature, ok := signatureOf(item)
	if !ok {
		scan.Fail(item.Span(), "expected a constructor and its type")
	}
	for _, name := range names {
		var bound, fields []*statement.Symbol
		var context []*statement.Expr
		var result *statement.Expr
		free := r.scoped(nil, true, func() {
			r.Within(signature, func() {
				bound, context = r.prefix()
				if r.Is("{") {
					fields = r.fields()
					r.Expect("->")
				}
				result = r.operand()
				for r.Accept("->") {
					fields = append(fields, statement.Field(result))
					result = r.operand()
				}
			})
		})
		all := program.FieldsOf(r.Meter, owner, slices.Concat(bound, free), slices.Concat(dictionaries(context), fields), result)
		hidden := all[:len(all)-len(context)-len(fields)]
		for i := range context {
			context[i] = all[len(hidden)+i].Type
		}
		r.addConstructor(owner, name, hidden, context, all[len(all)-len(fields):])
	}
}

func (r *reader) addConstructor(owner *statement.Symbol, name scan.Token, hidden []*statement.Symbol, context []*statement.Expr, fields []*statement.Symbol) *statement.Symbol {
	r.values[name.Text] = true
	c := owner.AddConstructor(name.Text, slices.Concat(hidden, dictionaries(r.withInstances(context, hidden)), fields)...)
	c.At = name.At
	return c
}
