// A typing gives one sort to each constant, datatype and bound variable of the
// formulas that it has checked. The checker makes one from its goal, settles it,
// and then holds to it every formula that a term brings in. So the goal alone
// decides what its quantifiers range over, and what it leaves open is an individual.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// A Mode says which occurrences of an opaque name must have one sort.
type Mode int

// The modes, from the strictest.
const (
	ByName  Mode = iota
	ByArity      // those with one number of arguments
	Apart        // none
)

// A Symbol is an opaque name or, in the mode ByArity, its uses with one number of arguments.
type Symbol struct {
	Name  Name
	arity int
}

// A Local is a constant that stands for a variable. It has its Sort or, until that is needed, the variable's quantifier.
type Local struct {
	Quantifier Telescope
	Sort       *Sort
}

// A Typing holds the sorts of the constants and datatypes in the formulas that it has checked.
type Typing struct {
	Unifier
	Mode      Mode
	Symbols   []Symbol    // in reading order
	Datatypes []*Datatype // each after those in its fields, unless they lead back to it
	Locals    map[Name]*Local
	// Clash is the name at which a check last failed.
	Clash Name

	sorts   map[Symbol]*Sort
	params  map[*Datatype][]*Sort
	scope   []*Sort
	binders *[]*Sort
	shared  map[*Expr]bool // large closed propositions that have been checked
}

// NewTyping returns a typing that knows nothing yet.
func NewTyping(m *budget.Meter, mode Mode) *Typing {
	return &Typing{
		Unifier: Unifier{Meter: m}, Mode: mode, Locals: map[Name]*Local{},
		sorts: map[Symbol]*Sort{}, params: map[*Datatype][]*Sort{}, shared: map[*Expr]bool{},
	}
}

// TypingOf returns the settled typing of the closed formula goal in the first of modes that has one, or else the last failure.
func TypingOf(m *budget.Meter, goal *Expr, modes ...Mode) (t *Typing, ok bool) {
	for _, mode := range modes {
		t = NewTyping(m, mode)
		if t.Check(goal, Prop) {
			t.SettleAll()
			return t, true
		}
	}
	return t, false
}

// SettleAll settles the sorts of the symbols and datatypes so far, and more.
func (t *Typing) SettleAll(more ...*Sort) {
	all := slices.Clone(more)
	for _, symbol := range t.Symbols {
		all = append(all, t.sorts[symbol])
	}
	for _, d := range t.Datatypes {
		all = append(all, t.params[d]...)
	}
	t.Settle(all...)
}

// Symbol returns the one at the head of e.
func (t *Typing) Symbol(e *Expr) Symbol {
	if t.Mode == ByArity {
		return Symbol{e.Name, len(e.Args)}
	}
	return Symbol{Name: e.Name}
}

// Sort returns that of one of the Symbols.
func (t *Typing) Sort(symbol Symbol) *Sort { return t.sorts[symbol] }

// Local returns the sort of one of the Locals.
func (t *Typing) Local(name Name) *Sort {
	local := t.Locals[name]
	if local.Sort == nil {
		local.Sort = t.Quantified(local.Quantifier.Closed(t.Meter))
	}
	return local.Sort
}

// Params returns the sorts of the parameters of one of the Datatypes.
func (t *Typing) Params(d *Datatype) []*Sort { return t.params[d] }

// Quantified returns the sort of the variable of e, a closed ∀ or ∃. It is undecided only if that does not occur.
func (t *Typing) Quantified(e *Expr) *Sort {
	s := t.NewVariable()
	t.Binders(e.Right, Prop, []*Sort{s}, nil)
	if !e.Right.Closed() {
		t.Settle(s)
	}
	return s
}

// Check constrains the closed expression e to have the sort want, and reports whether it can.
func (t *Typing) Check(e *Expr, want *Sort) bool { return t.Binders(e, want, nil, nil) }

