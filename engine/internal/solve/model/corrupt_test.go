package model

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// corrupt returns a copy of s with one thing changed, and reports whether each name still has its table.
func corrupt(r *rand.Rand, s kernel.Structure) (_ *kernel.Structure, whole bool) {
	s.Above, s.Exists, s.Tables = slices.Clone(s.Above), slices.Clone(s.Exists), slices.Clone(s.Tables)
	flip := func(sets []int) { sets[r.IntN(len(sets))] ^= 1 << r.IntN(len(s.Above)+r.IntN(2)) }
	table := &kernel.Table{Cells: []int{0}}
	if len(s.Tables) > 0 {
		table = &s.Tables[r.IntN(len(s.Tables))]
	}
	table.Cells = slices.Clone(table.Cells)
	switch r.IntN(16) {
	case 0:
		flip(s.Above)
	case 1:
		flip(s.Exists)
	case 2:
		s.Young += r.IntN(3) - 1
	case 3:
		s.Exists = s.Exists[:len(s.Exists)-1]
	case 4:
		s.Above = s.Above[:len(s.Above)-1]
	case 5:
		table.Cells = table.Cells[1:]
	case 6:
		table.Cells[r.IntN(len(table.Cells))] = r.IntN(6) - 2
	case 7:
		s.Tables = s.Tables[min(1, len(s.Tables)):]
		return &s, false
	default:
		flip(table.Cells)
	}
	return &s, true
}

// A tally counts what the kernel has said of corrupted evidence.
type tally struct{ accepted, refused int }

func (c *tally) require(t *testing.T, least int) {
	t.Helper()
	t.Logf("%d accepted, %d refused", c.accepted, c.refused)
	if min(c.accepted, c.refused) < least {
		t.Error("too few for this to test anything")
	}
}

// corruptStructure finds one for goal, and holds the kernel to the reference on it and on damaged copies.
func (c *tally) corruptStructure(t *testing.T, seed uint64, goal *kernel.Expr, firstOrder bool) {
	t.Helper()
	// Inside a tuple, no quantifier is read as a constant.
	goal = kernel.Tuple(1).Of(goal)
	r := rand.New(rand.NewPCG(seed, 1))
	linktest.Run(t, func(m *budget.Meter) {
		found, _ := refute(t, m, solver.Goal{Formula: goal}, 5e4).found.(*kernel.Structure)
		if found == nil || found.FirstOrder != firstOrder {
			return
		}
		m.Try(100_000, func(m *budget.Meter) {
			s, whole := found, true
			for range 16 {
				accepted := kernel.CheckRefutation(m, s, goal, nil) == nil
				right := (&reference{Structure: s, meter: m, assumed: map[*kernel.Datatype]int{}}).refutes(goal)
				if whole && accepted != right {
					t.Fatalf("seed %d: accepted is %v for %s in %+v", seed, accepted, notation.Style{}.Print(goal), *s)
				} else if accepted && !whole && !refutesWithAnyTables(m, s, found, goal) {
					t.Fatalf("seed %d: %s needs a table that is missing from %+v", seed, notation.Style{}.Print(goal), *s)
				}
				if accepted {
					c.accepted++
				} else {
					c.refused++
				}
				if accepted && whole {
					found = s
				}
				s, whole = corrupt(r, *found)
			}
		})
	})
}

// refutesWithAnyTables is for a structure that lacks the first table of another, and so must not depend on it.
func refutesWithAnyTables(m *budget.Meter, s, whole *kernel.Structure, goal *kernel.Expr) bool {
	filled := *s
	for _, missing := range whole.Tables[:len(whole.Tables)-len(s.Tables)] {
		missing.Cells = make([]int, len(missing.Cells))
		filled.Tables = append(slices.Clip(filled.Tables), missing)
	}
	return (&reference{Structure: &filled, meter: m, assumed: map[*kernel.Datatype]int{}}).refutes(goal)
}

func TestCorruptFirstOrderStructures(t *testing.T) {
	var c tally
	for seed := range *seeds {
		c.corruptStructure(t, seed, linktest.RandomFirstOrder(seed), true)
	}
	for seed := range *seeds / 10 {
		for _, ageing := range []string{
			"~~(forall x. P x | ~P x)", "~~(exists x. P x -> forall y. P y)", "(forall x y. ~~R x (f y)) -> ~~(forall x y. R x (f y))",
		} {
			c.corruptStructure(t, seed, linktest.Expr(t, ageing), true)
		}
	}
	c.require(t, int(*seeds))
}

