// The search is a proof already: each clause that the SAT solver learnt, and each lemma, follows
// from earlier ones. Here those that the last one rests on become cuts, each proved once, so the
// term is linear in the work of the search, where a normal one may be exponential.
//
// The clause ¬b₁ ∨ … ∨ ¬bₘ ∨ h₁ ∨ … ∨ hₙ is the formula b₁ → … → bₘ → h₁ ∨ … ∨ hₙ. If it has the switch of a
// goal q, it rests on splits and holds only on the way to q: b₁ → … → bₘ → (h₁ → q) → … → (hₙ → q) → q.
//
// To prove either, replay its unit propagation. A variable that is true has a value, a proof of its
// formula. One that is false has an exit, which proves the result from such a proof.

package worlds

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide/balanced"
	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/sat"
)

// Proof returns a term, with cuts, of the formula of a traced problem that the search has proved. It is nil if
// the derivations outgrew their room, or if the search cannot do without symmetry in about so much more work.
func (s *Search) Proof(work int) kernel.Term {
	if !s.solver.KeepsProofs() || !s.provesWithoutSymmetry(work) || !s.solver.KeepsProofs() {
		return nil
	}
	symbols := len(s.problem.Symbols)
	s.meter.Keep(32 * symbols)
	w := proofWriter{
		Search: s, builder: s.problem.NewBuilder(s.meter), cuts: map[*sat.Step]*cut{},
		values: make([]kernel.Term, symbols), exits: make([]transformer, symbols), inlined: make([]uint8, symbols),
		switched: map[sat.Var]flat.Symbol{},
	}
	for symbol, meaning := range s.problem.Symbols {
		if meaning.Switch != flat.None {
			w.switched[sat.Var(meaning.Switch)] = flat.Symbol(symbol)
		}
	}
	proof := w.prove(sat.Var(s.problem.Goal), s.solver.Refutation())
	// Proving one cut may ask for more.
	for i := 0; i < len(w.needed); i++ {
		w.clear()
		w.define(w.needed[i])
	}
	slices.SortFunc(w.needed, func(a, b *cut) int { return cmp.Compare(b.step.Serial, a.step.Serial) })
	for _, c := range w.needed {
		proof = kernel.Let(c.name, c.proof, proof)
	}
	return w.builder.Finish(proof)
}

// A proofWriter is the [flat.Context] of the step that it is replaying. With one scope, a symbol's number is that of its variable.
type proofWriter struct {
	*Search
	builder  *flat.Builder
	switched map[sat.Var]flat.Symbol // the goal of each switch
	cuts     map[*sat.Step]*cut
	needed   []*cut

	result   *kernel.Expr
	values   []kernel.Term
	exits    []transformer
	inlined  []uint8 // how many clauses deep a value or an exit is written out
	assigned []sat.Var
}

// A transformer makes a proof of one formula from a proof of another.
type transformer func(kernel.Term) kernel.Term

func identity(t kernel.Term) kernel.Term { return t }

// A cut is a derived clause or a lemma.
type cut struct {
	step        *sat.Step
	body, heads []sat.Var
	onWayTo     *kernel.Expr // the goal of its switch, if it has one
	sum         balanced.Sum // of its heads, if it has none
	name        *kernel.Var
	proof       kernel.Term
}

const (
	bytesPerLiteral = 256
	// The injection into a sum of more heads than this is written once, and not at each exit.
	mostInlined = 4
	// This bounds what one use of a value or an exit can repeat.
	deepestInlined = 3
)

// cutOf states a step, and sees that it will be proved.
func (w *proofWriter) cutOf(step *sat.Step) *cut {
	if c := w.cuts[step]; c != nil {
		return c
	}
	c := &cut{step: step}
	if l, ok := step.Origin.(*lemma); ok {
		c.body, c.heads = l.body, []sat.Var{l.head}
	}
	for _, l := range step.Literals {
		switch {
		case w.isSwitch(l.Var()):
			c.onWayTo = w.builder.Formula(w.switched[l.Var()])
		case l.Negated():
			c.body = append(c.body, l.Var())
		default:
			c.heads = append(c.heads, l.Var())
		}
	}
	w.meter.Keep(bytesPerLiteral * (1 + len(c.body) + len(c.heads)))

	formula := c.onWayTo
	if formula == nil {
		c.sum = balanced.New(w.formulas(c.heads))
		formula = c.sum.Formula
	} else {
		for _, head := range slices.Backward(c.heads) {
			formula = kernel.Implies(kernel.Implies(w.formula(head), c.onWayTo), formula)
		}
	}
	for _, v := range slices.Backward(c.body) {
		formula = kernel.Implies(w.formula(v), formula)
	}
	c.name = &kernel.Var{Type: formula}
	w.cuts[step] = c
	w.needed = append(w.needed, c)
	return c
}

