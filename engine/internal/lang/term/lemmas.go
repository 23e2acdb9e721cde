// A proof that is written as it is found needs its cuts before it has the term that uses them.
// So they are put in a hole: a place in a term that is filled in later.

package term

import "poslang/engine/internal/kernel"

// LetIn puts in hole the cut that proves v by value, and returns the hole in which v is in scope.
func LetIn(hole *kernel.Term, v *kernel.Var, value kernel.Term) *kernel.Term {
	scope := &kernel.Lambda{Var: v}
	*hole = &kernel.Apply{Fun: scope, Arg: value}
	return &scope.Body
}

// Lemmas are cuts, each in the scope of those before it. The zero value has none.
type Lemmas struct {
	first kernel.Term
	hole  *kernel.Term
}

// Define adds a lemma, and returns its variable.
func (l *Lemmas) Define(formula *kernel.Expr, proof kernel.Term) *kernel.Var {
	if l.hole == nil {
		l.hole = &l.first
	}
	v := &kernel.Var{Type: formula}
	l.hole = LetIn(l.hole, v, proof)
	return v
}

// Around returns body in the scope of all the lemmas. No more may be defined.
func (l *Lemmas) Around(body kernel.Term) kernel.Term {
	if l.hole == nil {
		return body
	}
	*l.hole = body
	return l.first
}
