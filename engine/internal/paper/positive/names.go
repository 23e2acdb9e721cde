// Terms and schemes have no names until they are printed. The names then depend only on the
// place of a binder, so equal texts are α-equivalent terms, and every run prints the same.

package positive

import (
	"iter"
	"maps"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
)

// Names prints the terms and schemes of one problem. Hypotheses get names that
// no variable or constant of the problem has, so nothing is ever captured. It is
// not safe for concurrent use.
type Names struct {
	Style notation.Style

	problem                      *Problem
	reserved                     map[string]bool
	vars                         []string // by ID, renamed apart
	canonical                    []string // by ID
	values, functions, schematic alphabet
	nonTerminals                 alphabet
}

// An alphabet yields x y z x1 y1 z1 x2 ….
type alphabet []string

func (a alphabet) name(n int) string { return notation.Numbered(a[n%len(a)], n/len(a)) }

// NewNames chooses the names for p.
func NewNames(p *Problem, style notation.Style) *Names {
	n := &Names{Style: style, problem: p, reserved: map[string]bool{"where": true}}
	for _, name := range kernel.Constants(p.Root.Formula.Expr) {
		n.reserved[name.Text] = true
	}
	kernel.WalkTree(p.Root.Formula.Expr, 0, func(e *kernel.Expr, _ int32) bool {
		if alias := notation.AliasOf(e); alias != nil {
			n.reserved[alias.Name()] = true
		}
		return true
	})
	for _, h := range p.Hyps {
		if h.Label != "" {
			n.reserved[h.Label] = true
		}
	}
	n.renameApart()
	stems := map[string]bool{}
	for name := range n.reserved {
		stems[notation.Stem(name)] = true
	}
	n.values, n.functions, n.schematic = letters("xyzuvw", stems), letters("fghk", stems), letters("abcdefghijkmnpqrstuvwxyz", stems)
	return n
}

func (n *Names) renameApart() {
	n.vars = make([]string, len(n.problem.Vars))
	for _, v := range n.problem.Vars {
		if !n.reserved[v.Name] {
			n.vars[v.ID], n.reserved[v.Name] = v.Name, true
		}
	}
	suffixes := map[string]int{}
	for _, v := range n.problem.Vars {
		for n.vars[v.ID] == "" {
			suffixes[v.Name]++
			if name := notation.Numbered(v.Name, suffixes[v.Name]); !n.reserved[name] {
				n.vars[v.ID], n.reserved[name] = name, true
			}
		}
	}
}

// letters returns the candidates that are no stem, with primes if all are.
func letters(candidates string, stems map[string]bool) alphabet {
	for primes := ""; ; primes += "'" {
		var free alphabet
		for _, letter := range candidates {
			if name := string(letter) + primes; !stems[name] {
				free = append(free, name)
			}
		}
		if len(free) > 0 {
			return free
		}
	}
}

// Problem returns the problem that the names are for.
func (n *Names) Problem() *Problem { return n.problem }

// Reserved lists, in no order, the names that the problem's formula uses.
func (n *Names) Reserved() iter.Seq[string] { return maps.Keys(n.reserved) }

// Var returns the name of v in schemes and sequents, which no other variable has.
func (n *Names) Var(v *Var) string { return n.vars[v.ID] }

// NonTerminal returns the i-th of S, S1, S2, or of another series if a variable has such a name.
func (n *Names) NonTerminal(i int) string {
	if n.nonTerminals == nil {
		stems := map[string]bool{}
		for _, name := range n.vars {
			stems[notation.Stem(name)] = true
		}
		for _, h := range n.problem.Hyps {
			stems[notation.Stem(h.Label)] = true
		}
		n.nonTerminals = letters("SNG", stems)[:1]
	}
	return n.nonTerminals.name(i)
}

// Formula prints a part of the problem, with its free variables named by [Names.Var].
func (n *Names) Formula(c Closure) string { return n.Style.Print(c.Close(n.Var)) }

// Canonical returns the canonical variable of h. They go a, b, c in the order
// in which a proof can meet them.
func (n *Names) Canonical(h *Hyp) string {
	if h.Label != "" {
		return h.Label
	} else if n.canonical == nil {
		n.canonical = make([]string, len(n.problem.Hyps))
		for i, hyp := range slices.DeleteFunc(n.problem.HypsInOrder(), func(h *Hyp) bool { return h.Label != "" }) {
			n.canonical[hyp.ID] = n.schematic.name(i)
		}
	}
	return n.canonical[h.ID]
}

// HypsInOrder lists the hypotheses breadth first: the root's, then those of their arguments.
func (p *Problem) HypsInOrder() []*Hyp {
	hyps := make([]*Hyp, 0, len(p.Hyps))
	listed := make([]bool, len(p.Hyps))
	add := func(g *Goal) {
		for _, b := range g.Binders {
			if b.Hyp != nil && !listed[b.Hyp.ID] {
				listed[b.Hyp.ID] = true
				hyps = append(hyps, b.Hyp)
			}
		}
	}
	add(p.Root)
	for i := 0; i < len(hyps); i++ {
		for _, arg := range hyps[i].Args {
			add(arg)
		}
	}
	return hyps
}

// A Position records the names in scope at a place in a term. The zero value is the top.
type Position struct {
	values, functions int
	visits            *visits
}

// visits lists the goals with quantifiers around a position, innermost first.
type visits struct {
	goal    *Goal
	earlier int // visits of the same goal further out
	outer   *visits
}

// Enter names the binders of g, in order, and returns the position inside them.
// Hypotheses are x, y, z if atomic and f, g, h if not. Names for which taken,
// if not nil, is true are passed over.
func (n *Names) Enter(at Position, g *Goal, taken func(string) bool) (inside Position, names []string) {
	fresh := func(candidate func(int) string, next *int) string {
		for {
			name := candidate(*next)
			*next++
			if taken == nil || !taken(name) {
				return name
			}
		}
	}
	if g.Opens != nil {
		visit := &visits{goal: g, outer: at.visits}
		for v := at.visits; v != nil && visit.earlier == 0; v = v.outer {
			if v.goal == g {
				visit.earlier = v.earlier + 1
			}
		}
		at.visits = visit
	}
	names = make([]string, len(g.Binders))
	for i, b := range g.Binders {
		switch {
		case b.Var != nil:
			visit := 0
			if g.Opens != nil {
				visit = at.visits.earlier
			}
			names[i] = fresh(func(visit int) string { return n.visited(b.Var, visit) }, &visit)
		case len(b.Hyp.Args) == 0:
			names[i] = fresh(n.values.name, &at.values)
		default:
			names[i] = fresh(n.functions.name, &at.functions)
		}
	}
	return at, names
}

// visited names v in one visit of its scope: y, y1, y2, with primes where those are reserved.
func (n *Names) visited(v *Var, visit int) string {
	name := notation.Numbered(n.Var(v), visit)
	for visit > 0 && n.reserved[name] {
		name += "'"
	}
	return name
}
