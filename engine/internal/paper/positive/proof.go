// A β-normal η-long term is a derivation in LJ⁺ (Figure 1): the right rules bind all of a goal's
// binders, and then L→ applies one hypothesis to all its arguments. Its scheme (Figure 4)
// forgets which of several hypotheses with one formula that was.

package positive

// A Proof is a derivation of Goal in the paper's LJ⁺: an abstraction for each of the
// goal's binders, then a hypothesis applied to a term for each of its arguments.
type Proof struct {
	Goal *Goal
	// Head counts the hypotheses in scope from the outermost, which is 0. Those
	// of Goal are in scope; quantified variables are not counted.
	Head int
	Args []*Proof
}

// Unbuilt is the Head of a subterm that was left out of a huge term. Only code
// that asks for the start of a term meets it.
const Unbuilt = -1

// A Scheme is a term whose head is the canonical variable of a formula.
type Scheme struct {
	Goal *Goal
	Head *Hyp
	Args []*Scheme
}

// Size is the number of hypothesis occurrences.
func (t *Proof) Size() int {
	size := 1
	for _, arg := range t.Args {
		size += arg.Size()
	}
	return size
}

// Size is the number of hypothesis occurrences.
func (s *Scheme) Size() int {
	size := 1
	for _, arg := range s.Args {
		size += arg.Size()
	}
	return size
}

// Scheme returns the one scheme of a closed term.
func (t *Proof) Scheme() *Scheme {
	var scope []*Hyp
	var erase func(t *Proof) *Scheme
	erase = func(t *Proof) *Scheme {
		outer := len(scope)
		for _, b := range t.Goal.Binders {
			if b.Hyp != nil {
				scope = append(scope, b.Hyp)
			}
		}
		s := &Scheme{Goal: t.Goal, Head: scope[t.Head]}
		for _, arg := range t.Args {
			s.Args = append(s.Args, erase(arg))
		}
		scope = scope[:outer]
		return s
	}
	return erase(t)
}
