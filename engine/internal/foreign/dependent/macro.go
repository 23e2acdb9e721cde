// Some signs mean different things at different types: a numeral, Coq's `+`, Lean's `false`.
// Each is a macro, which the elaborator expands once it knows what is expected.

package dependent

import (
	"strconv"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/typing"
	"poslang/internal/budget"
)

// NewMacro returns a symbol whose uses expand rewrites.
func NewMacro(name string, expand typing.Macro) *statement.Symbol {
	return &statement.Symbol{Name: name, Role: statement.Alias, Note: expand}
}

// ExpectsType reports whether expected, which may be nil, is a universe.
func ExpectsType(c *typing.Checker, expected *statement.Expr) bool {
	return expected != nil && statement.Unfold(c.Meter, expected).Kind == statement.Universe
}

// Ascribed returns (e : typ), as the identity on typ applied to e.
func Ascribed(e, typ *statement.Expr) *statement.Expr {
	x := &statement.Symbol{Name: "x", Type: typ}
	return statement.Apply(statement.Bind(statement.Lambda, x, x.With()), e)
}

// Numeral reads a natural number as so many successors. Any other is an opaque element of its type.
func (r *Reader) Numeral(t scan.Token) *statement.Expr {
	const mostSuccessors = 200
	zero := r.Standard(r.Grammar.Zero)
	expand := func(c *typing.Checker, use, expected *statement.Expr) *statement.Expr {
		if ExpectsType(c, expected) || len(use.Args) > 0 {
			scan.Fail(t.At, "the numeral %s is not a type, a proposition or a function", scan.Quote(t.Text))
		}
		typ := zero.Owner.With()
		isNatural := expected == nil || c.Unify(expected, typ)
		n, err := strconv.Atoi(t.Text)
		if !isNatural || err != nil || n > mostSuccessors {
			if !isNatural {
				typ = expected
			}
			return statement.Ref(t.At, r.opaqueNumeral(t, typ))
		}
		e := statement.Ref(t.At, zero)
		for range n {
			e = r.Library(t.At, r.Grammar.Successor, e)
		}
		return e
	}
	return statement.Ref(t.At, NewMacro(t.Text, expand))
}

// opaqueNumeral returns the same symbol for each use of a numeral at one type.
func (r *Reader) opaqueNumeral(t scan.Token, typ *statement.Expr) *statement.Symbol {
	known := r.unknown[t.Text]
	if known != nil && r.Types.Unify(known.Type, typ) {
		return known
	}
	s := &statement.Symbol{Name: t.Text, At: t.At, Role: statement.Opaque, Type: typ, Loss: statement.Arithmetic, Note: Literal{}}
	r.unknown[s.Name] = s
	r.undeclared = append(r.undeclared, s)
	return s
}

// A Literal is the Note of a symbol that is written as its name is, in any scope.
type Literal struct{}

// An Infix is the Note of a symbol that is written as that sign.
type Infix string

// LooksLikeType reports whether e, which is yet to be elaborated, is plainly a type, or a sum or product that starts with one.
func LooksLikeType(m *budget.Meter, e *statement.Expr) bool {
	for e.Kind == statement.Name && e.Symbol.Type == nil && e.Symbol.Role == statement.Alias && len(e.Args) == 2 {
		m.Tick()
		e = e.Args[0]
	}
	return e.Kind == statement.Pi || e.Kind == statement.Name && e.Symbol.Type != nil && statement.IsKind(m, e.Symbol.Type)
}
