// With de Bruijn indices and normal forms, two expressions are αβη-equivalent
// exactly if they are the same tree. The trees may share parts, so the
// comparison remembers the large pairs that it has found equal.

package kernel

import "slices"

// largeSize is that from which a walk remembers a part, so that a shared one is not gone through as a tree.
const largeSize = 64

// Equal reports whether two normal forms are α-equivalent.
func Equal(a, b *Expr) bool {
	var c comparison
	return c.equal(a, b)
}

type comparison struct{ same map[[2]*Expr]bool }

func (c *comparison) equal(a, b *Expr) bool {
	if a == b {
		return true
	}
	pair := [2]*Expr{a, b}
	large := a.size >= largeSize
	if large && c.same[pair] {
		return true
	}
	for ; a != b; a, b = a.Right, b.Right {
		if !sameNode(a, b) || !slices.EqualFunc(a.Args, b.Args, c.equal) {
			return false
		}
		if a.Kind == Arrow && !c.equal(a.Left, b.Left) {
			return false
		}
	}
	if large {
		if c.same == nil {
			c.same = map[[2]*Expr]bool{}
		}
		c.same[pair] = true
	}
	return true
}

// sameNode compares all but the parts. The sizes are there only to see a difference early.
func sameNode(a, b *Expr) bool {
	return a.Kind == b.Kind && a.size == b.size && a.Index == b.Index && a.Type == b.Type &&
		(a.Kind != Const || a.Name == b.Name)
}
