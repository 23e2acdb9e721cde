// Equality, order and arithmetic are read as predicates and functions of which nothing is known.
// A proof of that reading proves the formula. That there is none shows nothing, and the reply says what is missing.
//
//	x > y ∧ x ≠ 0        lt(y, x) ∧ ¬eq(x, 0)

package formula

import (
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

func opaque(name string, loss *statement.Step) *statement.Symbol {
	return &statement.Symbol{Name: name, Role: statement.Opaque, Standard: true, Loss: loss}
}

var sets = &statement.Step{Keeps: statement.Proofs, Why: "Sets and their operations are read as opaque, without set theory."}

var (
	equal    = opaque("eq", statement.Equality)
	less     = opaque("lt", statement.Order)
	atMost   = opaque("le", statement.Order)
	member   = opaque("member", nil)
	subset   = opaque("subset", sets)
	times    = opaque("times", statement.Arithmetic)
	negative = opaque("negate", statement.Arithmetic)
	emptySet = opaque("empty", sets)
)

var relations = map[string]operator{
	"=": {level: relation, symbol: equal},
	"≠": {level: relation, symbol: equal, isNegated: true},
	"<": {level: relation, symbol: less},
	">": {level: relation, symbol: less, isFlipped: true},
	"≤": {level: relation, symbol: atMost},
	"≥": {level: relation, symbol: atMost, isFlipped: true},
	"∈": {level: relation, symbol: member},
	"∉": {level: relation, symbol: member, isNegated: true},
	"⊆": {level: relation, symbol: subset},
	"⊇": {level: relation, symbol: subset, isFlipped: true},
	"⊂": {level: relation, symbol: opaque("properSubset", sets)},
}

var operations = map[string]operator{
	"+": {level: sum, symbol: opaque("plus", statement.Arithmetic)},
	"-": {level: sum, symbol: opaque("minus", statement.Arithmetic)},
	"∪": {level: sum, symbol: opaque("union", sets)},
	"*": {level: product, symbol: times},
	"×": {level: product, symbol: times},
	"·": {level: product, symbol: times},
	"/": {level: product, symbol: opaque("divide", statement.Arithmetic)},
	"∩": {level: product, symbol: opaque("intersection", sets)},
	"^": {level: power, symbol: opaque("power", statement.Arithmetic)},
}

// relate applies a relation or an operation to two terms.
func (p *parser) relate(l pending, at scan.Span, left, right *statement.Expr) *statement.Expr {
	for _, operand := range []*statement.Expr{left, right} {
		if !isTerm(operand) {
			betweenFormulas(l.sign)
		}
		p.related[operand.Symbol] = l.sign
	}
	related := statement.Ref(at, l.symbol, left, right)
	if l.isNegated {
		return statement.Not(related)
	}
	return related
}

func betweenFormulas(sign scan.Token) {
	scan.Refuse(sign.At, "%s stands between terms, and here it has a formula; write `↔`, `→`, `∧` or `∨` between formulas", scan.Quote(sign.Text))
}

func isTerm(e *statement.Expr) bool {
	return e.Kind == statement.Name && e.Symbol.Role != statement.Ready && !isAmong(relations, e.Symbol)
}

func isAmong(operators map[string]operator, s *statement.Symbol) bool {
	if s.Role != statement.Opaque {
		return false
	}
	for _, op := range operators {
		if op.symbol == s {
			return true
		}
	}
	return false
}

// isNumeric reports whether s is a numeral or an operation, and so makes an individual.
func isNumeric(s *statement.Symbol) bool {
	return s == negative || s == emptySet || isAmong(operations, s) || s.Name != "" && '0' <= s.Name[0] && s.Name[0] <= '9'
}
