package parametric

import (
	"iter"
	"math/big"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Unique reports whether e has at most one term whatever its hypotheses are, as a negation has.
func Unique(m *budget.Meter, e *kernel.Expr) bool {
	m.Descend()
	defer m.Ascend()
	for e.Kind == kernel.Arrow || e.Kind == kernel.Forall {
		m.Tick()
		e = e.Right
	}
	if e.Kind != kernel.Data {
		return false
	}
	possible := 0
	for _, c := range e.Type.Constructors {
		fields := e.Fields(m, c)
		if slices.ContainsFunc(fields, func(field *kernel.Expr) bool { return field.Type == kernel.Void }) {
			continue
		}
		several := func(field *kernel.Expr) bool { return e.Type.Recursive() || !Unique(m, field) }
		possible++
		if possible > 1 || slices.ContainsFunc(fields, several) {
			return false
		}
	}
	return true
}

// forced reports whether parametricity in the type variables of the goal's conclusion makes it [Unique].
// That needs nothing of the hypotheses that lack them: `Monad m => a -> a` is `Monad m => ()`.
func (r *reducer) forced(goal *kernel.Expr) bool {
	args, result := r.arguments(goal)
	_, hyps := args.sorted()
	goal = r.functionType(hyps, result)
	for _, name := range kernel.Constants(result) {
		x := &kernel.Var{Name: name}
		// A datatype's own fields may have the constant, where it cannot be replaced.
		inFields := slices.Contains(kernel.Constants(r.substitute(goal, x, kernel.Any)), name)
		if v := r.variance(goal, x); inFields || v == unused || v&opaque != 0 {
			continue
		}
		args, result := r.arguments(goal)
		vars := append(telescope{x}, args...)
		if step, _ := r.yoneda(r.functionType(vars, result), vars, result); step != nil {
			goal = step.right
		}
	}
	return Unique(r.meter, goal)
}

// A single solver has a goal that is forced.
type single struct{ searched }

func (s *single) Total() solver.Total {
	return solver.Total{Verdict: solver.Finite, Terms: big.NewInt(1), Parametric: true}
}

func (s *single) Distinct() bool { return true }

func (s *single) Terms() iter.Seq2[int, kernel.Term] { return s.only }
