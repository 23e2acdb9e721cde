// A term says what it proves, since its variables and constructors carry their
// formulas. Claim reads that off without checking anything. The checker uses it only
// to learn which formula to check a term against, so a fault here cannot make it unsound.

package kernel

import "poslang/internal/budget"

// A Claimant is a node of another package's that knows its own formula.
type Claimant interface {
	Term
	Claim(m *budget.Meter) *Expr
}

// Claim returns the formula that t proves if it is well typed, or nil if it plainly is not. Rewrite rules are not applied.
func Claim(m *budget.Meter, t Term) *Expr {
	m.Descend()
	defer m.Ascend()
	switch t := t.(type) {
	case *Var:
		return t.Type
	case *Lambda:
		return t.Var.Discharge(m, Claim(m, t.Body))
	case *Apply:
		if f := Claim(m, t.Fun); f != nil && f.Kind == Arrow {
			return f.Right
		}
	case *Instantiate:
		if f := Claim(m, t.Fun); f != nil && f.Kind == Forall && t.With != nil {
			return f.Open(m, t.With)
		}
	case *Construct:
		return t.Type
	case *Case:
		return t.Result
	case *Select:
		if e := Claim(m, t.Tuple); e != nil && t.Index >= 0 && t.Index < len(e.Args) {
			return e.Args[t.Index]
		}
	case *Pack:
		return t.Type
	case *Unpack:
		return Claim(m, t.Body)
	case Claimant:
		return t.Claim(m)
	}
	return nil
}

// Discharge returns the formula of λv. t, given that of t. It is nil if that is.
func (v *Var) Discharge(m *budget.Meter, body *Expr) *Expr {
	switch {
	case body == nil:
		return nil
	case v.Quantified():
		return Bind(m, Forall, v.Name.Text, v.Name, body)
	}
	return Implies(v.Type, body)
}
