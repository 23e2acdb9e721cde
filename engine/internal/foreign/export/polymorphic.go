package export

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A language with implicit types never infers that a type variable stands for a type with a ∀, so terms say so: Left @(forall x. x -> x) @a.

func (w *termWriter) polymorphic(e *kernel.Expr) (found bool) {
	kernel.Walk(w.meter, e, func(e *kernel.Expr) { found = found || e.Kind == kernel.Forall })
	return found
}

func (w *termWriter) typeArgument(formula part) part {
	return func(term.Level) {
		w.needs.TypeApplications = true
		w.impredicative = true
		w.put(w.TypeApplication)
		formula(term.Atomic)
	}
}

// typeArguments returns those of d, if the language needs to be told them.
func (w *termWriter) typeArguments(d *kernel.Datatype, args ...*kernel.Expr) (types []part) {
	if w.TypeApplication == "" || !slices.ContainsFunc(args, w.polymorphic) {
		return nil
	}
	for i, arg := range args {
		sort := kernel.Prop
		if params := w.typing.Params(d); params != nil {
			sort = params[i]
		}
		types = append(types, w.typeArgument(func(at term.Level) { w.formula(arg, sort, at) }))
	}
	return types
}

// prefixName returns a constructor as it stands before all its arguments.
func (w *termWriter) prefixName(c *kernel.Constructor) string {
	switch key := typeKey(c.Type); {
	case key == "":
		return w.datatypeOf(c.Type).constructors[c.Index]
	case w.Prefixed[c.Name] != "":
		return w.Prefixed[c.Name]
	}
	return w.word(c.Name, w.locals)
}
