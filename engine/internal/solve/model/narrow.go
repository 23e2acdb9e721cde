package model

import (
	"slices"

	"poslang/internal/budget"
)

// A narrower moves quantifiers inwards, by equivalences of intuitionistic logic. The
// encoding of a formula is exponential in its number of free variables, which this keeps small.
type narrower struct {
	meter *budget.Meter
	done  map[*formula]*formula
}

func narrow(m *budget.Meter, f *formula) *formula {
	return (&narrower{m, map[*formula]*formula{}}).formula(f)
}

func (n *narrower) formula(f *formula) *formula {
	if done := n.done[f]; done != nil {
		return done
	}
	n.meter.Descend()
	defer n.meter.Ascend()
	n.meter.Keep(bytesPerFormula)
	if f.quantifies() {
		var vars []*variable
		body := f
		for ; body.op == f.op; body = body.args[0] {
			vars = append(vars, body.variable)
		}
		n.done[f] = n.block(f.op, vars, n.formula(body))
		return n.done[f]
	}
	node := *f
	node.args, node.free = make([]*formula, len(f.args)), nil
	for i, arg := range f.args {
		node.args[i] = n.formula(arg)
	}
	n.done[f] = build(node)
	return n.done[f]
}

// block returns body under a quantifier for each of vars.
func (n *narrower) block(op op, vars []*variable, body *formula) *formula {
	vars = slices.DeleteFunc(slices.Clone(vars), func(v *variable) bool { return !body.mentions(v) })
	switch {
	case len(vars) == 0:
		return body
	case op == opForall && body.op == opAnd, op == opExists && body.op == opOr:
		var parts []*formula
		for _, part := range n.flatten(body.op, body) {
			parts = append(parts, n.block(op, vars, part))
		}
		return junction(body.op, parts)
	case op == opExists:
		parts, _ := n.eliminate(vars, n.flatten(opAnd, body), nil)
		return junction(opAnd, parts)
	}
	var premises []*formula
	for body.op == opArrow {
		var more []*formula
		more, body = body.split()
		premises = append(premises, more...)
	}
	premises, body = n.eliminate(vars, n.flatten(opAnd, premises...), body)
	return junction(opArrow, append(premises, body))
}

// flatten lists the operands of open formulas that are nested in one connective, once each.
func (n *narrower) flatten(op op, formulas ...*formula) (parts []*formula) {
	seen := map[*formula]bool{}
	for pending := slices.Clone(formulas); len(pending) > 0; pending = pending[1:] {
		switch f := pending[0]; {
		case seen[f]:
		case f.op == op && len(f.free) > 0:
			pending = append(pending, f.args...)
		default:
			parts = append(parts, f)
		}
		seen[pending[0]] = true
		n.meter.Tick()
	}
	return parts
}

// eliminate binds each variable over only the parts that mention it, the one with the fewest
// neighbours first. The parts are those of ∃vars. ∧parts, or with a conclusion of ∀vars. parts → conclusion.
func (n *narrower) eliminate(vars []*variable, parts []*formula, conclusion *formula) ([]*formula, *formula) {
	for len(vars) > 0 {
		best, fewest := 0, 0
		for i, v := range vars {
			var neighbours []*variable
			n.meter.Work(len(parts))
			for _, part := range append(parts, conclusion) {
				if part != nil && part.mentions(v) {
					neighbours = union(neighbours, part.free)
				}
			}
			if i == 0 || len(neighbours) <= fewest {
				best, fewest = i, len(neighbours)
			}
		}
		v := vars[best]
		vars = slices.Delete(vars, best, best+1)
		var inside, outside []*formula
		for _, part := range parts {
			if part.mentions(v) {
				inside = append(inside, part)
			} else {
				outside = append(outside, part)
			}
		}
		parts = outside
		if conclusion != nil && conclusion.mentions(v) {
			conclusion = binding(opForall, v, junction(opArrow, append(inside, conclusion)))
		} else {
			parts = append(parts, binding(opExists, v, junction(opAnd, inside)))
		}
	}
	return parts, conclusion
}
