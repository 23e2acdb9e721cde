// What each kind of class comes to:
//
//	case class, class of vals     a record
//	enum, sealed trait            a constructor for each class or object that extends it, however indirectly
//	trait, abstract class         the record of its operations, with those that it inherits
//	any other                     an opaque type, with its constructor and its members as hypotheses

package scala

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// A super is a class that another extends, with its arguments in terms of the other's parameters.
type super struct {
	*declaration
	args []*statement.Expr
}

// started reports whether the work of that name on d has been started, and notes that it has.
func (d *declaration) started(work string) bool {
	if d.state == nil {
		d.state = map[string]bool{}
	}
	was := d.state[work]
	d.state[work] = true
	return was
}

// nameType gives a declaration of a type its symbol, which is defined later.
func (r *reader) nameType(d *declaration) {
	if d.kind > alias || d.kind == object {
		return
	}
	d.symbol = &statement.Symbol{Name: d.name.Text, At: d.name.At, Role: statement.Datatype, Standard: r.standard, Text: d.text, Note: d, Fault: d.fault}
	for _, param := range d.ownParams() {
		d.symbol.Params = append(d.symbol.Params, param.Retyped(nil))
	}
	if d.kind != alias {
		return
	}
	d.symbol.Role = statement.Alias
	if d.is("opaque") {
		why := scan.Quote(d.name.Text) + " is opaque here, and its methods are not used."
		d.outside = &statement.Symbol{Name: d.name.Text, At: d.name.At, Role: statement.Opaque, Params: d.symbol.Params, Note: d}
		d.outside.Loss = &statement.Step{Keeps: statement.Proofs, Why: why}
	}
}

func (d *declaration) isEnumCase() bool {
	return d.owner != nil && d.owner.kind == enum && d.is("case") && !d.is("class") && !d.is("object")
}

// ownParams returns the type parameters of d. An enum's case with fields and none of its own has the enum's.
func (d *declaration) ownParams() []*statement.Symbol {
	if d.isEnumCase() && d.kind == class && d.typeParams == nil {
		return d.owner.params()
	}
	return d.params()
}

// self returns the type of `this` in d.
func (d *declaration) self() *statement.Expr { return d.symbol.Of(statement.Refs(d.ownParams())...) }

// markers add nothing to a class that extends them.
var markers = []string{"AnyVal", "AnyRef", "Any", "Product", "Serializable", "Exception", "Throwable", "RuntimeException", "App"}

const unknownParent = "has a parent that is not read"

// inherit finds what d extends.
func (r *reader) inherit(d *declaration) {
	if d.started("parents") {
		return
	}
	if d.isEnumCase() && d.parents == nil {
		r.extend(d, super{d.owner, d.enumArguments()})
	}
	for _, tokens := range d.parents {
		if arguments := tokens[1:].Find("("); arguments >= 0 && !tokens[0].Is("(") {
			tokens = tokens[:arguments+1]
		}
		if tokens[0].Is(markers...) {
			continue
		}
		var typ *statement.Expr
		fault := scan.Try(func() { typ = r.typeAt(d, tokens) })
		if fault == nil && typ.Kind == statement.Name {
			if parent, ok := typ.Symbol.Note.(*declaration); ok && parent.kind != alias && len(typ.Args) == len(typ.Symbol.Params) {
				r.extend(d, super{parent, typ.Args})
				continue
			}
		}
		d.started(unknownParent)
		if named := r.namedParent(d, tokens); named != nil && named.symbol.Fault == nil && named.is("sealed") {
			named.symbol.Fault = scan.Try(func() { scan.Refuse(tokens.Span(), "this case of %s is not read", scan.Quote(named.name.Text)) })
		}
	}
}

// namedParent returns the class at the head of a parent whose arguments are not read, or nil.
func (r *reader) namedParent(d *declaration, tokens scan.Tokens) (parent *declaration) {
	head, _, _ := tokens.Cut("[")
	// If even that is not read, it is no class of the text.
	_ = scan.Try(func() {
		if typ := r.typeAt(d, head); typ.Kind == statement.Name && !typ.Symbol.Standard {
			parent, _ = typ.Symbol.Note.(*declaration)
		}
	})
	return parent
}

func (r *reader) extend(d *declaration, parent super) {
	d.supers = append(d.supers, parent)
	if d.kind != instance && parent.symbol.Standard == r.standard && r.owns(parent.declaration) {
		parent.children = append(parent.children, d)
	}
}

// owns reports whether d is of the text in hand, and so may still be changed.
func (r *reader) owns(d *declaration) bool {
	for d.owner != nil {
		d = d.owner
	}
	return d == r.root
}

