// Rules must be orthogonal, which makes normal forms unique. One half of that is checked here:
// each left side is a linear first-order pattern. overlap.go checks that no two overlap.

package link

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// rigidHead returns the constant or datatype at the head of the pattern e, or nil if it has a name that unfolds.
func rigidHead(e *core) *core {
	if e.Kind != ref {
		return e
	}
	if f := e.Def.function; e.Def.namesDatatype() && (f.Kind == kernel.Data || f.Kind == kernel.Const) {
		return f
	}
	return nil
}

// checkPattern refuses a rule whose left side is not a linear first-order
// pattern, or whose right side has a variable that the left does not bind.
func (d *Definition) checkPattern() {
	lhs, params := d.body, d.Syntax.Params
	switch lhs.Kind {
	case kernel.Bound:
		refuse(faultf(lhs.At, syntax.CodeBadRule, "the head of a rule must be a constant, but %s is a variable", syntax.Quote(lhs.Name.Text)))
	case kernel.Arrow:
		refuse(faultf(d.Syntax.Body.Span(), syntax.CodeBadRule, "the left side of a rule must be an atom or a term, not an implication"))
	case kernel.Data:
		refuse(faultf(d.Syntax.Body.Span(), syntax.CodeBadRule, "the left side of a rule must be an atom or a term, not a connective"))
	}
	first := make([]*core, len(params))
	lhs.walk(0, func(e *core, _ int32) bool {
		name := syntax.Quote(e.Name.Text)
		switch {
		case e.Def == equivalence:
			refuse(faultf(e.At, syntax.CodeBadRule, "the rule is not left-linear: an equivalence has each of its sides twice"))
		case e.Kind == ref && (e == lhs || rigidHead(e) == nil):
			refuse(faultf(e.At, syntax.CodeBadRule, "%s is declared, so it unfolds before any rule can match it; the left side takes undeclared names", name).
				noting(e.Def.Syntax, e.Def.nameAt(), "it is declared here"))
		case e.Kind == kernel.Forall || e.Kind == kernel.Exists || e.Kind == kernel.Abstraction || e.Kind == redex:
			refuse(faultf(e.At, syntax.CodeBadRule, "the left side of a rule can hold only constants, variables, connectives and datatypes"))
		case e.Kind != kernel.Bound:
		case len(e.Args) > 0:
			refuse(faultf(e.At, syntax.CodeBadRule, "the variable %s is at the head of an application, which a left side does not allow", name))
		case first[e.Index] != nil:
			refuse(faultf(e.At, syntax.CodeBadRule, "the rule is not left-linear: %s occurs twice on the left", name).
				noting(d.Syntax, first[e.Index].At, "its first occurrence"))
		default:
			first[e.Index] = e
		}
		return true
	})
	d.value.walk(0, func(e *core, binders int32) bool {
		if e.Kind == kernel.Bound && e.Index >= binders && first[e.Index-binders] == nil {
			refuse(faultf(e.At, syntax.CodeBadRule, "the variable %s is on the right of the rule but not on the left", syntax.Quote(e.Name.Text)))
		}
		return true
	})
}
