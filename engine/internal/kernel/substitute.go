// There is one substitution, and it is hereditary: where it puts a λ at the head
// of an application, it contracts that redex at once, so normal forms stay normal.
// Instantiating a variable, replacing or binding a constant, and shifting indices
// are all that one traversal, and differ only in the heads that they put in.
// None of them applies rewrite rules.

package kernel

import (
	"errors"
	"slices"

	"poslang/internal/budget"
)

// ErrIllSorted stops a search that applies a proposition to arguments.
var ErrIllSorted = errors.New("an instance has the wrong sort for its quantifier")

// Substitute puts values, outermost first, for the innermost free variables of e.
func Substitute(m *budget.Meter, e *Expr, values ...*Expr) *Expr {
	n := int32(len(values))
	if e.Kind == Bound && e.Index < n && len(e.Args) == 0 {
		m.Tick()
		return values[n-1-e.Index]
	}
	s := substitution{meter: m, variable: func(v *Expr, binders int32) *Expr {
		if index := v.Index - binders; index < n {
			return Shift(values[n-1-index], binders)
		}
		return New(Expr{Kind: Bound, Index: v.Index - n, Name: v.Name})
	}}
	return s.apply(e, 0)
}

// Open returns the body of the Forall, Exists or Abstraction e, with instance for its variable.
func (e *Expr) Open(m *budget.Meter, instance *Expr) *Expr { return Substitute(m, e.Right, instance) }

// Replace is like [Substitute] for the constants to which value gives a closed expression.
func Replace(m *budget.Meter, e *Expr, value func(constant Name) *Expr) *Expr {
	s := substitution{meter: m, constant: func(name Name, _ int32) *Expr { return value(name) }}
	return s.apply(e, 0)
}

// Bind returns the Forall, Exists or Abstraction whose variable takes the place of a constant in the closed body.
func Bind(m *budget.Meter, kind Kind, hint string, constant Name, body *Expr) *Expr {
	s := substitution{meter: m, constant: func(name Name, binders int32) *Expr {
		if name != constant {
			return nil
		}
		return Variable(int(binders), hint)
	}}
	return Abstract(kind, hint, s.apply(body, 0))
}

// Application returns the normal form of f applied to args.
func Application(m *budget.Meter, f *Expr, args ...*Expr) *Expr {
	for ; len(args) > 0 && f.Kind == Abstraction; args = args[1:] {
		f = f.Open(m, args[0])
	}
	// Any is a constant function.
	if len(args) == 0 || f.Kind == Const && f.Name == Any.Name {
		return f
	}
	if f.Right != nil || f.Kind == Data && len(f.Args)+len(args) > len(f.Type.Params) {
		m.Stop(ErrIllSorted)
	}
	return New(Expr{Kind: f.Kind, Index: f.Index, Name: f.Name, Type: f.Type, Args: slices.Concat(f.Args, args)})
}

// Rename lets rename turn each free variable of e into another, or into a constant. It is given a
// copy of the variable's node to change, and the variable's index as seen from outside e.
func Rename(e *Expr, rename func(node *Expr, index int32)) *Expr {
	s := substitution{rename: rename}
	return s.apply(e, 0)
}

// Shift returns e as it reads under so many more binders.
func Shift(e *Expr, binders int32) *Expr {
	if binders == 0 || e.Closed() {
		return e
	}
	return Rename(e, func(node *Expr, _ int32) { node.Index += binders })
}

// CloseOver returns e with constants for its free variables, which are named outermost first.
func CloseOver(e *Expr, names []Name) *Expr {
	return Rename(e, func(node *Expr, index int32) {
		node.Kind, node.Index = Const, 0
		node.Name = names[len(names)-1-int(index)]
	})
}

// EtaReduce returns f if e is λx. f x with x not free in f, and otherwise e.
func EtaReduce(e *Expr) *Expr {
	if e.Kind != Abstraction || len(e.Right.Args) == 0 {
		return e
	}
	function := *e.Right
	last := function.Args[len(function.Args)-1]
	if last.Kind != Bound || last.Index != 0 || len(last.Args) > 0 {
		return e
	}
	function.Args = slices.Clip(function.Args[:len(function.Args)-1])
	occurs := false
	reduced := Rename(New(function), func(node *Expr, index int32) {
		occurs = occurs || index == 0
		node.Index--
	})
	if occurs {
		return e
	}
	return reduced
}

// A substitution rebuilds an expression with other heads. Exactly one of its functions is set.
// What it leaves unchanged stays shared, and a large part that is shared is rebuilt once.
type substitution struct {
	meter    *budget.Meter                        // nil for a renaming, which makes nothing larger
	variable func(v *Expr, binders int32) *Expr   // the value of a free variable
	constant func(name Name, binders int32) *Expr // the value of a constant, or nil
	rename   func(node *Expr, index int32)

	done map[occurrence]*Expr
}

// An occurrence is an expression under so many binders.
type occurrence struct {
	expr    *Expr
	binders int32
}

func (s *substitution) leaves(e *Expr, binders int32) bool {
	return s.constant == nil && e.free <= binders
}

func (s *substitution) apply(e *Expr, binders int32) *Expr {
	if s.leaves(e, binders) {
		return e
	}
	if e.size < largeSize {
		return s.chain(e, binders)
	}
	if known := s.done[occurrence{e, binders}]; known != nil {
		return known
	}
	if s.done == nil {
		s.done = map[occurrence]*Expr{}
	}
	result := s.chain(e, binders)
	s.done[occurrence{e, binders}] = result
	return result
}

// chain loops along the arrows that e starts with.
func (s *substitution) chain(e *Expr, binders int32) *Expr {
	var arrows []*Expr
	for ; e.Kind == Arrow && !s.leaves(e, binders); e = e.Right {
		arrows = append(arrows, e)
	}
	if s.meter != nil {
		s.meter.Work(1 + len(arrows))
		s.meter.Descend()
		defer s.meter.Ascend()
	}
	if !s.leaves(e, binders) {
		e = s.node(e, binders)
	}
	for _, arrow := range slices.Backward(arrows) {
		left := s.apply(arrow.Left, binders)
		if left == arrow.Left && e == arrow.Right {
			e = arrow
		} else {
			e = New(Expr{Kind: Arrow, Left: left, Right: e, Source: s.source(arrow)})
		}
	}
	return e
}

// node rebuilds a binder or an application.
func (s *substitution) node(e *Expr, binders int32) *Expr {
	node := *e
	node.Source = s.source(e)
	if e.Binds() {
		node.Right = s.apply(e.Right, binders+1)
		if node.Right == e.Right {
			return e
		}
		return EtaReduce(New(node))
	}
	node.Args = slices.Clone(e.Args)
	for i, arg := range e.Args {
		node.Args[i] = s.apply(arg, binders)
	}
	var head *Expr
	switch free := e.Kind == Bound && e.Index >= binders; {
	case free && s.rename != nil:
		renamed := node
		s.rename(&renamed, e.Index-binders)
		return New(renamed)
	case free && s.variable != nil:
		head = s.variable(e, binders)
	case e.Kind == Const && s.constant != nil:
		head = s.constant(e.Name, binders)
	}
	if head != nil {
		return Application(s.meter, head, node.Args...)
	}
	if slices.Equal(node.Args, e.Args) {
		return e
	}
	return New(node)
}

func (s *substitution) source(e *Expr) any {
	if s.rename == nil {
		return nil
	}
	return e.Source
}
