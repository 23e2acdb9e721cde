// A fold's variable for a nested field stands for that field with each recursive part folded; see
// kernel/nested.go. Here is the term that makes its value. It follows the field's formula and the variable's together.

package term

import (
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// FoldNested returns the value of the k-th variable after the fields, in the branch of fold for c.
// Field is the value of the k-th nested field, and again returns the fold of a term.
func FoldNested(m *budget.Meter, fold *kernel.Case, c *kernel.Constructor, k int, field kernel.Term, again func(kernel.Term) kernel.Term) kernel.Term {
	f := nestedFold{meter: m, fold: fold, marker: kernel.FreshName("result"), again: again}
	from := fold.Type.Fields(m, c)[kernel.NestedFields(c)[k]]
	return f.convert(field, from, kernel.NestedResults(m, fold.Type, c, kernel.Constant(f.marker))[k])
}

type nestedFold struct {
	meter  *budget.Meter
	fold   *kernel.Case
	marker kernel.Name // stands for the result, which may itself look like anything
	again  func(kernel.Term) kernel.Term
}

func (f nestedFold) unmarked(e *kernel.Expr) *kernel.Expr {
	return kernel.Replace(f.meter, e, func(name kernel.Name) *kernel.Expr {
		if name == f.marker {
			return f.fold.Result
		}
		return nil
	})
}

// convert takes t, which proves from, to a proof of to.
func (f nestedFold) convert(t kernel.Term, from, to *kernel.Expr) kernel.Term {
	f.meter.Descend()
	defer f.meter.Ascend()
	switch {
	case kernel.Equal(from, to):
		return t
	case kernel.Equal(from, f.fold.Type):
		return f.again(t)
	case from.Kind == kernel.Arrow:
		x := &kernel.Var{Type: from.Left}
		return &kernel.Lambda{Var: x, Body: f.convert(Applied(t, x), from.Right, to.Right)}
	}
	result := f.unmarked(to)
	match := &kernel.Case{Subject: t, Type: from, Result: result, Fold: from.Type == kernel.List}
	for _, c := range from.Type.Constructors {
		vars := Hypotheses(from.Fields(f.meter, c)...)
		var body kernel.Term
		if from.Type.Serial() == 0 {
			body = f.rebuild(c, vars, to, match.Fold)
		} else {
			body = f.inject(vars, to, c.Index, len(from.Type.Constructors))
		}
		match.Branches = append(match.Branches, kernel.Branch{Vars: vars, Body: body})
	}
	return match
}

// rebuild applies a constructor of to to the converted fields. In a fold, the tail of a list is converted already.
func (f nestedFold) rebuild(c *kernel.Constructor, fields []*kernel.Var, to *kernel.Expr, folds bool) kernel.Term {
	made := &kernel.Construct{Type: f.unmarked(to), Constructor: c}
	for i, field := range to.Fields(f.meter, c) {
		if folds && kernel.Folded(c, i) {
			fields[i].Type = made.Type
			made.Args = append(made.Args, fields[i])
		} else {
			made.Args = append(made.Args, f.convert(fields[i], fields[i].Type, field))
		}
	}
	return made
}

// inject puts the converted fields at a place in a sum of so many tuples.
func (f nestedFold) inject(fields []*kernel.Var, sum *kernel.Expr, place, places int) kernel.Term {
	switch {
	case places > 1 && place == 0:
		return f.side(sum, 0, f.inject(fields, sum.Args[0], 0, 1))
	case places > 1:
		return f.side(sum, 1, f.inject(fields, sum.Args[1], place-1, places-1))
	case len(fields) == 1:
		return f.convert(fields[0], fields[0].Type, sum)
	}
	return f.rebuild(sum.Type.Constructors[0], fields, sum, false)
}

func (f nestedFold) side(sum *kernel.Expr, side int, t kernel.Term) kernel.Term {
	return &kernel.Construct{Type: f.unmarked(sum), Constructor: kernel.Either.Constructors[side], Args: []kernel.Term{t}}
}
