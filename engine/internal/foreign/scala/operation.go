// The operations of a trait are its abstract methods. A method with a body can be had from those, unless
// the body rests on a hole, or on itself through other methods, as when map, join and flatMap have each other
// for defaults. Then an instance is expected to override it, and it is an operation too.

package scala

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// methods returns those of a template, with those of its extensions.
func (d *declaration) methods() (all []*declaration) {
	for _, member := range d.members {
		switch member.kind {
		case method:
			all = append(all, member)
		case extension:
			all = append(all, member.methods()...)
		}
	}
	return all
}

// template returns the class, object or instance that a method is a member of.
func (d *declaration) template() *declaration {
	if d.owner.kind == extension {
		return d.owner.owner
	}
	return d.owner
}

// mark says whether the body of a method is unfinished.
func (d *declaration) mark() statement.Mark {
	switch {
	case d.body.Has("???"), len(d.body) == 1 && d.body[0].Is("_"):
		return statement.Holed
	case d.body.Has("todo", "TODO", "NotImplementedError", "undefined"), d.body.At(0).Is("sys") && d.body.At(2).Is("error"):
		return statement.Stubbed
	}
	return statement.Unmarked
}

// isOperation reports whether a method of a trait is one. Its siblings are all the methods that the trait has, by name.
func (r *reader) isOperation(d *declaration, siblings map[string]*declaration) bool {
	switch {
	case d.body == nil:
		return true
	case d.mark() != statement.Unmarked || d.result == nil || d.fault != nil:
		return false
	}
	met := map[*declaration]bool{}
	for queue := []*declaration{d}; len(queue) > 0; queue = queue[1:] {
		for _, t := range queue[0].body {
			r.Meter.Tick()
			called := siblings[t.Text]
			switch {
			case called == nil || called == queue[0] || met[called]:
			case called == d, queue[0] == d && called.mark() != statement.Unmarked:
				return true
			default:
				met[called] = true
				queue = append(queue, called)
			}
		}
	}
	return false
}

// operations returns those of the trait d, in terms of its parameters. Each has its declaration for a Note.
func (r *reader) operations(d *declaration) []*statement.Symbol {
	if d.started("operations") {
		return d.operations
	}
	type inherited struct {
		*declaration
		from super
	}
	var order []inherited
	siblings := map[string]*declaration{}
	for _, ancestor := range r.ancestors(d) {
		// A method overrides one of its name and length, unless that is an overload beside it.
		for _, m := range ancestor.methods() {
			order = slices.DeleteFunc(order, func(earlier inherited) bool {
				r.Meter.Tick()
				return earlier.name.Text == m.name.Text && earlier.from.declaration != ancestor.declaration && earlier.width() == m.width()
			})
			order = append(order, inherited{m, ancestor})
			siblings[m.name.Text] = m
		}
	}
	for _, m := range order {
		if r.isOperation(m.declaration, siblings) {
			operation := statement.NewVariable(m.name, r.through(m.from, r.signature(m.declaration)))
			operation.Note = m.declaration
			d.operations = append(d.operations, operation)
		}
	}
	return d.operations
}

// width returns the number of a method's written parameters.
func (d *declaration) width() (n int) {
	for _, list := range d.lists {
		n += len(list.Split(","))
	}
	return n
}

// signature returns the type of a method of a trait. An extension's parameters come before its own.
func (r *reader) signature(d *declaration) *statement.Expr {
	if d.fault != nil {
		scan.Raise(d.fault)
	}
	typ := r.resultOf(d)
	for ; d.kind == method || d.kind == extension; d = d.owner {
		requireUnbounded(d)
		typ = r.closed(d, methodType(r.listsOf(d), typ))
	}
	return typ
}

func methodType(lists [][]parameter, result *statement.Expr) *statement.Expr {
	for _, list := range slices.Backward(lists) {
		call, from := passing(list, scan.Span{})
		call.Method = true
		result = program.Function(call, from, result)
	}
	return result
}

// allParams returns the type parameters of a method, after those of its extension.
func (d *declaration) allParams() []*statement.Symbol {
	if d.owner.kind == extension {
		return slices.Concat(d.owner.params(), d.params())
	}
	return d.params()
}

// resultOf returns the result type of a method: the one that is written, or else that of the method which it implements.
func (r *reader) resultOf(d *declaration) *statement.Expr {
	if d.result != nil {
		return r.typeAt(d, d.result)
	}
	template := d.template()
	r.inherit(template)
	for _, ancestor := range slices.Backward(r.ancestors(template)) {
		for _, m := range ancestor.methods() {
			if m.name.Text != d.name.Text || m.result == nil || m.width() != d.width() || len(m.allParams()) != len(d.allParams()) {
				continue
			}
			renamed := statement.Binding(m.allParams(), statement.Refs(d.allParams())).In(r.Meter, r.typeAt(m, m.result))
			return r.through(ancestor, renamed)
		}
	}
	scan.Refuse(d.name.At, "%s needs its result type, after a `:`, as types are not inferred", scan.Quote(d.name.Text))
	return nil
}
