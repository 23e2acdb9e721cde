package term

import (
	"poslang/engine/internal/logic"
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
