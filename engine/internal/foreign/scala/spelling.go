// Types and names, as they must be written where the reply goes.

package scala

import (
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
)

func bracketed(parts []string) string {
	if len(parts) == 0 {
		return ""
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func withShape(v *statement.Symbol) string {
	return v.Name + bracketed(slices.Repeat([]string{"_"}, shapeOf(v).arity))
}

func byName(call program.Call, i int) string {
	if call.ByName>>i&1 != 0 {
		return "=> "
	}
	return ""
}

func (w replier) typ(e *statement.Expr) string {
	w.meter.Tick()
	if e.Kind == statement.Name && e.Symbol.Role == statement.Alias && e.Symbol.Name != "" && len(e.Args) == len(e.Symbol.Params) {
		return w.named(e)
	}
	layer := program.Peel(w.meter, e)
	e = layer.Type
	switch {
	case layer.From != nil:
		return w.function(layer)
	case layer.Var != nil:
		return w.binders(e, " => ")
	case e.Kind == statement.Lambda:
		return w.binders(e, " =>> ")
	}
	return w.named(e)
}

func (w replier) binders(e *statement.Expr, arrow string) string {
	var names []string
	renaming := statement.Substitution{}
	for kind := e.Kind; e.Kind == kind && e.Symbol != nil && e.Domain == nil; e = e.Body {
		// The number keeps it from hiding another, at any depth.
		v := e.Symbol.Retyped(nil)
		v.Name = "T" + strconv.Itoa(size(e))
		renaming[e.Symbol] = v.Of()
		names = append(names, withShape(v))
	}
	return bracketed(names) + arrow + w.typ(renaming.In(w.meter, e))
}

// size returns the number of binders in e.
func size(e *statement.Expr) (n int) {
	if e == nil {
		return 0
	}
	if e.Kind != statement.Name && e.Symbol != nil {
		n = 1
	}
	for _, arg := range e.Args {
		n += size(arg)
	}
	return n + size(e.Domain) + size(e.Body)
}

func (w replier) function(layer program.Layer) string {
	params := []*statement.Expr{layer.From}
	if layer.Call.Spread {
		params = program.Peel(w.meter, layer.From).Type.Args
	}
	written := make([]string, len(params))
	for i, p := range params {
		written[i] = byName(layer.Call, i) + w.typ(p)
	}
	from := strings.Join(written, ", ")
	arrow := " => "
	if layer.Call.Implicit {
		arrow = " ?=> "
	}
	isSimple := len(params) == 1 && !strings.Contains(from, "=>") && from[0] != '('
	return program.Group(!isSimple, from) + arrow + w.typ(layer.To)
}

func (w replier) named(e *statement.Expr) string {
	s := e.Symbol
	takes := len(s.Params)
	if s.Role == statement.Ready {
		takes = len(s.Kernel.Type.Params)
	}
	if len(e.Args) < takes && (len(e.Args) > 0 || s.Role == statement.Ready && s.Kernel.IsTuple()) {
		v := &statement.Symbol{}
		return w.typ(statement.Bind(statement.Lambda, v, statement.Apply(e, v.Of())))
	}
	args := program.Each(e.Args, w.typ)
	d, isDeclared := s.Note.(*declaration)
	switch {
	case s.Note == program.Hidden{}:
		program.Cannot("the term has to name a type that a pattern hides")
	case isDeclared:
		return w.path(d) + bracketed(args)
	case s.Role == statement.Ready && s.Kernel.Type == kernel.Tuple(0):
		return "Unit"
	case s.Role == statement.Ready && s.Kernel.IsTuple():
		return "(" + strings.Join(args, ", ") + ")"
	case s.Role == statement.Ready && s.Kernel.Type == kernel.Void:
		return "Nothing"
	case s.Name == top.Name && s.Standard:
		return top.Name
	case s.Standard:
		return w.standardName(s.Name) + bracketed(args)
	}
	return s.Name + bracketed(args)
}

// standardName qualifies a name of the library if the text has one like it.
func (w replier) standardName(name string) string {
	switch {
	case !w.words[name]:
		return name
	case isOperator(name):
		program.Cannot("the text's own `%s` hides the library's", name)
	}
	return "scala." + name
}

// path returns the name of a class or an object, after those of its owners that do not enclose the reply.
func (w replier) path(d *declaration) string {
	name := d.name.Text
	for ; d.owner.owner != nil && !w.encloses(d.owner); d = d.owner {
		name = d.owner.name.Text + "." + name
	}
	if d.owner != w.root && d.owner.owner == nil {
		return w.standardName(name)
	}
	return name
}

// encloses reports whether the members of d are in scope in the reply. An enum's cases are in its companion too.
func (w replier) encloses(d *declaration) bool {
	for scope := w.scope; scope != nil; scope = scope.owner {
		if scope == d || d.kind == enum && scope.kind == object && scope.owner == d.owner && scope.name.Text == d.name.Text {
			return true
		}
	}
	return false
}
