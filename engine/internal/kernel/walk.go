// A formula may be exponentially larger as a tree than it is in memory, since
// an equivalence or a name that is used twice shares its parts. Walk therefore
// goes through a large part only once. WalkTree does not, and is for callers
// that need to know the binders above a node, or that prune the walk themselves.

package kernel

import "poslang/internal/budget"

// Walk calls visit on the nodes of e in reading order, but passes over a large part that it has been through.
func Walk(m *budget.Meter, e *Expr, visit func(*Expr)) {
	w := walker{meter: m, visit: visit}
	w.walk(e)
}

type walker struct {
	meter *budget.Meter // or nil
	visit func(*Expr)
	seen  map[*Expr]bool
}

func (w *walker) walk(e *Expr) {
	if w.repeats(e) {
		return
	}
	if w.meter != nil {
		w.meter.Descend()
		defer w.meter.Ascend()
	}
	for ; e != nil; e = e.Right {
		w.visit(e)
		for _, arg := range e.Args {
			w.walk(arg)
		}
		if e.Kind != Arrow {
			continue
		}
		w.walk(e.Left)
		// The two sides may be one, as in A → A for a large A.
		if e.Left.size >= largeSize && w.repeats(e.Right) {
			return
		}
	}
}

// repeats reports whether e is large and has been met before.
func (w *walker) repeats(e *Expr) bool {
	if e.size < largeSize {
		return false
	}
	if w.seen == nil {
		w.seen = map[*Expr]bool{}
	}
	met := w.seen[e]
	w.seen[e] = true
	return met
}

// WalkWithFields is like [Walk], but goes through the fields of each datatype too, where it first meets that.
func WalkWithFields(m *budget.Meter, e *Expr, visit func(*Expr)) {
	var entered map[*Datatype]bool
	w := walker{meter: m}
	w.visit = func(e *Expr) {
		visit(e)
		if e.Kind != Data || entered[e.Type] {
			return
		}
		if entered == nil {
			entered = map[*Datatype]bool{}
		}
		entered[e.Type] = true
		for field := range e.Type.AllFields() {
			w.walk(field)
		}
	}
	w.walk(e)
}

// WalkTree calls visit on each node of e, with the number of binders above it,
// and passes over the parts of a node for which that returns false.
func WalkTree(e *Expr, binders int32, visit func(e *Expr, binders int32) bool) {
	for ; e != nil && visit(e, binders); e = e.Right {
		WalkTree(e.Left, binders, visit)
		for _, arg := range e.Args {
			WalkTree(arg, binders, visit)
		}
		if e.Binds() {
			binders++
		}
	}
}

// Mentions reports whether e has the constant.
func Mentions(m *budget.Meter, e *Expr, constant Name) (found bool) {
	Walk(m, e, func(e *Expr) { found = found || e.Kind == Const && e.Name == constant })
	return found
}

// Constants returns those of e and of the fields of its datatypes, in reading order.
func Constants(e *Expr) (names []Name) {
	listed := map[Name]bool{}
	WalkWithFields(nil, e, func(e *Expr) {
		if e.Kind == Const && !listed[e.Name] {
			listed[e.Name] = true
			names = append(names, e.Name)
		}
	})
	return names
}

// ConstantSet is [Constants] as a set.
func ConstantSet(m *budget.Meter, e *Expr) map[Name]bool {
	names := map[Name]bool{}
	WalkWithFields(m, e, func(e *Expr) {
		if e.Kind == Const {
			names[e.Name] = true
		}
	})
	return names
}
