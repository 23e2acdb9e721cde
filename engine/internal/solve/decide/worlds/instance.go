// A proof may enter one ∀ many times, each time with a new eigenvariable. So the clauses of a scope
// are a template, which is ground anew for each visit, as an SMT solver instantiates a quantifier.

package worlds

import (
	"slices"

	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/sat"
)

// An instance is a copy of a scope, with a variable of the solver for each symbol. Its clauses only
// define those variables, so they stay in the solver, and its lemmas serve every world that uses it.
type instance struct {
	scope    *flat.Scope
	parent   *instance
	first    sat.Var
	children map[*flat.Scope][]*instance
}

// A given is a clause of the problem, in an instance.
type given struct {
	*flat.Clause
	in *instance
}

func (s *Search) newInstance(parent *instance, scope *flat.Scope) *instance {
	in := &instance{scope: scope, parent: parent, first: s.solver.AddVars(len(scope.Symbols))}
	s.extend(in)
	for slot := scope.Formulas; slot < len(scope.Symbols); slot++ {
		s.solver.PreferFalse(in.first + sat.Var(slot))
	}
	var buffer [16]sat.Var
	vars := buffer[:0]
	for i := range scope.Clauses {
		c := &scope.Clauses[i]
		vars = s.ground(s.ground(vars[:0], c.Body, in), c.Heads, in)
		s.addRule(vars[:len(c.Body)], vars[len(c.Body):], s.origin(c, in), false)
	}
	for i := range scope.Splits {
		c := &scope.Splits[i]
		vars = s.ground(s.ground(vars[:0], c.Body, in), c.Heads, in)
		s.addClause(vars[:len(c.Body)], vars[len(c.Body):], s.origin(c, in))
	}
	return in
}

// origin returns what the solver's derivations call a clause of the problem.
func (s *Search) origin(c *flat.Clause, in *instance) any {
	if !s.solver.KeepsProofs() {
		return nil
	}
	return given{c, in}
}

// ground appends the variables that symbols stand for, seen from an instance.
func (s *Search) ground(vars []sat.Var, symbols []flat.Symbol, from *instance) []sat.Var {
	for _, symbol := range symbols {
		meaning, in := &s.problem.Symbols[symbol], from
		for ; in.scope != meaning.Scope; in = in.parent {
			s.meter.Tick()
		}
		vars = append(vars, in.first+sat.Var(meaning.Slot))
	}
	return vars
}

func (s *Search) addClause(body, heads []sat.Var, origin any) {
	lits := slices.Grow(s.lits[:0], len(body)+len(heads))
	for _, v := range body {
		lits = append(lits, v.False())
	}
	for _, v := range heads {
		lits = append(lits, v.True())
	}
	s.lits = lits
	s.solver.Add(lits, origin)
}

// child returns the instance for the nth visit of a scope from parent.
func (s *Search) child(parent *instance, scope *flat.Scope, n int) *instance {
	if parent.children == nil {
		parent.children = map[*flat.Scope][]*instance{}
	}
	for len(parent.children[scope]) <= n {
		s.meter.Keep(bytesPerLevel)
		parent.children[scope] = append(parent.children[scope], s.newInstance(parent, scope))
	}
	return parent.children[scope][n]
}

func (s *Search) isSwitch(v sat.Var) bool {
	in := s.vars[v].instance
	return int(v-in.first) >= in.scope.Formulas
}

func (s *Search) symbolOf(v sat.Var) flat.Symbol {
	in := s.vars[v].instance
	return in.scope.Symbols[v-in.first]
}
