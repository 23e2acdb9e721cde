// A class is the record of its own methods, and a constraint stands for its class and all the
// superclasses, each once. So no method is had twice, as instances are unique:
//
//	(Ord a, Eq a) => t       Eq a → Ord a → t

package haskell

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
)

// A class is the Note of its symbol.
type class struct {
	context scan.Tokens // until supers has been read from it
	supers  []*statement.Expr
	methods map[string]*statement.Symbol // also those that are no field
	// instance is the opaque fact that a type has one. See withInstances.
	instance *statement.Symbol
}

var (
	mainMethods = &statement.Step{Keeps: statement.Verdict | statement.LowerBound, Why: "Only the main methods of a standard class are counted."}
	noInstances = &statement.Step{Keeps: statement.Proofs, Why: "A constraint inside a type is met only by those of the signature, and not by declared instances."}
)

func (r *reader) declareClass(s *statement.Symbol, h header) {
	s.Class = true
	instance := &statement.Symbol{Name: "Has" + s.Name, Role: statement.Opaque, Standard: true, Implicit: true, Loss: noInstances}
	s.Note = &class{context: h.context, methods: map[string]*statement.Symbol{}, instance: instance}
	if r.standard {
		s.Loss = mainMethods
	}
}

func (r *reader) defineClass(s *statement.Symbol, h header) {
	c := s.Note.(*class)
	r.superclasses(s)
	var members []scan.Tokens
	if len(h.body) > 0 {
		members = items(h.body[1:])
	}
	derived := map[string]bool{}
	for _, member := range members {
		if name, isEquation := defined(member); isEquation && r.standard {
			derived[name.Text] = true
		}
	}

	var fields []*statement.Symbol
	for _, member := range members {
		if member[0].Is("type", "data") {
			scan.Refuse(member.Span(), "the class %s has a type family, which is not read", scan.Quote(s.Name))
		}
		names, signature, _ := signatureOf(member)
		for _, name := range names {
			var typ *statement.Expr
			free := r.scoped(s.Params, true, func() { typ = r.signatureIn(signature) })
			method := statement.NewVariable(name, statement.BindAll(statement.Pi, free, typ))
			c.methods[name.Text] = method
			r.values[name.Text] = true
			if !derived[name.Text] {
				fields = append(fields, method)
			}
		}
	}
	s.AddConstructor(s.Name, fields...).Record = true
}

// superclasses returns the direct ones of s, in terms of its parameters.
func (r *reader) superclasses(s *statement.Symbol) []*statement.Expr {
	c, isClass := s.Note.(*class)
	if !isClass {
		return nil
	}
	if context := c.context; context != nil {
		c.context = nil
		s.Fault = scan.Try(func() {
			r.scoped(s.Params, false, func() { c.supers = []*statement.Expr{r.typeIn(context)} })
		})
	}
	return c.supers
}

// closure returns the constraints that those of a context come to, after their superclasses. One that an instance meets is no assumption.
func (r *reader) closure(context []*statement.Expr) (classes []*statement.Expr) {
	// Only a class that is its own superclass, at ever larger types, has so many.
	const most = 1000
	var met []*statement.Expr
	var add func(e *statement.Expr)
	add = func(e *statement.Expr) {
		defer r.Enter()()
		if slices.ContainsFunc(met, func(other *statement.Expr) bool { return r.same(e, other) }) {
			return
		}
		met = append(met, e)
		if len(met) > most {
			scan.Exceed(context[0].At, "this comes to more than 1,000 constraints")
		}
		for _, part := range r.implied(e) {
			add(part)
		}
		isClass := e.Symbol.Class || e.Symbol.Role == statement.Unknown || e.Symbol.Fault != nil
		if isClass && !r.hasInstance(r.keyOf(e)) {
			classes = append(classes, e)
		}
	}
	for _, e := range context {
		add(e)
	}
	return classes
}

