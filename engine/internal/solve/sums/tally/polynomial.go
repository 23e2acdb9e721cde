package tally

import (
	"slices"
	"strconv"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/sums/form"
)

// Isomorphisms make every hypothesis a sum of bags of heads, and every goal a product of factors.
//
//	(A, B) -> C  =  A -> B -> C        A | B -> C  =  (A -> C, B -> C)        (∃x. A) -> C  =  ∀x. A -> C
//	A -> (B, C)  =  (A -> B, A -> C)
//
// Equal parts are gathered under an exponent, so twenty Booleans are one branch and not a million.

// A branch is a summand of a hypothesis.
type branch struct {
	heads  bag
	copies number
	opens  bool // it has a variable of its own, from an ∃
}

// A factor is a goal of the form `heads -> core`, where the core is an atom or a sum.
type factor struct {
	assumed bag
	core    *form.Form
	power   number
	opens   bool // it binds a quantified variable
}

// local reports whether the factor is its core, to be proved in the same context.
func (f *factor) local() bool { return len(f.assumed) == 0 && !f.opens }

// A site is a formula whose quantifiers are to be opened with the tags prefix.next, prefix.next+1 and so on.
type site struct {
	form   *form.Form
	prefix string
	next   int
}

func (s site) tag() string { return s.prefix + "." + strconv.Itoa(s.next) }

// An expansion is the parts of a site, and the first tag that they leave free.
type expansion[T any] struct {
	parts []T
	next  int
}

type algebra struct {
	*form.Table
	heads    map[*form.Form]*head
	branches map[site]expansion[branch]
	factors  map[site]expansion[*factor]
}

func (a *algebra) head(args []*form.Form, result *form.Form) *head {
	e := result.Expr
	for _, arg := range slices.Backward(args) {
		e = kernel.Implies(arg.Expr, e)
	}
	f := a.Of(e)
	if a.heads[f] == nil {
		a.heads[f] = &head{f, slices.Clone(args), result, result.Kind != kernel.Const}
	}
	return a.heads[f]
}

// curry returns the heads of a hypothesis h that has been given args.
func (a *algebra) curry(args []*form.Form, h *form.Form) (heads bag) {
	for ; h.Kind == kernel.Arrow; h = a.Of(h.Right) {
		args = append(slices.Clip(args), a.Of(h.Left))
	}
	a.Meter.Work(1 + len(args))
	if !h.IsProduct() {
		return single(a.head(args, h), one)
	}
	a.Meter.Descend()
	defer a.Meter.Ascend()
	for _, field := range a.Fields(h, h.Type.Constructors[0]) {
		heads = heads.plus(a.curry(args, field))
	}
	return heads
}

// expand remembers the expansions that work gives.
func expand[T any](a *algebra, known map[site]expansion[T], s site, work func(site) expansion[T]) expansion[T] {
	if e, ok := known[s]; ok {
		return e
	}
	a.Meter.Descend()
	defer a.Meter.Ascend()
	known[s] = work(s)
	return known[s]
}

func (a *algebra) hypothesis(s site) expansion[branch] { return expand(a, a.branches, s, a.summands) }
func (a *algebra) goal(s site) expansion[*factor]      { return expand(a, a.factors, s, a.multiplicands) }

func (a *algebra) summands(s site) expansion[branch] {
	switch h := s.form; h.Kind {
	case kernel.Exists:
		body, _ := a.Open(h, s.tag())
		inner := a.hypothesis(site{body, s.prefix, s.next + 1})
		inner.parts = slices.Clone(inner.parts)
		for i := range inner.parts {
			inner.parts[i].opens = true
		}
		return inner
	case kernel.Data:
		sum := expansion[branch]{next: s.next}
		for _, c := range h.Type.Constructors {
			product := expansion[branch]{[]branch{{copies: one}}, s.next}
			for _, field := range a.Fields(h, c) {
				next := a.hypothesis(site{field, s.prefix, product.next})
				product = expansion[branch]{a.cross(product.parts, next.parts), next.next}
			}
			sum.parts, sum.next = append(sum.parts, product.parts...), max(sum.next, product.next)
		}
		sum.parts = a.gather(sum.parts)
		return sum
	}
	return expansion[branch]{[]branch{{heads: a.curry(nil, s.form), copies: one}}, s.next}
}

