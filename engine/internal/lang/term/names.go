package term

import (
	"iter"
	"maps"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// A Namer names the variables in the terms of one formula as version 1 does: x y z for values
// and f g h for functions, passing over the letters that the formula uses. Lists are xs ys zs,
// and the operations of a class d. No name hides another. It is not safe for concurrent use.
type Namer struct {
	// Hints makes a hypothesis keep its own name, if it has one.
	Hints bool

	taken      map[string]bool
	alphabets  [roles][]string
	next       [roles]int
	scope      []naming
	hypotheses map[*kernel.Var]string
	quantified map[kernel.Name]string
}

type naming struct {
	v           *kernel.Var
	name, outer string
	next        [roles]int
}

const (
	valueRole = iota
	functionRole
	listRole
	classRole
	roles
)

// NewNamer returns a namer for the terms of goal.
func NewNamer(m *budget.Meter, goal *kernel.Expr) *Namer {
	n := &Namer{taken: map[string]bool{}, hypotheses: map[*kernel.Var]string{}, quantified: map[kernel.Name]string{}}
	n.Avoid("where", "_")
	if !goal.Minimal() || !goal.Positive() {
		// A binder would hide these words of the syntax.
		n.Avoid("case", "of", "let", "in", "fold", "fst", "snd", "absurd", "Left", "Right")
	}
	stems := map[string]bool{}
	kernel.Walk(m, goal, func(e *kernel.Expr) {
		name := e.Name.Text
		if alias := notation.AliasOf(e); alias != nil {
			n.Avoid(alias.Name())
			stems[notation.Stem(alias.Name())] = true
		}
		if e.Kind != kernel.Bound && e.Kind != kernel.Abstraction {
			stems[notation.Stem(name)] = true
		}
	})
	seen := map[*kernel.Datatype]bool{}
	kernel.WalkWithFields(m, goal, func(e *kernel.Expr) {
		if e.Kind == kernel.Const {
			n.Avoid(e.Name.Text)
		} else if e.Kind == kernel.Data && !seen[e.Type] {
			seen[e.Type] = true
			for _, c := range e.Type.Constructors {
				n.Avoid(c.Name)
				n.Avoid(c.Labels...)
			}
		}
	})
	for role, candidates := range [roles]string{"x y z u v w", "f g h k", "xs ys zs", "d"} {
		n.alphabets[role] = unused(strings.Fields(candidates), stems)
	}
	return n
}

// unused returns the candidates that are no stem, with primes if all are.
func unused(candidates []string, stems map[string]bool) (free []string) {
	for primes := ""; len(free) == 0; primes += "'" {
		for _, letter := range candidates {
			if !stems[letter+primes] {
				free = append(free, letter+primes)
			}
		}
	}
	return free
}

// Avoid keeps binders off the names.
func (n *Namer) Avoid(names ...string) {
	for _, name := range names {
		n.taken[name] = true
	}
}

// Depth is the number of variables in scope, for [Namer.Leave].
func (n *Namer) Depth() int { return len(n.scope) }

// Bind brings v into scope, and returns its name.
func (n *Namer) Bind(v *kernel.Var) string {
	entry := naming{v: v, next: n.next}
	if own := v.Name.Text; v.Quantified() || n.Hints && own != "" && own != "_" {
		if own == "" {
			own = "a"
		}
		for i := 0; entry.name == "" || n.taken[entry.name]; i++ {
			entry.name = notation.Numbered(own, i)
		}
	}
	for role := roleOf(v); entry.name == "" || n.taken[entry.name]; n.next[role]++ {
		letters := n.alphabets[role]
		entry.name = notation.Numbered(letters[n.next[role]%len(letters)], n.next[role]/len(letters))
	}
	n.taken[entry.name] = true
	if v.Quantified() {
		entry.outer, n.quantified[v.Name] = n.quantified[v.Name], entry.name
	} else {
		entry.outer, n.hypotheses[v] = n.hypotheses[v], entry.name
	}
	n.scope = append(n.scope, entry)
	return entry.name
}

func roleOf(v *kernel.Var) int {
	switch e := v.Type; {
	case e == nil:
		return valueRole
	case e.Kind == kernel.Arrow || e.Kind == kernel.Forall:
		return functionRole
	case e.Type == kernel.List:
		return listRole
	case e.Type != nil && e.Type.Class:
		return classRole
	}
	return valueRole
}

// Leave takes variables out of scope until depth are left.
func (n *Namer) Leave(depth int) {
	for len(n.scope) > depth {
		entry := n.scope[len(n.scope)-1]
		n.scope, n.next = n.scope[:len(n.scope)-1], entry.next
		delete(n.taken, entry.name)
		if entry.v.Quantified() {
			restore(n.quantified, entry.v.Name, entry.outer)
		} else {
			restore(n.hypotheses, entry.v, entry.outer)
		}
	}
}

func restore[K comparable](names map[K]string, key K, outer string) {
	names[key] = outer
	if outer == "" {
		delete(names, key)
	}
}

// Name returns that of a hypothesis. One that is not in scope has its own.
func (n *Namer) Name(v *kernel.Var) string {
	if name, ok := n.hypotheses[v]; ok {
		return name
	}
	return v.Name.Text
}

// Taken lists, in no order, the names that binders keep off.
func (n *Namer) Taken() iter.Seq[string] { return maps.Keys(n.taken) }

// Rename returns a copy of t in which each bound variable has the name that it is printed with.
func (n *Namer) Rename(m *budget.Meter, t kernel.Term) kernel.Term {
	r := newRenaming(m)
	var rename func(kernel.Term) kernel.Term
	rename = func(t kernel.Term) kernel.Term {
		if _, ok := t.(*kernel.Var); ok {
			return r.copy(t)
		}
		m.Descend()
		defer m.Ascend()
		parts := Parts(t)
		for i, part := range parts {
			depth, vars := n.Depth(), r.freshNamed(part.Vars, n.Bind)
			parts[i] = kernel.Branch{Vars: vars, Body: r.under(part, vars, rename)}
			n.Leave(depth)
		}
		return Rebuild(t, parts, r.formula)
	}
	return rename(t)
}

// Formula returns e with its constants as they are printed.
func (n *Namer) Formula(m *budget.Meter, e *kernel.Expr) *kernel.Expr {
	return kernel.Replace(m, e, func(constant kernel.Name) *kernel.Expr {
		name, ok := n.quantified[constant]
		if !ok {
			name = constant.Text
		}
		if kernel.Named(name) == constant {
			return nil
		}
		return kernel.Opaque(name)
	})
}
