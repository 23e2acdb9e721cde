package kernel_test

import (
	"errors"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

// A search that invents a datatype does not go through linking, so the kernel has to see to it.
func TestDeclareRefuses(t *testing.T) {
	a, void := kernel.Variable(0, "a"), kernel.Void.Of()
	stranger := &kernel.Datatype{Name: "Stranger"}
	for name, c := range map[string]struct {
		field func(self *kernel.Datatype) *kernel.Expr
		want  kernel.Flaw
	}{
		"left of an arrow":   {func(d *kernel.Datatype) *kernel.Expr { return kernel.Implies(d.Of(a), void) }, kernel.NotStrictlyPositive},
		"left of two arrows": {func(d *kernel.Datatype) *kernel.Expr { return kernel.Implies(kernel.Implies(d.Of(a), a), a) }, kernel.NotStrictlyPositive},
		"inside a list":      {func(d *kernel.Datatype) *kernel.Expr { return kernel.List.Of(kernel.Implies(d.Of(a), a)) }, kernel.NotStrictlyPositive},
		"in an atom":         {func(d *kernel.Datatype) *kernel.Expr { return kernel.Opaque("F", d.Of(a)) }, kernel.RecursInAtom},
		"another argument":   {func(d *kernel.Datatype) *kernel.Expr { return d.Of(kernel.List.Of(a)) }, kernel.Irregular},
		"a stray variable":   {func(*kernel.Datatype) *kernel.Expr { return kernel.Variable(1, "b") }, kernel.Malformed},
		"an unchecked type":  {func(*kernel.Datatype) *kernel.Expr { return stranger.Of() }, kernel.Malformed},
	} {
		d := &kernel.Datatype{Name: "D", Params: []string{"a"}}
		d.AddConstructor("D", c.field(d))
		linktest.Run(t, func(m *budget.Meter) {
			flaw, refused := errors.AsType[*kernel.DatatypeError](kernel.Declare(m, d))
			if !refused || flaw.Flaw != c.want {
				t.Errorf("%s: got %v", name, flaw)
			}
			x := &kernel.Var{Type: d.Of(void)}
			if kernel.CheckTerm(m, &kernel.Lambda{Var: x, Body: x}, kernel.Implies(x.Type, x.Type), nil) == nil {
				t.Errorf("%s: the datatype is usable all the same", name)
			}
		})
	}
}

func TestADeclaredDatatypeKnowsThatItRecurs(t *testing.T) {
	a := kernel.Variable(0, "a")
	tree := &kernel.Datatype{Name: "Tree", Params: []string{"a"}}
	tree.AddConstructor("Leaf", a)
	node := tree.AddConstructor("Node", kernel.Tuple(2).Of(tree.Of(a), tree.Of(a)))
	linktest.Run(t, func(m *budget.Meter) {
		if err := kernel.Declare(m, tree); err != nil {
			t.Fatal(err)
		}
		if !tree.Recursive() || node.Fields[0].Negative() {
			t.Error("a pair of trees passes for a hypothesis that needs no fold")
		}
		if kernel.Declare(m, tree) == nil {
			t.Error("it is declared twice")
		}
	})
}
