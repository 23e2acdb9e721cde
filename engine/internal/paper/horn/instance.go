// A proof may enter one ∀ many times, each time with a new eigenvariable. So the rules of a scope are
// a template, which is ground anew for each visit. The visits in progress form a tree, like LJB's brackets.

package horn

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// An instance is one visit of a scope, with an atom for each of the scope's
// symbols. It outlives the visit, so that its lemmas serve the next one.
type instance struct {
	scope    *positive.Scope
	parent   *instance
	first    atom // the instance's atoms are consecutive
	grounded int  // how much of the scope's rules it has clauses for
	children map[*positive.Scope]*siblings
	inner    []*instance // the active children
	position int         // in Prover.active
}

// siblings are the instances of one scope under one parent.
type siblings struct {
	all    []*instance
	active int // the active ones come first
}

func (pr *Prover) newInstance(parent *instance, scope *positive.Scope) *instance {
	symbols := pr.scopes[scope.ID].symbols
	pr.meter.Keep(bytesPerInstance + len(symbols)*bytesPerAtom)
	in := &instance{scope: scope, parent: parent, first: atom(len(pr.atoms))}
	pr.atoms = slices.Grow(pr.atoms, len(symbols))
	for _, s := range symbols {
		pr.atoms = append(pr.atoms, atomState{
			symbol: s, implication: pr.symbols[s].goal, instance: in,
			reason: noClause, watchers: noClause, rules: noClause, lemmas: noClause,
		})
	}
	return in
}

// visit activates an instance of scope whose variables are fresh.
func (pr *Prover) visit(parent *instance, scope *positive.Scope) *instance {
	group := parent.children[scope]
	if group == nil {
		if parent.children == nil {
			parent.children = map[*positive.Scope]*siblings{}
		}
		group = &siblings{}
		parent.children[scope] = group
	}
	if group.active == len(group.all) {
		group.all = append(group.all, pr.newInstance(parent, scope))
	}
	in := group.all[group.active]
	group.active++
	parent.inner = append(parent.inner, in)
	pr.activate(in)
	return in
}

func (pr *Prover) activate(in *instance) {
	scope := &pr.scopes[in.scope.ID]
	scope.visits++
	in.position = len(pr.active)
	pr.active = append(pr.active, in)
	pr.setUntil(in, pr.depth())

	rule := pr.scratch[:0]
	pr.bodies = slices.Grow(pr.bodies, len(scope.rules)-in.grounded)
	pr.clauses = slices.Grow(pr.clauses, (len(scope.rules)-in.grounded)/3)
	for _, s := range scope.rules[in.grounded:] {
		if s != endOfRule {
			rule = append(rule, pr.ground(s, in))
			continue
		}
		pr.addClause(rule[0], rule[1:], &pr.atoms[rule[0]].rules)
		rule = rule[:0]
	}
	pr.scratch = rule
	in.grounded = len(scope.rules)
}

// leave undoes the latest visit.
func (pr *Prover) leave() {
	in := pr.active[len(pr.active)-1]
	pr.active = pr.active[:len(pr.active)-1]
	pr.scopes[in.scope.ID].visits--
	in.parent.children[in.scope].active--
	in.parent.inner = in.parent.inner[:len(in.parent.inner)-1]
	pr.setUntil(in, dormant)
}

func (pr *Prover) setUntil(in *instance, until int32) {
	atoms := pr.atoms[in.first:][:len(pr.scopes[in.scope.ID].symbols)]
	pr.meter.Work(1 + len(atoms)/64)
	for i := range atoms {
		atoms[i].until = until
	}
}

// ground returns the atom that s stands for, seen from an instance.
func (pr *Prover) ground(s symbol, from *instance) atom {
	info := &pr.symbols[s]
	if info.scope.Depth == 0 {
		return atom(info.slot)
	}
	pr.meter.Work((from.scope.Depth - info.scope.Depth) / 64)
	for from.scope != info.scope {
		from = from.parent
	}
	return from.first + atom(info.slot)
}
