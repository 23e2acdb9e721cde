// A datatype that occurred to the left of an arrow in its own fields would give a
// term of every formula: data D = D (D → ⊥) is Curry's paradox. So the checkers
// accept only datatypes that have passed Declare, whoever made them, and Declare
// demands strict positivity. It also demands that a datatype recur with its own
// parameters, so that unfolding meets finitely many formulas.

package kernel

import (
	"slices"
	"sync/atomic"

	"poslang/internal/budget"
)

// A family is what the fields of mutually recursive datatypes come to. They have the
// same parameters and reach each other strictly positively, so they share it.
type family struct {
	members     []*Datatype
	params      []Variance
	polarity    polarity // with atoms for the parameters
	higherOrder bool     // some parameter is applied
}

// HigherOrder reports whether the fields of t give arguments to some parameter.
func (t *Datatype) HigherOrder() bool { return t.family != nil && t.family.higherOrder }

// A Flaw is why a datatype is refused.
type Flaw int

// The flaws.
const (
	NotStrictlyPositive Flaw = iota // it recurs to the left of an arrow
	RecursInAtom                    // it recurs as an argument of something opaque, which might put it there
	Irregular                       // it recurs with other arguments than its parameters
	TooLarge                        // its fields unfold too far to be checked
	Malformed                       // it is declared already, or has a field with a stray variable or an undeclared datatype
)

// A DatatypeError is a flaw in the fields of Member, at the part At if that is not nil.
type DatatypeError struct {
	Flaw   Flaw
	Member *Datatype
	At     *Expr
}

func (e *DatatypeError) Error() string {
	return "the datatype " + e.Member.Name + " " + [...]string{
		NotStrictlyPositive: "is not strictly positive",
		RecursInAtom:        "recurs as an argument of something opaque",
		Irregular:           "recurs with other arguments than its parameters",
		TooLarge:            "unfolds too far to be checked",
		Malformed:           "is malformed",
	}[e.Flaw]
}

// Declare checks a datatype, or several that are mutually recursive, and makes them usable. Formulas that were
// built from them beforehand stay unusable, but for their own fields. The error is a [*DatatypeError].
func Declare(m *budget.Meter, members ...*Datatype) error {
	f := &family{members: members}
	for _, t := range members {
		if t.declared || t.family != nil {
			return &DatatypeError{Flaw: Malformed, Member: t}
		}
		t.family = f
		f.params = make([]Variance, max(len(f.params), len(t.Params)))
	}
	d := declaration{varianceScan: varianceScan{meter: m, fuel: 4 * MaxNodes, own: f}}
	for _, t := range members {
		if err := d.check(t); err != nil {
			return err
		}
	}
	f.polarity = d.polarity
	f.higherOrder = slices.ContainsFunc(f.params, func(v Variance) bool { return v&Applied != 0 })
	for _, t := range members {
		t.declared = true
		t.serial = datatypeSerials.Add(1)
		t.recursive = d.recursive
	}
	// The parts of the fields that recur were built before their polarity was known.
	rebuilt := map[*Expr]*Expr{}
	for _, t := range members {
		for _, c := range t.Constructors {
			for i, field := range c.Fields {
				c.Fields[i] = rebuild(m, field, rebuilt)
			}
		}
	}
	return nil
}

var datatypeSerials atomic.Uint64

type declaration struct {
	varianceScan
	recursive bool
}

func (d *declaration) check(t *Datatype) *DatatypeError {
	params := &scope{}
	for i := range t.Params {
		params = params.with(closure{param: &d.own.params[i]})
	}
	for i, c := range t.Constructors {
		if c.Type != t || c.Index != i {
			return &DatatypeError{Flaw: Malformed, Member: t}
		}
	}
	for field := range t.AllFields() {
		d.visit(closure{expr: field, scope: params}, Strictly)
		switch {
		case field.Free() > len(t.Params):
			return &DatatypeError{Malformed, t, field}
		case d.misplaced != nil && d.place&(Positively|Negatively) == 0:
			return &DatatypeError{RecursInAtom, t, d.misplaced}
		case d.misplaced != nil:
			return &DatatypeError{NotStrictlyPositive, t, d.misplaced}
		}
		if err := d.checkRecursion(t, field); err != nil {
			return err
		}
	}
	return nil
}

// checkRecursion looks at each occurrence in a field of a datatype that is not yet declared.
func (d *declaration) checkRecursion(t *Datatype, field *Expr) (err *DatatypeError) {
	WalkTree(field, 0, func(e *Expr, binders int32) bool {
		switch {
		case err != nil:
		case !d.step():
			err = &DatatypeError{Flaw: TooLarge, Member: t}
		case e.Kind != Data || e.Type.declared:
		case e.Type.family != d.own:
			err = &DatatypeError{Malformed, t, e}
		case len(e.Type.Params) != len(t.Params) || !hasOwnParameters(e, binders):
			err = &DatatypeError{Irregular, t, e}
		default:
			d.recursive = true
		}
		return err == nil && e.flags&undeclared != 0
	})
	return err
}

// hasOwnParameters reports whether e, under so many binders in a field, is a datatype applied to the parameters in their order.
func hasOwnParameters(e *Expr, binders int32) bool {
	for i, arg := range e.Args {
		if arg.Kind != Bound || len(arg.Args) > 0 || arg.Index != binders+int32(len(e.Args)-1-i) {
			return false
		}
	}
	return len(e.Args) == len(e.Type.Params)
}

// rebuild returns e with all that its nodes cache worked out again.
func rebuild(m *budget.Meter, e *Expr, rebuilt map[*Expr]*Expr) *Expr {
	m.Descend()
	defer m.Ascend()
	var stale []*Expr
	for ; e != nil && e.flags&undeclared != 0 && rebuilt[e] == nil; e = e.Right {
		stale = append(stale, e)
	}
	if known := rebuilt[e]; known != nil {
		e = known
	}
	for _, old := range slices.Backward(stale) {
		node := *old
		node.Right = e
		if old.Left != nil {
			node.Left = rebuild(m, old.Left, rebuilt)
		}
		node.Args = slices.Clone(old.Args)
		for i, arg := range old.Args {
			node.Args[i] = rebuild(m, arg, rebuilt)
		}
		e = New(node)
		rebuilt[old] = e
	}
	return e
}
