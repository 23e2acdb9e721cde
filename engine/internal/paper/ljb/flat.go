// A flattening (Definition 4.3) turns a sequent of LJB into one of LJ⁺: it gives the variables
// of each bracket fresh names, erases the brackets, and names the hypotheses. ℱ, 𝒢 and ℋ
// work on such sequents. Here a fresh name is an address, so nothing is ever substituted.

package ljb

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A renaming turns a part of the problem into a formula of LJ⁺. Each link gives
// one bound variable a fresh name, and its address is that name.
type renaming struct {
	variable *positive.Var
	outer    *renaming
}

// of returns the name of x, which is nil for a parameter.
func (r *renaming) of(x *positive.Var) *renaming {
	for r != nil && r.variable != x {
		r = r.outer
	}
	return r
}

// A declaration α : A is a hypothesis of an LJ⁺ sequent. Its address is α.
type declaration struct {
	hyp   *positive.Hyp
	under *renaming
	level int // how many declarations are in scope where it is bound
}

// A conclusion is the right side of an LJ⁺ sequent.
type conclusion struct {
	*Formula
	under *renaming
	level int // how many declarations are in scope
}

// open returns the conclusion of the premise of a right rule, and the
// declaration that R→ adds.
func (b conclusion) open() (conclusion, *declaration) {
	if x := b.Binder.Var; x != nil {
		return conclusion{b.Rest, &renaming{x, b.under}, b.level}, nil
	}
	return conclusion{b.Rest, b.under, b.level + 1}, &declaration{b.Binder.Hyp, b.under, b.level}
}

// argument returns the conclusion of the i-th premise when L→ proves b by head.
func (c *Calculus) argument(head *declaration, i int, b conclusion) conclusion {
	return conclusion{c.formula(head.hyp.Args[i]), head.under, b.level}
}

// concludes reports whether the type of d ends in the atom b.
func (d *declaration) concludes(b conclusion) bool {
	renamedApart := func(x *positive.Var) bool { return d.under.of(x) != b.under.of(x) }
	return d.hyp.Head == b.Atom && !slices.ContainsFunc(b.Atom.Vars, renamedApart)
}

// A flattening erases the brackets of a context or item. It lists the
// declaration that each hypothesis becomes, from left to right.
//
// The paper lets any flattening be chosen after each rewrite. Here declarations
// keep their names through it, so all the renamings that 𝒢 needs are the identity.
type flattening []*declaration

func flatten(members []member) (flat flattening) {
	for _, m := range members {
		flat = append(flat, m.flat...)
	}
	return flat
}

// A proof is a proof-term of LJ⁺: λx body, λα body, or (α args…).
type proof struct {
	variable *declaration // α; nil for λx
	body     *proof
	args     []*proof
}

func (c *Calculus) term(t *proof, g *positive.Goal) *positive.Proof {
	c.meter.Descend()
	defer c.meter.Ascend()
	for t.body != nil {
		t = t.body
	}
	term := &positive.Proof{Goal: g, Head: t.variable.level}
	for i, arg := range t.args {
		term.Args = append(term.Args, c.term(arg, t.variable.hyp.Args[i]))
	}
	return term
}
