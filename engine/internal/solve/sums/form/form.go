// Package form gives each closed formula one identity, and remembers which sequents
// of them are provable. Counting and listing with sums share it.
package form

import (
	"encoding/binary"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/decide"
	"poslang/internal/budget"
)

// A Form is a formula up to the names of its bound variables. Equal ones are one pointer.
type Form struct {
	ID int
	*kernel.Expr

	variables []kernel.Name // nil until they are asked for
}

// A Table holds the forms of one goal.
type Table struct {
	Meter *budget.Meter
	Goal  *Form
	Traits

	byExpr    map[*kernel.Expr]*Form
	byKey     map[string]*Form
	datatypes map[*kernel.Datatype]int
	provable  map[string]bool
	variables map[taggedVariable]kernel.Name
	needs     needs
}

type taggedVariable struct{ text, tag string }

// NewTable surveys a closed positive goal.
func NewTable(m *budget.Meter, goal *kernel.Expr) *Table {
	t := &Table{
		Meter: m, byExpr: map[*kernel.Expr]*Form{}, byKey: map[string]*Form{},
		datatypes: map[*kernel.Datatype]int{}, provable: map[string]bool{}, variables: map[taggedVariable]kernel.Name{},
	}
	t.Goal = t.Of(goal)
	t.survey()
	return t
}

// Of returns the form of e.
func (t *Table) Of(e *kernel.Expr) *Form {
	var chain []*kernel.Expr
	for next := e; next != nil && t.byExpr[next] == nil; next = next.Right {
		chain = append(chain, next)
	}
	t.Meter.Descend()
	for _, link := range slices.Backward(chain) {
		t.intern(link)
	}
	t.Meter.Ascend()
	return t.byExpr[e]
}

func (t *Table) intern(e *kernel.Expr) {
	key := binary.AppendUvarint([]byte{byte(e.Kind)}, uint64(e.Index))
	switch e.Kind {
	case kernel.Const:
		key = e.Name.AppendKey(key)
	case kernel.Data:
		if t.datatypes[e.Type] == 0 {
			t.datatypes[e.Type] = len(t.datatypes) + 1
		}
		key = binary.AppendUvarint(key, uint64(t.datatypes[e.Type]))
	}
	for _, part := range append([]*kernel.Expr{e.Left, e.Right}, e.Args...) {
		if part != nil {
			key = binary.AppendUvarint(key, uint64(t.Of(part).ID))
		}
	}
	t.Meter.Keep(160 + len(key))
	if t.byKey[string(key)] == nil {
		t.byKey[string(key)] = &Form{ID: len(t.byKey), Expr: e}
	}
	t.byExpr[e] = t.byKey[string(key)]
}

// Fields returns those of a constructor of the datatype f.
func (t *Table) Fields(f *Form, c *kernel.Constructor) []*Form {
	fields := make([]*Form, len(c.Fields))
	for i, field := range f.Fields(t.Meter, c) {
		fields[i] = t.Of(field)
	}
	return fields
}

// Open returns the body of a quantifier, and the constant that stands there for its
// variable. The tag tells it from the others in scope.
func (t *Table) Open(f *Form, tag string) (body *Form, variable kernel.Name) {
	key := taggedVariable{f.Name.Text, tag}
	variable, known := t.variables[key]
	if !known {
		variable = kernel.FreshName(key.text)
		t.variables[key] = variable
	}
	return t.Of(f.Open(t.Meter, kernel.Constant(variable))), variable
}

// Variables returns the constants in f that stand for variables.
func (f *Form) Variables() []kernel.Name {
	if f.variables == nil {
		f.variables = slices.DeleteFunc(append([]kernel.Name{}, kernel.Constants(f.Expr)...), kernel.Name.IsDeclared)
	}
	return f.variables
}

// IsProduct reports whether f is a datatype that can be taken apart without a choice.
func (f *Form) IsProduct() bool {
	return f.Kind == kernel.Data && len(f.Type.Constructors) == 1 && !f.Type.Recursive()
}

// IsVoid reports whether f is a datatype without constructors.
func (f *Form) IsVoid() bool { return f.Kind == kernel.Data && len(f.Type.Constructors) == 0 }

// Proves reports whether the goal follows from the hypotheses.
func (t *Table) Proves(hyps []*Form, goal *Form) bool {
	hyps = slices.Compact(slices.SortedFunc(slices.Values(hyps), func(a, b *Form) int { return a.ID - b.ID }))
	if slices.Contains(hyps, goal) {
		return true
	}
	key := binary.AppendUvarint(nil, uint64(goal.ID))
	for _, h := range hyps {
		key = binary.AppendUvarint(key, uint64(h.ID))
	}
	provable, known := t.provable[string(key)]
	t.Meter.Work(1 + len(hyps)/8)
	if !known {
		sequent := goal.Expr
		for _, h := range hyps {
			sequent = kernel.Implies(h.Expr, sequent)
		}
		provable = decide.Provable(t.Meter, sequent)
		t.Meter.Keep(48 + len(key))
		t.provable[string(key)] = provable
	}
	return provable
}

// Consistent reports whether ⊥ does not follow from hypotheses that a proof of the goal can have.
func (t *Table) Consistent(hyps []*Form) bool {
	return !t.Negates || !t.Proves(hyps, t.Of(kernel.Void.Of()))
}
