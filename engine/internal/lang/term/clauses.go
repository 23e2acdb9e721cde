package term

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// A table collects the clauses of one match, which are disjoint until the last step.
type table struct {
	*Match
	root *kernel.Var // stands for the subject
	// plain has, for each clause that binds nothing, its body before sugaring.
	plain []kernel.Term
}

// match fills in m from t, a Case or an Unpack.
func (s *sugarer) match(t kernel.Term, m *Match) kernel.Term {
	parts := Parts(t)
	m.Subject = s.term(parts[0].Body)
	rows := &table{Match: m, root: &kernel.Var{Type: m.Type}}
	s.split(rows, rows.root, t, parts[1:], nil)
	if !m.Fold {
		s.gather(rows)
	}
	return m
}

// split adds the clauses in which match takes v apart. The patterns around v bind open.
func (s *sugarer) split(rows *table, v *kernel.Var, match kernel.Term, branches []kernel.Branch, open []*kernel.Var) {
	s.meter.Descend()
	defer s.meter.Ascend()
	for i, b := range branches {
		s.matched[v] = shapeOf(match, i, b.Vars)
		s.lift(b.Vars)
		s.row(rows, b.Body, s.leaves(slices.Clip(open), b.Vars))
	}
	delete(s.matched, v)
}

// leaves appends the variables of the patterns for vars.
func (s *sugarer) leaves(open, vars []*kernel.Var) []*kernel.Var {
	for _, v := range vars {
		if match, ok := s.matched[v]; ok {
			open = s.leaves(open, match.vars)
		} else {
			open = append(open, v)
		}
	}
	return open
}

func (s *sugarer) row(rows *table, body kernel.Term, open []*kernel.Var) {
	body = s.pastLets(body)
	subject, branches := taken(body)
	if v, ok := subject.(*kernel.Var); ok && len(branches) > 1 && !rows.Fold && s.onlyMatched(v) && slices.Contains(open, v) {
		s.split(rows, v, body, branches, open)
		return
	}
	since := s.clock
	clause := Clause{Body: s.term(body)}
	clause.Pattern = s.pattern(rows.root, since)
	if clause.Pattern.Wild() && rows.Fold {
		only := s.matched[rows.root]
		clause.Pattern.Constructor = only.constructor
		for _, v := range only.vars {
			clause.Pattern.Args = append(clause.Pattern.Args, &Pattern{Type: v.Type})
		}
	}
	if binds(clause.Pattern) {
		body = nil
	}
	rows.Clauses, rows.plain = append(rows.Clauses, clause), append(rows.plain, body)
}

func binds(p *Pattern) bool { return p.Var != nil || slices.ContainsFunc(p.Args, binds) }

// gather replaces the largest group of clauses with one body by a final `_`.
func (s *sugarer) gather(rows *table) {
	if len(rows.Clauses) < 3 {
		return
	}
	keys := newKeyer(s.meter, map[*kernel.Var]int{})
	groups := map[string][]int{}
	var largest []int
	for i, body := range rows.plain {
		if body == nil {
			continue
		}
		key := keys.of(body)
		groups[key] = append(groups[key], i)
		if len(groups[key]) >= len(largest) {
			largest = groups[key]
		}
	}
	if len(largest) < 2 {
		return
	}
	var kept []Clause
	for i, clause := range rows.Clauses {
		if _, gathered := slices.BinarySearch(largest, i); !gathered {
			kept = append(kept, clause)
		}
	}
	kept = append(kept, Clause{&Pattern{Type: rows.Type}, rows.Clauses[largest[0]].Body})
	rows.Clauses = kept
}
