package export

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// Haskell never infers that a type variable stands for a type with a ∀, so terms say so: Left @(forall x. x -> x) @a.

func (w *termWriter) polymorphic(e *kernel.Expr) (found bool) {
	kernel.Walk(w.meter, e, func(e *kernel.Expr) { found = found || e.Kind == kernel.Forall })
	return found
}

func (w *termWriter) typeArgument(formula part) part {
	return func(term.Level) {
		w.instantiated, w.impredicative = true, true
		w.put("@")
		formula(term.Atomic)
	}
}

// typeArguments returns those of d, if the language needs to be told them.
func (w *termWriter) typeArguments(d *kernel.Datatype, args ...*kernel.Expr) (types []part) {
	if !w.erases || !slices.ContainsFunc(args, w.polymorphic) {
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
	case key == "NonEmpty":
		return "(:|)"
	case c.Type == kernel.List:
		return []string{"[]", "(:)"}[c.Index]
	}
	return w.word(c.Name, w.locals)
}
