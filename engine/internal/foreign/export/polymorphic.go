package export

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/sorts"
	"poslang/engine/internal/lang/term"
)

// Haskell never infers that a type variable stands for a type with a ∀, so terms say so: Left @(forall x. x -> x) @a.

func (w *termWriter) polymorphic(e *logic.Expr) (found bool) {
	term.WalkFormula(w.meter, e, func(e *logic.Expr) { found = found || e.Kind == logic.Forall })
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
func (w *termWriter) typeArguments(d *logic.Datatype, args ...*logic.Expr) (types []part) {
	if !w.erases || !slices.ContainsFunc(args, w.polymorphic) {
		return nil
	}
	for i, arg := range args {
		sort := sorts.Prop
		if params := w.typing.Params(d); params != nil {
			sort = params[i]
		}
		types = append(types, w.typeArgument(func(at term.Level) { w.formula(arg, sort, at) }))
	}
	return types
}

// prefixName returns a constructor as it stands before all its arguments.
func (w *termWriter) prefixName(c *logic.Constructor) string {
	switch key := typeKey(c.Type); {
	case key == "":
		return w.datatypeOf(c.Type).constructors[c.Index]
	case key == "NonEmpty":
		return "(:|)"
	case c.Type == logic.List:
		return []string{"[]", "(:)"}[c.Index]
	}
	return w.word(c.Name, w.locals)
}
