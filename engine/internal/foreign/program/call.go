// Package program is what the readers and writers of programming languages share: how a function
// takes its argument, what a statement needs to be given, and a term as code with the asker's types.
//
// The kernel has one arrow, and languages have many: `(A, B) => C`, `~f:a -> b`, `Show a => b`.
// A reader spells each as an alias of the arrow that carries a [Call]. The translation unfolds
// it, and so sees a plain function. A writer does not, and so knows how the function is called.
package program

import (
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// A Call is how a function takes its argument. The zero Call is a plain application.
type Call struct {
	// Spread is set if the argument is a tuple that stands for a list of arguments.
	Spread bool
	// Implicit is set if the compiler finds the argument, as it does the instance of a class.
	Implicit bool
	// Method is set if the function is no value until it has this argument.
	Method bool
	// Receiver is set if the function is a member of its argument: `x.f`.
	Receiver bool
	// Subsumes is set if the function is a subtyping, which is not written.
	Subsumes bool
	// ByName has a bit for each of the arguments that is passed unevaluated.
	ByName uint64
	// Label comes before the argument: `~f:`.
	Label string
}

// Function returns the type of the functions that take from, by call, and give to.
func Function(call Call, from, to *statement.Expr) *statement.Expr {
	if call == (Call{}) {
		return statement.Arrow(from, to)
	}
	a, b := &statement.Symbol{Name: "a"}, &statement.Symbol{Name: "b"}
	arrow := &statement.Symbol{Role: statement.Alias, Params: []*statement.Symbol{a, b}, Body: statement.Arrow(a.Of(), b.Of()), Note: call}
	return statement.Ref(statement.Arrow(from, to).At, arrow, from, to)
}

// A Newtype is the Note of an alias that stands for a type which the kernel's term does not have.
// Code goes into it and out of it by these functions.
type Newtype struct{ Wrap, Unwrap string }

// A Layer is the outermost part of a type.
type Layer struct {
	// Type is no alias, unless it is a function's or a newtype's.
	Type *statement.Expr
	// From is nil unless it is a function, and Var unless it is a ∀. To is then the rest.
	From, To *statement.Expr
	Var      *statement.Symbol
	Call     Call
	Newtype  *Newtype // To is what it wraps
}

// Peel unfolds e as far as its outermost layer.
func Peel(m *budget.Meter, e *statement.Expr) Layer {
	for {
		m.Tick()
		switch {
		case e.Kind == statement.Pi && e.Domain == nil:
			return Layer{Type: e, Var: e.Symbol, To: e.Body}
		case e.Kind == statement.Pi:
			return Layer{Type: e, From: e.Domain, To: e.Body}
		case e.Kind == statement.Application && e.Body.Kind == statement.Lambda:
			e = statement.Apply(e.Body.Open(m, e.Args[0]), e.Args[1:]...)
			continue
		case e.Kind == statement.Application && e.Body.Kind != statement.Pi:
			e = statement.Apply(e.Body, e.Args...)
			continue
		case e.Kind != statement.Name || e.Symbol.Role != statement.Alias || e.Symbol.Fault != nil:
			return Layer{Type: e}
		}
		if call, isArrow := e.Symbol.Note.(Call); isArrow {
			return Layer{Type: e, From: e.Args[0], To: e.Args[1], Call: call}
		}
		unfolded := unfoldOnce(m, e)
		if newtype, wraps := e.Symbol.Note.(*Newtype); wraps && len(e.Args) == len(e.Symbol.Params) {
			return Layer{Type: e, To: unfolded, Newtype: newtype}
		}
		e = unfolded
	}
}

func unfoldOnce(m *budget.Meter, e *statement.Expr) *statement.Expr {
	alias := e.Symbol
	given := min(len(alias.Params), len(e.Args))
	body := statement.BindAll(statement.Lambda, alias.Params[given:], alias.Body)
	return statement.Apply(statement.Binding(alias.Params, e.Args).In(m, body), e.Args[given:]...)
}

// Instance returns what is left of a ∀ with value for its variable.
func (l Layer) Instance(m *budget.Meter, value *statement.Expr) *statement.Expr {
	return l.Type.Open(m, value)
}

// Head returns the symbol at the head of e, past any aliases, or nil if e is a function or a binder.
func Head(m *budget.Meter, e *statement.Expr) *statement.Symbol {
	e = statement.Unfold(m, e)
	if e.Kind != statement.Name {
		return nil
	}
	return e.Symbol
}

// IsPolymorphic reports whether e has a ∀.
func IsPolymorphic(m *budget.Meter, e *statement.Expr) (found bool) {
	statement.Walk(m, statement.Unfold(m, e), func(part *statement.Expr) {
		found = found || part.Kind == statement.Pi && part.Domain == nil
	})
	return found
}

// calledAlike reports whether two spellings of one formula are also one type of their language.
func calledAlike(m *budget.Meter, a, b *statement.Expr) bool {
	m.Descend()
	defer m.Ascend()
	first, second := Peel(m, a), Peel(m, b)
	switch {
	case (first.Newtype == nil) != (second.Newtype == nil):
		return false
	case first.From != nil && second.From != nil:
		return first.Call == second.Call && calledAlike(m, first.From, second.From) && calledAlike(m, first.To, second.To)
	case first.To != nil && second.To != nil:
		return calledAlike(m, first.To, second.To)
	}
	for i := range min(len(first.Type.Args), len(second.Type.Args)) {
		if !calledAlike(m, first.Type.Args[i], second.Type.Args[i]) {
			return false
		}
	}
	return true
}
