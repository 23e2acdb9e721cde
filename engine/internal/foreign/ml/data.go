// Declarations of types: variants, records and synonyms, in groups that are joined by `and`.

package ml

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// A typeDeclaration is one of a group.
type typeDeclaration struct {
	symbol *statement.Symbol
	params scan.Tokens
	body   scan.Tokens
}

// A home is the Note of a datatype: the modules that it is in.
type home []string

func (r *reader) declareTypes(item scan.Tokens) {
	recursive := !item.At(1).Is("nonrec") && (!r.clausal || item[0].Is("datatype"))
	var group []typeDeclaration
	for _, binding := range bindings(item, true) {
		d := r.header(withoutAttributes(binding), item[0])
		d.symbol.Text = item.Span().In(r.text)
		group = append(group, d)
	}
	var symbols []*statement.Symbol
	enter := func() {
		for _, d := range group {
			r.declare(d.symbol.Name, d.symbol)
			symbols = append(symbols, d.symbol)
		}
	}
	if recursive {
		enter()
	}
	for _, d := range group {
		if d.symbol.Fault == nil && d.symbol.Role != statement.Unknown {
			d.symbol.Fault = scan.Try(func() { r.define(d) })
		}
	}
	if !recursive {
		enter()
	}
	program.RefuseCycles(r.Meter, symbols)
}

// header reads `('a, +'b) t` or `T<'a, 'b>`. A type with no definition is one that the text does not tell.
func (r *reader) header(binding scan.Tokens, keyword scan.Token) typeDeclaration {
	written, body, defined := binding.Cut("=", "+=")
	s := &statement.Symbol{At: keyword.At, Role: statement.Alias, Standard: r.isLibrary, Note: home(r.path)}
	d := typeDeclaration{symbol: s, body: body}
	for _, t := range written {
		switch {
		case isVariable(t) || t.Is("_"):
			d.params = append(d.params, t)
			s.Params = append(s.Params, newVariable(t))
		case t.Kind == scan.Word && !t.Is("nonrec", "private", "internal") && s.Name == "":
			s.Name, s.At = t.Text, t.At
		}
	}
	if members := body.Find("with", "member", "static", "override", "interface", "abstract"); members >= 0 && r.offside {
		r.refuse(body[members:], "the members of a type are not read")
		d.body = body[:members]
	}
	// In `type t = M.t = A | B`, the constructors are those of M.t.
	d.body, _, _ = d.body.Cut("=")
	first := d.body.At(0)
	isVariant := first.Is("|") || d.body.Find("|", "of") >= 0 || isCapitalised(first) && (!r.offside || len(d.body) == 1 && r.types.Lookup(first.Text) == nil)
	switch {
	case !defined:
		s.Role = statement.Unknown
	case len(d.body) == 0 || written.Has("when") || first.Is("private", ".", "datatype") || binding.Find("+=") >= 0:
		s.Fault = scan.Try(func() { scan.Refuse(s.At, "a private, extensible or constrained type, or a class, is not read") })
	case r.clausal && keyword.Is("datatype"), !r.clausal && (isVariant || first.Is("{")):
		s.Role = statement.Datatype
	}
	return d
}

func (r *reader) define(d typeDeclaration) {
	s := d.symbol
	inScope := func(read func()) {
		r.scoped(nil, false, func() {
			for i, name := range d.params {
				r.variables.AddAs(name.Text, s.Params[i])
			}
			read()
		})
	}
	switch {
	case s.Role == statement.Alias:
		inScope(func() { s.Body = r.typeIn(d.body) })
	case d.body[0].Is("{"):
		inScope(func() {
			r.Within(d.body, func() { r.addConstructor(s, "", r.fields(), true) })
		})
	default:
		for _, alternative := range d.body.Split("|") {
			r.Within(withoutAttributes(alternative), func() {
				if r.Rest.At(1).Is(":") {
					r.constructorBySignature(s)
					return
				}
				inScope(func() { r.constructor(s) })
			})
		}
	}
}

func (r *reader) addConstructor(owner *statement.Symbol, name string, fields []*statement.Symbol, record bool) {
	owner.AddConstructor(name, fields...).Record = record
	if name == "" && len(fields) > 0 {
		name = fields[0].Name
	}
	r.members[name] = owner
}

// constructor reads `C`, `C of a * b` or `C of { x : a }`.
func (r *reader) constructor(owner *statement.Symbol) {
	name := r.Word()
	if !r.Accept("of") {
		r.addConstructor(owner, name.Text, nil, false)
		return
	}
	if r.Rest.Find("->") >= 0 {
		r.addConstructor(owner, name.Text, []*statement.Symbol{statement.Field(r.chain())}, false)
		return
	}
	fields, record := r.arguments()
	r.addConstructor(owner, name.Text, fields, record)
}

func (r *reader) arguments() (fields []*statement.Symbol, record bool) {
	if r.Is("{") && !r.structuralRecords {
		return r.fields(), true
	}
	for _, factor := range r.factors() {
		fields = append(fields, statement.Field(factor))
	}
	return fields, false
}

// constructorBySignature reads `C : a * b -> r t`.
func (r *reader) constructorBySignature(owner *statement.Symbol) {
	name := r.Word()
	r.Expect(":")
	var fields []*statement.Symbol
	var record bool
	var result *statement.Expr
	vars := r.scoped(nil, true, func() {
		if r.Rest.Find("->") >= 0 {
			fields, record = r.arguments()
			r.Expect("->")
		}
		result = r.applied()
	})
	r.addConstructor(owner, name.Text, program.FieldsOf(r.Meter, owner, slices.Clip(vars.free), fields, result), record)
}
