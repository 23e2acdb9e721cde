package sorts

import (
	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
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

// A Constant is an opaque name or, in the mode ByArity, its uses with one number of arguments.
type Constant struct {
	Name  string
	arity int
}

// A Local has its Sort or, until that is needed, the quantifier whose variable it stands for.
type Local struct {
	Quantifier term.Telescope
	Sort       *Sort
}

// A Typing holds the sorts of the constants and datatypes in the formulas that it has checked.
type Typing struct {
	Mode      Mode
	Constants []Constant        // in reading order
	Datatypes []*logic.Datatype // each after those in its fields, unless they lead back to it
	// Locals has the constants that stand for variables, by name. They are not among Constants.
	Locals map[string]*Local
	// Clash is the name at which a check last failed.
	Clash string

	unifier
	sorts   map[Constant]*Sort
	params  map[*logic.Datatype][]*Sort
	scope   []*Sort
	binders *[]*Sort
	shared  map[*logic.Expr]bool // large closed propositions that have been checked
}

// New returns a typing that knows nothing yet.
func New(m *budget.Meter, mode Mode) *Typing {
	return &Typing{
		Mode: mode, Locals: map[string]*Local{}, unifier: unifier{meter: m},
		sorts: map[Constant]*Sort{}, params: map[*logic.Datatype][]*Sort{}, shared: map[*logic.Expr]bool{},
	}
}

// Of returns the settled typing of the closed formula goal in the first of modes that has one, or else the last failure.
func Of(m *budget.Meter, goal *logic.Expr, modes ...Mode) (t *Typing, ok bool) {
	for _, mode := range modes {
		if t = New(m, mode); t.Check(goal, Prop) {
			t.Settle()
			return t, true
		}
	}
	return t, false
}

// Settle makes individuals of all that is undecided in the sorts of the constants and datatypes so far, and in more.
func (t *Typing) Settle(more ...*Sort) {
	t.epoch++
	for _, c := range t.Constants {
		t.settle(t.sorts[c])
	}
	for _, d := range t.Datatypes {
		more = append(more, t.params[d]...)
	}
	for _, s := range more {
		t.settle(s)
	}
}

// Variable returns a new undecided sort.
func (t *Typing) Variable() *Sort {
	t.meter.Keep(8)
	return &Sort{}
}

// Constant returns the constant at the head of e.
func (t *Typing) Constant(e *logic.Expr) Constant {
	if t.Mode == ByArity {
		return Constant{e.Name, len(e.Args)}
	}
	return Constant{Name: e.Name}
}

// Sort returns that of one of the Constants.
func (t *Typing) Sort(c Constant) *Sort { return t.sorts[c] }

// Local returns the sort of one of the Locals.
func (t *Typing) Local(name string) *Sort {
	local := t.Locals[name]
	if local.Sort == nil {
		local.Sort = t.Quantified(local.Quantifier.Closed(t.meter))
	}
	return local.Sort
}

// Params returns the sorts of the parameters of one of the Datatypes.
func (t *Typing) Params(d *logic.Datatype) []*Sort { return t.params[d] }

// Quantified returns the sort of the variable of e, a closed ∀ or ∃. It is undecided only if that does not occur.
func (t *Typing) Quantified(e *logic.Expr) *Sort {
	s := t.Variable()
	t.Binders(e.Right, Prop, []*Sort{s}, nil)
	if t.epoch++; !e.Right.Closed() {
		t.settle(s)
	}
	return s
}

// Check constrains the closed expression e to have the sort want, and reports whether it can.
func (t *Typing) Check(e *logic.Expr, want *Sort) bool { return t.Binders(e, want, nil, nil) }

// Binders is like [Typing.Check] where e has free variables of the given sorts, outermost first.
// If binders is not nil it appends to it, in reading order, the sort of each variable
// that e binds and of each application of [term.Any], whose arguments it passes over.
func (t *Typing) Binders(e *logic.Expr, want *Sort, free []*Sort, binders *[]*Sort) bool {
	defer func(scope []*Sort, binders *[]*Sort) { t.scope, t.binders = scope, binders }(t.scope, t.binders)
	t.scope, t.binders = append([]*Sort(nil), free...), binders
	return t.check(e, want)
}

func (t *Typing) check(e *logic.Expr, want *Sort) bool {
	t.meter.Descend()
	defer t.meter.Ascend()
	defer func(outer int) { t.scope = t.scope[:outer] }(len(t.scope))
	for ; ; e = e.Right {
		if t.binders == nil && e.Size() > 256 && e.Closed() && want == Prop {
			if t.shared[e] {
				return true
			}
			t.shared[e] = true
		}
		if e.Right == nil {
			return t.application(e, want)
		}
		own, body := Prop, Prop
		if e.Kind != logic.Arrow {
			bound := t.Variable()
			t.scope = append(t.scope, bound)
			t.record(bound)
			if e.Kind == logic.Lambda {
				body = t.Variable()
				own = &Sort{from: bound, to: body}
			}
		}
		if !t.unify(own, want) || e.Kind == logic.Arrow && !t.check(e.Left, Prop) {
			return false
		}
		want = body
	}
}

func (t *Typing) record(s *Sort) {
	if t.binders != nil {
		*t.binders = append(*t.binders, s)
	}
}

func (t *Typing) application(e *logic.Expr, want *Sort) bool {
	if e.Kind == logic.Const && e.Name == term.Any.Name {
		t.record(want)
		return true
	}
	head := t.head(e)
	if head == nil {
		return false
	}
	for _, arg := range e.Args {
		if head = head.Resolve(); head.to == nil && !t.unify(head, &Sort{from: t.Variable(), to: t.Variable()}) {
			return t.blame(e)
		}
		if head = head.Resolve(); !t.check(arg, head.from) {
			return t.blame(e)
		}
		head = head.to
	}
	return t.unify(head, want) || t.blame(e)
}

func (t *Typing) head(e *logic.Expr) *Sort {
	switch {
	case e.Kind == logic.Bound:
		return t.scope[len(t.scope)-1-int(e.Index)]
	case e.Kind == logic.Data:
		return t.datatype(e.Type)
	case t.Locals[e.Name] != nil:
		return t.Local(e.Name)
	}
	c := t.Constant(e)
	if t.Mode == Apart {
		return t.Variable()
	} else if t.sorts[c] == nil {
		t.meter.Keep(128)
		t.sorts[c], t.Constants = t.Variable(), append(t.Constants, c)
	}
	return t.sorts[c]
}

// datatype returns the sort of d, or nil if its fields have none.
func (t *Typing) datatype(d *logic.Datatype) *Sort {
	params, known := t.params[d]
	if !known {
		for range d.Params {
			params = append(params, t.Variable())
		}
		t.params[d] = params
		for _, c := range d.Constructors {
			for _, field := range c.Fields {
				if !t.Binders(field, Prop, params, nil) {
					return nil
				}
			}
		}
		t.Datatypes = append(t.Datatypes, d)
	}
	s := Prop
	for i := len(params) - 1; i >= 0; i-- {
		s = &Sort{from: params[i], to: s}
	}
	return s
}

// blame records the head of e, so that in the end that of the whole atom is named.
func (t *Typing) blame(e *logic.Expr) bool {
	t.Clash = e.Name
	return false
}
