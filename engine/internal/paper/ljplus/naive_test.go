package ljplus

import (
	"fmt"
	"maps"
	"slices"

	"poslang/engine/internal/paper/positive"
)

// The reference: LJ⁺ as the paper defines it, with fresh eigenvariables and no
// sharing, pruning or scopes.

type eigenvariables map[*positive.Var]int

type naiveHyp struct {
	hyp *positive.Hyp
	env eigenvariables
}

type naive struct{ fresh, steps int }

const naiveSteps = 300_000

func instance(a *positive.Atom, env eigenvariables) string {
	text := fmt.Sprint(a.ID)
	for _, v := range a.Vars {
		text += fmt.Sprint(" ", env[v])
	}
	return text
}

func (n *naive) terms(context []naiveHyp, g *positive.Goal, outer eigenvariables, size int) (terms []*positive.Proof) {
	env := eigenvariables{}
	maps.Copy(env, outer)
	for _, b := range g.Binders {
		if b.Var != nil {
			n.fresh++
			env[b.Var] = n.fresh
		} else {
			context = append(slices.Clip(context), naiveHyp{b.Hyp, env})
		}
	}
	for level, h := range context {
		if h.hyp.Head == g.Atom && instance(h.hyp.Head, h.env) == instance(g.Atom, env) {
			for _, args := range n.tuples(context, h.hyp.Args, h.env, size-1) {
				terms = append(terms, &positive.Proof{Goal: g, Head: level, Args: args})
			}
		}
	}
	return terms
}

func (n *naive) tuples(context []naiveHyp, goals []*positive.Goal, env eigenvariables, size int) (tuples [][]*positive.Proof) {
	if len(goals) == 0 && size == 0 {
		return [][]*positive.Proof{nil}
	}
	for first := 1; len(goals) > 0 && first <= size-len(goals)+1 && n.steps < naiveSteps; first++ {
		n.steps++
		rests := n.tuples(context, goals[1:], env, size-first)
		if len(rests) == 0 {
			continue
		}
		for _, t := range n.terms(context, goals[0], env, first) {
			for _, rest := range rests {
				n.steps += 20
				if n.steps < naiveSteps {
					tuples = append(tuples, append([]*positive.Proof{t}, rest...))
				}
			}
		}
	}
	return tuples
}

// naiveTerms returns the terms of each size from 1, for as many sizes as come quickly.
func naiveTerms(p *positive.Problem, maxSize int) (bySize [][]*positive.Proof) {
	var n naive
	for size := 1; size <= maxSize; size++ {
		terms := n.terms(nil, p.Root, nil, size)
		if n.steps >= naiveSteps {
			break
		}
		bySize = append(bySize, terms)
	}
	return bySize
}
