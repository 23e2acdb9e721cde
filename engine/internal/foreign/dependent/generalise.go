// A declaration that uses a section's variables takes them as arguments outside it.
//
//	Section S.  Variable P : Prop.  Axiom dne : ~~P -> P.  End S.       dne : forall P : Prop, ~~P -> P

package dependent

import (
	"slices"

	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

type generaliser struct {
	meter *budget.Meter
	// order has the variables, and uses has those that each variable or declaration needs, with itself if it is one.
	order  []*statement.Symbol
	uses   map[*statement.Symbol][]*statement.Symbol
	values statement.Substitution
	// hides says that a constructor leaves its datatype's parameters implicit.
	hides bool
}

// generalise returns the entries that are no variables, as they are outside the scope of those that are.
func (r *Reader) generalise(entries []*entry) (general []*entry) {
	g := &generaliser{meter: r.Meter, uses: map[*statement.Symbol][]*statement.Symbol{}, values: statement.Substitution{}, hides: r.Grammar.ImplicitParameters}
	for _, e := range entries {
		if e.kind != variable {
			general = append(general, g.declaration(e))
			continue
		}
		for _, v := range e.symbols {
			g.order = append(g.order, v)
			g.uses[v] = append(g.needs(v), v)
			param := v.Retyped(g.values.In(g.meter, v.Type))
			g.values[v] = param.With()
		}
	}
	return general
}

// parts lists the expressions in the declaration of s.
func parts(s *statement.Symbol) []*statement.Expr {
	all := []*statement.Expr{s.Type, s.Body}
	for _, param := range s.Params {
		all = append(all, param.Type)
	}
	return all
}

// needs returns the variables that symbols use, directly or through other declarations, in their order.
func (g *generaliser) needs(symbols ...*statement.Symbol) []*statement.Symbol {
	needed := map[*statement.Symbol]bool{}
	for _, s := range symbols {
		for _, part := range parts(s) {
			statement.Walk(g.meter, part, func(e *statement.Expr) {
				for _, v := range g.uses[e.Symbol] {
					needed[v] = true
				}
			})
		}
	}
	if len(needed) == 0 {
		return nil
	}
	g.meter.Work(len(g.order) / 16)
	return slices.DeleteFunc(slices.Clone(g.order), func(v *statement.Symbol) bool { return !needed[v] })
}

func (g *generaliser) declaration(e *entry) *entry {
	needed := g.needs(e.symbols...)
	if len(needed) == 0 {
		return e
	}
	var params []*statement.Symbol
	for _, v := range needed {
		params = append(params, g.values[v].Symbol)
	}
	// The members of an entry may mention each other, so all get their new symbols first.
	general := &entry{kind: e.kind}
	successors := map[*statement.Symbol]*statement.Symbol{}
	for _, s := range e.symbols {
		successor := *s
		successors[s] = &successor
		general.symbols = append(general.symbols, &successor)
		g.uses[s] = needed
		g.values[s] = successor.With(statement.Refs(params)...)
	}
	succeed := func(symbols []*statement.Symbol) (next []*statement.Symbol) {
		for _, s := range symbols {
			next = append(next, successors[s])
		}
		return next
	}
	for _, s := range general.symbols {
		s.Owner = successors[s.Owner]
		s.Constructors = succeed(s.Constructors)
		s.Operations = succeed(s.Operations)
		g.rewrite(s, params)
	}
	return general
}

func (g *generaliser) rewrite(s *statement.Symbol, params []*statement.Symbol) {
	if s.Fault != nil {
		return
	}
	s.Type = statement.BindAll(statement.Pi, params, g.values.In(g.meter, s.Type))
	if g.hides && s.Owner != nil {
		s.Type = Reflag(g.meter, s.Type, func(i int, v *statement.Symbol) bool { return i < len(params) || v.Implicit })
	}
	own := make([]*statement.Symbol, len(s.Params))
	for i, param := range s.Params {
		// Mutual datatypes share their parameters.
		if g.values[param] == nil {
			g.values[param] = param.Retyped(g.values.In(g.meter, param.Type)).With()
		}
		own[i] = g.values[param].Symbol
	}
	s.Params = own
	s.Body = g.values.In(g.meter, s.Body)
	if s.Role == statement.Alias || s.Role == statement.Datatype {
		s.Params = slices.Concat(params, own)
	}
}

// Reflag returns typ with those of its first binders implicit that implicit accepts, given their indices.
func Reflag(m *budget.Meter, typ *statement.Expr, implicit func(i int, v *statement.Symbol) bool) *statement.Expr {
	values := statement.Substitution{}
	var vars []*statement.Symbol
	for ; typ.Kind == statement.Pi; typ = typ.Body {
		old := typ.Symbol
		if old == nil {
			old = &statement.Symbol{Type: typ.Domain}
		}
		v := old.Retyped(values.In(m, typ.Domain))
		v.Implicit = implicit(len(vars), old)
		values[old] = v.With()
		vars = append(vars, v)
	}
	return statement.BindAll(statement.Pi, vars, values.In(m, typ))
}
