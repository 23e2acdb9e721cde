// A search that succeeds has found a proof with cuts. An atom is true by a clause whose body was true
// before it, which is one application. A lemma is a cut, proved once by the propagation that it was
// learnt from, and it holds for any values of the variables of its instances:
//
//	∀ variables. b₁ → … → bₙ → head
//
// So the term is linear in the work of the search, where a normal one may be exponential.

package horn

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// derivations is what a prover keeps in order to give a proof.
type derivations struct {
	room    int                      // the bytes that are left for them; none are kept without any
	lemmas  map[clauseID]*derivation // nil for a lemma that was only mirrored
	overall *derivation              // of the problem's formula, once it is proved
}

// A derivation is how one level proved the atom of a goal, in an instance.
type derivation struct {
	goal  *positive.Goal
	at    *instance
	steps []step
}

// A step derives an atom by a clause.
type step struct {
	atom   atom
	reason clauseID
}

const (
	bytesPerDerivation = 128
	mostDerived        = 256 << 20
)

// KeepProof makes a new prover keep what [Prover.Proof] needs, until [Prover.Inhabited] returns.
func (pr *Prover) KeepProof() {
	// The verdict matters more than its proof, so most of the memory is left for the search.
	pr.room = int(min(pr.meter.Room()/8, mostDerived))
	pr.lemmas = map[clauseID]*derivation{}
}

// record returns the top level's derivation of the atom of g, by the atoms that wanted selects. It is nil if there is no room.
func (pr *Prover) record(g *positive.Goal, at *instance, wanted func(*atomState) bool) *derivation {
	if pr.room <= 0 {
		return nil
	}
	d := &derivation{goal: g, at: at}
	for _, a := range pr.trail[pr.top().trail:] {
		if state := &pr.atoms[a]; state.reason != assumption && wanted(state) {
			d.steps = append(d.steps, step{a, state.reason})
		}
	}
	bytes := bytesPerDerivation + 2*bytesPerIndex*len(d.steps)
	pr.meter.Keep(bytes)
	pr.room -= bytes
	return d
}

// Proof returns a term, with cuts, of a problem with only → and ∀, for which [Prover.Inhabited] has been true.
// The goal is the problem's formula, with those constants for its parameters.
// The term is nil if the derivations were not kept, rest on a symmetry, or cannot be sorted. The prover goes on under m.
func (pr *Prover) Proof(m *budget.Meter, goal *kernel.Expr, params ...kernel.Name) kernel.Term {
	pr.meter = m
	if pr.overall == nil {
		return nil
	}
	pr.meter.Keep(2 * bytesPerIndex * len(pr.atoms))
	w := proofWriter{glossary: pr.newGlossary(params), facts: map[atom]kernel.Term{}, cuts: map[clauseID]*cut{}}
	binders := w.enter(pr.problem.Root, goal, pr.root, w.facts)
	body := w.replay(pr.overall, map[atom]kernel.Term{})
	if w.incomplete || w.general && !sortsAreEvident(m, goal) {
		return nil
	}
	return term.Lambdas(binders, w.definitions.Around(body))
}

// sortsAreEvident reports whether each variable of goal gets the same sort from any of its occurrences.
// The kernel infers the sorts of a lemma's variables from the lemma alone, which may lack the one that tells.
func sortsAreEvident(m *budget.Meter, goal *kernel.Expr) bool {
	_, evident := kernel.TypingOf(m, goal, kernel.ByName)
	kernel.WalkWithFields(m, goal, func(e *kernel.Expr) {
		unsortedHead := e.Kind == kernel.Bound || e.Kind == kernel.Const && e.Name == kernel.Any.Name
		if unsortedHead && len(e.Args) > 0 || e.Kind == kernel.Abstraction {
			evident = false
		}
	})
	return evident
}

type proofWriter struct {
	*glossary
	facts       map[atom]kernel.Term // the proofs of what is true at level 0
	cuts        map[clauseID]*cut
	definitions term.Lemmas
	incomplete  bool // whether a lemma without a derivation was needed
	general     bool // whether a lemma has a quantifier of its own
}

// A cut is a lemma that has been proved, with the constants that it is general in.
type cut struct {
	name      *kernel.Var
	constants []kernel.Name
}

