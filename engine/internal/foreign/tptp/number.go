// A number is a term that denotes its value. So 1, +1, 2/2 and 1.0 are one constant, and the word '1' is another.

package tptp

import (
	"math/big"
	"regexp"
	"strings"
	"sync"

	"poslang/engine/internal/lang/syntax"
)

// numeral matches an integer, a rational or a real. Its group is the exponent, without leading zeros.
var numeral = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\A[+-]?(?:0|[1-9]\d*)(?:/[1-9]\d*|(?:\.\d+)?(?:[eE][+-]?0*(\d+))?)\z`)
})

// value returns the one spelling of the value of the number that is the next token.
func (p *parser) value() string {
	const mostDigits, mostExponentDigits = 10_000, 4
	if p.text[0] != '0' && strings.TrimLeft(p.text, "0123456789") == "" {
		return p.text
	}
	match := numeral().FindStringSubmatch(p.text)
	if match == nil {
		p.refuse(p.at, syntax.CodeSyntax, "%s is not a number; a name that starts with a digit needs single quotes", syntax.Quote(p.text))
	}
	if len(p.text) > mostDigits || len(match[1]) > mostExponentDigits {
		p.refuse(p.at, syntax.CodeLimit, "this number has more than 10,000 digits")
	}
	value, _ := new(big.Rat).SetString(p.text)
	text := value.RatString()
	p.meter.Keep(len(text))
	return text
}

// name reads that of a formula.
func (p *parser) name() (text string, isNumbered bool) {
	if p.kind != number {
		return p.word("a formula's name"), false
	}
	text = strings.TrimPrefix(p.text, "+")
	p.advance()
	return text, true
}
