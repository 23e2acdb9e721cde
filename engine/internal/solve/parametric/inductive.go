package parametric

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
)

// inductive returns the initial algebra as a new datatype with a constructor for each operation, or nil
// unless each field is x or has no x. The latter become its parameters, so that quantifiers further
// out can still bind their variables there.
func (r *reducer) inductive(x *kernel.Var, operations telescope, cases []telescope, bodies []kernel.Term) *structure {
	var args []*kernel.Expr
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
	var branches []kernel.Branch
	for i, operation := range operations {
		fields, _ := r.at(cases[i], x, s.carrier)
		s.canonical[operation] = fields.lambda(construct(s.carrier, data.Constructors[i], fields))
		branches = append(branches, kernel.Branch{Vars: cases[i], Body: bodies[i]})
	}
	s.mediator.to = function(s.carrier, func(t kernel.Term) kernel.Term {
		return &kernel.Case{Subject: t, Type: s.carrier, Result: x.Constant(), Branches: branches, Fold: true}
	})
	return s
}

func position(formulas []*kernel.Expr, e *kernel.Expr) int {
	return slices.IndexFunc(formulas, func(other *kernel.Expr) bool { return kernel.Equal(other, e) })
}

func (r *reducer) declare(x *kernel.Var, cases []telescope, args []*kernel.Expr) *kernel.Datatype {
	data := &kernel.Datatype{Name: notation.Numbered("Mu", len(r.declared))}
	var params []*kernel.Expr
	for i := range args {
		data.Params = append(data.Params, notation.Numbered("p", i+1))
		params = append(params, kernel.Variable(len(args)-1-i, data.Params[i]))
	}
	for i, fields := range cases {
		c := &kernel.Constructor{Name: notation.Numbered("C", i+1), Type: data, Index: i}
		for _, field := range fields {
			if is(field.Type, x) {
				c.Fields = append(c.Fields, data.Of(params...))
			} else {
				c.Fields = append(c.Fields, params[position(args, field.Type)])
			}
		}
		data.Constructors = append(data.Constructors, c)
	}
	if err := kernel.Declare(r.meter, data); err != nil {
		r.meter.Stop(err)
	}
	r.declared = append(r.declared, data)
	return data
}