func TestCorruptStructuresOfTypes(t *testing.T) {
	var c tally
	for seed := range *seeds / 2 {
		r := rand.New(rand.NewPCG(seed, 0))
		part := func() string { return randomType(r, []string{"a", "b"}, []string{"f"}, 1+r.IntN(3)) }
		goal := linktest.Expr(t, "(a, b) | Functor f -> "+part()+" -> "+part(), declarations)
		// The reference takes every variable that is not applied for a type.
		var sorts []*kernel.Sort
		linktest.Run(t, func(m *budget.Meter) { kernel.NewTyping(m, kernel.ByName).Binders(goal, kernel.Prop, nil, &sorts) })
		if !slices.ContainsFunc(sorts, func(s *kernel.Sort) bool { from, _ := s.Function(); return from != nil && from.Undecided() }) {
			c.corruptStructure(t, seed, goal, false)
		}
	}
	c.require(t, int(*seeds)/8)
}

// Each of these would refute a theorem.
func TestUnlawfulStructures(t *testing.T) {
	individual, atom := kernel.Individual, kernel.Prop
	function, predicate := kernel.FunctionSort(individual, individual), kernel.FunctionSort(individual, atom)
	table := func(name string, sort *kernel.Sort, cells ...int) kernel.Table {
		return kernel.Table{Of: kernel.Opaque(name, slices.Repeat([]*kernel.Expr{kernel.Any}, sort.Arity())...), Sort: sort, Cells: cells}
	}
	type tables = []kernel.Table
	one := kernel.Frame{Above: []int{1}, Exists: []int{1}}
	absent := kernel.Frame{Above: []int{1}, Exists: []int{1, 0}}
	ageing := kernel.Frame{Above: []int{1}, Exists: []int{1, 1}, Young: 1}
	for _, test := range []struct {
		law, theorem string
		frame        kernel.Frame
		tables       tables
		outermost    []kernel.Name
	}{
		{"atoms persist", "P -> ~~P", kernel.Frame{Above: []int{3, 2}, Exists: []int{3}}, tables{table("P", atom, 1)}, nil},
		{"the order is reflexive", "P -> (P -> Q) -> Q", kernel.Frame{Above: []int{2, 2}, Exists: []int{3}}, tables{table("P", atom, 3), table("Q", atom, 2)}, nil},
		{"there is an individual", "(forall x. P x) -> exists x. P x", kernel.Frame{Above: []int{1}, Exists: []int{0}}, tables{table("P", predicate, 0)}, nil},
		{"constants exist", "(forall x. P x) -> P c", absent, tables{table("P", predicate, 1, 0), table("c", individual, 1)}, nil},
		{"results exist", "(forall x. P x) -> ~~(forall x. P (f x))", absent, tables{table("P", predicate, 1, 0), table("f", function, 1, 1)}, nil},
		{"atoms survive ageing", "~(exists x. P x & ~P x) & (forall x. P x -> ~~P x)", ageing, tables{table("P", predicate, 0, 1)}, nil},
		{"constants are old", "(forall x. ~~P x) -> ~~P c", ageing, tables{table("P", predicate, 1, 0), table("c", individual, 1)}, nil},
		{"a table has a sort", "P -> P", one, tables{{Of: kernel.Opaque("P"), Cells: []int{0}}, {}}, nil},
		{"outermost constants are new", "forall a. a -> a", one, tables{table("P", atom, 0)}, []kernel.Name{kernel.Any.Name}},
		{"a type is no individual", "((forall a. a) | ⊥) -> P", one, tables{table("P", atom, 0)}, nil},
	} {
		goal := linktest.Expr(t, test.theorem)
		linktest.Run(t, func(m *budget.Meter) {
			for _, firstOrder := range []bool{true, false} {
				s := &kernel.Structure{Frame: test.frame, Tables: test.tables, Outermost: test.outermost, FirstOrder: firstOrder}
				if kernel.CheckRefutation(m, s, goal, nil) == nil {
					t.Errorf("a structure breaks the law that %s, and is accepted", test.law)
				}
			}
		})
	}
}

