package term

import (
	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// worthSharing is the size from which a walk remembers that it has been through a formula.
const worthSharing = 64

// WalkFormula calls visit on the nodes of e in reading order. It goes through a large shared
// part only once, since a formula may be far larger as a tree than it is in memory.
func WalkFormula(m *budget.Meter, e *logic.Expr, visit func(*logic.Expr)) {
	w := formulaWalk{meter: m, visit: visit}
	w.walk(e)
}

type formulaWalk struct {
	meter *budget.Meter
	visit func(*logic.Expr)
	seen  map[*logic.Expr]bool
}

func (w *formulaWalk) walk(e *logic.Expr) {
	w.meter.Descend()
	defer w.meter.Ascend()
	if e.Size() >= worthSharing {
		if w.seen[e] {
			return
		} else if w.seen == nil {
			w.seen = map[*logic.Expr]bool{}
		}
		w.seen[e] = true
	}
	for ; e != nil; e = e.Right {
		if w.visit(e); e.Left != nil {
			w.walk(e.Left)
		}
		for _, arg := range e.Args {
			w.walk(arg)
		}
		if e.Left != nil && e.Left.Size() >= worthSharing {
			w.walk(e.Right)
			return
		}
	}
}

// Mentions reports whether e has the constant.
func Mentions(m *budget.Meter, e *logic.Expr, constant string) (found bool) {
	WalkFormula(m, e, func(e *logic.Expr) { found = found || e.Kind == logic.Const && e.Name == constant })
	return found
}

// Premises returns those of the chain of arrows that e starts with.
func Premises(e *logic.Expr) (premises []*logic.Expr) {
	for ; e.Kind == logic.Arrow; e = e.Right {
		premises = append(premises, e.Left)
	}
	return premises
}

// WalkWithFields is like [WalkFormula], but goes through the fields of each datatype too, once.
func WalkWithFields(m *budget.Meter, e *logic.Expr, visit func(*logic.Expr)) {
	seen := map[*logic.Datatype]bool{}
	for pending := []*logic.Expr{e}; len(pending) > 0; pending = pending[1:] {
		WalkFormula(m, pending[0], func(e *logic.Expr) {
			if visit(e); e.Kind == logic.Data && !seen[e.Type] {
				seen[e.Type] = true
				for _, c := range e.Type.Constructors {
					pending = append(pending, c.Fields...)
				}
			}
		})
	}
}

// Constants returns the opaque names in e and in its datatypes.
func Constants(m *budget.Meter, e *logic.Expr) map[string]bool {
	names := map[string]bool{}
	WalkWithFields(m, e, func(e *logic.Expr) {
		if e.Kind == logic.Const {
			names[e.Name] = true
		}
	})
	return names
}
