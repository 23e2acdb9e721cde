// A fold binds a field that is the datatype itself to the fold of that field. A field may also hold
// the datatype further in, as in data T a = L a | N (T a, T a). It is then bound as it is, and after
// the fields a branch may bind one more variable for each such nested field: the same field, with the
// fold of each part that is the datatype in that part's place.
//
//	fold t of { L x -> x; N _ (left, right) -> left }
//
// Those are parts of a finite value, so the fold ends. They are reached through tuples, sums, lists and
// the results of functions. Any other datatype on the way is spelled out as a sum of tuples, unless the
// way is already inside it. So under data A = A B and data B = B A, the field of A comes to the result itself.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// NestedFields returns the places of those of c.
func NestedFields(c *Constructor) (places []int) {
	for i, field := range c.Fields {
		if !Folded(c, i) && c.Type.recursIn(field) {
			places = append(places, i)
		}
	}
	return places
}

// Nested reports whether some branch of t binds variables for nested fields.
func (t *Case) Nested() bool {
	return t.Fold && slices.ContainsFunc(t.Type.Type.Constructors, func(c *Constructor) bool {
		return len(t.Branches[c.Index].Vars) > len(c.Fields)
	})
}

// recursIn reports whether e has t, or a datatype that is mutually recursive with it.
func (t *Datatype) recursIn(e *Expr) (found bool) {
	if t.family != nil && t.recursive {
		Walk(nil, e, func(e *Expr) { found = found || e.Kind == Data && e.Type.family == t.family })
	}
	return found
}

// NestedResults returns the formulas of the variables that a fold from the datatype formula to result may bind for the nested fields of c.
func NestedResults(m *budget.Meter, formula *Expr, c *Constructor, result *Expr) (results []*Expr) {
	for _, i := range NestedFields(c) {
		results = append(results, foldedIn(m, formula.Fields(m, c)[i], []*Expr{formula}, result))
	}
	return results
}

// foldedIn puts result for inside[0] in e. The rest of inside are the datatypes that are being spelled out.
func foldedIn(m *budget.Meter, e *Expr, inside []*Expr, result *Expr) *Expr {
	m.Descend()
	defer m.Ascend()
	m.Work(1 + e.Size()/16)
	each := func(parts, inside []*Expr) (folded []*Expr) {
		for _, part := range parts {
			folded = append(folded, foldedIn(m, part, inside, result))
		}
		return folded
	}
	at := slices.IndexFunc(inside, func(outer *Expr) bool { return Equal(outer, e) })
	switch {
	case at == 0:
		return result
	case e.Kind == Arrow:
		return Implies(e.Left, foldedIn(m, e.Right, inside, result))
	case at > 0 || e.Kind != Data || len(e.Args) != len(e.Type.Params) || !inside[0].Type.recursIn(e):
		return e
	case e.Type.family == nil:
		return e.Type.Of(each(e.Args, inside)...)
	}
	inside = append(slices.Clip(inside), e)
	var sum *Expr
	for _, c := range slices.Backward(e.Type.Constructors) {
		fields := each(e.Fields(m, c), inside)
		product := Tuple(len(fields)).Of(fields...)
		if len(fields) == 1 {
			product = fields[0]
		}
		if sum != nil {
			product = Either.Of(product, sum)
		}
		sum = product
	}
	if sum == nil {
		return Void.Of()
	}
	return sum
}