// randomProposition writes a formula of second-order propositional logic.
func randomProposition(r *rand.Rand, atoms []string, depth int) string {
	if depth == 0 {
		return atoms[len(atoms)-1-r.IntN(len(atoms))*r.IntN(2)]
	}
	part := func() string { return randomProposition(r, atoms, r.IntN(depth)) }
	switch choice := r.IntN(7); choice {
	case 0, 1:
		name := "x" + strconv.Itoa(len(atoms))
		return "(" + []string{"forall ", "exists "}[choice] + name + ". " + randomProposition(r, append(slices.Clip(atoms), name), depth-1) + ")"
	case 2:
		return "~" + part()
	}
	return "(" + part() + []string{" | ", " & ", " -> ", " -> "}[r.IntN(4)] + part() + ")"
}

// byLimits evaluates e with each quantifier over the numbers in use and those a step away, and with a finer step
// inside. A value that is a step away from a number in use stands for its limit, which is that number.
func byLimits(e *kernel.Expr, constants map[kernel.Name]int, env []int, step int) int {
	var parts []int
	switch {
	case e.Kind == kernel.Const:
		return constants[e.Name]
	case e.Kind == kernel.Bound:
		return env[len(env)-1-int(e.Index)]
	case e.Kind == kernel.Arrow:
		concluded := byLimits(e.Right, constants, env, step)
		if byLimits(e.Left, constants, env, step) <= concluded {
			return kernel.IntervalOne
		}
		return concluded
	case e.Binds():
		used := append([]int{0, kernel.IntervalOne}, env...)
		for _, value := range constants {
			used = append(used, value)
		}
		for _, near := range used {
			for _, x := range []int{max(near-step, 0), near, min(near+step, kernel.IntervalOne)} {
				value := byLimits(e.Right, constants, append(slices.Clip(env), x), step/4)
				parts = append(parts, (value+2*step)/(4*step)*(4*step))
			}
		}
	}
	for _, arg := range e.Args {
		parts = append(parts, byLimits(arg, constants, env, step))
	}
	if e.Kind == kernel.Forall || e.IsTuple() {
		return slices.Min(append(parts, kernel.IntervalOne))
	}
	return slices.Max(append(parts, 0))
}

func TestCorruptIntervals(t *testing.T) {
	const eighth = kernel.IntervalOne / 8
	var c tally
	for seed := range *seeds {
		r := rand.New(rand.NewPCG(seed, 0))
		goal := kernel.Tuple(1).Of(linktest.Expr(t, randomProposition(r, []string{"a", "b"}, 2+r.IntN(4))))
		linktest.Run(t, func(m *budget.Meter) {
			for range 4 {
				a, b := (r.IntN(11)-1)*eighth, r.IntN(9)*eighth
				interval := &kernel.Interval{Values: map[kernel.Name]int{kernel.Named("a"): a, kernel.Named("b"): b}}
				want := kernel.IntervalOne
				if 0 <= a && a <= kernel.IntervalOne {
					want = byLimits(goal, interval.Values, nil, eighth/4)
				}
				got, err := interval.Value(m, goal)
				accepted := kernel.CheckRefutation(m, interval, goal, nil) == nil
				if accepted != (want < kernel.IntervalOne) || err == nil && got != want {
					t.Fatalf("seed %d: %s is %d at %v, not %d", seed, notation.Style{}.Print(goal), got, interval.Values, want)
				}
				if accepted {
					c.accepted++
				} else {
					c.refused++
				}
			}
		})
	}
	c.require(t, int(*seeds))
}

func TestIntervalsInterpretOnlyPropositions(t *testing.T) {
	for _, theorem := range []string{"(forall x. P x) -> P c", "[a]", "(forall f. f a) -> b", "c -> c"} {
		goal := linktest.Expr(t, theorem)
		linktest.Run(t, func(m *budget.Meter) {
			interval := &kernel.Interval{Values: map[kernel.Name]int{kernel.Named("P"): 0, kernel.Named("a"): 0, kernel.Named("b"): 0}}
			if kernel.CheckRefutation(m, interval, goal, nil) == nil {
				t.Errorf("%s is refuted", theorem)
			}
		})
	}
}
