// The paper takes the bound variables of a formula to be distinct, and compares formulas
// literally. Compiling sees to both: it renames the variables apart, and hash-conses
// atoms, hypotheses and goals, so that the searches compare pointers.

package positive

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Compile lays out a positive normal form, in which no hypothesis is a function that returns
// a sum, ⊥ or an ∃. Its free variables are params, outermost first.
func Compile(m *budget.Meter, e *kernel.Expr, params ...string) *Problem {
	p := &Problem{Scopes: []*Scope{{}}}
	c := &compiler{
		meter: m, problem: p,
		atoms: map[string]*Atom{}, hyps: map[string]*Hyp{}, goals: map[string]*Goal{}, closed: map[*kernel.Expr]*Hyp{},
		datatypes: map[*kernel.Datatype]int{}, defining: map[*Scope][]Binder{},
	}
	for _, param := range params {
		p.Params = append(p.Params, c.bind(param, p.Scopes[0]))
	}
	p.Root, _ = c.goal(e, p.Scopes[0])
	c.unbind(0)
	for _, s := range p.Scopes[1:] {
		s.Depth = s.Parent.Depth + 1
	}
	return p
}

type compiler struct {
	meter   *budget.Meter
	problem *Problem
	vars    []*Var // in scope, outermost first
	key     []byte
	atoms   map[string]*Atom
	hyps    map[string]*Hyp
	goals   map[string]*Goal
	closed  map[*kernel.Expr]*Hyp // shared subtrees without variables, which need no renaming

	datatypes map[*kernel.Datatype]int
	defining  map[*Scope][]Binder // the labelled hypotheses of each scope
}

// scopes is a set of scope IDs in increasing order, which is outermost first.
type scopes []int

func (s scopes) union(t scopes) scopes {
	if len(s) < len(t) {
		s, t = t, s
	}
	for _, id := range t {
		if i, found := slices.BinarySearch(s, id); !found {
			s = slices.Insert(slices.Clip(s), i, id)
		}
	}
	return s
}

func (c *compiler) innermost(s scopes) *Scope {
	if len(s) == 0 {
		return c.problem.Scopes[0]
	}
	return c.problem.Scopes[s[len(s)-1]]
}

func (c *compiler) env() *Var {
	if len(c.vars) == 0 {
		return nil
	}
	return c.vars[len(c.vars)-1]
}

func (c *compiler) bind(name string, scope *Scope) *Var {
	v := &Var{ID: len(c.problem.Vars), Name: name, Scope: scope, Outer: c.env()}
	c.problem.Vars, c.vars = append(c.problem.Vars, v), append(c.vars, v)
	c.meter.Keep(128)
	return v
}

func (c *compiler) unbind(keep int) {
	for _, v := range c.vars[keep:] {
		v.End = len(c.problem.Vars)
	}
	c.vars = c.vars[:keep]
}

// goal compiles a positive formula, and returns the scopes of its free
// variables. Its quantifiers go to the scope own, or to a new one if that is nil.
func (c *compiler) goal(e *kernel.Expr, own *Scope) (*Goal, scopes) {
	g := &Goal{Formula: Closure{e, c.env()}}
	outer := len(c.vars)
	var free scopes
	for e = c.curry(e); e.Right != nil && !splits(e); e = c.curry(e.Right) {
		if e.Kind == kernel.Arrow {
			hyp, hypFree := c.hyp(e.Left)
			g.Binders, free = append(g.Binders, Binder{Hyp: hyp}), free.union(hypFree)
			continue
		}
		if own == nil {
			own = &Scope{ID: len(c.problem.Scopes)}
			c.problem.Scopes, g.Opens = append(c.problem.Scopes, own), own
		}
		g.Binders = append(g.Binders, Binder{Var: c.bind(e.Name.Text, own)})
	}
	atom, atomFree := c.atom(e)
	g.Atom, free = atom, free.union(atomFree)
	g.Binders = append(g.Binders, c.defining[own]...)
	c.unbind(outer)
	if g.Opens != nil && c.innermost(free) == g.Opens {
		free = free[:len(free)-1]
	}
	g.Scope = c.innermost(free)
	if g.Opens != nil {
		g.Opens.Parent = g.Scope
	}
	return c.internGoal(g), free
}