// enumArguments returns those with which a case extends its enum if it does not say. A nil one stands for any type.
func (d *declaration) enumArguments() []*statement.Expr {
	args := make([]*statement.Expr, len(d.owner.typeParams))
	if params := d.ownParams(); len(params) == len(args) {
		return statement.Refs(params)
	}
	return args
}

func (r *reader) define(d *declaration) {
	s := d.symbol
	if s.Fault != nil {
		return
	}
	fault := scan.Try(func() {
		switch {
		case d.kind == alias:
			s.Body = r.abstracted(d, r.typeAt(d, d.result))
		case d.kind == enum || d.is("sealed") && d.kind == trait && (d.children != nil || d.typeParams == nil && d.members == nil):
			r.defineCases(d, d, statement.Refs(d.params()), map[*declaration]bool{})
		case d.is("sealed") && d.kind == trait && len(r.operations(d)) == 0:
			s.Role = statement.Unknown // its cases are elsewhere
		case d.kind == trait:
			r.defineTrait(d)
		default:
			r.defineClass(d)
		}
	})
	if fault != nil {
		s.Fault = fault
	}
}

// abstracted returns a type in the scope of d in terms of its symbol's parameters.
func (r *reader) abstracted(d *declaration, typ *statement.Expr) *statement.Expr {
	return statement.Binding(d.ownParams(), statement.Refs(d.symbol.Params)).In(r.Meter, typ)
}

func (r *reader) abstractedAll(d *declaration, fields []*statement.Symbol) (own []*statement.Symbol) {
	for _, field := range fields {
		own = append(own, field.Retyped(r.abstracted(d, field.Type)))
	}
	return own
}

// defineCases gives sum a constructor for each leaf below d. The sum's arguments are args, in terms of the parameters of d.
func (r *reader) defineCases(sum, d *declaration, args []*statement.Expr, met map[*declaration]bool) {
	defer r.Enter()()
	for _, child := range d.children {
		if met[child] {
			continue
		}
		met[child] = true
		if child.fault != nil {
			scan.Raise(child.fault)
		}
		via := child.supers[slices.IndexFunc(child.supers, func(s super) bool { return s.declaration == d })]
		inherited := make([]*statement.Expr, len(args))
		for i, arg := range args {
			inherited[i] = r.through(via, arg)
		}
		if child.kind == enum || child.kind == trait && child.is("sealed") {
			r.defineCases(sum, child, inherited, met)
		} else {
			r.addCase(sum, child, inherited)
		}
	}
}

// through restates a type of a parent in terms of its child. It is nil, for any type, if it is a parameter that the child leaves open.
func (r *reader) through(parent super, typ *statement.Expr) *statement.Expr {
	if typ == nil {
		return nil
	}
	if i := slices.Index(parent.params(), typ.Symbol); i >= 0 && len(typ.Args) == 0 {
		return parent.args[i]
	}
	return statement.Binding(parent.params(), parent.args).In(r.Meter, typ)
}

func (r *reader) addCase(sum, leaf *declaration, args []*statement.Expr) {
	for i, arg := range args {
		// By variance, a Tree[Nothing] is a tree of anything.
		variance := sum.typeParams[i].variance
		if arg != nil && (variance == "+" && arg.Symbol == nothing || variance == "-" && arg.Symbol == top) {
			args[i] = nil
		}
	}
	var fields []*statement.Symbol
	name := leaf.name.Text
	switch {
	case leaf.kind == object:
	case leaf.is("case"):
		fields = r.caseFields(leaf)
	default:
		// It has no pattern of its own, and is told by its type.
		name, fields = "", []*statement.Symbol{statement.Field(leaf.self())}
	}
	fields = program.FieldsOf(r.Meter, sum.symbol, leaf.ownParams(), fields, statement.Ref(leaf.name.At, sum.symbol, args...))
	if slices.ContainsFunc(fields, func(field *statement.Symbol) bool { return field.Type == nil }) {
		requireUnbounded(leaf)
	}
	sum.symbol.AddConstructor(name, r.rebound(fields)...).Note = leaf
}

// rebound gives the existential ones among fields symbols of their own, as the class's are free in its methods.
func (r *reader) rebound(fields []*statement.Symbol) (own []*statement.Symbol) {
	renaming := statement.Substitution{}
	for _, field := range fields {
		copied := field.Retyped(renaming.In(r.Meter, field.Type))
		renaming[field] = copied.Of()
		own = append(own, copied)
	}
	return own
}

