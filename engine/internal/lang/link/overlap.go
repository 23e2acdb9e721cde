package link

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// mostOverlaps is how many of one rule's overlaps are reported.
const mostOverlaps = 8

// A symbol is a node of a pattern. A variable is the zero symbol, and an arrow has no name.
type symbol struct {
	name  kernel.Name
	data  *kernel.Datatype
	parts int
}

func rigidSymbol(head *core, args int) symbol {
	if head.Kind == kernel.Data {
		return symbol{data: head.Type, parts: args}
	}
	return symbol{name: head.Name, parts: args}
}

// symbols spells out the arguments of the pattern e in reading order.
func symbols(e *core) (spelled []symbol) {
	for _, arg := range e.Args {
		arg.walk(0, func(e *core, _ int32) bool {
			switch e.Kind {
			case kernel.Bound:
				spelled = append(spelled, symbol{})
			case kernel.Arrow:
				spelled = append(spelled, symbol{parts: 2})
			default:
				spelled = append(spelled, rigidSymbol(rigidHead(e), len(e.Args)))
			}
			return true
		})
	}
	return spelled
}

// A patternTree holds the rules of one head by the symbols of their arguments, so
// that a pattern is compared only with those that start as it does.
type patternTree struct {
	rules []int // that end here
	edges []symbol
	next  map[symbol]*patternTree
}

func (t *patternTree) add(spelled []symbol, rule int) {
	for _, s := range spelled {
		if t.next == nil {
			t.next = map[symbol]*patternTree{}
		}
		if t.next[s] == nil {
			t.next[s], t.edges = &patternTree{}, append(t.edges, s)
		}
		t = t.next[s]
	}
	t.rules = append(t.rules, rule)
}

// unifying returns some of the rules that can match what spelled can, as far as the
// shorter list of arguments goes. Patterns are linear, so a variable fits anything.
func (t *patternTree) unifying(m *budget.Meter, spelled []symbol) (rules []int) {
	type position struct {
		tree *patternTree
		rest []symbol
		skip int // subtrees to pass over, for a variable of spelled
	}
	for stack := []position{{t, spelled, 0}}; len(stack) > 0 && len(rules) <= mostOverlaps; {
		m.Tick()
		p := stack[len(stack)-1]
		stack, rules = stack[:len(stack)-1], append(rules, p.tree.rules[:min(len(p.tree.rules), mostOverlaps+1)]...)
		switch {
		case p.skip > 0 || len(p.rest) == 0:
			m.Work(len(p.tree.edges))
			for _, s := range p.tree.edges {
				stack = append(stack, position{p.tree.next[s], p.rest, p.skip - 1 + s.parts})
			}
		case p.rest[0] == symbol{}:
			stack = append(stack, position{&patternTree{edges: p.tree.edges, next: p.tree.next}, p.rest[1:], 1})
		default:
			if same := p.tree.next[p.rest[0]]; same != nil {
				stack = append(stack, position{same, p.rest[1:], 0})
			}
			if variable := p.tree.next[symbol{}]; variable != nil {
				stack = append(stack, position{variable, afterSubtree(p.rest), 0})
			}
		}
	}
	return rules
}

func afterSubtree(spelled []symbol) []symbol {
	for open := 1; open > 0; spelled = spelled[1:] {
		open += spelled[0].parts - 1
	}
	return spelled
}

// findOverlaps compares each part of each left side with the left sides of its head.
func (t *theory) findOverlaps(m *budget.Meter) {
	trees := map[string]*patternTree{}
	for i, rule := range t.all {
		if head := rule.Syntax.Name.Text; rule.usable() {
			if trees[head] == nil {
				trees[head] = &patternTree{}
			}
			trees[head].add(symbols(rule.body), i)
		}
	}
	for i, rule := range t.all {
		if !rule.usable() {
			continue
		}
		rule.body.walk(0, func(e *core, _ int32) bool {
			if e.Kind == kernel.Const && trees[e.Name.Text] != nil {
				for _, j := range trees[e.Name.Text].unifying(m, symbols(e)) {
					if j != i || e != rule.body {
						t.noteOverlap(i, j)
						t.noteOverlap(j, i)
					}
				}
			}
			return true
		})
	}
}

func (t *theory) noteOverlap(i, j int) {
	if len(t.overlaps[i]) < mostOverlaps && !slices.Contains(t.overlaps[i], j) {
		t.overlaps[i] = append(t.overlaps[i], j)
	}
	t.withheld[t.all[i].Syntax.Name.Text] = t.all[i].Syntax
}

// overlapFault describes the overlaps of rule i, if it has any.
func (t *theory) overlapFault(i int) (Fault, bool) {
	if len(t.overlaps[i]) == 0 {
		return Fault{}, false
	}
	other := "itself"
	if j := t.overlaps[i][0]; j != i {
		other = syntax.Quote(t.all[j].Syntax.Text)
	}
	f := faultf(t.all[i].Syntax.Body.Span(), syntax.CodeBadRule, "this rule overlaps %s: both can rewrite one expression, so normal forms might not be unique", other)
	for _, j := range t.overlaps[i] {
		f = f.noting(t.all[j].Syntax, t.all[j].Syntax.Body.Span(), "the overlapping rule")
	}
	return f, true
}
