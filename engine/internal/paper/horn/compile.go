// Every part of the problem gets a name, as in Tseitin's transformation. With only → and ∀ all the clauses are Horn.

package horn

import (
	"poslang/engine/internal/paper/positive"
)

// A symbol names an atom, a hypothesis or a goal of the problem, in that order.
// An atomic hypothesis or goal goes by the symbol of its atom.
type symbol int32

type symbolInfo struct {
	scope  *positive.Scope
	slot   int32          // the position among the scope's symbols
	goal   *positive.Goal // set if the symbol names an implication
	worlds []*world       // some of the worlds in which an atom of this symbol is false
}

// A scopeInfo is the template of a scope's instances.
type scopeInfo struct {
	symbols []symbol
	rules   []symbol // Horn clauses end to end: the head, the body, then endOfRule
	visits  int      // how many instances are active
}

const endOfRule symbol = -1

func atomSymbol(a *positive.Atom) symbol { return symbol(a.ID) }

func (pr *Prover) hypSymbol(h *positive.Hyp) symbol {
	if len(h.Args) == 0 {
		return atomSymbol(h.Head)
	}
	return symbol(len(pr.problem.Atoms) + h.ID)
}

func (pr *Prover) goalSymbol(g *positive.Goal) symbol {
	if len(g.Binders) == 0 {
		return atomSymbol(g.Atom)
	}
	return symbol(len(pr.problem.Atoms) + len(pr.problem.Hyps) + g.ID)
}

// compile gives each scope its symbols and rules:
//
//	h ∧ g₁ ∧ … ∧ gₙ → p   for a hypothesis h = g₁ → … → gₙ → p
//	p → g                 for a goal g = ∀y. h₁ → … → hₙ → p, if y is not in p
func (pr *Prover) compile() {
	p := pr.problem
	count := len(p.Atoms) + len(p.Hyps) + len(p.Goals)
	pr.meter.Keep(count*bytesPerSymbol + len(p.Scopes)*bytesPerScope)
	pr.symbols = make([]symbolInfo, count)
	pr.scopes = make([]scopeInfo, len(p.Scopes))
	for _, a := range p.Atoms {
		pr.declare(atomSymbol(a), a.Scope)
	}
	for _, h := range p.Hyps {
		if len(h.Args) == 0 {
			continue
		}
		scope := pr.declare(pr.hypSymbol(h), h.Scope)
		scope.rules = append(scope.rules, atomSymbol(h.Head), pr.hypSymbol(h))
		for _, g := range h.Args {
			scope.rules = append(scope.rules, pr.goalSymbol(g))
		}
		scope.rules = append(scope.rules, endOfRule)
		pr.meter.Keep(len(h.Args) * bytesPerIndex)
	}
	for _, g := range p.Goals {
		if len(g.Binders) == 0 || g == p.Root {
			continue
		}
		name := pr.goalSymbol(g)
		scope := pr.declare(name, g.Scope)
		pr.symbols[name].goal = g
		if g.Atom.Scope != g.Opens {
			scope.rules = append(scope.rules, name, atomSymbol(g.Atom), endOfRule)
		}
	}
}

func (pr *Prover) declare(s symbol, in *positive.Scope) *scopeInfo {
	pr.meter.Tick()
	scope := &pr.scopes[in.ID]
	pr.symbols[s] = symbolInfo{scope: in, slot: int32(len(scope.symbols))}
	scope.symbols = append(scope.symbols, s)
	return scope
}

// Sizes for the meter, with room for the slack of growing slices.
const (
	bytesPerIndex    = 8
	bytesPerSymbol   = 80
	bytesPerScope    = 64
	bytesPerAtom     = 80
	bytesPerClause   = 64
	bytesPerInstance = 256
	bytesPerFrame    = 96
)
