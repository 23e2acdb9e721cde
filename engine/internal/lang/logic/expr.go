// Package logic gives declarations their meaning.
//
// [Link] resolves names, infers sorts, normalises (unfolding, β, η and rewrite
// rules) and checks polarity. [Compile] lays a positive normal form out as a
// [Problem] for the searches. A System F type needs no translation: reading the
// type variable X as the atom X is the paper's Φ, with ε left implicit.
package logic

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
)

// A Kind classifies an [Expr].
type Kind uint8

// The kinds of expression. The last two do not occur in normal forms.
const (
	Bound  Kind = iota // variable number Index, applied to Args
	Const              // the opaque Name, applied to Args
	Arrow              // Left → Right
	Forall             // ∀Name. Right
	Exists             // ∃Name. Right
	Data               // the datatype Type, applied to Args; tuples, sums, ⊥ and lists are datatypes
	Lambda             // λName. Right
	Ref                // the declared name Def, applied to Args
	Redex              // Left, applied to Args
)

// An Expr is an immutable core expression with de Bruijn indices. Subtrees may
// be shared. Chains of arrows can be millions long, so code loops over Right.
type Expr struct {
	Kind      Kind
	polarity  polarity
	reducible bool // has a Ref or a λ
	extended  bool // has an ∃ or a datatype outside its atoms

	Index       int32
	free        int32 // one more than the greatest free index
	size, depth int32 // as a tree; depth ignores chains of arrows

	Name        string
	Left, Right *Expr
	Args        []*Expr
	Type        *Datatype

	// At is the text of this declaration that gave rise to the node: a name, an
	// arrow or a quantifier's header, or else the name whose unfolding brought it in.
	At syntax.Span
	// In a normal form, Def marks the root of another declaration's normal form,
	// which is shared. Below it, At refers to that declaration's text.
	Def *Definition
	// Origin is where a quantifier is written.
	Origin *Place
}

// A Place is a span of some declaration.
type Place struct {
	Decl *syntax.Decl
	At   syntax.Span
}

// The limits on a normal form.
const (
	MaxNodes      = syntax.MaxNodes
	MaxRewrites   = 1_000_000
	maxDepth      = 100_000
	maxComponents = 10_000 // of a tuple
)

// Implies returns premise → conclusion.
func Implies(premise, conclusion *Expr) *Expr {
	return build(Expr{Kind: Arrow, Left: premise, Right: conclusion})
}

func build(e Expr) *Expr { return e.derive() }

// derive fills in what a new node takes from its parts.
func (e *Expr) derive() *Expr {
	e.free, e.size, e.depth, e.polarity = 0, 1, 0, polarity{}
	e.reducible, e.extended = e.Kind >= Lambda, e.Kind == Exists || e.Kind == Data
	include := func(part *Expr, binders, nesting int32) {
		e.free = max(e.free, part.free-binders)
		e.size = min(e.size+part.size, MaxNodes+1)
		e.depth = max(e.depth, part.depth+nesting)
		e.reducible = e.reducible || part.reducible
	}
	switch e.Kind {
	case Bound:
		e.free = e.Index + 1
	case Arrow:
		include(e.Left, 0, 1)
		include(e.Right, 0, 0)
		e.polarity = e.Right.polarity
		e.polarity.include(e.Left.polarity, negatively)
		e.extended = e.Left.extended || e.Right.extended
	case Forall:
		include(e.Right, 1, 1)
		e.polarity, e.extended = e.Right.polarity, e.Right.extended
		e.polarity.asHypothesis = true
	case Exists:
		include(e.Right, 1, 1)
		e.polarity = e.Right.polarity
		e.polarity.asConclusion = true
	case Data:
		e.polarity = dataPolarity(e)
	case Lambda:
		include(e.Right, 1, 1)
	case Redex:
		include(e.Left, 0, 1)
	}
	for _, arg := range e.Args {
		include(arg, 0, 1)
	}
	return e
}

// Size is the number of nodes in e as a tree.
func (e *Expr) Size() int { return int(e.size) }

// Quantified reports whether the formula e has a quantifier, or a recursive datatype, outside its atoms.
func (e *Expr) Quantified() bool { return e.polarity != polarity{} }

// Positive reports whether the formula e is of the decidable kind: each ∀ is positive, each ∃ is
// negative, and no hypothesis gives a recursive datatype to take apart.
func (e *Expr) Positive() bool { return !e.polarity.asConclusion }

// Minimal reports whether the formula e has only the paper's connectives, → and ∀, outside its atoms.
func (e *Expr) Minimal() bool { return !e.extended }

// Closed reports whether e has no free variable.
func (e *Expr) Closed() bool { return e.free == 0 }

// Equal reports whether two normal forms are α-equivalent.
func Equal(a, b *Expr) bool { return (&comparison{}).equal(a, b) }

// largeSize is that from which a part is remembered, so that shared ones are not walked as a tree.
const largeSize = 256

type comparison struct{ same map[[2]*Expr]bool }

