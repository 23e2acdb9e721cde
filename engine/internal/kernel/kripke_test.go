package kernel_test

import (
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func TestKripke(t *testing.T) {
	const peirce, shift = "((P -> Q) -> P) -> P", "~~(forall x. R x | ~R x)"
	p := []*kernel.Expr{kernel.Opaque("P")}
	to := func(worlds ...int) (steps []kernel.Step) {
		for _, w := range worlds {
			steps = append(steps, kernel.Step{To: w})
		}
		return steps
	}
	old, young := kernel.FreshName("old"), kernel.FreshName("young")
	elements := []kernel.Element{{Name: old, Variable: "x"}, {Name: young, Variable: "x"}}
	r := func(name kernel.Name) []*kernel.Expr {
		return []*kernel.Expr{kernel.Opaque("R", kernel.Constant(name))}
	}
	rename := func(from, to kernel.Name) []kernel.Step {
		return []kernel.Step{{Renaming: map[kernel.Name]kernel.Name{from: to}}}
	}

	for name, test := range map[string]struct {
		formula string
		worlds  []kernel.World
		want    bool
	}{
		"P comes later":   {peirce, []kernel.World{{Steps: to(1)}, {True: p}}, true},
		"no world":        {peirce, nil, false},
		"classical":       {peirce, []kernel.World{{}}, false},
		"unrelated":       {peirce, []kernel.World{{}, {True: p}}, false},
		"not monotone":    {peirce, []kernel.World{{Steps: to(1)}, {True: p, Steps: to(2)}, {Steps: to(3)}, {True: p}}, false},
		"missing world":   {peirce, []kernel.World{{Steps: to(1, 2)}, {True: p}}, false},
		"middle":          {"P | ~P", []kernel.World{{Steps: to(1)}, {True: p}}, true},
		"least solution":  {"P -> [Q]", []kernel.World{{True: p}}, false},
		"ever undecided":  {shift, []kernel.World{{Elements: elements, True: r(old), Steps: rename(young, old)}}, true},
		"decided at last": {shift, []kernel.World{{Elements: elements, True: r(old), Steps: nil}}, false},
		"atom is lost":    {shift, []kernel.World{{Elements: elements, True: r(old), Steps: rename(old, young)}}, false},
		"constant moves":  {"P | ~P", []kernel.World{{True: []*kernel.Expr{kernel.Opaque("Q")}, Steps: rename(kernel.Named("P"), kernel.Named("Q"))}}, false},
		"witness":         {"(exists x. R x) -> Q", []kernel.World{{Elements: elements, True: r(old)}}, true},
		"no witness":      {"(exists x. R x) -> Q", []kernel.World{{Elements: elements}}, false},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			formula := link.Link(m, "formula Goal = "+test.formula, nil).Resolve("Goal").Normal(m)
			if got := kernel.CheckRefutation(m, &kernel.Kripke{Worlds: test.worlds}, formula, nil) == nil; got != test.want {
				t.Errorf("%s: refutes is %v, want %v", name, got, test.want)
			}
		})
	}
}
