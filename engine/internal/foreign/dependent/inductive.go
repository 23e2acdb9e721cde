// An inductive type whose constructors all give the type at its own parameters is a datatype. One
// with indices is an opaque predicate, and its constructors are hypotheses. A record is a
// datatype with one constructor, whose projections are opaque where a statement mentions them.

package dependent

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/typing"
)

// An Inductive is the declaration of one, in its parts.
type Inductive struct {
	Header
	Constructors []Header // of a record: one, without a signature
	// Fields are those of a record, each as a binder without its brackets.
	Fields          []scan.Tokens
	IsRecord, Class bool
	// Members is put before the names of its constructors and projections.
	Members string
}

var (
	indexing   = &statement.Step{Keeps: statement.Proofs, Why: "An inductive predicate or family is read as opaque, with its constructors but without induction or inversion."}
	projection = &statement.Step{Keeps: statement.Proofs, Why: "A record's projection is read as opaque, without its equations."}
)

// Inductives reads a family that is mutually recursive.
func (r *Reader) Inductives(family ...Inductive) {
	e := &entry{kind: definition}
	var names []scan.Token
	for _, d := range family {
		names = append(names, d.Name)
		for _, c := range d.Constructors {
			names = append(names, scan.Token{Text: d.Members + c.Name.Text, At: c.Name.At})
		}
	}
	fault := r.Elaborate(nil, statement.Type, func() {
		var types []*statement.Symbol
		for _, d := range family {
			r.checkNotations(d.Whole)
			types = append(types, r.inductiveType(d))
		}
		e.symbols = slices.Clone(types)
		for i, s := range types {
			r.Locals.AddAs(family[i].Name.Text, selfReference(s))
		}
		for i, s := range types {
			e.symbols = append(e.symbols, r.members(s, family[i])...)
		}
	})
	if fault != nil {
		r.Refuse(fault, names...)
		return
	}
	r.declare(e)
}

func (r *Reader) inductiveType(d Inductive) *statement.Symbol {
	defer r.Locals.Restore(r.Locals.Mark())
	s := r.newSymbol(d.Header, statement.Datatype)
	s.Class = d.Class
	var arity *statement.Expr
	r.Within(d.Signature, func() { s.Params, arity = r.signature() })
	if arity == nil {
		arity = statement.Type
	}
	if !statement.IsKind(r.Meter, arity) {
		scan.Fail(arity.At, "the type of %s must end in a universe", scan.Quote(d.Name.Text))
	}
	s.Type = statement.BindAll(statement.Pi, s.Params, arity)
	return s
}

// selfReference returns what the name of s means in its own constructors, where its implicit parameters are its own.
func selfReference(s *statement.Symbol) *statement.Symbol {
	return NewMacro(s.Name, func(_ *typing.Checker, use, _ *statement.Expr) *statement.Expr {
		rest := use.Args
		var args []*statement.Expr
		for _, param := range s.Params {
			if param.Implicit && !use.Explicit {
				args = append(args, param.With())
			} else if len(rest) > 0 {
				args = append(args, rest[0])
				rest = rest[1:]
			}
		}
		self := s.With(append(args, rest...)...)
		self.At = use.At
		return self
	})
}

// members reads the constructors and projections of s.
func (r *Reader) members(s *statement.Symbol, d Inductive) []*statement.Symbol {
	defer r.Locals.Restore(r.Locals.Mark())
	r.bindLocal(s.Params...)
	indexed := r.Types.TypeOf(s.With(statement.Refs(s.Params)...)).Kind != statement.Universe
	for _, h := range d.Constructors {
		fields, result := r.constructorType(s, h, d.Fields)
		c := s.AddConstructor(r.Qualified(d.Members+h.Name.Text), fields...)
		c.At, c.Record = h.Name.At, d.IsRecord
		c.Type = r.hidingParameters(s, statement.BindAll(statement.Pi, fields, result), r.Grammar.ImplicitParameters)
		indexed = indexed || !r.Types.Unify(result, s.With(statement.Refs(s.Params)...))
	}
	members := slices.Clone(s.Constructors)
	if d.IsRecord {
		members = append(members, r.projections(s, d)...)
	}
	if indexed {
		s.Role, s.Loss = statement.Opaque, indexing
		s.Operations, s.Constructors = s.Constructors, nil
	}
	return members
}

// hidingParameters returns typ under the parameters of s, which are all implicit if hidden is set.
func (r *Reader) hidingParameters(s *statement.Symbol, typ *statement.Expr, hidden bool) *statement.Expr {
	whole := statement.BindAll(statement.Pi, s.Params, typ)
	if !hidden {
		return whole
	}
	return Reflag(r.Meter, whole, func(i int, v *statement.Symbol) bool { return i < len(s.Params) || v.Implicit })
}

func (r *Reader) constructorType(s *statement.Symbol, h Header, recordFields []scan.Tokens) (fields []*statement.Symbol, result *statement.Expr) {
	defer r.Locals.Restore(r.Locals.Mark())
	for _, tokens := range recordFields {
		r.Within(tokens, func() { fields = append(fields, r.recordFields()...) })
	}
	r.Within(h.Signature, func() {
		var params []*statement.Symbol
		params, result = r.signature()
		fields = append(fields, params...)
	})
	if result == nil {
		return fields, s.With(statement.Refs(s.Params)...)
	}
	for result = statement.Unfold(r.Meter, result); result.Kind == statement.Pi; result = statement.Unfold(r.Meter, result.Body) {
		field := result.Symbol
		if field == nil {
			field = statement.Field(result.Domain)
		}
		fields = append(fields, field)
	}
	if result.Kind != statement.Name || result.Symbol != s {
		scan.Fail(h.Name.At, "the constructor %s must give %s", scan.Quote(h.Name.Text), scan.Quote(s.Name))
	}
	return fields, result
}

// recordFields reads `x y : A`, `f (x : A) : B` or groups in brackets.
func (r *Reader) recordFields() (fields []*statement.Symbol) {
	switch {
	case !r.isName(r.Peek()):
		fields = r.Binders()
	case r.Rest.At(1).Is(binderBrackets...):
		name := r.Next()
		mark := r.Locals.Mark()
		params := r.Binders()
		r.Expect(":")
		fields = append(fields, statement.NewVariable(name, statement.BindAll(statement.Pi, params, r.Expression())))
		r.Locals.Restore(mark)
		r.bindLocal(fields...)
	default:
		fields = r.TypedNames()
	}
	r.Types.Declare(fields...)
	return fields
}

func (r *Reader) projections(s *statement.Symbol, d Inductive) (projections []*statement.Symbol) {
	self := &statement.Symbol{Name: "self", Type: s.With(statement.Refs(s.Params)...), Implicit: d.Class}
	earlier := statement.Substitution{}
	for _, field := range s.Constructors[0].Params {
		p := &statement.Symbol{Name: r.Qualified(d.Members + field.Name), At: field.At, Role: statement.Opaque, Owner: s, Loss: projection}
		typ := statement.Bind(statement.Pi, self, earlier.In(r.Meter, field.Type))
		p.Type = r.hidingParameters(s, typ, d.Class || r.Grammar.ImplicitParameters)
		earlier[field] = p.With(append(statement.Refs(s.Params), self.With())...)
		projections = append(projections, p)
	}
	return projections
}
