package parametric

import (
	"slices"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/term"
)

// inductive returns the initial algebra as a new datatype with a constructor for each operation, or nil
// if one fold would not traverse it. What the fields have besides x becomes its parameters, so that
// quantifiers further out can still bind their variables there.
func (r *reducer) inductive(x *term.Var, operations telescope, cases []telescope, bodies []term.Term) *structure {
	var args []*logic.Expr
	for _, fields := range cases {
		for _, field := range fields {
			if field.Quantified() {
				return nil
			}
			pieces, _ := r.pieces(field.Type, x)
			for _, piece := range pieces {
				if r.mentions(piece, x) {
					return nil
				} else if position(args, piece) < 0 {
					args = append(args, piece)
				}
			}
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

// pieces returns the premises of a field that returns x, and otherwise the field itself.
func (r *reducer) pieces(field *logic.Expr, x *term.Var) (pieces []*logic.Expr, recursive bool) {
	end := field
	for end.Kind == logic.Arrow {
		r.meter.Tick()
		end = end.Right
	}
	if is(end, x) {
		return term.Premises(field), true
	}
	return []*logic.Expr{field}, false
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
			pieces, recursive := r.pieces(field.Type, x)
			declared := data.Of(params...)
			for _, piece := range slices.Backward(pieces) {
				if param := params[position(args, piece)]; recursive {
					declared = logic.Implies(param, declared)
				} else {
					declared = param
				}
			}
			c.Fields = append(c.Fields, declared)
		}
		data.Constructors = append(data.Constructors, c)
	}
	r.declared = append(r.declared, data)
	return data
}