func (a *algebra) cross(left, right []branch) (product []branch) {
	for _, l := range left {
		for _, r := range right {
			a.Meter.Keep(64 + 32*(len(l.heads)+len(r.heads)))
			product = append(product, branch{l.heads.plus(r.heads), l.copies.times(r.copies), l.opens || r.opens})
		}
	}
	return a.gather(product)
}

func (a *algebra) gather(branches []branch) (gathered []branch) {
	if len(branches) < 2 {
		return branches
	}
	index := map[string]int{}
	for _, b := range branches {
		a.Meter.Tick()
		key := b.heads.key()
		if i, known := index[key]; known {
			gathered[i].copies, gathered[i].opens = gathered[i].copies.plus(b.copies), gathered[i].opens || b.opens
		} else {
			index[key], gathered = len(gathered), append(gathered, b)
		}
	}
	return gathered
}

// relevant drops the heads that no term of the core can have in it.
func (a *algebra) relevant(heads bag, core *form.Form) bag {
	a.Meter.Work(1 + len(heads)/4)
	return heads.only(func(h *head) bool { return h.isCall || a.MayUse(core, h.result) })
}

// visible is like relevant for a factor. It also drops the heads that prove something of a
// variable which nothing that the factor can reach ever mentions.
func (a *algebra) visible(heads bag, f *factor) bag {
	heads = a.relevant(heads, f.core)
	mentioned, kept := map[kernel.Name]bool{}, map[*head]bool{}
	mention := func(forms ...*form.Form) {
		for _, f := range forms {
			for _, v := range f.Variables() {
				mentioned[v] = true
			}
		}
	}
	mention(append(f.assumed.forms(), f.core)...)
	for known := -1; known < len(mentioned); {
		known = len(mentioned)
		for _, e := range heads {
			a.Meter.Tick()
			if !kept[e.head] && (e.isCall || !slices.ContainsFunc(e.result.Variables(), func(v kernel.Name) bool { return !mentioned[v] })) {
				kept[e.head] = true
				mention(e.Form)
			}
		}
	}
	return heads.only(func(h *head) bool { return kept[h] })
}

func (a *algebra) multiplicands(s site) (product expansion[*factor]) {
	type identity struct {
		assumed string
		core    *form.Form
		opens   bool
	}
	known := map[identity]*factor{}
	add := func(f factor) {
		a.Meter.Keep(128 + 32*len(f.assumed))
		key := identity{f.assumed.key(), f.core, f.opens}
		if same := known[key]; same != nil {
			same.power = same.power.plus(f.power)
		} else {
			known[key], product.parts = &f, append(product.parts, &f)
		}
	}
	switch g := s.form; {
	case g.Kind == kernel.Forall:
		body, _ := a.Open(g, s.tag())
		inner := a.goal(site{body, s.prefix, s.next + 1})
		for _, f := range inner.parts {
			add(factor{f.assumed, f.core, f.power, true})
		}
		product.next = inner.next
	case g.Kind == kernel.Arrow:
		conclusion := a.goal(site{a.Of(g.Right), s.prefix, s.next})
		premise := a.hypothesis(site{a.Of(g.Left), s.prefix, conclusion.next})
		for _, f := range conclusion.parts {
			for _, b := range premise.parts {
				add(factor{f.assumed.plus(a.relevant(b.heads, f.core)), f.core, f.power.times(b.copies), f.opens || b.opens})
			}
		}
		product.next = premise.next
	case g.IsProduct():
		product.next = s.next
		for _, field := range a.Fields(g, g.Type.Constructors[0]) {
			component := a.goal(site{field, s.prefix, s.next})
			for _, f := range component.parts {
				add(*f)
			}
			product.next = max(product.next, component.next)
		}
	default:
		add(factor{core: g, power: one})
		product.next = s.next
	}
	return product
}