// listsOf reads the lists of parameters of d. Its context bounds join the implicit ones at the end.
func (r *reader) listsOf(d *declaration) (lists [][]parameter) {
	scope := r.scope
	defer func() { r.scope = scope }()
	r.scope = d
	for _, list := range d.lists {
		lists = append(lists, r.parameters(list))
	}
	var bounds []parameter
	for _, p := range d.typeParams {
		for _, bound := range p.bounds {
			class, name, _ := bound.Cut("as")
			typ := statement.Apply(r.typeIn(class), statement.Ref(bound.Span(), p.symbol))
			bounds = append(bounds, parameter{name: name.At(0), typ: typ, implicit: true})
		}
	}
	last := len(lists) - 1
	switch {
	case bounds == nil:
	case last >= 0 && len(lists[last]) > 0 && lists[last][0].implicit:
		lists[last] = append(bounds, lists[last]...)
	default:
		lists = append(lists, bounds)
	}
	return lists
}

func (r *reader) caseFields(d *declaration) (fields []*statement.Symbol) {
	lists := r.listsOf(d)
	if len(lists) > 1 || d.is(hiddenConstructor) {
		scan.Refuse(d.name.At, "a case class with a private constructor, a context bound or a second list of parameters is not read")
	}
	for _, p := range slices.Concat(lists...) {
		passing([]parameter{p}, p.name.At)
		fields = append(fields, statement.NewVariable(p.name, p.typ))
	}
	return fields
}

func (r *reader) defineClass(d *declaration) {
	s := d.symbol
	if d.is("case") {
		c := s.AddConstructor(s.Name, r.abstractedAll(d, r.caseFields(d))...)
		c.Record, c.Note = true, d
		return
	}
	lists := r.listsOf(d)
	var vals []*statement.Symbol
	for _, p := range slices.Concat(lists...) {
		if p.public {
			vals = append(vals, statement.NewVariable(p.name, p.typ))
		}
	}
	if len(lists) == 1 && len(vals) == len(lists[0]) && len(vals) > 0 && !d.is(hiddenConstructor) && !d.state[unknownParent] {
		c := s.AddConstructor("new "+s.Name, r.abstractedAll(d, vals)...)
		c.Record, c.Note = true, program.Abstract{}
		return
	}
	d.operations = vals
	r.makeOpaque(d, "is a class with state of its own")
	if !d.is(hiddenConstructor) {
		r.addMaker(d, "new "+s.Name, methodType(lists, d.self()))
	}
}

func (r *reader) addMaker(d *declaration, name string, typ *statement.Expr) {
	maker := &statement.Symbol{Name: name, Type: r.closed(d, typ)}
	d.symbol.Operations = append(d.symbol.Operations, maker)
}

// closed quantifies a type over copies of the parameters of d, which themselves are free in the statements in its scope.
func (r *reader) closed(d *declaration, typ *statement.Expr) *statement.Expr {
	params := d.params()
	copies := make([]*statement.Symbol, len(params))
	for i, param := range params {
		copies[i] = param.Retyped(nil)
	}
	return statement.BindAll(statement.Pi, copies, statement.Binding(params, statement.Refs(copies)).In(r.Meter, typ))
}

func (r *reader) defineTrait(d *declaration) {
	operations := r.operations(d)
	switch {
	case d.lists != nil || r.hasUnknownAncestor(d):
		r.makeOpaque(d, "has parameters, or a parent that is not read")
	case len(operations) == 0:
		r.makeOpaque(d, "has no abstract members")
		if d.typeParams == nil {
			r.addMaker(d, "new "+d.name.Text+" {}", d.self())
		}
	default:
		d.symbol.Class = true
		d.symbol.AddConstructor(d.name.Text, r.abstractedAll(d, operations)...).Record = true
	}
}

func (r *reader) hasUnknownAncestor(d *declaration) bool {
	return slices.ContainsFunc(r.ancestors(d), func(a super) bool { return a.state[unknownParent] })
}

// ancestors returns d and all that it extends, each once and after its own ancestors.
func (r *reader) ancestors(d *declaration) (all []super) {
	met := map[*declaration]bool{}
	var visit func(s super)
	visit = func(s super) {
		defer r.Enter()()
		r.Meter.Tick()
		if met[s.declaration] {
			return
		}
		met[s.declaration] = true
		for _, parent := range s.supers {
			args := make([]*statement.Expr, len(parent.args))
			for i, arg := range parent.args {
				args[i] = r.through(s, arg)
			}
			visit(super{parent.declaration, args})
		}
		all = append(all, s)
	}
	visit(super{d, statement.Refs(d.params())})
	return all
}

// makeOpaque leaves of the class d only that its operations can be called.
func (r *reader) makeOpaque(d *declaration, because string) {
	s := d.symbol
	s.Role, s.Class, s.Constructors = statement.Opaque, false, nil
	s.Loss = &statement.Step{Keeps: statement.Proofs, Why: scan.Quote(s.Name) + " " + because + ", so it is read as opaque, with only its members."}
	for _, operation := range d.operations {
		member := program.Function(program.Call{Receiver: true}, d.self(), operation.Type)
		s.Operations = append(s.Operations, operation.Retyped(r.closed(d, member)))
	}
}
