// The search tree of LJB shows why a formula has no proof: each way to go on ends in a
// dead end or a loop. Only the part near the root is explored, which is enough to draw but
// establishes nothing. That the formula is empty rests on a Kripke model.

package explain

import (
	"fmt"
	"strings"

	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/show/figure"
)

// mostExplored bounds the sequents that are searched for proofs of premises.
const mostExplored = 2000

// A search is the part of LJB's search space that lies near the root.
type search struct {
	calculus *ljb.Calculus
	steps    map[ljb.Sequent][]ljb.Step
	provable map[ljb.Sequent]bool // as far as steps shows
}

func (s Subject) explore() *search {
	c := ljb.New(s.problem(), s.Meter)
	x := &search{calculus: c, steps: map[ljb.Sequent][]ljb.Step{}, provable: map[ljb.Sequent]bool{}}
	queue, seen := []ljb.Sequent{c.Root()}, map[ljb.Sequent]bool{c.Root(): true}
	for i := 0; i < len(queue); i++ {
		for _, step := range x.stepsOf(queue[i]) {
			s.Meter.Keep(48 + 16*len(step.Premises))
			for _, premise := range step.Premises {
				if !seen[premise] && len(queue) < mostExplored {
					seen[premise], queue = true, append(queue, premise)
				}
			}
		}
	}
	for changed := true; changed; {
		changed = false
		for i := len(queue) - 1; i >= 0; i-- {
			s.Meter.Work(1 + len(x.steps[queue[i]]))
			if !x.provable[queue[i]] && x.proves(queue[i]) {
				x.provable[queue[i]], changed = true, true
			}
		}
	}
	return x
}

func (x *search) stepsOf(s ljb.Sequent) []ljb.Step {
	steps, known := x.steps[s]
	if known {
		return steps
	}
	if s.Goal.Atom != nil {
		steps = x.calculus.Steps(s)
	} else {
		steps = []ljb.Step{{Premises: []ljb.Sequent{x.calculus.Skip(s)}}}
	}
	x.steps[s] = steps
	return steps
}

func (x *search) proves(s ljb.Sequent) bool {
	for _, step := range x.stepsOf(s) {
		proved := 0
		for proved < len(step.Premises) && x.provable[step.Premises[proved]] {
			proved++
		}
		if proved == len(step.Premises) {
			return true
		}
	}
	return false
}

// SearchTree shows the search for a proof in LJB of a formula whose refutation the kernel has accepted.
func (s Subject) SearchTree() figure.Document {
	x := s.explore()
	section := figure.Section{
		Heading: "Search tree in LJB",
		Notes:   []string{"Every way to apply a rule has a premise that leads only to dead ends and loops."},
	}
	w := &searchWriter{bracketWriter: s.newBracketWriter(x.calculus), search: x, first: map[ljb.Sequent]*visit{}}
	return s.document(s.Names.Style.Vocabulary.Empty(), w.draw(section, w.branch(x.calculus.Root(), nil)))
}

type searchWriter struct {
	*bracketWriter
	search   *search
	first    map[ljb.Sequent]*visit // where each sequent is searched
	numbered int
}

type visit struct {
	node   *figure.Node
	below  *visit
	number string
}

func (w *searchWriter) branch(s ljb.Sequent, below *visit) branch {
	v := &visit{node: w.node(s), below: below}
	return branch{node: v.node, end: func() bool { return w.end(s, v) }, grow: func() *premises { return w.grow(s, v) }}
}

func (w *searchWriter) end(s ljb.Sequent, v *visit) bool {
	switch node, first := v.node, w.first[s]; {
	case w.search.proves(s):
		node.Mark, node.Note = figure.Provable, "provable"
	case len(w.search.stepsOf(s)) == 0:
		node.Mark, node.Note = figure.DeadEnd, "dead end"
	case first != nil:
		node.Mark, node.Note, node.Target = figure.Repeat, "same as "+w.number(first), first.node
		for ; v != nil; v = v.below {
			if v == first {
				node.Mark, node.Note = figure.Loop, "loop to "+first.number
			}
		}
	default:
		return false
	}
	return true
}

func (w *searchWriter) number(v *visit) string {
	if v.number == "" {
		w.numbered++
		v.number = fmt.Sprintf("(%d)", w.numbered)
		v.node.Sequent = v.number + " " + v.node.Sequent
	}
	return v.number
}

func (w *searchWriter) grow(s ljb.Sequent, v *visit) *premises {
	w.first[s] = v
	type premise struct {
		ljb.Sequent
		head   *positive.Hyp
		starts bool
	}
	var all []premise
	for _, step := range w.search.stepsOf(s) {
		for i, sequent := range step.Premises {
			all = append(all, premise{sequent, step.Head, i == 0})
		}
	}
	var heads []string
	v.node.Rule = w.rightRule(s.Goal.Binder)
	return &premises{len(all), func(i int) branch {
		if p := all[i]; p.head != nil && p.starts {
			heads = append(heads, w.canonical(p.head))
			v.node.Rule = w.leftRule(strings.Join(heads, w.pick(" || ", " ‖ ")))
		}
		b := w.branch(all[i].Sequent, v)
		b.node.Or = i > 0 && all[i].starts
		return b
	}}
}
