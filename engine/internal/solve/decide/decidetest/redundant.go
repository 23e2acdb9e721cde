// Flattening simplifies a formula, and a proof has to undo that. These formulas give it much
// to undo: ⊤ and ⊥, repeated and shared parts, long nests, and datatypes of every shape.

package decidetest

import (
	"math/rand/v2"

	"poslang/engine/internal/kernel"
)

// Redundant makes a formula whose only quantifiers are the outermost.
func Redundant(seed uint64) *kernel.Expr {
	r := rand.New(rand.NewPCG(seed, 9))
	made := []*kernel.Expr{
		kernel.Tuple(0).Of(), kernel.Void.Of(),
		kernel.Opaque("P"), kernel.Opaque("Q"), kernel.Variable(0, "X"), kernel.Opaque("R", kernel.Variable(1, "y")),
	}
	part := func() *kernel.Expr { return made[r.IntN(len(made))] }
	nest := func(connective *kernel.Datatype, length int) *kernel.Expr {
		e := part()
		for range length {
			if r.IntN(4) == 0 {
				e = connective.Of(e, part())
			} else {
				e = connective.Of(part(), e)
			}
		}
		return e
	}
	for range 2 + r.IntN(12) {
		length := 1 + r.IntN(2) + 80*(r.IntN(20)/19)
		choices := []*kernel.Expr{
			kernel.Implies(part(), part()), kernel.Implies(part(), kernel.Implies(part(), part())),
			nest(kernel.Either, length), nest(kernel.Tuple(2), length), kernel.Tuple(3).Of(part(), part(), part()),
			maybe.Of(part()), both.Of(part(), part()), record.Of(part(), part()),
		}
		made = append(made, choices[r.IntN(len(choices))])
	}
	e := made[len(made)-1]
	for range r.IntN(3) {
		e = kernel.Implies(part(), e)
	}
	return kernel.Abstract(kernel.Forall, "y", kernel.Abstract(kernel.Forall, "X", e))
}
