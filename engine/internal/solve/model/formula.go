// The search has its own form of a goal, which suits the encoding: variables are told apart by
// pointer, each node lists its free ones, and conjunctions and disjunctions have any number of parts.
// Nothing rests on it, as the kernel evaluates the goal itself.

package model

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
)

// A sentence is a goal in the form that models interpret: sorted, with variables
// told apart by pointer, and with all but the recursive datatypes unfolded.
type sentence struct {
	root      *formula
	symbols   []*symbol
	variables []*variable
	datatypes []*datatype
	// firstOrder is set if every variable is an individual, and every argument too.
	firstOrder bool
	// individuals is set if anything is one. Unless something ranges over
	// functions that return one, they may also come into being at later worlds.
	individuals, growing bool
	outermost            []kernel.Name // the symbols for the goal's outermost variables
	nesting              int           // the most variables that are in scope at once
	underRules           bool
	equations            []equation
}

// An equation is a rewrite rule.
type equation struct {
	vars        []*variable
	left, right *formula
	sort        *kernel.Sort
}

type op uint8

const (
	opApply  op = iota // a symbol or else a variable, applied to args
	opArrow            // the other args imply the last
	opAnd              // ⊤ if it has no args
	opOr               // ⊥ if it has no args
	opForall           // binds variable in args[0], as do the next two
	opExists
	opLambda
	opLeast // a recursive datatype, applied to args
)

// A formula is also any other expression. Formulas may share parts.
type formula struct {
	op       op
	symbol   *symbol
	variable *variable
	datatype *datatype
	args     []*formula
	free     []*variable // by index
}

// A symbol is an opaque name.
type symbol struct {
	index int
	of    *kernel.Expr // where it first occurs
	sort  *kernel.Sort
}

type variable struct {
	index int
	sort  *kernel.Sort
}

// A datatype is the least predicate on its params that body implies.
type datatype struct {
	params []*variable
	body   *formula
}

func build(f formula) *formula {
	for _, arg := range f.args {
		f.free = union(f.free, arg.free)
	}
	switch {
	case f.variable == nil:
	case f.op == opApply:
		f.free = union(f.free, []*variable{f.variable})
	case f.mentions(f.variable):
		f.free = slices.DeleteFunc(slices.Clone(f.free), func(v *variable) bool { return v == f.variable })
	}
	return &f
}

func union(a, b []*variable) []*variable {
	if len(a) == 0 {
		return b
	} else if len(b) == 0 || slices.Equal(a, b) {
		return a
	}
	both := slices.Concat(a, b)
	slices.SortFunc(both, func(v, w *variable) int { return cmp.Compare(v.index, w.index) })
	return slices.Compact(both)
}

func junction(op op, args []*formula) *formula {
	if len(args) == 1 {
		return args[0]
	}
	return build(formula{op: op, args: args})
}

func binding(op op, v *variable, body *formula) *formula {
	return build(formula{op: op, variable: v, args: []*formula{body}})
}

func (f *formula) mentions(v *variable) bool { return slices.Contains(f.free, v) }

func (f *formula) quantifies() bool { return f.op == opForall || f.op == opExists }

// head is the sort of what an opApply applies.
func (f *formula) head() *kernel.Sort {
	if f.symbol != nil {
		return f.symbol.sort
	}
	return f.variable.sort
}

// split returns the premises and the conclusion of an opArrow.
func (f *formula) split() ([]*formula, *formula) {
	last := len(f.args) - 1
	return f.args[:last:last], f.args[last]
}

// parts lists f and what it is made of, the bodies of datatypes included, once each.
func (f *formula) parts() []*formula {
	list, listed := []*formula{f}, map[*formula]bool{f: true}
	add := func(part *formula) {
		if !listed[part] {
			listed[part], list = true, append(list, part)
		}
	}
	for i := 0; i < len(list); i++ {
		for _, arg := range list[i].args {
			add(arg)
		}
		if d := list[i].datatype; d != nil {
			add(d.body)
		}
	}
	return list
}
