package term

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// withoutMatch returns one term for all the branches of match, a Case or an Unpack, if they differ only
// where each rebuilds the subject. Otherwise it returns match. This is η for datatypes and ∃:
//
//	case n of { C xs -> t[C xs]; D ys -> t[D ys] }  =  t[n]
//
// No two binders in match have the same variable.
func withoutMatch(m *budget.Meter, match Term) Term {
	parts := Parts(match)
	if c, ok := match.(*Case); ok && len(c.Branches) == 0 {
		if logic.Equal(c.Type, c.Result) {
			return c.Subject
		}
		return match
	}
	g := merger{renaming: newRenaming(m), match: match, subject: parts[0].Body}
	var bodies []variant
	for i, b := range parts[1:] {
		bodies, g.fields = append(bodies, variant{i, b.Body}), append(g.fields, b.Vars...)
	}
	merged := g.release(g.merge(bodies))
	if _, cheap := g.subject.(*Var); merged == nil || g.copies > 1 && !cheap {
		return match
	}
	if u, ok := match.(*Unpack); ok && Uses(m, merged, u.Witness) {
		return match
	}
	return merged
}

// A merger goes through the branches of a match in step.
type merger struct {
	*renaming
	match, subject Term
	fields         []*Var
	copies         int // of the subject
}

// A variant is what one branch has at the place in hand.
type variant struct {
	branch int
	term   Term
}

// rebuilds reports whether t is the subject of match, as its branch knows it.
func rebuilds(m *budget.Meter, match Term, branch int, t Term) bool {
	switch match := match.(type) {
	case *Unpack:
		p, ok := t.(*Pack)
		return ok && p.Body == Term(match.Hyp) && logic.Equal(p.Witness, match.Witness.Constant()) && logic.Equal(p.Type, unpacked(m, match))
	case *Case:
		made, ok := t.(*Construct)
		return ok && made.Constructor.Index == branch && logic.Equal(made.Type, match.Type) &&
			slices.EqualFunc(made.Args, match.Branches[branch].Vars, func(arg Term, v *Var) bool { return arg == Term(v) || v.Type.Type == logic.Tuple(0) })
	}
	return false
}

// unpacked returns the ∃ that u takes apart.
func unpacked(m *budget.Meter, u *Unpack) *logic.Expr {
	return logic.Bind(m, logic.Exists, Unsuffixed(u.Witness.Name), u.Witness.Name, u.Hyp.Type)
}

func absurd(v variant) bool {
	c, ok := v.term.(*Case)
	return ok && len(c.Branches) == 0
}

// merge returns a term that each variant equals in its branch, or nil.
func (g *merger) merge(variants []variant) Term {
	g.meter.Descend()
	defer g.meter.Ascend()
	// Under a contradiction all terms are equal.
	if slices.ContainsFunc(variants, func(v variant) bool { return !absurd(v) }) {
		variants = slices.DeleteFunc(variants, absurd)
	}
	first := variants[0].term
	made, _ := first.(*Construct)
	constant := made != nil && len(made.Args) == 0 && len(variants) == 1
	if !constant && every(variants, func(v variant) bool { return v.term == g.subject || rebuilds(g.meter, g.match, v.branch, v.term) }) {
		g.copies++
		return g.subject
	}
	if !every(variants, func(v variant) bool { return g.alike(first, v.term) }) {
		return nil
	}
	if v, ok := first.(*Var); ok && slices.Contains(g.fields, v) {
		return nil
	} else if ok {
		return g.copy(v)
	}
	all := make([][]Branch, len(variants))
	for i, v := range variants {
		all[i] = Parts(v.term)
	}
	parts := make([]Branch, len(all[0]))
	for j := range parts {
		if parts[j] = g.part(variants, all, j); parts[j].Body == nil {
			return nil
		}
	}
	return Rebuild(first, parts, g.formula)
}

// part merges part j of the variants, whose variables become those of the first.
func (g *merger) part(variants []variant, all [][]Branch, j int) Branch {
	vars, inner := all[0][j].Vars, make([]variant, len(variants))
	if len(g.instances) > 0 {
		vars = g.fresh(vars)
	}
	for i, v := range variants {
		inner[i] = variant{v.branch, all[i][j].Body}
		for k, own := range all[i][j].Vars {
			if own != vars[k] && own.Quantified() {
				defer shadow(g.instances, own.Name, vars[k].Constant())()
			} else if own != vars[k] {
				defer shadow(g.values, own, Term(vars[k]))()
			}
		}
	}
	return Branch{vars, g.merge(inner)}
}

// alike reports whether two nodes are the same but for their subterms.
func (g *merger) alike(a, b Term) bool {
	tag, n := label(a)
	if otherTag, otherN := label(b); tag != otherTag || n != otherN {
		return false
	} else if a == b {
		return true
	} else if _, ok := a.(*Var); ok {
		return g.copy(a) == g.copy(b)
	}
	if u, ok := a.(*Unpack); ok {
		return logic.Equal(g.formula(unpacked(g.meter, u)), g.formula(unpacked(g.meter, b.(*Unpack))))
	}
	return slices.EqualFunc(Formulas(a), Formulas(b), func(x, y *logic.Expr) bool { return logic.Equal(g.formula(x), g.formula(y)) })
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}
