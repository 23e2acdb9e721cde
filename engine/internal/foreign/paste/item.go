package paste

import (
	"slices"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

type role uint8

const (
	statement role = iota
	alias
	datatype
	abstract // a type without constructors to speak of
)

// An item is a declaration, whichever language it came from.
type item struct {
	role         role
	name         token
	at           syntax.Span
	params       []*binder
	body         *node
	constructors []constructor
	bare         bool // a formula on its own, which may turn out to be a premise
	Statement
}

type constructor struct {
	name   token
	fields []*node
	labels []token // of all the fields, or none
}

func (r *reader) add(it *item) *item {
	if r.items = append(r.items, it); it.role != statement {
		r.names[it.name.text] = it
	}
	return it
}

// knows reports whether a name is declared: in the text, around it or in the prelude.
func (r *reader) knows(name string) bool {
	return r.names[name] != nil || r.declared(name) || link.Prelude().Resolve(name) != nil
}

func (r *reader) isClass(name string) bool {
	e := link.Prelude().Resolve(name)
	return r.names[name] == nil && e != nil && e.Datatype() != nil && e.Datatype().Class
}

// assume adds the variables and hypotheses of a section, which stay bound.
func (r *reader) assume(binders []*binder) {
	for _, b := range binders {
		b.free = true
	}
	r.context = append(r.context, binders...)
}

// endSection forgets what was assumed after the first so many.
func (r *reader) endSection(kept int) {
	r.unbind(r.context[kept:])
	r.context = r.context[:kept]
}

// state adds a statement, whose own binders are still bound, under the hypotheses of its section.
func (r *reader) state(name token, binders []*binder, body *node) *item {
	it := &item{role: statement, name: name, at: body.at, body: r.close(forall, binders, body)}
	it.Name, it.Target = name.text, r.target
	for _, b := range slices.Backward(r.context) {
		it.body = b.over(forall, it.body)
	}
	for _, b := range slices.Concat(r.context, binders) {
		if b.free && !b.isHypothesis() {
			it.Avoid = append(it.Avoid, b.text)
		} else {
			it.Bound = append(it.Bound, b.text)
		}
	}
	r.survey(it, slices.Concat(r.context, binders))
	return r.add(it)
}

// define adds what `name binders : sort := value` declares: an abbreviation if the sort is a universe
// or is missing, and otherwise a statement, whose proof does not matter.
func (r *reader) define(name token, binders []*binder, sort *node, value []token) {
	if sort != nil && !isUniverse(sort) {
		r.state(name, binders, sort)
		return
	}
	it := &item{role: alias, name: name, at: name.at, body: r.typeOf(value)}
	r.unbind(binders)
	it.params = explicit(binders)
	r.add(it)
}

// explicit keeps the parameters that a use must give. The others are sorts, which are ignored.
func explicit(binders []*binder) []*binder {
	return slices.DeleteFunc(slices.Clone(binders), func(b *binder) bool {
		b.free = b.free || b.implicit
		return b.implicit || b.isLevel()
	})
}

// declare starts a datatype, whose parameters are bound. Its kind, if given, may add more.
func (r *reader) declare(name token, params []*binder, kind *node) *item {
	it := &item{role: datatype, name: name, at: name.at, params: explicit(params)}
	for ; kind != nil && (kind.kind == arrow || kind.kind == forall); kind = kind.parts[len(kind.parts)-1] {
		sort := kind.parts[0]
		if kind.kind == forall {
			sort = kind.binder.sort
		}
		if !isUniverse(sort) {
			refuseIndexed(name, kind.at)
		}
		it.params = append(it.params, &binder{token: token{text: notation.Numbered("t", len(it.params)+1), at: kind.at}})
	}
	return r.add(it)
}

func refuseIndexed(datatype token, at syntax.Span) {
	refuse(at, "%s is an indexed datatype, which is not supported: every constructor must give it with the same parameters", syntax.Quote(datatype.text))
}

// construct adds a constructor from its signature, `A -> B -> T a b`.
func (r *reader) construct(it *item, c token, signature *node) {
	var links []*node
	for ; signature.kind == arrow || signature.kind == forall; signature = signature.parts[len(signature.parts)-1] {
		links = append(links, signature)
	}
	head, args := signature.head()
	if head.text != it.name.text {
		fail(signature.at, "the constructor %s must give %s", syntax.Quote(c.text), syntax.Quote(it.name.text))
	}
	// Lean 3 and Coq's sections leave the parameters out.
	params := map[string]*binder{}
	for i, arg := range args {
		if len(args) != len(it.params) || arg.kind != name || params[arg.text] != nil || arg.binder == nil && (!r.implicit || !isLower(arg.text)) {
			refuseIndexed(it.name, signature.at)
		}
		params[arg.text] = it.params[i]
	}
	var fields []*node
	var hidden []*binder
	for _, link := range links {
		if link.kind == arrow {
			fields = append(fields, link.parts[0])
		} else if params[link.binder.text] == nil {
			hidden = append(hidden, link.binder)
		}
	}
	for _, field := range fields {
		walk(field, func(n *node) {
			switch outside := n.binder == nil || n.binder.free; {
			case n.kind != name:
			case params[n.text] != nil && (outside || slices.ContainsFunc(args, func(arg *node) bool { return arg.binder == n.binder })):
				n.binder, n.text = params[n.text], params[n.text].text
			case r.implicit && outside && isLower(n.text):
				if !slices.ContainsFunc(hidden, func(b *binder) bool { return b.text == n.text }) {
					hidden = append(hidden, &binder{token: token{text: n.text, at: n.at}})
				}
			}
		})
	}
	it.constructors = append(it.constructors, constructor{name: c, fields: r.hide(hidden, fields)})
}

// hide packs fields with the variables that a constructor keeps to itself.
func (r *reader) hide(hidden []*binder, fields []*node) []*node {
	if len(hidden) == 0 || len(fields) == 0 {
		return fields
	}
	packed := fields[0]
	if r.foreign = true; len(fields) > 1 {
		packed = join(tuple, fields...)
	}
	for _, b := range slices.Backward(hidden) {
		packed = &node{kind: exists, at: packed.at, binder: b, parts: []*node{packed}}
	}
	return []*node{packed}
}

// record gives a datatype its one constructor, from fields that are still bound.
func (r *reader) record(it *item, c token, fields []*binder) {
	end := constant(it.name.text, it.name.at)
	r.construct(it, c, r.close(forall, fields, end))
}

func walk(n *node, visit func(*node)) {
	visit(n)
	for _, part := range n.parts {
		walk(part, visit)
	}
}