func (c *compiler) internGoal(g *Goal) *Goal {
	c.key = binary.AppendUvarint(c.key[:0], uint64(g.Atom.ID))
	for _, b := range g.Binders {
		if b.Hyp != nil {
			c.key = binary.AppendUvarint(c.key, uint64(2*b.Hyp.ID))
		} else {
			c.key = binary.AppendUvarint(c.key, uint64(2*b.Var.ID+1))
		}
	}
	return intern(c, c.goals, &c.problem.Goals, func(id int) *Goal {
		g.ID = id
		return g
	})
}

// intern returns the part whose key is c.key, creating it if there is none.
func intern[T any](c *compiler, table map[string]*T, list *[]*T, create func(id int) *T) *T {
	c.meter.Tick()
	part := table[string(c.key)]
	if part == nil {
		c.meter.Keep(160 + 16*len(c.key))
		part = create(len(*list))
		table[string(c.key)], *list = part, append(*list, part)
	}
	return part
}

// hyp compiles a negative formula.
func (c *compiler) hyp(e *kernel.Expr) (*Hyp, scopes) {
	formula, shareable := Closure{e, c.env()}, e.Size() >= 16 && e.Closed() && !e.Quantified()
	if shareable && c.closed[e] != nil {
		return c.closed[e], nil
	}
	var args []*Goal
	var free scopes
	for ; e.Kind == kernel.Arrow; e = e.Right {
		arg, argFree := c.goal(e.Left, nil)
		args, free = append(args, arg), free.union(argFree)
	}
	head, headFree := c.atom(e)
	free = free.union(headFree)
	c.key = binary.AppendUvarint(c.key[:0], uint64(head.ID))
	for _, arg := range args {
		c.key = binary.AppendUvarint(c.key, uint64(arg.ID))
	}
	hyp := intern(c, c.hyps, &c.problem.Hyps, func(id int) *Hyp {
		return &Hyp{ID: id, Args: args, Head: head, Scope: c.innermost(free), Formula: formula}
	})
	if shareable {
		c.closed[formula.Expr] = hyp
	}
	return hyp, free
}

func (c *compiler) atom(e *kernel.Expr) (*Atom, scopes) {
	var vars []*Var
	c.key = c.key[:0]
	kernel.WalkTree(e, 0, func(e *kernel.Expr, binders int32) bool {
		c.meter.Tick()
		c.key = binary.AppendUvarint(append(c.key, byte(e.Kind)), uint64(len(e.Args)))
		switch {
		case e.Kind == kernel.Const:
			c.key = e.Name.AppendKey(c.key)
		case e.Kind == kernel.Data:
			if c.datatypes[e.Type] == 0 {
				c.datatypes[e.Type] = len(c.datatypes) + 1
			}
			c.key = binary.AppendUvarint(c.key, uint64(c.datatypes[e.Type]))
		case e.Kind == kernel.Bound && e.Index < binders:
			c.key = binary.AppendUvarint(c.key, uint64(2*e.Index))
		case e.Kind == kernel.Bound:
			v := c.vars[len(c.vars)-1-int(e.Index-binders)]
			c.key, vars = binary.AppendUvarint(c.key, uint64(2*v.ID+1)), append(vars, v)
		}
		return true
	})
	if len(c.key) > sha256.Size && !e.Minimal() {
		// Each tail of a long sum is an atom, and their keys together would be quadratic.
		digest := sha256.Sum256(c.key)
		c.key = append(append(c.key[:0], math.MaxUint8), digest[:]...)
	}
	slices.SortFunc(vars, func(a, b *Var) int { return a.ID - b.ID })
	vars = slices.Compact(vars)
	var free scopes
	for _, v := range vars {
		if v.Scope.ID != 0 {
			free = append(free, v.Scope.ID)
		}
	}
	free = slices.Compact(free)
	known := len(c.problem.Atoms)
	atom := intern(c, c.atoms, &c.problem.Atoms, func(id int) *Atom {
		return &Atom{ID: id, Vars: vars, Scope: c.innermost(free), Formula: Closure{e, c.env()}}
	})
	if atom.ID == known && !e.Minimal() {
		c.define(atom)
	}
	return atom, free
}
