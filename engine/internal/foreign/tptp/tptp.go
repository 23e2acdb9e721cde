// Package tptp reads problems in the fof syntax of the TPTP library, without equality.
//
//	fof(a, axiom, ! [X] : (p(X) => q)).
//	fof(c, conjecture, p(c) => q).
//
// is the formula (∀X. p X → q) → p c → q. The two arrows of an equivalence
// share their sides, so a formula can be exponentially larger as a tree.
package tptp

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A File is a text, and the name by which messages and includes refer to it.
type File struct{ Name, Text string }

// An Includer finds the file that an include directive in the file called from names.
type Includer func(from, name string) (File, error)

// A Problem is what a file asks.
type Problem struct {
	// Formula says that the axioms, one premise each, imply all the conjectures,
	// or ⊥ if there is none. It is a closed normal form.
	Formula     *kernel.Expr
	Conjectured bool // whether there is a conjecture
	Formulas    int  // how many axioms and conjectures there are
}

// A Fault is the first thing that is wrong with a problem.
type Fault struct {
	syntax.Fault
	File File // the one that At is a span of
}

// Read returns the problem in a file, or else its fault. With a nil Includer, an include is a fault.
func Read(m *budget.Meter, file File, include Includer) (problem Problem, fault *Fault) {
	r := &reader{builder: newBuilder(m), include: include, included: map[string][]int32{}}
	fault = syntax.Catch[Fault](func() { problem = r.problem(r.file(file)) })
	return problem, fault
}

// A reader collects the formulas of a file and of those that it includes.
type reader struct {
	*builder
	entries []entry

	include Includer
	open    []string // the names of the files being read
	// included has, by the name of each file that has been read, the indices of its entries.
	included map[string][]int32
	// selective is how many of the includes that led here take only some formulas.
	selective int
}

// An entry is an annotated formula.
type entry struct {
	name    string
	formula *kernel.Expr
	// fault is set in place of a formula. It counts only if the formula is selected.
	fault        *Fault
	isConjecture bool
	isNumbered   bool // its name is a number, and so is not the word in quotes that has the same digits
}

func (r *reader) problem(chosen []int32) Problem {
	axioms := make([]operator, 0, len(chosen))
	var conjectures []operator
	for _, i := range chosen {
		e := &r.entries[i]
		switch {
		case e.fault != nil:
			panic(e.fault)
		case e.isConjecture:
			conjectures = append(conjectures, operator{left: e.formula})
		default:
			axioms = append(axioms, operator{left: e.formula})
		}
	}
	goal := r.junction(and, conjectures, r.falsity)
	return Problem{Formula: r.chain(implies, axioms, goal), Conjectured: len(conjectures) > 0, Formulas: len(chosen)}
}

// file reads one, and returns the indices of its entries.
func (r *reader) file(file File) (chosen []int32) {
	r.open = append(r.open, file.Name)
	p := newParser(r.builder, file)
	includes := false
	for p.kind != end {
		start := p.token
		switch p.word("`fof` or `include`") {
		case "fof":
			chosen = append(chosen, int32(len(r.entries)))
			r.entries = append(r.entries, r.annotated(p))
		case "include":
			chosen = append(chosen, r.directive(p)...)
			includes = true
		case "cnf", "tff", "tcf", "thf", "tpi", "qmf":
			p.refuse(start.at, syntax.CodeUnsupported, "TPTP's `%s` dialect is not supported; only `fof` is", start.text)
		default:
			p.refuse(start.at, syntax.CodeSyntax, "expected `fof` or `include`, found %s", syntax.Quote(start.text))
		}
		p.expect(closeParen, "`)`")
		p.expect(period, "`.`")
	}
	r.open = r.open[:len(r.open)-1]
	if includes {
		return r.distinct(chosen)
	}
	return chosen
}

// annotated reads `(name, role, formula` and any annotations.
func (r *reader) annotated(p *parser) (e entry) {
	p.expect(openParen, "`(`")
	e.name, e.isNumbered = p.name()
	p.expect(comma, "`,`")
	if r.selective == 0 {
		e.isConjecture, e.formula = p.roleAndFormula()
		return e
	}
	start := p.token
	e.fault = syntax.Catch[Fault](func() { e.isConjecture, e.formula = p.roleAndFormula() })
	if e.fault != nil {
		p.restartAt(start)
		p.skipArguments()
	}
	return e
}

func (p *parser) roleAndFormula() (isConjecture bool, formula *kernel.Expr) {
	role := p.token
	switch p.word("a role such as `axiom` or `conjecture`") {
	case "axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "plain", "negated_conjecture":
	case "conjecture", "question":
		isConjecture = true
	default:
		p.refuse(role.at, syntax.CodeUnsupported, "the role %s is not supported; write `axiom` or `conjecture`", syntax.Quote(role.text))
	}
	if p.kind != comma {
		p.skipSubrole()
	}
	p.expect(comma, "`,`")
	formula = p.sentence()
	if p.kind == comma {
		p.skipArguments()
	}
	return isConjecture, formula
}

// skipSubrole passes the -local of axiom-local, which says how a prover may use a formula and not what it means.
func (p *parser) skipSubrole() {
	switch {
	case p.kind == number && p.text[0] == '-':
	case p.kind == other && p.text == "-":
		p.advance()
		if p.kind == comma {
			p.unexpected("a subrole")
		}
	default:
		return
	}
	for open := 0; p.kind != end && (open > 0 || p.kind != comma && p.kind != closeParen); p.advance() {
		p.meter.Tick()
		switch p.kind {
		case openParen, openBracket:
			open++
		case closeParen, closeBracket:
			open--
		}
	}
}
