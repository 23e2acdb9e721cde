package term

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// withoutMatch returns one term for all the branches of match, a Case or an Unpack, if they differ only
// where each rebuilds the subject. Otherwise it returns match. This is η for datatypes and ∃:
//
//	case n of { C xs -> t[C xs]; D ys -> t[D ys] }  =  t[n]
//
// No two binders in match have the same variable.
func withoutMatch(m *budget.Meter, match kernel.Term) kernel.Term {
	parts := Parts(match)
	if c, ok := match.(*kernel.Case); ok && len(c.Branches) == 0 {
		if kernel.Equal(c.Type, c.Result) {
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
	if _, cheap := g.subject.(*kernel.Var); merged == nil || g.copies > 1 && !cheap {
		return match
	}
	if u, ok := match.(*kernel.Unpack); ok && Uses(m, merged, u.Witness) {
		return match
	}
	return merged
}

// A merger goes through the branches of a match in step.
type merger struct {
	*renaming
	match, subject kernel.Term
	fields         []*kernel.Var
	copies         int // of the subject
}

// A variant is what one branch has at the place in hand.
type variant struct {
	branch int
	term   kernel.Term
}

// rebuilds reports whether t is the subject of match, as its branch knows it.
func rebuilds(m *budget.Meter, match kernel.Term, branch int, t kernel.Term) bool {
	switch match := match.(type) {
	case *kernel.Unpack:
		p, ok := t.(*kernel.Pack)
		return ok && p.Body == kernel.Term(match.Hyp) && kernel.Equal(p.Witness, match.Witness.Constant()) && kernel.Equal(p.Type, unpacked(m, match))
	case *kernel.Case:
		made, ok := t.(*kernel.Construct)
		return ok && made.Constructor.Index == branch && kernel.Equal(made.Type, match.Type) &&
			slices.EqualFunc(made.Args, match.Branches[branch].Vars, func(arg kernel.Term, v *kernel.Var) bool {
				return arg == kernel.Term(v) || v.Type.Type == kernel.Tuple(0)
			})
	}
	return false
}

// unpacked returns the ∃ that u takes apart.
func unpacked(m *budget.Meter, u *kernel.Unpack) *kernel.Expr {
	return kernel.Bind(m, kernel.Exists, u.Witness.Name.Text, u.Witness.Name, u.Hyp.Type)
}

func absurd(v variant) bool {
	c, ok := v.term.(*kernel.Case)
	return ok && len(c.Branches) == 0
}

// merge returns a term that each variant equals in its branch, or nil.
func (g *merger) merge(variants []variant) kernel.Term {
	g.meter.Descend()
	defer g.meter.Ascend()
	// Under a contradiction all terms are equal.
	if slices.ContainsFunc(variants, func(v variant) bool { return !absurd(v) }) {
		variants = slices.DeleteFunc(variants, absurd)
	}
	first := variants[0].term
	made, _ := first.(*kernel.Construct)
	constant := made != nil && len(made.Args) == 0 && len(variants) == 1
	if !constant && every(variants, func(v variant) bool { return v.term == g.subject || rebuilds(g.meter, g.match, v.branch, v.term) }) {
		g.copies++
		return g.subject
	}
	if !every(variants, func(v variant) bool { return g.alike(first, v.term) }) {
		return nil
	}
	if v, ok := first.(*kernel.Var); ok && slices.Contains(g.fields, v) {
		return nil
	} else if ok {
		return g.copy(v)
	}
	all := make([][]kernel.Branch, len(variants))
	for i, v := range variants {
		all[i] = Parts(v.term)
	}
	parts := make([]kernel.Branch, len(all[0]))
	for j := range parts {
		parts[j] = g.part(variants, all, j)
		if parts[j].Body == nil {
			return nil
		}
	}
	return Rebuild(first, parts, g.formula)
}

// part merges part j of the variants, whose variables become those of the first.
func (g *merger) part(variants []variant, all [][]kernel.Branch, j int) kernel.Branch {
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
				defer shadow(g.values, own, kernel.Term(vars[k]))()
			}
		}
	}
	return kernel.Branch{Vars: vars, Body: g.merge(inner)}
}

// alike reports whether two nodes are the same but for their subterms.
func (g *merger) alike(a, b kernel.Term) bool {
	tag, n := label(a)
	if otherTag, otherN := label(b); tag != otherTag || n != otherN {
		return false
	} else if a == b {
		return true
	} else if _, ok := a.(*kernel.Var); ok {
		return g.copy(a) == g.copy(b)
	}
	if u, ok := a.(*kernel.Unpack); ok {
		return kernel.Equal(g.formula(unpacked(g.meter, u)), g.formula(unpacked(g.meter, b.(*kernel.Unpack))))
	}
	return slices.EqualFunc(Formulas(a), Formulas(b), func(x, y *kernel.Expr) bool { return kernel.Equal(g.formula(x), g.formula(y)) })
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}
