// Package balanced writes products and sums of many parts as balanced trees of pairs and
// of Either, with the terms that build them and take them apart. To reach one part of n
// takes log n steps, where a tuple or a nest to the right would take n.
package balanced

import (
	"poslang/engine/internal/kernel"
)

// A Tree is a product or a sum. With one part it is that part, and with none it is ⊤ or ⊥.
type Tree struct {
	Formula *kernel.Expr
	Parts   int
}

var (
	pair = kernel.Tuple(2)
	top  = kernel.Tuple(0).Of()
	// Bottom is ⊥, the sum of no parts.
	Bottom = kernel.Void.Of()
	// Unit proves ⊤, the product of no parts.
	Unit kernel.Term = &kernel.Construct{Type: top, Constructor: top.Type.Constructors[0]}
)

// Product returns the conjunction of parts.
func Product(parts []*kernel.Expr) Tree { return Tree{join(pair, top, parts), len(parts)} }

// Sum returns the disjunction of parts.
func Sum(parts []*kernel.Expr) Tree { return Tree{join(kernel.Either, Bottom, parts), len(parts)} }

func join(connective *kernel.Datatype, neutral *kernel.Expr, parts []*kernel.Expr) *kernel.Expr {
	switch len(parts) {
	case 0:
		return neutral
	case 1:
		return parts[0]
	}
	half := len(parts) / 2
	return connective.Of(join(connective, neutral, parts[:half]), join(connective, neutral, parts[half:]))
}

func (t Tree) halves() (left, right Tree) {
	return Tree{t.Formula.Args[0], t.Parts / 2}, Tree{t.Formula.Args[1], t.Parts - t.Parts/2}
}

// toward returns the half that has part i: which of the two it is, and the part's number within it.
func (t Tree) toward(i int) (half Tree, side, within int) {
	left, right := t.halves()
	if i < left.Parts {
		return left, 0, i
	}
	return right, 1, i - left.Parts
}

// Tuple proves a product, from a proof of each part.
func (t Tree) Tuple(parts []kernel.Term) kernel.Term {
	switch t.Parts {
	case 0:
		return Unit
	case 1:
		return parts[0]
	}
	left, right := t.halves()
	args := []kernel.Term{left.Tuple(parts[:left.Parts]), right.Tuple(parts[left.Parts:])}
	return &kernel.Construct{Type: t.Formula, Constructor: pair.Constructors[0], Args: args}
}

// Project proves part i of a product, from a proof of the whole.
func (t Tree) Project(whole kernel.Term, i int) kernel.Term {
	for t.Parts > 1 {
		half, side, within := t.toward(i)
		opened := t.open(whole, half.Formula)
		opened.Branches[0].Body = opened.Branches[0].Vars[side]
		whole = opened
		t, i = half, within
	}
	return whole
}

// Spread takes apart a proof of a product, on the way to proving result. It puts the cases in hole, appends the
// proofs of the parts to parts, and returns the hole in which those are in scope.
func (t Tree) Spread(whole kernel.Term, result *kernel.Expr, hole *kernel.Term, parts *[]kernel.Term) *kernel.Term {
	switch t.Parts {
	case 0:
		return hole
	case 1:
		*parts = append(*parts, whole)
		return hole
	}
	opened := t.open(whole, result)
	*hole = opened
	branch := &opened.Branches[0]
	left, right := t.halves()
	hole = left.Spread(branch.Vars[0], result, &branch.Body, parts)
	return right.Spread(branch.Vars[1], result, hole, parts)
}

// open returns a case on the outermost pair, with no body yet.
func (t Tree) open(whole kernel.Term, result *kernel.Expr) *kernel.Case {
	vars := []*kernel.Var{{Type: t.Formula.Args[0]}, {Type: t.Formula.Args[1]}}
	return &kernel.Case{Subject: whole, Type: t.Formula, Result: result, Branches: []kernel.Branch{{Vars: vars}}}
}

// Inject proves a sum, from a proof of part i.
func (t Tree) Inject(i int, part kernel.Term) kernel.Term {
	if t.Parts == 1 {
		return part
	}
	half, side, within := t.toward(i)
	return &kernel.Construct{Type: t.Formula, Constructor: kernel.Either.Constructors[side], Args: []kernel.Term{half.Inject(within, part)}}
}

// Cases proves result from a proof of a sum. For each part, branch proves result from a proof of that.
func (t Tree) Cases(whole kernel.Term, result *kernel.Expr, branch func(i int, part kernel.Term) kernel.Term) kernel.Term {
	return t.casesFrom(0, whole, result, branch)
}

func (t Tree) casesFrom(first int, whole kernel.Term, result *kernel.Expr, branch func(int, kernel.Term) kernel.Term) kernel.Term {
	switch t.Parts {
	case 0:
		return Absurd(whole, result)
	case 1:
		return branch(first, whole)
	}
	left, right := t.halves()
	vars := []*kernel.Var{{Type: left.Formula}, {Type: right.Formula}}
	return &kernel.Case{Subject: whole, Type: t.Formula, Result: result, Branches: []kernel.Branch{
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