// Binders is like [Typing.Check] where e has free variables of the given sorts, outermost first.
// If binders is not nil it appends to it, in reading order, the sort of each variable
// that e binds and of each application of [Any], whose arguments it passes over.
func (t *Typing) Binders(e *Expr, want *Sort, free []*Sort, binders *[]*Sort) bool {
	outerScope, outerBinders := t.scope, t.binders
	defer func() { t.scope, t.binders = outerScope, outerBinders }()
	t.scope, t.binders = slices.Clone(free), binders
	return t.check(e, want)
}

// check applies these rules, and [Typing.application] to anything else:
//
//	A : Prop   B : Prop        x : σ ⊢ A : Prop           x : σ ⊢ t : τ
//	───────────────────     ──────────────────────     ─────────────────
//	    A → B : Prop         ∀x. A, ∃x. A : Prop        λx. t : σ → τ
func (t *Typing) check(e *Expr, want *Sort) bool {
	t.Meter.Descend()
	defer t.Meter.Ascend()
	outer := len(t.scope)
	defer func() { t.scope = t.scope[:outer] }()
	for ; !t.repeats(e, want); e = e.Right {
		if e.Right == nil {
			return t.application(e, want)
		}
		whole, body := Prop, Prop
		if e.Binds() {
			bound := t.NewVariable()
			t.scope = append(t.scope, bound)
			t.record(bound)
			if e.Kind == Abstraction {
				body = t.NewVariable()
				whole = FunctionSort(bound, body)
			}
		}
		if !t.Unify(whole, want) || e.Kind == Arrow && !t.check(e.Left, Prop) {
			return false
		}
		want = body
	}
	return true
}

// repeats reports whether e is a large proposition that has been checked before.
func (t *Typing) repeats(e *Expr, want *Sort) bool {
	const large = 256
	if t.binders != nil || e.Size() <= large || !e.Closed() || want != Prop {
		return false
	}
	met := t.shared[e]
	t.shared[e] = true
	return met
}

func (t *Typing) record(s *Sort) {
	if t.binders != nil {
		*t.binders = append(*t.binders, s)
	}
}

// application applies the rule: if f : σ → τ and t : σ, then f t : τ.
func (t *Typing) application(e *Expr, want *Sort) bool {
	if e.Kind == Const && e.Name == Any.Name {
		t.record(want)
		return true
	}
	result := t.head(e)
	if result == nil {
		return false
	}
	for _, arg := range e.Args {
		from, to, ok := t.AsFunction(result)
		if !ok || !t.check(arg, from) {
			return t.blame(e)
		}
		result = to
	}
	return t.Unify(result, want) || t.blame(e)
}

func (t *Typing) head(e *Expr) *Sort {
	switch {
	case e.Kind == Bound:
		return t.scope[len(t.scope)-1-int(e.Index)]
	case e.Kind == Data:
		return t.datatype(e.Type)
	case t.Locals[e.Name] != nil:
		return t.Local(e.Name)
	case t.Mode == Apart:
		return t.NewVariable()
	}
	symbol := t.Symbol(e)
	if t.sorts[symbol] == nil {
		t.Meter.Keep(128)
		t.sorts[symbol] = t.NewVariable()
		t.Symbols = append(t.Symbols, symbol)
	}
	return t.sorts[symbol]
}

// datatype returns the sort of d, or nil if its fields have none.
func (t *Typing) datatype(d *Datatype) *Sort {
	params, known := t.params[d]
	if !known {
		for range d.Params {
			params = append(params, t.NewVariable())
		}
		t.params[d] = params
		for field := range d.AllFields() {
			if !t.Binders(field, Prop, params, nil) {
				return nil
			}
		}
		t.Datatypes = append(t.Datatypes, d)
	}
	s := Prop
	for _, param := range slices.Backward(params) {
		s = FunctionSort(param, s)
	}
	return s
}

// blame records the head of e, so that in the end that of the whole atom is named.
func (t *Typing) blame(e *Expr) bool {
	t.Clash = e.Name
	return false
}
