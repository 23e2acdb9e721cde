// A sequent says that all the formulas on its left imply one of those on its right.
// It is the whole of an annotated formula, but for parentheses round it.
//
//	[p, p => q] --> [q, r]        (p ∧ (p → q)) → q ∨ r

package tptp

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// sequent reads one, and the parentheses that close it.
func (p *parser) sequent() *kernel.Expr {
	if p.inSequent || slices.ContainsFunc(p.waiting, func(op operator) bool { return op.kind != openParen }) {
		p.refuse(p.at, syntax.CodeSyntax, "expected a formula, found `%s`; a sequent cannot be part of another formula", p.text)
	}
	parentheses := len(p.waiting)
	for range parentheses {
		p.pop()
	}
	p.inSequent = true
	antecedents := p.tuple()
	p.expect(gentzenArrow, "`-->`")
	sequent := p.junction(or, p.tuple(), p.falsity)
	p.inSequent = false
	if len(antecedents) > 0 {
		sequent = p.binary(implies, p.junction(and, antecedents, p.truth), sequent)
	}
	for range parentheses {
		p.expect(closeParen, "`)`")
	}
	if p.kind >= and {
		p.unexpected("the end of the sequent")
	}
	return sequent
}

// tuple reads formulas in square brackets, or in the braces of earlier versions of the syntax.
func (p *parser) tuple() (formulas []operator) {
	closer, wanted := closeBracket, "`,` or `]`"
	if p.accept(openBrace) {
		closer, wanted = closeBrace, "`,` or `}`"
	} else {
		p.expect(openBracket, "`[`")
	}
	for more := p.kind != closer; more; more = p.accept(comma) {
		formulas = append(formulas, operator{left: p.formula()})
	}
	p.expect(closer, wanted)
	return formulas
}
