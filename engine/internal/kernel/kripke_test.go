package kernel_test

import (
	"errors"
	"strings"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func stepsTo(worlds ...int) (steps []kernel.Step) {
	for _, w := range worlds {
		steps = append(steps, kernel.Step{To: w})
	}
	return steps
}

// loopRenaming is a step back to the first world.
func loopRenaming(from, to kernel.Name) []kernel.Step {
	return []kernel.Step{{Renaming: map[kernel.Name]kernel.Name{from: to}}}
}

func TestKripke(t *testing.T) {
	const (
		declarations = "import \"prelude\"\ndata Stream a = Cons a (Stream a)\ndata Holder = Holder Q\n"
		peirce       = "((P -> Q) -> P) -> P"
		shift        = "~~(forall x. R x | ~R x)"
		forced       = "forces"
	)
	type worlds = []kernel.World
	atoms := func(atoms ...*kernel.Expr) []*kernel.Expr { return atoms }
	p, q := kernel.Opaque("P"), kernel.Opaque("Q")
	r := func(name kernel.Name) *kernel.Expr { return kernel.Opaque("R", kernel.Constant(name)) }
	old, young := kernel.FreshName("old"), kernel.FreshName("young")
	elements := []kernel.Element{{Name: old, Variable: "x"}, {Name: young, Variable: "x"}}

	for name, test := range map[string]struct {
		formula string
		worlds  worlds
		refusal string // a part of the reason, or nothing if the model is accepted
	}{
		"P comes later": {peirce, worlds{{Steps: stepsTo(1)}, {True: atoms(p)}}, ""},
		"two steps on":  {peirce, worlds{{Steps: stepsTo(0, 1)}, {Steps: stepsTo(0, 2)}, {True: atoms(p)}}, ""},
		"middle":        {"P | ~P", worlds{{Steps: stepsTo(1)}, {True: atoms(p)}}, ""},
		"classical":     {peirce, worlds{{}}, forced},
		"unrelated":     {peirce, worlds{{}, {True: atoms(p)}}, forced},

		"no world":      {peirce, nil, "no world"},
		"world beyond":  {peirce, worlds{{Steps: stepsTo(1, 2)}, {True: atoms(p)}}, "leads to no world"},
		"world before":  {peirce, worlds{{Steps: stepsTo(1, -1)}, {True: atoms(p)}}, "leads to no world"},
		"not monotone":  {"P -> Q -> P", worlds{{True: atoms(p), Steps: stepsTo(1)}, {True: atoms(q)}}, "not after the step"},
		"missing atom":  {"P", worlds{{True: atoms(nil)}}, "missing or not closed"},
		"open atom":     {"P", worlds{{True: atoms(kernel.Opaque("R", kernel.Variable(0, "x")))}}, "missing or not closed"},
		"⊥ as an atom":  {"Void -> P", worlds{{True: atoms(kernel.Void.Of())}}, "no atom"},
		"arrow as atom": {"(P -> Q) -> P -> Q", worlds{{True: atoms(p, kernel.Implies(p, q))}}, "no atom"},
		"not positive":  {"(forall x. R x) -> R c", worlds{{True: atoms(r(kernel.Any.Name))}}, "not positive"},

		"a list is never empty":  {"P -> [Q]", worlds{{True: atoms(p)}}, forced},
		"lists as conclusions":   {"(([Q] -> P) -> P) & [[Q]]", worlds{{}}, forced},
		"a stream never starts":  {"P -> Stream P", worlds{{True: atoms(p)}}, ""},
		"a field is a formula":   {"Q -> Holder", worlds{{True: atoms(q)}}, forced},
		"a field's name is kept": {"P | Holder", worlds{{Steps: loopRenaming(q.Name, p.Name)}}, "renames a constant"},
		"a constant is kept":     {"P | ~P", worlds{{True: atoms(q), Steps: loopRenaming(p.Name, q.Name)}}, "renames a constant"},

		"ever undecided":  {shift, worlds{{Elements: elements, True: atoms(r(old)), Steps: loopRenaming(young, old)}}, ""},
		"Any is a name":   {shift, worlds{{True: atoms(r(old)), Steps: loopRenaming(kernel.Any.Name, old)}}, ""},
		"decided at last": {shift, worlds{{Elements: elements, True: atoms(r(old))}}, forced},
		"atom is lost":    {shift, worlds{{Elements: elements, True: atoms(r(old)), Steps: loopRenaming(old, young)}}, "not after the step"},
		"witness":         {"(exists x. R x) -> Q", worlds{{Elements: elements, True: atoms(r(old))}}, ""},
		"no witness":      {"(exists x. R x) -> Q", worlds{{Elements: elements}}, forced},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			formula := link.Link(m, declarations+"type Goal = "+test.formula, nil).Resolve("Goal").Normal(m)
			requireRefusal(t, name, kernel.CheckRefutation(m, &kernel.Kripke{Worlds: test.worlds}, formula, nil), test.refusal)
		})
	}
}

// requireRefusal fails unless err is a refusal that has those words or, if there are none, is nil.
func requireRefusal(t *testing.T, name string, err error, words string) {
	t.Helper()
	if words == "" && err != nil || words != "" && (!errors.Is(err, kernel.ErrRefused) || !strings.Contains(err.Error(), words)) {
		t.Errorf("%s: got %v, want the refusal %q", name, err, words)
	}
}

// These formulas cannot be written, but the kernel does not rely on that.
func TestKripkeRefusesWhatItCannotRead(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		zero := kernel.Opaque("Z")
		isZero := &kernel.Rule{Left: kernel.Opaque("Null", zero), Right: kernel.Tuple(0).Of()}
		env := kernel.Under(kernel.NewTheory([]*kernel.Rule{isZero}, nil))
		wrapper := &kernel.Datatype{Name: "Wrapper", Params: []string{"x"}}
		wrapper.AddConstructor("Wrapper", kernel.Opaque("Null", kernel.Variable(0, "x")))
		if err := kernel.Declare(m, wrapper); err != nil {
			t.Fatal(err)
		}
		for name, test := range map[string]struct {
			formula *kernel.Expr
			refusal string
		}{
			"no rule applies":  {wrapper.Of(kernel.Opaque("c")), ""},
			"rule in the goal": {isZero.Left, "rewrite rules"},
			"rule in a field":  {wrapper.Of(zero), "rewrite rules"},
			"half a sum":       {kernel.Either.Of(zero), "no proposition"},
			"a function":       {kernel.Abstract(kernel.Abstraction, "x", zero), "no proposition"},
		} {
			requireRefusal(t, name, kernel.CheckRefutation(m, &kernel.Kripke{Worlds: []kernel.World{{}}}, test.formula, env), test.refusal)
		}
		requireRefusal(t, "a nil model", kernel.CheckRefutation(m, (*kernel.Kripke)(nil), zero, nil), "no world")
	})
}
