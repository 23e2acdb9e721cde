package term

import (
	"iter"
	"maps"
	"strings"

	"poslang/engine/internal/lang/logic"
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
	hypotheses map[*Var]string
	quantified map[string]string
}

type naming struct {
	v           *Var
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
func NewNamer(m *budget.Meter, goal *logic.Expr) *Namer {
	n := &Namer{taken: map[string]bool{}, hypotheses: map[*Var]string{}, quantified: map[string]string{}}
	if n.Avoid("where", "_"); !goal.Minimal() || !goal.Positive() {
		// A binder would hide these words of the syntax.
		n.Avoid("case", "of", "let", "in", "fold", "fst", "snd", "absurd", "Left", "Right")
	}
	stems := map[string]bool{}
	WalkFormula(m, goal, func(e *logic.Expr) {
		name := Unsuffixed(e.Name)
		if e.Def != nil {
			n.Avoid(e.Def.Syntax.Name.Text)
			stems[logic.Stem(e.Def.Syntax.Name.Text)] = true
		}
		if e.Kind != logic.Bound && e.Kind != logic.Lambda {
			stems[logic.Stem(name)] = true
		}
	})
	seen := map[*logic.Datatype]bool{}
	WalkWithFields(m, goal, func(e *logic.Expr) {
		if e.Kind == logic.Const {
			n.Avoid(Unsuffixed(e.Name))
		} else if e.Kind == logic.Data && !seen[e.Type] {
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
func (n *Namer) Bind(v *Var) string {
	entry := naming{v: v, next: n.next}
	if own := Unsuffixed(v.Name); v.Quantified() || n.Hints && own != "" && own != "_" {
		if own == "" {
			own = "a"
		}
		for i := 0; entry.name == "" || n.taken[entry.name]; i++ {
			entry.name = logic.Numbered(own, i)
		}
	}
	for role := roleOf(v); entry.name == "" || n.taken[entry.name]; n.next[role]++ {
		letters := n.alphabets[role]
		entry.name = logic.Numbered(letters[n.next[role]%len(letters)], n.next[role]/len(letters))
	}
	if n.taken[entry.name] = true; v.Quantified() {
		entry.outer, n.quantified[v.Name] = n.quantified[v.Name], entry.name
	} else {
		entry.outer, n.hypotheses[v] = n.hypotheses[v], entry.name
	}
	n.scope = append(n.scope, entry)
	return entry.name
}

func roleOf(v *Var) int {
	switch e := v.Type; {
	case e == nil:
		return valueRole
	case e.Kind == logic.Arrow || e.Kind == logic.Forall:
		return functionRole
	case e.Type == logic.List:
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
	if names[key] = outer; outer == "" {
		delete(names, key)
	}
}

// Name returns that of a hypothesis. One that is not in scope has its own.
func (n *Namer) Name(v *Var) string {
	if name, ok := n.hypotheses[v]; ok {
		return name
	}
	return Unsuffixed(v.Name)
}

// Taken lists, in no order, the names that binders keep off.
func (n *Namer) Taken() iter.Seq[string] { return maps.Keys(n.taken) }

// Rename returns a copy of t in which each bound variable has the name that it is printed with.
func (n *Namer) Rename(m *budget.Meter, t Term) Term {
	r := newRenaming(m)
	var rename func(Term) Term
	rename = func(t Term) Term {
		if _, ok := t.(*Var); ok {
			return r.copy(t)
		}
		m.Descend()
		defer m.Ascend()
		parts := Parts(t)
		for i, part := range parts {
			depth, vars := n.Depth(), r.freshNamed(part.Vars, n.Bind)
			parts[i] = Branch{vars, r.under(part, vars, rename)}
			n.Leave(depth)
		}
		return Rebuild(t, parts, r.formula)
	}
	return rename(t)
}

// Formula returns e with its constants as they are printed.
func (n *Namer) Formula(m *budget.Meter, e *logic.Expr) *logic.Expr {
	return logic.Replace(m, e, func(constant string) *logic.Expr {
		name, ok := n.quantified[constant]
		if !ok {
			name = Unsuffixed(constant)
		}
		if name == constant {
			return nil
		}
		return logic.Constant(name)
	})
}
