package horn

import (
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/paper/positive"
)

// naive lists every sequent that a proof of the root can reach, and finds the
// provable ones as a least fixed point.
type naive struct {
	frames   map[string]*positive.Frame
	names    map[*positive.Frame]string
	numbers  map[string]int
	sequents []positive.Sequent
	rules    [][][]int // for each sequent, the premises of each way to prove it
}

type path = []*positive.Frame

// solveNaively gives up, returning nil, after limit sequents.
func solveNaively(p *positive.Problem, limit int) (sequents []positive.Sequent, provable []bool) {
	n := &naive{frames: map[string]*positive.Frame{}, names: map[*positive.Frame]string{}, numbers: map[string]int{}}
	n.enter(path{n.frame(p.Scopes[0], nil, nil)}, p.Root)
	for len(n.rules) < len(n.sequents) {
		if len(n.sequents) > limit {
			return nil, nil
		}
		s := n.sequents[len(n.rules)]
		n.rules = append(n.rules, n.apply(s.Path, s.Goal))
	}
	provable = make([]bool, len(n.sequents))
	allProvable := func(premises []int) bool {
		return !slices.ContainsFunc(premises, func(i int) bool { return !provable[i] })
	}
	for changed := true; changed; {
		changed = false
		for i, rules := range slices.Backward(n.rules) {
			if !provable[i] && slices.ContainsFunc(rules, allProvable) {
				provable[i], changed = true, true
			}
		}
	}
	return n.sequents, provable
}

func (n *naive) frame(scope *positive.Scope, hyps []*positive.Hyp, inner []*positive.Frame) *positive.Frame {
	hyps = slices.Compact(slices.SortedFunc(slices.Values(hyps), func(a, b *positive.Hyp) int { return a.ID - b.ID }))
	inner = slices.Compact(slices.SortedFunc(slices.Values(inner), func(a, b *positive.Frame) int {
		return strings.Compare(n.names[a], n.names[b])
	}))
	key := fmt.Sprint(scope.ID, n.name(inner))
	for _, h := range hyps {
		key += fmt.Sprint(" ", h.ID)
	}
	if n.frames[key] == nil {
		n.frames[key] = &positive.Frame{Scope: scope, Hyps: hyps, Inner: inner}
		n.names[n.frames[key]] = fmt.Sprint("#", len(n.frames))
	}
	return n.frames[key]
}

func (n *naive) name(frames []*positive.Frame) (name string) {
	for _, f := range frames {
		name += n.names[f]
	}
	return name + ";"
}

// apply uses each hypothesis for goal in the last frame of at, or under it.
func (n *naive) apply(at path, goal *positive.Atom) (rules [][]int) {
	last := at[len(at)-1]
	for _, h := range last.Hyps {
		if h.Head == goal {
			var premises []int
			for _, g := range h.Args {
				premises = append(premises, n.enter(at, g))
			}
			rules = append(rules, premises)
		}
	}
	for i, inner := range last.Inner {
		rest := n.frame(last.Scope, last.Hyps, slices.Concat(last.Inner[:i], last.Inner[i+1:]))
		rules = append(rules, n.apply(slices.Concat(at[:len(at)-1], path{rest, inner}), goal)...)
	}
	return rules
}

func (n *naive) enter(at path, g *positive.Goal) int {
	at = n.retreat(at, g.Scope)
	if g.Opens != nil {
		at = append(at, n.frame(g.Opens, nil, nil))
	}
	for _, b := range g.Binders {
		if b.Hyp != nil {
			f := at[b.Hyp.Scope.Depth]
			at[b.Hyp.Scope.Depth] = n.frame(f.Scope, append(slices.Clone(f.Hyps), b.Hyp), f.Inner)
		}
	}
	at = n.retreat(at, g.Atom.Scope)
	key := fmt.Sprint(n.name(at), g.Atom.ID)
	if _, known := n.numbers[key]; !known {
		n.numbers[key] = len(n.sequents)
		n.sequents = append(n.sequents, positive.Sequent{Path: at, Goal: g.Atom})
	}
	return n.numbers[key]
}

// retreat returns a copy of at that ends in scope.
func (n *naive) retreat(at path, scope *positive.Scope) path {
	at = slices.Clone(at)
	for i := len(at) - 1; i > scope.Depth; i-- {
		f := at[i-1]
		at[i-1] = n.frame(f.Scope, f.Hyps, append(slices.Clone(f.Inner), at[i]))
	}
	return at[:scope.Depth+1]
}