// enter returns the variables that introduce the binders of g, whose formula is e, and notes its hypotheses in known.
// With no instance to enter, they are variables that nothing uses.
func (w *proofWriter) enter(g *positive.Goal, e *kernel.Expr, at *instance, known map[atom]kernel.Term) []*kernel.Var {
	w.meter.Keep(bytesPerFormula * len(g.Binders))
	binders := make([]*kernel.Var, len(g.Binders))
	rest := kernel.Telescope{Rest: e}
	for i, b := range g.Binders {
		if b.Hyp != nil {
			binders[i] = &kernel.Var{Type: rest.Premise(w.meter)}
			if at != nil {
				known[w.ground(w.hypSymbol(b.Hyp), at)] = binders[i]
			}
			continue
		}
		if at != nil {
			binders[i] = &kernel.Var{Name: w.constant(b.Var, at)}
		} else {
			binders[i] = kernel.Fresh(b.Var.Name)
		}
		rest.Instantiate(binders[i].Constant())
	}
	return binders
}

// replay proves the atom of a derivation's goal, with a cut for each step.
func (w *proofWriter) replay(d *derivation, known map[atom]kernel.Term) (proof kernel.Term) {
	hole := &proof
	for _, s := range d.steps {
		v := &kernel.Var{Type: w.formula(s.atom)}
		hole = term.LetIn(hole, v, w.apply(s.reason, known))
		known[s.atom] = v
	}
	*hole = w.value(w.ground(atomSymbol(d.goal.Atom), d.at), known)
	return proof
}

// value proves an atom that is known, or else true at level 0.
func (w *proofWriter) value(a atom, known map[atom]kernel.Term) kernel.Term {
	if proof := known[a]; proof != nil {
		return proof
	}
	if w.facts[a] == nil {
		proof := w.apply(w.atoms[a].reason, nil)
		w.facts[a] = w.definitions.Define(w.formula(a), proof)
	}
	return w.facts[a]
}

// apply proves the head of a clause, from its body.
func (w *proofWriter) apply(c clauseID, known map[atom]kernel.Term) kernel.Term {
	w.meter.Descend()
	defer w.meter.Ascend()
	var args []kernel.Term
	for _, a := range w.body(c) {
		w.meter.Keep(bytesPerFormula)
		args = append(args, w.value(a, known))
	}
	head := w.clauses[c].head
	switch g := w.atoms[head].implication; {
	case w.clauses[c].learnt:
		return term.Applied(w.lemma(c), args...)
	case g != nil:
		// The rule p → g ignores the binders of g.
		return term.Lambdas(w.enter(g, w.formula(head), nil, nil), args[0])
	}
	return term.Applied(args[0], args[1:]...)
}

// lemma proves a learnt clause, for the instances that it was learnt in.
func (w *proofWriter) lemma(c clauseID) kernel.Term {
	if w.lemmas[c] == nil || w.incomplete {
		w.incomplete = true
		return nil
	}
	if w.cuts[c] == nil {
		w.cuts[c] = w.prove(c, w.lemmas[c])
	}
	proof := kernel.Term(w.cuts[c].name)
	for _, name := range w.cuts[c].constants {
		w.meter.Keep(bytesPerFormula)
		proof = &kernel.Instantiate{Fun: proof, With: kernel.Constant(name)}
	}
	return proof
}

func (w *proofWriter) prove(c clauseID, d *derivation) *cut {
	head, body := w.clauses[c].head, w.body(c)
	known := map[atom]kernel.Term{}
	formula := w.formula(head)
	premises := make([]*kernel.Var, len(body))
	for i, a := range slices.Backward(body) {
		w.meter.Keep(bytesPerFormula)
		premises[i] = &kernel.Var{Type: w.formula(a)}
		known[a] = premises[i]
		formula = kernel.Implies(premises[i].Type, formula)
	}
	if w.atoms[head].implication != nil {
		premises = append(premises, w.enter(d.goal, w.formula(head), d.at, known)...)
	}
	proof := term.Lambdas(premises, w.replay(d, known))

	constants := w.generalised(append([]atom{head}, body...))
	for _, name := range slices.Backward(constants) {
		w.general = true
		formula = kernel.Bind(w.meter, kernel.Forall, name.Text, name, formula)
		proof = &kernel.Lambda{Var: &kernel.Var{Name: name}, Body: proof}
	}
	return &cut{w.definitions.Define(formula, proof), constants}
}

// generalised returns the constants that occur in the formulas of some atoms, other than those of the root.
func (w *proofWriter) generalised(atoms []atom) (constants []kernel.Name) {
	occurs := map[kernel.Name]bool{}
	for _, a := range atoms {
		in := w.atoms[a].instance
		if in == w.root {
			continue
		}
		mentioned := kernel.ConstantSet(w.meter, w.formula(a))
		for ; in != w.root; in = in.parent {
			for _, v := range w.variables[in.scope.ID] {
				w.meter.Tick()
				if name := w.constant(v, in); mentioned[name] && !occurs[name] {
					occurs[name] = true
					constants = append(constants, name)
				}
			}
		}
	}
	return constants
}