// implied returns the constraints that e directly holds: the parts of a tuple, a synonym's, or the superclasses.
func (r *reader) implied(e *statement.Expr) (parts []*statement.Expr) {
	s := e.Symbol
	switch {
	case e.Kind != statement.Name || s.Role == statement.Variable:
		scan.Refuse(e.At, "a constraint that is quantified, or is a variable, is not read")
	case s.Role == statement.Ready && s.Kernel.IsTuple():
		return e.Args
	case s.Role == statement.Unknown || s.Fault != nil:
		return nil
	case s.Role != statement.Alias && !s.Class:
		scan.Fail(e.At, "%s is no class", scan.Quote(s.Name))
	case len(e.Args) != len(s.Params):
		scan.Fail(e.At, "%s is given %d arguments, but takes %d", scan.Quote(s.Name), len(e.Args), len(s.Params))
	}
	templates := r.superclasses(s)
	if s.Role == statement.Alias {
		r.define(s)
		if s.Body != nil {
			templates = []*statement.Expr{s.Body}
		}
	}
	for _, template := range templates {
		parts = append(parts, statement.Binding(s.Params, e.Args).In(r.Meter, template))
	}
	return parts
}

// same reports whether two types are written alike. No two binders are.
func (r *reader) same(a, b *statement.Expr) bool {
	r.Meter.Tick()
	switch {
	case a == nil || b == nil || a.Kind != b.Kind:
		return a == b
	case a.Symbol != b.Symbol && (a.Kind != statement.Name || headOf(a) != headOf(b)):
		return false
	}
	return slices.EqualFunc(a.Args, b.Args, r.same) && r.same(a.Domain, b.Domain) && r.same(a.Body, b.Body)
}

// withInstances adds to a context inside a type the facts that keep a term from meeting it with a record of its own making.
// A constraint on the context's own variables needs none, since a new type can be declared to have any instance.
func (r *reader) withInstances(context []*statement.Expr, own []*statement.Symbol) []*statement.Expr {
	for _, e := range context {
		c, known := e.Symbol.Note.(*class)
		if known && !statement.Mentions(r.Meter, e, own...) {
			context = append(slices.Clip(context), c.instance.Of(e.Args...))
		}
	}
	return context
}

// dictionary returns the field or assumption that a constraint is.
func dictionary(class *statement.Expr) *statement.Symbol {
	return &statement.Symbol{At: class.At, Type: class, Implicit: true}
}

func dictionaries(context []*statement.Expr) (fields []*statement.Symbol) {
	for _, class := range context {
		fields = append(fields, dictionary(class))
	}
	return fields
}

// An instanceKey is a class with one parameter, and the constructor of the types that it holds of.
type instanceKey struct {
	class *statement.Symbol
	head  typeHead
}

// A typeHead identifies a constructor of types. The kernel's datatypes have many symbols each.
type typeHead struct {
	symbol   *statement.Symbol
	datatype *kernel.Datatype
}

func headOf(e *statement.Expr) typeHead {
	switch {
	case e.Kind == statement.Name && e.Symbol.Role == statement.Ready:
		return typeHead{datatype: e.Symbol.Kernel.Type}
	case e.Kind == statement.Name:
		return typeHead{symbol: e.Symbol}
	case e.Kind == statement.Pi, e.Kind == statement.Lambda && e.Body.Kind == statement.Pi:
		return typeHead{symbol: function}
	}
	return typeHead{}
}

func (*module) keyOf(constraint *statement.Expr) instanceKey {
	if len(constraint.Args) != 1 {
		return instanceKey{}
	}
	return instanceKey{constraint.Symbol, headOf(constraint.Args[0])}
}

func (m *module) hasInstance(key instanceKey) bool {
	return m.instances[key] || !m.standard && library().instances[key]
}

// noteInstance records one that has no context, and holds of all the types with its constructor.
func (r *reader) noteInstance(item scan.Tokens) {
	written, _, _ := item[1:].Cut("where")
	// A fault is reported with the instance's methods.
	_ = scan.Try(func() {
		var head *statement.Expr
		free := r.scoped(nil, true, func() { head = r.signatureIn(written) })
		if head.Kind != statement.Name || !head.Symbol.Class || len(head.Args) != 1 {
			return
		}
		typ := head.Args[0]
		if typ.Kind != statement.Name || typ.Symbol.Role == statement.Variable || !slices.EqualFunc(typ.Args, statement.Refs(free), r.same) {
			return
		}
		for _, class := range r.closure([]*statement.Expr{head}) {
			r.instances[r.keyOf(class)] = true
		}
	})
}
