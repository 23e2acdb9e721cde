package tptp

import (
	"strconv"
	"strings"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A builder makes formulas, and each propositional one only once.
type builder struct {
	meter          *budget.Meter
	truth, falsity *logic.Expr
	pair           *logic.Datatype
	junctions      map[junction]*logic.Expr
	constants      map[symbol]*logic.Expr
	uses           map[string]int // how many symbols go by each stem
}

type junction struct {
	left, right *logic.Expr
	connective  int
}

// A symbol is what TPTP takes for one predicate or function.
type symbol struct {
	text                string
	arity               int
	predicate, distinct bool
}

const bytesPerNode = 256

func newBuilder(m *budget.Meter) *builder {
	return &builder{
		meter: m, truth: logic.Tuple(0).Of(), falsity: logic.Void.Of(), pair: logic.Tuple(2),
		junctions: map[junction]*logic.Expr{}, constants: map[symbol]*logic.Expr{}, uses: map[string]int{},
	}
}

func (b *builder) negation(e *logic.Expr) *logic.Expr { return b.binary(implies, e, b.falsity) }

func (b *builder) binary(connective kind, left, right *logic.Expr) *logic.Expr {
	switch connective {
	case impliedBy:
		return b.binary(implies, right, left)
	case iff:
		return b.binary(and, b.binary(implies, left, right), b.binary(implies, right, left))
	case xor:
		return b.negation(b.binary(iff, left, right))
	case nor:
		return b.negation(b.binary(or, left, right))
	case nand:
		return b.negation(b.binary(and, left, right))
	}
	key := junction{left, right, int(connective)}
	e := b.junctions[key]
	if e != nil {
		return e
	}
	b.meter.Keep(bytesPerNode)
	switch connective {
	case and:
		e = b.pair.Of(left, right)
	case or:
		e = logic.Either.Of(left, right)
	default:
		e = logic.Implies(left, right)
	}
	b.junctions[key] = e
	return e
}

// longestChain keeps a flat list of any length shallow.
const longestChain = 1024

// chain groups operands to the right.
func (b *builder) chain(connective kind, operands []*logic.Expr) *logic.Expr {
	n := len(operands)
	if n > longestChain && connective != implies {
		return b.binary(connective, b.chain(connective, operands[:n/2]), b.chain(connective, operands[n/2:]))
	}
	e := operands[n-1]
	for i := n - 2; i >= 0; i-- {
		e = b.binary(connective, operands[i], e)
	}
	return e
}

// constant names a symbol. A plain word keeps its spelling, and any other has a prime, which no
// word or variable of TPTP has. Later symbols with the same stem are numbered: p, p'2, p'3.
func (b *builder) constant(s symbol) *logic.Expr {
	if e := b.constants[s]; e != nil {
		return e
	}
	name := strings.Map(func(r rune) rune {
		if r < 128 && isAlphanumeric(byte(r)) {
			return r
		}
		return '_'
	}, s.text)
	plain := name == s.text && name != "" && 'a' <= name[0] && name[0] <= 'z' && syntax.IsName(name)
	if name == "" || isDigit(name[0]) || name[0] == '_' {
		name = "c" + name
	}
	if !plain {
		name += "'"
	}
	if b.uses[name]++; b.uses[name] > 1 {
		name += "'" + strconv.Itoa(b.uses[name])
	}
	b.meter.Keep(bytesPerNode + len(name))
	e := logic.Constant(name)
	b.constants[s] = e
	return e
}
