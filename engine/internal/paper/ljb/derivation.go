// A scheme is a term of LJB with schemes (Figure 4), in which hypotheses that have one formula
// have one name. Each term of LJ⁺ has a scheme, and this file follows the derivation of
// that: it replays the term's choices in LJB, noting which hypotheses cleaning has merged.

package ljb

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A Derivation is a place in the LJB derivation of a term's scheme. It is built
// as it is walked, so the term may be huge.
type Derivation struct {
	Sequent
	Term *positive.Proof // the subterm that proves it, with some binders already passed
	flat flattening
	// standsFor maps the level of each declaration in scope to that of the one
	// which I I → I kept in its place, or to itself.
	standsFor []int
}

// Derive returns the root of the derivation that the closed term t follows.
func (c *Calculus) Derive(t *positive.Proof) Derivation {
	return Derivation{Sequent: c.Root(), Term: t}
}

// Premises returns the hypothesis that L→ uses at d, and the premises. If the
// goal is not atomic it returns nil and the one premise that [Calculus.Skip] gives.
func (c *Calculus) Premises(d Derivation) (head *positive.Hyp, premises []Derivation) {
	clean := cleaning{Calculus: c}
	list, standsFor := members(d.Context, d.flat), slices.Clone(d.standsFor)
	c.meter.Keep(16 * len(standsFor))
	if d.Goal.Atom == nil {
		list, rest := clean.skip(list, d.Goal, func(h *positive.Hyp) flattening {
			level := len(standsFor)
			standsFor = append(standsFor, level)
			return flattening{{hyp: h, level: level}}
		})
		return nil, []Derivation{{Sequent{c.context(list), rest}, d.Term, flatten(list), clean.redirect(standsFor)}}
	}
	level := d.Term.Head
	for standsFor[level] != level {
		level = standsFor[level]
	}
	for o := range c.occurrences(d.Sequent) {
		if d.flat[o.index].level != level {
			continue
		}
		list = clean.surface(list, o.path)
		context, flat, standsFor := c.context(list), flatten(list), clean.redirect(standsFor)
		for _, arg := range d.Term.Args {
			premises = append(premises, Derivation{Sequent{context, c.formula(arg.Goal)}, arg, flat, standsFor})
		}
		return o.hyp, premises
	}
	panic("ljb: the term is ill-typed")
}

func (c *cleaning) redirect(standsFor []int) []int {
	for _, m := range c.merges {
		for i, dropped := range m.dropped {
			standsFor[dropped.level] = m.kept[i].level
		}
	}
	return standsFor
}
