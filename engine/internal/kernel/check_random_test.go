package kernel_test

import (
	"flag"
	"slices"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/lang/term/termtest"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 300, "how many random cases of each kind to try")

// A termCorrupter damages one node of a term, mostly with the term's own material, so that the result looks right.
type termCorrupter struct {
	*termtest.Generator
	nodes    []kernel.Term
	vars     []*kernel.Var
	formulas []*kernel.Expr
	names    []kernel.Name
}

func newTermCorrupter(g *termtest.Generator, t kernel.Term) *termCorrupter {
	c := &termCorrupter{Generator: g, formulas: []*kernel.Expr{kernel.Void.Of()}, names: []kernel.Name{kernel.Named("a"), kernel.Named("b")}}
	term.Walk(g.Meter, t, func(node kernel.Term) bool {
		c.nodes = append(c.nodes, node)
		c.formulas = append(c.formulas, term.Formulas(node)...)
		for _, part := range term.Parts(node) {
			c.vars = append(c.vars, part.Vars...)
		}
		return true
	})
	for _, v := range c.vars {
		if v.Quantified() {
			c.names = append(c.names, v.Name)
			c.formulas = append(c.formulas, v.Constant())
		}
	}
	return c
}

func pick[T any](c *termCorrupter, among []T) T { return among[c.IntN(len(among))] }

// corrupt returns t with one node damaged, or with a quantified variable renamed so that it may capture another name.
func (c *termCorrupter) corrupt(t kernel.Term) kernel.Term {
	if len(c.names) > 2 && c.IntN(4) == 0 {
		return c.rename(t, pick(c, c.names[2:]), pick(c, c.names), map[*kernel.Var]*kernel.Var{})
	}
	return replace(t, pick(c, c.nodes), c.damage)
}

func replace(t, target kernel.Term, change func(kernel.Term) kernel.Term) kernel.Term {
	if t == target {
		return change(t)
	}
	parts := term.Parts(t)
	for i := range parts {
		parts[i].Body = replace(parts[i].Body, target, change)
	}
	return term.Rebuild(t, parts, func(e *kernel.Expr) *kernel.Expr { return e })
}

// rename is consistent, so only the condition on eigenvariables can tell its result from a proof.
func (c *termCorrupter) rename(t kernel.Term, from, to kernel.Name, copies map[*kernel.Var]*kernel.Var) kernel.Term {
	formula := func(e *kernel.Expr) *kernel.Expr {
		return kernel.Replace(c.Meter, e, func(name kernel.Name) *kernel.Expr {
			return map[kernel.Name]*kernel.Expr{from: kernel.Constant(to)}[name]
		})
	}
	if v, ok := t.(*kernel.Var); ok {
		return copies[v]
	}
	parts := term.Parts(t)
	for i, part := range parts {
		parts[i].Vars = slices.Clone(part.Vars)
		for j, v := range part.Vars {
			copied := *v
			if v.Name == from {
				copied.Name = to
			}
			if !v.Quantified() {
				copied.Type = formula(v.Type)
			}
			copies[v], parts[i].Vars[j] = &copied, &copied
		}
		parts[i].Body = c.rename(part.Body, from, to, copies)
	}
	return term.Rebuild(t, parts, formula)
}

func (c *termCorrupter) damage(t kernel.Term) kernel.Term {
	parts := term.Parts(t)
	unchanged := func(e *kernel.Expr) *kernel.Expr { return e }
	switch kind := c.IntN(8); {
	case kind == 0:
		return pick(c, c.nodes)
	case kind == 1 && len(parts) > 0:
		return pick(c, parts).Body
	case kind == 2 && len(parts) > 1:
		i, j := c.IntN(len(parts)), c.IntN(len(parts))
		parts[i].Body, parts[j].Body = parts[j].Body, parts[i].Body
		return term.Rebuild(t, parts, unchanged)
	case kind == 3 && len(parts) > 0:
		return term.Rebuild(t, parts, func(e *kernel.Expr) *kernel.Expr { return pick(c, []*kernel.Expr{e, pick(c, c.formulas)}) })
	case kind == 4 && len(parts) > 0:
		part := &parts[c.IntN(len(parts))]
		part.Vars = slices.Clone(part.Vars)
		if len(part.Vars) > 0 {
			part.Vars[c.IntN(len(part.Vars))] = pick(c, c.vars)
		}
		return term.Rebuild(t, parts, unchanged)
	case kind == 5:
		return c.damageData(t)
	case kind == 6:
		return &kernel.Instantiate{Fun: t, With: pick(c, c.formulas)}
	case len(c.vars) > 0:
		return pick(c, c.vars)
	}
	return &term.Hole{}
}

func (c *termCorrupter) damageData(t kernel.Term) kernel.Term {
	switch t := t.(type) {
	case *kernel.Construct:
		other := pick(c, slices.Concat(t.Constructor.Type.Constructors, kernel.Either.Constructors, kernel.List.Constructors))
		return &kernel.Construct{Type: t.Type, Constructor: other, Args: t.Args[c.IntN(2)*min(1, len(t.Args)):]}
	case *kernel.Case:
		damaged := *t
		damaged.Fold = c.IntN(2) == 0
		damaged.Branches = t.Branches[:len(t.Branches)-c.IntN(2)*min(1, len(t.Branches))]
		return &damaged
	}
	return term.Absurd(t, pick(c, c.formulas))
}

func TestACorruptedTermIsRefusedUnlessItIsStillAProof(t *testing.T) {
	const corruptions = 40
	outcomes := map[bool]int{}
	for seed := range *seeds {
		linktest.Run(t, func(m *budget.Meter) {
			g := termtest.New(m, seed)
			g.Cuts, g.Quantifiers = seed%2 == 0, seed%4 != 0
			goal, proof := g.Theorem()
			if err := kernel.CheckTerm(m, proof, goal, nil); err != nil || !proves(proof, goal) {
				t.Fatalf("seed %d: a proof of %s is refused: %v", seed, notation.Style{}.Print(goal), err)
			}
			c := newTermCorrupter(g, proof)
			for i := range corruptions {
				damaged := c.corrupt(proof)
				accepted := kernel.CheckTerm(m, damaged, goal, nil) == nil
				if accepted && !proves(damaged, goal) {
					t.Errorf("seed %d: corruption %d of a proof of %s is accepted", seed, i, notation.Style{}.Print(goal))
				}
				outcomes[accepted]++
			}
			other := g.Formula(3)
			if kernel.CheckTerm(m, proof, other, nil) == nil && !proves(proof, other) {
				t.Errorf("seed %d: the proof is accepted for %s too", seed, notation.Style{}.Print(other))
			}
		})
	}
	if outcomes[false] < outcomes[true] || outcomes[true] < int(*seeds) {
		t.Errorf("%d are refused and %d accepted, which is too few of one to test both", outcomes[false], outcomes[true])
	}
}
