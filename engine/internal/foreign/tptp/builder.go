package tptp

import (
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A builder makes formulas, and shares those that are like one it has just made.
type builder struct {
	meter          *budget.Meter
	truth, falsity *kernel.Expr
	pair           *kernel.Datatype
	recent         [1021]struct {
		junction
		formula *kernel.Expr
	}
	constants    map[symbol]*kernel.Expr
	propositions map[string]*kernel.Expr // the commonest constants, under a quicker key
	uses         map[string]int          // how many symbols go by each stem
}

type junction struct {
	left, right *kernel.Expr
	connective  kind
}

// A symbol is what TPTP takes for one predicate or function.
type symbol struct {
	text      string
	arity     int
	predicate bool
	literal   kind // of a number or a distinct object
}

const bytesPerNode = 256

func newBuilder(m *budget.Meter) *builder {
	return &builder{
		meter: m, truth: kernel.Tuple(0).Of(), falsity: kernel.Void.Of(), pair: kernel.Tuple(2),
		propositions: map[string]*kernel.Expr{}, constants: map[symbol]*kernel.Expr{}, uses: map[string]int{},
	}
}

func (b *builder) negation(e *kernel.Expr) *kernel.Expr { return b.binary(implies, e, b.falsity) }

func (b *builder) binary(connective kind, left, right *kernel.Expr) *kernel.Expr {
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
	slot := &b.recent[(fingerprint(left)*31+fingerprint(right)*7+uint(connective))%uint(len(b.recent))]
	if key := (junction{left, right, connective}); slot.junction != key {
		b.meter.Keep(bytesPerNode)
		switch slot.junction = key; connective {
		case and:
			slot.formula = b.pair.Of(left, right)
		case or:
			slot.formula = kernel.Either.Of(left, right)
		default:
			slot.formula = kernel.Implies(left, right)
		}
	}
	return slot.formula
}

func fingerprint(e *kernel.Expr) uint {
	hash, name := uint(e.Size()), e.Name.Text
	if e.Kind == kernel.Arrow {
		name = e.Left.Name.Text
	}
	for i := range min(len(name), 8) {
		hash = hash*131 + uint(name[len(name)-1-i])
	}
	return hash
}

// longestChain keeps a flat list of any length shallow.
const longestChain = 1024

// chain groups the left operands of some operators, and a last one, to the right.
func (b *builder) chain(connective kind, operators []operator, last *kernel.Expr) *kernel.Expr {
	if half := len(operators) / 2; len(operators) > longestChain && connective != implies {
		return b.binary(connective, b.chain(connective, operators[:half], operators[half].left), b.chain(connective, operators[half+1:], last))
	}
	for _, op := range slices.Backward(operators) {
		last = b.binary(connective, op.left, last)
	}
	return last
}

// junction joins the left operands of some operators by a connective. For none it returns unit.
func (b *builder) junction(connective kind, operators []operator, unit *kernel.Expr) *kernel.Expr {
	last := len(operators) - 1
	if last < 0 {
		return unit
	}
	return b.chain(connective, operators[:last], operators[last].left)
}

func (b *builder) proposition(text string) *kernel.Expr {
	e := b.propositions[text]
	if e == nil {
		e = b.constant(symbol{text: text, predicate: true})
		b.propositions[text] = e
	}
	return e
}

// constant names a symbol. A plain word keeps its spelling, and any other has a prime, which no
// word or variable of TPTP has. Later symbols with the same stem are numbered: p, p'2, p'3.
func (b *builder) constant(s symbol) *kernel.Expr {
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
	e := kernel.Opaque(name)
	b.constants[s] = e
	return e
}