func (w *proofWriter) formula(v sat.Var) *kernel.Expr { return w.builder.Formula(flat.Symbol(v)) }

func (w *proofWriter) formulas(vars []sat.Var) []*kernel.Expr {
	formulas := make([]*kernel.Expr, len(vars))
	for i, v := range vars {
		formulas[i] = w.formula(v)
	}
	return formulas
}

// define proves a cut.
func (w *proofWriter) define(c *cut) {
	binders := term.Hypotheses(w.formulas(c.body)...)
	for i, v := range c.body {
		w.setValue(v, binders[i])
	}
	if l, ok := c.step.Origin.(*lemma); ok {
		c.proof = term.Lambdas(binders, w.proveLemma(l))
		return
	}
	w.result = cmp.Or(c.onWayTo, c.sum.Formula)
	var body kernel.Term
	hole := &body
	for i, head := range c.heads {
		switch {
		case c.onWayTo != nil:
			binders = append(binders, w.namedExit(head))
		case len(c.heads) <= mostInlined:
			w.setExit(head, func(t kernel.Term) kernel.Term { return c.sum.Inject(i, t) })
		default:
			x := &kernel.Var{Type: w.formula(head)}
			hole = term.LetIn(hole, w.namedExit(head), &kernel.Lambda{Var: x, Body: c.sum.Inject(i, x)})
		}
	}
	*hole = w.replay(c.step)
	c.proof = term.Lambdas(binders, body)
}

func (w *proofWriter) proveLemma(l *lemma) kernel.Term {
	conclude := func() kernel.Term { return w.prove(l.goal, l.proof) }
	if l.head == l.goal {
		return conclude()
	}
	assume := func(premise flat.Symbol, proof kernel.Term) { w.setValue(sat.Var(premise), proof) }
	return w.builder.Abstract(flat.Symbol(l.head), assume, conclude)
}

// prove replays a step that has no head but goal.
func (w *proofWriter) prove(goal sat.Var, step *sat.Step) kernel.Term {
	if step.Conflict == nil {
		return w.values[goal]
	}
	w.result = w.formula(goal)
	w.setExit(goal, identity)
	return w.replay(step)
}

// replay proves the result, once each literal of a derived step has its value or its exit. A clause that forces
//
//	v true, and has no other head    gives  let v = (the clause) in …
//	v true                           gives  let k = λv. … in (the clause, with the exit k for v)
//	v false                          gives  let k = λv. (the clause) in …, where k is the exit for v
func (w *proofWriter) replay(step *sat.Step) (proof kernel.Term) {
	hole := &proof
	for _, link := range step.Chain {
		w.meter.Keep(bytesPerLiteral)
		v := link.Forced.Var()
		if w.inline(link) {
			continue
		}
		value := &kernel.Var{Type: w.formula(v)}
		switch {
		case link.Forced.Negated():
			w.setValue(v, value)
			exit := &kernel.Lambda{Var: value, Body: w.use(link.Reason)}
			hole = term.LetIn(hole, w.namedExit(v), exit)
		case w.isDefinite(link.Reason):
			result := w.result
			w.result = value.Type
			w.setExit(v, identity)
			hole = term.LetIn(hole, value, w.use(link.Reason))
			w.result = result
		default:
			rest := &kernel.Lambda{Var: value}
			exit := w.namedExit(v)
			*hole = kernel.Let(exit, rest, w.use(link.Reason))
			hole = &rest.Body
		}
		w.setValue(v, value)
	}
	*hole = w.use(step.Conflict)
	return proof
}

