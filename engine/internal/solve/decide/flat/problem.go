// Package flat names the parts of a positive formula, which leaves clauses and challenges.
//
// A part that occurs as a hypothesis gets clauses that take it apart, and one that occurs as a
// goal gets clauses that build it. No clause can build an arrow or a ∀, so each of those that
// is a goal gets a [Challenge] too.
package flat

import (
	"errors"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A Problem asks whether Goal follows from the clauses and challenges of its scopes.
type Problem struct {
	Symbols []Meaning
	Scopes  []*Scope // the outermost first
	Goal    Symbol
	// Classical switches on the splits of all arrows. It may be None.
	Classical Symbol
	Literal   bool // whether it was flattened in that mode

	constants map[kernel.Name]nodeID
	trace     *flattener // nil unless it is traced
}

// A Symbol is an index of [Problem.Symbols].
type Symbol int32

// None is no symbol.
const None Symbol = -1

// A Meaning is what is known of a symbol.
type Meaning struct {
	Scope *Scope
	Slot  int32 // the index in Scope.Symbols
	// Switch turns on the Splits that may be used to prove this symbol. It may be None.
	Switch    Symbol
	Challenge *Challenge
	Atom      *Atom // if it is one

	node nodeID
}

// A Scope is the variables of one goal, and the symbols and clauses that mention them. Each proof
// of that goal has its own copy. A clause mentions only symbols of its scope and those around it.
type Scope struct {
	Parent    *Scope
	Variables []*Variable
	// Symbols has the names of Formulas parts, and then the switches.
	Symbols  []Symbol
	Formulas int
	Clauses  []Clause
	// Splits are the cases of excluded middle, (A → q) ∨ A, that hold when the goal is q. The body of each is a switch.
	Splits []Clause
}

// A Clause says that its whole body implies one of its heads.
type Clause struct {
	Body, Heads []Symbol
	// In a literal problem, the clause is this rule, about the part or hypothesis Index.
	Rule  Rule
	Index int32

	path *path
}

// A Rule is a step of natural deduction.
type Rule uint8

// The rules.
const (
	Given    Rule = iota // ⊢ H
	Project              // A₁ ∧ … ∧ Aₙ ⊢ Aᵢ
	Pair                 // A₁, …, Aₙ ⊢ A₁ ∧ … ∧ Aₙ
	Cases                // A₁ ∨ … ∨ Aₙ ⊢ A₁, …, Aₙ
	Inject               // Aᵢ ⊢ A₁ ∨ … ∨ Aₙ
	Apply                // A → B, A ⊢ B
	Constant             // B ⊢ A → B
	Unpack               // ∃x. A ⊢ A
	Split                // ⊢ A → B, A   on the way to B or to ⊥
)

// A Challenge says that its symbol holds if the premises imply the conclusion, in a fresh copy of Opens if there is one.
type Challenge struct {
	Opens      *Scope
	Premises   []Symbol
	Conclusion Symbol
}

// A Variable is that of one quantifier. Only a ∀ that may be proved more than once needs a scope
// of its own. An ∃ is worth taking apart only once, so its variable joins the scope around it.
type Variable struct {
	Name string

	outer *Variable // the next in the text
	level int       // how many there are further out
	home  *Variable // the innermost that the quantified formula mentions
	scope *Scope
}

// Scope returns the scope that the variable belongs to, or nil if no symbol mentions it.
func (v *Variable) Scope() *Scope { return v.scope }

// An Atom is an atomic formula.
type Atom struct {
	formula *kernel.Expr
	env     *Variable
}

// Close returns the atom with constants for its variables.
func (a *Atom) Close(name func(*Variable) kernel.Name) *kernel.Expr {
	if a.formula.Closed() {
		return a.formula
	}
	names := make([]kernel.Name, a.env.level+1)
	for v := a.env; v != nil; v = v.outer {
		names[v.level] = name(v)
	}
	return kernel.CloseOver(a.formula, names)
}

// Mentions reports whether the formula has a constant of that name.
func (p *Problem) Mentions(name string) bool {
	_, found := p.constants[kernel.Named(name)]
	return found
}

// ErrNotPositive stops the meter if the formula is not of the decidable kind.
var ErrNotPositive = errors.New("internal error: the prover was given a formula that is not positive; please report this")

// A Mode says how to flatten.
type Mode int

// The modes.
const (
	// Simplified simplifies the formula, and names few parts.
	Simplified Mode = iota
	// Traced gives the same problem, and keeps what a [Builder] needs, unless there are inner quantifiers or recursive datatypes.
	Traced
	// Literal has one symbol for each part and one rule for each clause, so that a proof can be run as a program.
	Literal
)

// New flattens a closed positive normal form, in time linear in the number of its distinct nodes.
// The outermost premises become clauses with no body, and the outermost variables constants.
func New(m *budget.Meter, formula *kernel.Expr, mode Mode) *Problem {
	g := newGraph(m, mode == Literal, formula.Size())
	g.traced = mode == Traced && isPropositional(formula)
	f := &flattener{graph: g, formula: formula}
	root := &Scope{}
	var env *Variable
	var hypotheses []nodeID
	for ; formula.Kind == kernel.Arrow || formula.Kind == kernel.Forall; formula = formula.Right {
		if formula.Kind == kernel.Arrow {
			hypotheses = append(hypotheses, g.use(g.add(formula.Left, env)))
		} else {
			env = g.bind(formula, env)
			root.adopt(env)
		}
	}
	goal := g.use(g.add(formula, env))

	f.Problem = &Problem{
		Symbols: make([]Meaning, 0, min(len(g.nodes)+2, 1024)), Scopes: []*Scope{root}, Classical: None,
		Literal: g.literal, constants: g.constants,
	}
	f.flatten(hypotheses, goal)
	if g.traced {
		f.trace = f
	}
	return f.Problem
}

// isPropositional reports whether a formula has no recursive datatype, and no quantifier but the outermost ∀s.
func isPropositional(e *kernel.Expr) bool {
	for ; e.Kind == kernel.Arrow || e.Kind == kernel.Forall; e = e.Right {
		if e.Kind == kernel.Arrow && e.Left.Quantified() {
			return false
		}
	}
	return !e.Quantified()
}

func (s *Scope) adopt(v *Variable) {
	v.scope = s
	s.Variables = append(s.Variables, v)
}
