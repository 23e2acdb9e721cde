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

	constants map[kernel.Name]nodeID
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

// New flattens a closed positive normal form, in time linear in the number of its distinct nodes.
// The outermost premises become clauses with no body, and the outermost variables constants.
//
// A literal problem has one symbol for each part and one rule for each clause, so that a proof
// can be read as a term. Otherwise the formula is simplified and few parts are named.
func New(m *budget.Meter, formula *kernel.Expr, literal bool) *Problem {
	g := newGraph(m, literal, formula.Size())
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

	f := flattener{graph: g, Problem: &Problem{
		Symbols: make([]Meaning, 0, min(len(g.nodes)+2, 1024)), Scopes: []*Scope{root}, Classical: None, constants: g.constants,
	}}
	f.flatten(hypotheses, goal)
	return f.Problem
}

func (s *Scope) adopt(v *Variable) {
	v.scope, s.Variables = s, append(s.Variables, v)
}