// inline gives a literal its value or its exit without a cut, if its reason is so short that
// it is cheaper to repeat at each use. It reports whether it has.
func (w *proofWriter) inline(link sat.Propagation) bool {
	g, isGiven := link.Reason.Origin.(given)
	if !isGiven || len(g.Body) > 2 || len(g.Heads) > 1 {
		return false
	}
	v := link.Forced.Var()
	depth := uint8(1)
	for _, symbols := range [][]flat.Symbol{g.Body, g.Heads} {
		for _, s := range symbols {
			depth = max(depth, w.inlined[s]+1)
		}
	}
	switch {
	case depth > deepestInlined:
		return false
	case link.Forced.Negated():
		w.setExit(v, func(t kernel.Term) kernel.Term {
			w.values[v] = t
			return w.use(link.Reason)
		})
	case g.Rule == flat.Project:
		w.setExit(v, identity)
		w.setValue(v, w.use(link.Reason))
	default:
		return false
	}
	w.inlined[v] = depth
	return true
}

// isDefinite reports whether a clause proves its one head outright.
func (w *proofWriter) isDefinite(step *sat.Step) bool {
	if g, ok := step.Origin.(given); ok {
		return len(g.Heads) == 1
	}
	c := w.cutOf(step)
	return len(c.heads) == 1 && c.onWayTo == nil
}

// use proves the result by a clause, all of whose body has values and all of whose heads have exits.
func (w *proofWriter) use(step *sat.Step) kernel.Term {
	if g, ok := step.Origin.(given); ok {
		return w.builder.Use(g.Clause, w)
	}
	c := w.cutOf(step)
	w.meter.Keep(bytesPerLiteral * len(c.heads))
	w.meter.Keep(bytesPerLiteral / 8 * len(c.body))
	w.meter.Work(len(c.body) + len(c.heads))
	proof := kernel.Term(c.name)
	for _, v := range c.body {
		proof = &kernel.Apply{Fun: proof, Arg: w.Value(flat.Symbol(v))}
	}
	if c.onWayTo == nil {
		return c.sum.Cases(proof, w.result, func(i int, head kernel.Term) kernel.Term { return w.Exit(flat.Symbol(c.heads[i]), head) })
	}
	for _, head := range c.heads {
		x := &kernel.Var{Type: w.formula(head)}
		proof = &kernel.Apply{Fun: proof, Arg: &kernel.Lambda{Var: x, Body: w.Exit(flat.Symbol(head), x)}}
	}
	return proof
}

// Result implements [flat.Context].
func (w *proofWriter) Result() *kernel.Expr { return w.result }

// Value implements [flat.Context].
func (w *proofWriter) Value(s flat.Symbol) kernel.Term {
	if w.values[s] != nil {
		return w.values[s]
	}
	return w.cutOf(w.solver.Unit(sat.Var(s))).name
}

// Exit implements [flat.Context].
func (w *proofWriter) Exit(s flat.Symbol, proof kernel.Term) kernel.Term {
	if w.exits[s] != nil {
		return w.exits[s](proof)
	}
	negation := w.cutOf(w.solver.Unit(sat.Var(s))).name
	return balanced.Absurd(&kernel.Apply{Fun: negation, Arg: proof}, w.result)
}

func (w *proofWriter) setValue(v sat.Var, proof kernel.Term) {
	w.values[v] = proof
	w.assigned = append(w.assigned, v)
}

func (w *proofWriter) setExit(v sat.Var, exit transformer) {
	w.exits[v] = exit
	w.assigned = append(w.assigned, v)
}

// namedExit makes a new variable the exit for v, and returns it to be bound.
func (w *proofWriter) namedExit(v sat.Var) *kernel.Var {
	exit := &kernel.Var{Type: kernel.Implies(w.formula(v), w.result)}
	w.setExit(v, func(t kernel.Term) kernel.Term { return &kernel.Apply{Fun: exit, Arg: t} })
	return exit
}

func (w *proofWriter) clear() {
	for _, v := range w.assigned {
		w.values[v], w.exits[v] = nil, nil
		w.inlined[v] = 0
	}
	w.assigned = w.assigned[:0]
}
