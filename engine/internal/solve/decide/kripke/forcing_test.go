package kripke

import (
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func TestRefutes(t *testing.T) {
	const peirce, shift = "((P -> Q) -> P) -> P", "~~(forall x. R x | ~R x)"
	p := []*kernel.Expr{kernel.Opaque("P")}
	to := func(worlds ...int) (steps []Step) {
		for _, w := range worlds {
			steps = append(steps, Step{To: w})
		}
		return steps
	}
	old, young := kernel.FreshName("old"), kernel.FreshName("young")
	elements := []Element{{old, "x"}, {young, "x"}}
	r := func(name kernel.Name) []*kernel.Expr {
		return []*kernel.Expr{kernel.Opaque("R", kernel.Constant(name))}
	}
	rename := func(from, to kernel.Name) []Step { return []Step{{0, map[kernel.Name]kernel.Name{from: to}}} }

	for name, test := range map[string]struct {
		formula string
		worlds  []World
		want    bool
	}{
		"P comes later":   {peirce, []World{{Steps: to(1)}, {True: p}}, true},
		"no world":        {peirce, nil, false},
		"classical":       {peirce, []World{{}}, false},
		"unrelated":       {peirce, []World{{}, {True: p}}, false},
		"not monotone":    {peirce, []World{{Steps: to(1)}, {True: p, Steps: to(2)}, {Steps: to(3)}, {True: p}}, false},
		"missing world":   {peirce, []World{{Steps: to(1, 2)}, {True: p}}, false},
		"middle":          {"P | ~P", []World{{Steps: to(1)}, {True: p}}, true},
		"least solution":  {"P -> [Q]", []World{{True: p}}, false},
		"ever undecided":  {shift, []World{{elements, r(old), rename(young, old)}}, true},
		"decided at last": {shift, []World{{elements, r(old), nil}}, false},
		"atom is lost":    {shift, []World{{elements, r(old), rename(old, young)}}, false},
		"element is lost": {shift, []World{{elements, r(old), rename(young, kernel.FreshName("none"))}}, false},
		"constant moves":  {"P | ~P", []World{{True: []*kernel.Expr{kernel.Opaque("Q")}, Steps: rename(kernel.Named("P"), kernel.Named("Q"))}}, false},
		"witness":         {"(exists x. R x) -> Q", []World{{Elements: elements, True: r(old)}}, true},
		"no witness":      {"(exists x. R x) -> Q", []World{{Elements: elements}}, false},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			formula := link.Link(m, "formula Goal = "+test.formula, nil).Resolve("Goal").Normal(m)
			if got := (&Model{test.worlds}).Refutes(m, formula); got != test.want {
				t.Errorf("%s: refutes is %v, want %v", name, got, test.want)
			}
		})
	}
}
