// Package balanced writes a disjunction of many parts as a balanced tree of Either, with the terms that build
// it and take it apart. To inject one part of n takes log n steps, where a nest to the right would take n.
package balanced

import "poslang/engine/internal/kernel"

// A Sum is a disjunction. With one part it is that part, and with none it is [Bottom].
type Sum struct {
	Formula *kernel.Expr
	Parts   int
}

// Bottom is ⊥.
var Bottom = kernel.Void.Of()

// New returns the disjunction of parts.
func New(parts []*kernel.Expr) Sum {
	switch len(parts) {
	case 0:
		return Sum{Bottom, 0}
	case 1:
		return Sum{parts[0], 1}
	}
	half := len(parts) / 2
	return Sum{kernel.Either.Of(New(parts[:half]).Formula, New(parts[half:]).Formula), len(parts)}
}

func (s Sum) halves() (left, right Sum) {
	return Sum{s.Formula.Args[0], s.Parts / 2}, Sum{s.Formula.Args[1], s.Parts - s.Parts/2}
}

// Inject proves the sum, from a proof of part i.
func (s Sum) Inject(i int, part kernel.Term) kernel.Term {
	if s.Parts == 1 {
		return part
	}
	left, right := s.halves()
	if i < left.Parts {
		return s.construct(0, left.Inject(i, part))
	}
	return s.construct(1, right.Inject(i-left.Parts, part))
}

func (s Sum) construct(side int, half kernel.Term) kernel.Term {
	return &kernel.Construct{Type: s.Formula, Constructor: kernel.Either.Constructors[side], Args: []kernel.Term{half}}
}

// A Branch proves some result, from a proof of part i of a sum.
type Branch func(i int, part kernel.Term) kernel.Term

// Cases proves result from whole, which proves the sum.
func (s Sum) Cases(whole kernel.Term, result *kernel.Expr, branch Branch) kernel.Term {
	return s.casesFrom(0, whole, result, branch)
}

func (s Sum) casesFrom(first int, whole kernel.Term, result *kernel.Expr, branch Branch) kernel.Term {
	switch s.Parts {
	case 0:
		return Absurd(whole, result)
	case 1:
		return branch(first, whole)
	}
	left, right := s.halves()
	vars := []*kernel.Var{{Type: left.Formula}, {Type: right.Formula}}
	return &kernel.Case{Subject: whole, Type: s.Formula, Result: result, Branches: []kernel.Branch{
		{Vars: vars[:1], Body: left.casesFrom(first, vars[0], result, branch)},
		{Vars: vars[1:], Body: right.casesFrom(first+left.Parts, vars[1], result, branch)},
	}}
}

// Absurd proves result from a proof of ⊥.
func Absurd(contradiction kernel.Term, result *kernel.Expr) kernel.Term {
	if result == Bottom {
		return contradiction
	}
	return &kernel.Case{Subject: contradiction, Type: Bottom, Result: result}
}
