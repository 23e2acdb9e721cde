package term

import (
	"maps"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Substitute returns a copy of t with values for free hypotheses and instances for constants. Either may
// be nil. Every variable that t binds is replaced by a new one, so nothing is captured.
func Substitute(m *budget.Meter, t kernel.Term, values map[*kernel.Var]kernel.Term, instances map[kernel.Name]*kernel.Expr) kernel.Term {
	r := newRenaming(m)
	maps.Copy(r.values, values)
	maps.Copy(r.instances, instances)
	return r.release(r.copy(t))
}

// A renaming says what the variables in scope become in a copy of a term.
type renaming struct {
	holding
	values    map[*kernel.Var]kernel.Term
	instances map[kernel.Name]*kernel.Expr
	solutions map[kernel.Name]*kernel.Expr // put in before the instances
}

func newRenaming(m *budget.Meter) *renaming {
	return &renaming{holding: holding{meter: m}, values: map[*kernel.Var]kernel.Term{}, instances: map[kernel.Name]*kernel.Expr{}}
}

func (r *renaming) copy(t kernel.Term) kernel.Term { return r.node(t, r.copy) }

// node copies the root of t, and has its subterms made by rest.
func (r *renaming) node(t kernel.Term, rest func(kernel.Term) kernel.Term) kernel.Term {
	if v, ok := t.(*kernel.Var); ok {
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
		parts[i] = kernel.Branch{Vars: vars, Body: r.under(part, vars, rest)}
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

func (h *holding) release(t kernel.Term) kernel.Term {
	h.meter.Keep(-h.bytes)
	return t
}

func (r *renaming) formula(e *kernel.Expr) *kernel.Expr {
	for _, table := range [...]map[kernel.Name]*kernel.Expr{r.solutions, r.instances} {
		if len(table) > 0 {
			e = kernel.Replace(r.meter, e, func(name kernel.Name) *kernel.Expr { return table[name] })
		}
	}
	return e
}

// fresh returns a new variable for each of vars.
func (r *renaming) fresh(vars []*kernel.Var) []*kernel.Var {
	return r.freshNamed(vars, func(v *kernel.Var) string { return v.Name.Text })
}

func (r *renaming) freshNamed(vars []*kernel.Var, name func(*kernel.Var) string) []*kernel.Var {
	if len(vars) == 0 {
		return nil
	}
	fresh := make([]*kernel.Var, len(vars))
	for i, v := range vars {
		if v.Quantified() {
			fresh[i] = kernel.Fresh(name(v))
			defer shadow(r.instances, v.Name, fresh[i].Constant())()
		} else {
			fresh[i] = &kernel.Var{Name: kernel.Named(name(v)), Type: r.formula(v.Type)}
		}
	}
	return fresh
}

// under has the body of b made by rest, with vars for its own.
func (r *renaming) under(b kernel.Branch, vars []*kernel.Var, rest func(kernel.Term) kernel.Term) kernel.Term {
	for i, v := range b.Vars {
		if v.Quantified() {
			defer shadow(r.instances, v.Name, vars[i].Constant())()
		} else {
			defer shadow(r.values, v, kernel.Term(vars[i]))()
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

// Inline contracts each λ that is applied in t. The values that it puts for variables are shared, and the
// redexes that they make stay. It also puts solutions for constants, which may mention the variables in scope there.
func Inline(m *budget.Meter, t kernel.Term, solutions map[kernel.Name]*kernel.Expr) kernel.Term {
	r := newRenaming(m)
	r.solutions = solutions
	return r.release(r.inline(t))
}

func (r *renaming) inline(t kernel.Term) kernel.Term {
	switch t := t.(type) {
	case *kernel.Apply:
		if f, ok := t.Fun.(*kernel.Lambda); ok {
			defer shadow(r.values, f.Var, r.inline(t.Arg))()
			return r.inline(f.Body)
		}
	case *kernel.Instantiate:
		if f, ok := t.Fun.(*kernel.Lambda); ok {
			defer shadow(r.instances, f.Var.Name, r.formula(t.With))()
			return r.inline(f.Body)
		}
	}
	return r.node(t, r.inline)
}
