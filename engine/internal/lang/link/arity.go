package link

import (
	"hash/maphash"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// arities maps the constants that head a formula's atoms to their numbers of
// arguments. It is a persistent treap, so that a declaration extends the tables
// of those it uses without copying them.
type arities struct {
	name        kernel.Name
	arity       int
	priority    uint64
	left, right *arities
}

var treapSeed = maphash.MakeSeed()

// headArities returns the table of the normal form e. It refuses a constant
// with two arities, and a λ that rewriting has left in a proposition's place.
func headArities(e *kernel.Expr) *arities {
	var table *arities
	seen := map[*kernel.Expr]bool{}
	var scan func(e *kernel.Expr)
	scan = func(e *kernel.Expr) {
		for ; e != nil; e = e.Right {
			switch {
			case e.Kind == kernel.Abstraction || e.Kind == kernel.Data && len(e.Args) < len(e.Type.Params):
				refuse(faultf(placeOf(e), syntax.CodeSort, "after rewriting, this is a function, but a proposition is needed here; is an argument missing?"))
			case definitionOf(e) != nil:
				form := definitionOf(e).form.Load()
				if form.illFormed != nil {
					inherited := *form.illFormed
					inherited.fault.At = placeOf(e)
					panic(&inherited)
				}
				table = table.union(form.heads, placeOf(e))
				return
			case e.Kind == kernel.Data && !seen[e]:
				if e.Size() >= 256 {
					seen[e] = true
				}
				if f, ok := e.Type.Source.(*family); ok {
					table = table.union(f.heads, placeOf(e))
				}
				for arg := range e.Propositions() {
					scan(arg)
				}
			case e.Kind == kernel.Const && !table.has(e.Name, len(e.Args)):
				table = table.union(&arities{name: e.Name, arity: len(e.Args), priority: maphash.String(treapSeed, e.Name.Text)}, placeOf(e))
			}
			scan(e.Left)
		}
	}
	scan(e)
	return table
}

func (t *arities) has(name kernel.Name, arity int) bool {
	for t != nil && t.name != name {
		if name.Compare(t.name) < 0 {
			t = t.left
		} else {
			t = t.right
		}
	}
	return t != nil && t.arity == arity
}

// union adds the entries of later, which come from the text at.
func (t *arities) union(later *arities, at syntax.Span) *arities {
	if t == nil || t == later {
		return later
	} else if later == nil {
		return t
	}
	root := t
	if later.priority > t.priority {
		root = later
	}
	left, mine, right := t.split(root.name)
	laterLeft, theirs, laterRight := later.split(root.name)
	left = left.union(laterLeft, at)
	if mine != nil && theirs != nil && mine.arity != theirs.arity {
		refuse(twoArities(at, root.name.Text, theirs.arity, mine.arity))
	}
	return root.with(left, right.union(laterRight, at))
}

func (t *arities) split(name kernel.Name) (left, found, right *arities) {
	switch {
	case t == nil:
		return nil, nil, nil
	case name.Compare(t.name) < 0:
		left, found, right = t.left.split(name)
		return left, found, t.with(right, t.right)
	case name.Compare(t.name) > 0:
		left, found, right = t.right.split(name)
		return t.with(t.left, left), found, right
	}
	return t.left, t, t.right
}

func (t *arities) with(left, right *arities) *arities {
	if left == t.left && right == t.right {
		return t
	}
	return &arities{t.name, t.arity, t.priority, left, right}
}