func (c *comparison) equal(a, b *Expr) bool {
	pair := [2]*Expr{a, b}
	large := a != b && a.size >= largeSize
	if large && c.same[pair] {
		return true
	}
	for ; a != b; a, b = a.Right, b.Right {
		if a.Kind != b.Kind || a.size != b.size || a.Index != b.Index || a.Type != b.Type || a.Kind == Const && a.Name != b.Name ||
			a.Kind == Arrow && !c.equal(a.Left, b.Left) || !slices.EqualFunc(a.Args, b.Args, c.equal) {
			return false
		}
	}
	if large {
		if c.same == nil {
			c.same = map[[2]*Expr]bool{}
		}
		c.same[pair] = true
	}
	return true
}

// A memo holds what has been made of the large parts of an expression, each under so many binders.
type memo map[placedPart]*Expr

type placedPart struct {
	expr    *Expr
	binders int32
}

func (m memo) recall(e *Expr, binders int32) *Expr {
	if e.size < largeSize {
		return nil
	}
	return m[placedPart{e, binders}]
}

func (m *memo) note(e *Expr, binders int32, result *Expr) *Expr {
	if e.size >= largeSize {
		if *m == nil {
			*m = memo{}
		}
		(*m)[placedPart{e, binders}] = result
	}
	return result
}

// walk calls visit on each node of e, with the number of binders above it,
// skipping the parts of a node for which it returns false.
func walk(e *Expr, binders int32, visit func(e *Expr, binders int32) bool) {
	for ; e != nil && visit(e, binders); e = e.Right {
		walk(e.Left, binders, visit)
		for _, arg := range e.Args {
			walk(arg, binders, visit)
		}
		if e.Kind == Forall || e.Kind == Exists || e.Kind == Lambda {
			binders++
		}
	}
}

// Constants returns the opaque names in the normal form e and in the fields of its datatypes, in reading order.
func Constants(e *Expr) []string {
	var names []string
	listed := map[string]bool{}
	seen := map[any]bool{}
	first := func(key any) bool {
		defer func() { seen[key] = true }()
		return !seen[key]
	}
	var visit func(e *Expr, _ int32) bool
	visit = func(e *Expr, _ int32) bool {
		if e.Kind == Const && !listed[e.Name] {
			listed[e.Name] = true
			names = append(names, e.Name)
		}
		if e.Kind == Data && e.Type.contents != nil && first(e.Type) {
			for field := range e.Type.fields() {
				walk(field, 0, visit)
			}
		}
		if e.Def != nil {
			return first(e.Def)
		}
		return !e.worthSharing() || first(e)
	}
	walk(e, 0, visit)
	return names
}

// worthSharing reports whether a walk should remember e, as nested equivalences and instances such as f(t, t) double what they hold.
func (e *Expr) worthSharing() bool { return len(e.Args) > 0 && e.size >= largeSize }

// renameFree rebuilds the normal form e, letting rename change the head of each
// node whose variable is free. It is told the variable's index outside e.
func renameFree(e *Expr, rename func(node *Expr, index int32)) *Expr {
	return (&renaming{rename: rename}).apply(e, 0)
}

type renaming struct {
	rename func(node *Expr, index int32)
	memo
}

func (r *renaming) apply(whole *Expr, binders int32) *Expr {
	if whole.free <= binders {
		return whole
	} else if known := r.recall(whole, binders); known != nil {
		return known
	}
	e := whole
	var chain []*Expr
	for ; e.Kind == Arrow && e.free > binders; e = e.Right {
		chain = append(chain, e)
	}
	if e.free > binders {
		node := *e
		node.Args = slices.Clone(e.Args)
		for i, arg := range e.Args {
			node.Args[i] = r.apply(arg, binders)
		}
		if e.Right != nil {
			node.Right = r.apply(e.Right, binders+1)
		} else if e.Kind == Bound && e.Index >= binders {
			r.rename(&node, e.Index-binders)
		}
		e = build(node)
	}
	for _, arrow := range slices.Backward(chain) {
		e = build(Expr{Kind: Arrow, At: arrow.At, Left: r.apply(arrow.Left, binders), Right: e})
	}
	return r.note(whole, binders, e)
}

// Close returns the expression with each free variable replaced by the constant
// that name gives it.
func (c Closure) Close(name func(*Var) string) *Expr {
	var vars []*Var
	for v := c.Env; len(vars) < int(c.Expr.free); v = v.Outer {
		vars = append(vars, v)
	}
	return renameFree(c.Expr, func(node *Expr, index int32) {
		node.Kind, node.Index, node.Name = Const, 0, name(vars[index])
	})
}

// CloseOver returns e with constants for its free variables, which are named outermost first.
func CloseOver(e *Expr, names []string) *Expr {
	var env *Var
	for _, name := range names {
		env = &Var{Name: name, Outer: env}
	}
	return Closure{e, env}.Close(func(v *Var) string { return v.Name })
}

// etaReduce returns f if lambda is λx. f x with x not free in f, and otherwise lambda.
func etaReduce(lambda *Expr) *Expr {
	body := *lambda.Right
	if len(body.Args) == 0 {
		return lambda
	}
	last := body.Args[len(body.Args)-1]
	if last.Kind != Bound || last.Index != 0 || last.size != 1 {
		return lambda
	}
	body.Args = body.Args[:len(body.Args)-1]
	occurs := false
	reduced := renameFree(build(body), func(node *Expr, index int32) {
		occurs = occurs || index == 0
		node.Index--
	})
	if occurs {
		return lambda
	}
	return reduced
}
