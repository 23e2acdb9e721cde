package term

import (
	"maps"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// Substitute returns a copy of t with values for free hypotheses and instances for constants. Either may
// be nil. Every variable that t binds is replaced by a new one, so nothing is captured.
func Substitute(m *budget.Meter, t Term, values map[*Var]Term, instances map[string]*logic.Expr) Term {
	r := newRenaming(m)
	maps.Copy(r.values, values)
	maps.Copy(r.instances, instances)
	return r.release(r.copy(t))
}

// A renaming says what the variables in scope become in a copy of a term.
type renaming struct {
	holding
	values    map[*Var]Term
	instances map[string]*logic.Expr
}

func newRenaming(m *budget.Meter) *renaming {
	return &renaming{holding{meter: m}, map[*Var]Term{}, map[string]*logic.Expr{}}
}

func (r *renaming) copy(t Term) Term { return r.node(t, r.copy) }

// node copies the root of t, and has its subterms made by rest.
func (r *renaming) node(t Term, rest func(Term) Term) Term {
	if v, ok := t.(*Var); ok {
		if value := r.values[v]; value != nil {
			return value
		}
		return v
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	r.hold()
	parts := Parts(t)
	for i, part := range parts {
		vars := r.fresh(part.Vars)
		parts[i] = Branch{vars, r.under(part, vars, rest)}
	}
	return Rebuild(t, parts, r.formula)
}

// A holding charges a meter for the nodes of a term while it is built. Whoever keeps the term accounts for it.
type holding struct {
	meter *budget.Meter
	bytes int
}

func (h *holding) hold() {
	const bytesPerNode = 96
	h.bytes += bytesPerNode
	h.meter.Keep(bytesPerNode)
}

func (h *holding) release(t Term) Term {
	h.meter.Keep(-h.bytes)
	return t
}

func (r *renaming) formula(e *logic.Expr) *logic.Expr {
	if len(r.instances) == 0 {
		return e
	}
	return logic.Replace(r.meter, e, func(name string) *logic.Expr { return r.instances[name] })
}

// fresh returns a new variable for each of vars.
func (r *renaming) fresh(vars []*Var) []*Var {
	if len(vars) == 0 {
		return nil
	}
	fresh := make([]*Var, len(vars))
	for i, v := range vars {
		if v.Quantified() {
			fresh[i] = Fresh(v.Name)
			defer shadow(r.instances, v.Name, fresh[i].Constant())()
		} else {
			fresh[i] = &Var{v.Name, r.formula(v.Type)}
		}
	}
	return fresh
}

// under has the body of b made by rest, with vars for its own.
func (r *renaming) under(b Branch, vars []*Var, rest func(Term) Term) Term {
	for i, v := range b.Vars {
		if v.Quantified() {
			defer shadow(r.instances, v.Name, vars[i].Constant())()
		} else {
			defer shadow(r.values, v, Term(vars[i]))()
		}
	}
	return rest(b.Body)
}

// shadow sets an entry of a table until restore is called.
func shadow[K comparable, V any](table map[K]V, key K, value V) (restore func()) {
	outer, had := table[key]
	table[key] = value
	return func() {
		if had {
			table[key] = outer
		} else {
			delete(table, key)
		}
	}
}
