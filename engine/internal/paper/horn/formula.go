// Evidence speaks of formulas, where the search has only atoms. Each instance of a scope gets
// constants of its own for the scope's variables, and an atom stands for its symbol's formula with those.

package horn

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
)

// A glossary has the formulas of the atoms.
type glossary struct {
	*Prover
	variables [][]*positive.Var // by scope, without the parameters
	constants map[element]kernel.Name
	taken     map[string]bool // the texts of constants
	tried     map[string]int  // how many texts have been tried for each variable's
	formulas  []*kernel.Expr  // by atom
}

// An element is a variable in one instance of its scope.
type element struct {
	in       *instance
	variable *positive.Var
}

const bytesPerFormula = 192

// newGlossary takes the constants for the problem's parameters.
func (pr *Prover) newGlossary(params []kernel.Name) *glossary {
	p := pr.problem
	pr.meter.Keep(bytesPerIndex * (len(pr.atoms) + len(p.Vars)))
	g := &glossary{
		Prover: pr, variables: make([][]*positive.Var, len(p.Scopes)), formulas: make([]*kernel.Expr, len(pr.atoms)),
		constants: map[element]kernel.Name{}, taken: map[string]bool{}, tried: map[string]int{},
	}
	for i, param := range p.Params {
		g.constants[element{pr.root, param}] = params[i]
		g.taken[params[i].Text] = true
	}
	for _, v := range p.Vars[len(p.Params):] {
		g.variables[v.Scope.ID] = append(g.variables[v.Scope.ID], v)
	}
	if len(p.Vars) > len(p.Params) {
		for name := range kernel.ConstantSet(pr.meter, p.Root.Formula.Expr) {
			g.taken[name.Text] = true
		}
	}
	return g
}

// constant returns what stands for a variable, seen from an instance. It prints unlike any other.
func (g *glossary) constant(v *positive.Var, from *instance) kernel.Name {
	for from.scope != v.Scope {
		g.meter.Tick()
		from = from.parent
	}
	name, named := g.constants[element{from, v}]
	if named {
		return name
	}
	g.meter.Keep(bytesPerFormula)
	text := v.Name
	for g.taken[text] {
		g.tried[v.Name]++
		text = notation.Numbered(v.Name, g.tried[v.Name])
	}
	g.taken[text] = true
	name = kernel.FreshName(text)
	g.constants[element{from, v}] = name
	return name
}

// formula returns what an atom stands for. It is put together from the formulas of its parts, so that those are shared.
func (g *glossary) formula(a atom) *kernel.Expr {
	if g.formulas[a] != nil {
		return g.formulas[a]
	}
	g.meter.Descend()
	defer g.meter.Ascend()
	state, p := &g.atoms[a], g.problem
	part := func(s symbol) *kernel.Expr {
		g.meter.Keep(bytesPerFormula)
		return g.formula(g.ground(s, state.instance))
	}
	var e *kernel.Expr
	switch goal := state.implication; {
	case int(state.symbol) < len(p.Atoms):
		e = g.close(p.Atoms[state.symbol].Formula, state.instance)
	case goal == nil:
		h := p.Hyps[int(state.symbol)-len(p.Atoms)]
		e = part(atomSymbol(h.Head))
		for _, arg := range slices.Backward(h.Args) {
			e = kernel.Implies(part(g.goalSymbol(arg)), e)
		}
	case goal.Opens == nil:
		e = part(atomSymbol(goal.Atom))
		for _, b := range slices.Backward(goal.Binders) {
			e = kernel.Implies(part(g.hypSymbol(b.Hyp)), e)
		}
	default:
		e = g.close(goal.Formula, state.instance)
	}
	g.formulas[a] = e
	return e
}

// close puts the constants of an instance for the free variables of a closure.
func (g *glossary) close(c positive.Closure, in *instance) *kernel.Expr {
	return kernel.Rename(c.Expr, func(node *kernel.Expr, index int32) {
		g.meter.Keep(bytesPerFormula)
		g.meter.Work(int(index) / 64)
		v := c.Env
		for range index {
			v = v.Outer
		}
		node.Kind, node.Index = kernel.Const, 0
		node.Name = g.constant(v, in)
	})
}
