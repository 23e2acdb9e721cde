// Package tptp reads problems in the fof syntax of the TPTP library, without equality.
//
//	fof(a, axiom, ! [X] : (p(X) => q)).
//	fof(c, conjecture, p(c) => q).
//
// is the formula (∀X. p X → q) → p c → q. The two arrows of an equivalence
// share their sides, so a formula can be exponentially larger as a tree.
package tptp

import (
	"slices"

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
}

// A Fault is the first thing that is wrong with a problem.
type Fault struct {
	syntax.Fault
	File File // the one that At is a span of
}

// Read returns the problem in a file, or else its fault. With a nil Includer, an include is a fault.
func Read(m *budget.Meter, file File, include Includer) (problem Problem, fault *Fault) {
	defer func() {
		r := recover()
		if fault, _ = r.(*Fault); fault == nil && r != nil {
			panic(r)
		}
	}()
	r := &reader{builder: newBuilder(m), include: include}
	r.file(file, nil)

	problem = Problem{kernel.Void.Of(), len(r.conjectures) > 0}
	if last := len(r.conjectures) - 1; last >= 0 {
		problem.Formula = r.chain(and, r.conjectures[:last], r.conjectures[last].left)
	}
	problem.Formula = r.chain(implies, r.axioms, problem.Formula)
	return problem, nil
}

// A reader collects the formulas of a file and of those that it includes.
type reader struct {
	*builder
	include             Includer
	open                []string // the names of the files being read
	axioms, conjectures []operator
}

// A selection is the formulas that an include names, and whether each has been met.
type selection map[string]bool

const maxIncludeDepth = 100

func (r *reader) file(file File, selections []selection) {
	r.open = append(r.open, file.Name)
	p := newParser(r.builder, file)
	for p.kind != end {
		switch start := p.token; p.word("`fof` or `include`") {
		case "fof":
			r.annotated(p, selections)
		case "include":
			r.included(p, selections)
		case "cnf", "tff", "tcf", "thf", "tpi", "qmf":
			p.refuse(start.at, syntax.CodeUnsupported, "TPTP's `%s` dialect is not supported; only `fof` is", start.text)
		default:
			p.refuse(start.at, syntax.CodeSyntax, "expected `fof` or `include`, found %s", syntax.Quote(start.text))
		}
		p.expect(closeParen, "`)`")
		p.expect(period, "`.`")
	}
	r.open = r.open[:len(r.open)-1]
}

// annotated reads `(name, role, formula` and any annotations.
func (r *reader) annotated(p *parser, selections []selection) {
	p.expect(openParen, "`(`")
	name := p.word("the formula's name")
	p.expect(comma, "`,`")
	if !selects(selections, name) {
		p.skipArguments()
		return
	}
	list := &r.axioms
	switch role := p.token; p.word("a role such as `axiom` or `conjecture`") {
	case "axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary", "plain", "negated_conjecture":
	case "conjecture", "question":
		list = &r.conjectures
	default:
		p.refuse(role.at, syntax.CodeUnsupported, "the role %s is not supported; write `axiom` or `conjecture`", syntax.Quote(role.text))
	}
	p.expect(comma, "`,`")
	*list = append(*list, operator{left: p.sentence()})
	if p.kind == comma {
		p.skipArguments()
	}
}

// selects reports whether every include on the way, from the innermost, lets a formula through.
func selects(selections []selection, name string) bool {
	for _, s := range slices.Backward(selections) {
		if _, listed := s[name]; !listed {
			return false
		}
		s[name] = true
	}
	return true
}

// included reads `('file'` or `('file', [name, …]`, and the file.
func (r *reader) included(p *parser, selections []selection) {
	p.expect(openParen, "`(`")
	path := p.expect(quotedWord, "a file name in single quotes")
	var names []token
	chosen := selection{}
	if p.accept(comma) {
		p.expect(openBracket, "`[`")
		for more := p.kind != closeBracket; more; more = p.accept(comma) {
			names = append(names, p.token)
			chosen[p.word("a formula's name")] = false
		}
		p.expect(closeBracket, "`,` or `]`")
		selections = append(slices.Clip(selections), chosen)
	}
	if r.include == nil {
		p.refuse(path.at, syntax.CodeUnknown, "cannot include %s: no other file can be read here", syntax.Quote(path.text))
	}
	file, err := r.include(p.file.Name, path.text)
	switch {
	case err != nil:
		p.refuse(path.at, syntax.CodeUnknown, "cannot include %s: %v", syntax.Quote(path.text), err)
	case slices.Contains(r.open, file.Name):
		p.refuse(path.at, syntax.CodeCyclic, "%s includes itself", syntax.Quote(path.text))
	case len(r.open) > maxIncludeDepth:
		p.refuse(path.at, syntax.CodeLimit, "includes are nested more than %d deep", maxIncludeDepth)
	}
	r.meter.Keep(len(file.Text))
	r.file(file, selections)
	for _, name := range names {
		if !chosen[name.text] {
			p.refuse(name.at, syntax.CodeUnknown, "%s has no formula called %s", syntax.Quote(path.text), syntax.Quote(name.text))
		}
	}
}
