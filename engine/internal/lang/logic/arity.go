package logic

import (
	"hash/maphash"

	"poslang/engine/internal/lang/syntax"
)

// arities maps the constants that head a formula's atoms to their numbers of
// arguments. It is a persistent treap, so that a declaration extends the tables
// of those it uses without copying them.
type arities struct {
	name        string
	arity       int
	priority    uint64
	left, right *arities
}

var treapSeed = maphash.MakeSeed()

// headArities returns the table of the normal form e. It refuses a constant
// with two arities, and a λ that rewriting has left in a proposition's place.
func headArities(e *Expr) *arities {
	var table *arities
	seen := map[*Expr]bool{}
	var scan func(e *Expr)
	scan = func(e *Expr) {
		for ; e != nil; e = e.Right {
			switch {
			case e.Kind == Lambda || e.Kind == Data && len(e.Args) < len(e.Type.Params):
				refuse(faultf(e.At, syntax.CodeSort, "after rewriting, this is a function, but a proposition is needed here; is an argument missing?"))
			case e.Def != nil:
				form := e.Def.form.Load()
				if form.illFormed != nil {
					inherited := *form.illFormed
					inherited.fault.At = e.At
					panic(&inherited)
				}
				table = table.union(form.heads, e.At)
				return
			case e.Kind == Data && !seen[e]:
				if e.worthSharing() {
					seen[e] = true
				}
				if c := e.Type.contents; c != nil {
					table = table.union(c.heads, e.At)
				}
				for arg := range e.propositions() {
					scan(arg)
				}
			case e.Kind == Const && !table.has(e.Name, len(e.Args)):
				table = table.union(&arities{name: e.Name, arity: len(e.Args), priority: maphash.String(treapSeed, e.Name)}, e.At)
			}
			scan(e.Left)
		}
	}
	scan(e)
	return table
}

func (t *arities) has(name string, arity int) bool {
	for t != nil && t.name != name {
		if name < t.name {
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
		refuse(twoArities(at, root.name, theirs.arity, mine.arity))
	}
	return root.with(left, right.union(laterRight, at))
}

func (t *arities) split(name string) (left, found, right *arities) {
	switch {
	case t == nil:
		return nil, nil, nil
	case name < t.name:
		left, found, right = t.left.split(name)
		return left, found, t.with(right, t.right)
	case name > t.name:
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
