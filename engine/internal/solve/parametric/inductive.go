package parametric

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
)

// inductive returns the initial algebra as a new datatype with a constructor for each operation, or nil
// unless each field is x or has no x. The latter become its parameters, so that quantifiers further
// out can still bind their variables there.
func (r *reducer) inductive(x *term.Var, operations telescope, cases []telescope, bodies []term.Term) *structure {
	var args []*logic.Expr
	for _, field := range slices.Concat(cases...) {
		switch {
		case is(field.Type, x):
		case field.Quantified() || r.mentions(field.Type, x):
			return nil
		case position(args, field.Type) < 0:
			args = append(args, field.Type)
		}
	}
	data := r.declare(x, cases, args)
	s := newStructure(x, data.Of(args...))
	var branches []term.Branch
	for i, operation := range operations {
		fields, _ := r.at(cases[i], x, s.carrier)
		s.canonical[operation] = fields.lambda(construct(s.carrier, data.Constructors[i], fields))
		branches = append(branches, term.Branch{Vars: cases[i], Body: bodies[i]})
	}
	s.mediator.to = function(s.carrier, func(t term.Term) term.Term {
		return &term.Case{Subject: t, Type: s.carrier, Result: x.Constant(), Branches: branches, Fold: true}
	})
	return s
}

func position(formulas []*logic.Expr, e *logic.Expr) int {
	return slices.IndexFunc(formulas, func(other *logic.Expr) bool { return logic.Equal(other, e) })
}

func (r *reducer) declare(x *term.Var, cases []telescope, args []*logic.Expr) *logic.Datatype {
	data := &logic.Datatype{Name: logic.Numbered("Mu", len(r.declared)), Recursive: true}
	var params []*logic.Expr
	for i := range args {
		data.Params = append(data.Params, logic.Numbered("p", i+1))
		params = append(params, logic.Variable(len(args)-1-i, data.Params[i]))
	}
	for i, fields := range cases {
		c := &logic.Constructor{Name: logic.Numbered("C", i+1), Type: data, Index: i}
		for _, field := range fields {
			if is(field.Type, x) {
				c.Fields = append(c.Fields, data.Of(params...))
			} else {
				c.Fields = append(c.Fields, params[position(args, field.Type)])
			}
		}
		data.Constructors = append(data.Constructors, c)
	}
	r.declared = append(r.declared, data)
	return data
}
