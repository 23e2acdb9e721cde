package ide

// A step that is cut from a short proof of the hole, its plan. The root of the plan is kept, and its subproofs become holes.
// Asked afresh, such a hole may get a longer proof than the plan had for it. Then more of the plan is kept there, until
// every hole is nearer than the one that the step fills. At worst that is the whole plan, so there always is such a step.
// It also brings the instances that no rule would guess.
//
//	all @(s (s z)) (p x)   →   all @(s (s z)) ?

import (
	"context"
	"slices"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// followPlan returns the least part of the plan that makes progress, or nil if the hole has no plan or time runs out.
func (h *hole) followPlan(ctx, searching context.Context) *step {
	var plan string
	planned := false
	err := budget.Run(ctx, func(m *budget.Meter) { plan, planned = h.Plan(m, h.anyone()) })
	if err != nil || !planned {
		return nil
	}
	decl := syntax.ParseTerm(plan)
	if decl.Broken {
		return nil
	}
	cuts := h.subproofs(decl.Value)
	for ctx.Err() == nil {
		s := stepOf(withHoles(plan, cuts))
		t := h.try(ctx, s)
		if t == nil && len(cuts) == 0 {
			return nil
		}
		// A step that does not check has lost something that inference needs.
		farthest := 0
		if t != nil {
			farthest = slices.IndexFunc(t.goals, func(goal *hole) bool { return !h.isFurtherThan(searching, goal) })
		}
		if farthest < 0 {
			return &s
		}
		if searching.Err() != nil || farthest >= len(cuts) {
			return nil
		}
		cuts = slices.Replace(cuts, farthest, farthest+1, h.subproofs(cuts[farthest])...)
	}
	return nil
}

// isFurtherThan measures goal, and reports whether that is a definite question and nearer to its proof.
func (h *hole) isFurtherThan(ctx context.Context, goal *hole) bool {
	if goal.openInstances() > h.openInstances() {
		return false
	}
	// The goal is provable, yet the solvers may fail on it where they did not on the whole.
	goal.Question.TakeTurn(ctx, 4*lastTurn, true)
	return h.exceeds(goal, 0)
}

// anyone returns a name for an arbitrary individual: one that means nothing else at the hole.
func (h *hole) anyone() string {
	constants := kernel.Constants(h.Sequent().Formula)
	for n := 0; ; n++ {
		name := notation.Numbered("c", n)
		isBound := slices.ContainsFunc(h.Scope(), func(b *answer.Binding) bool { return b.Binder.Text == name })
		if !isBound && !slices.Contains(constants, kernel.Named(name)) && !h.file.resemblesDeclared(name) && !h.file.module.Rewrites(name) {
			return name
		}
	}
}

// subproofs returns the premises of the last rule of a proof, in reading order. An elimination keeps the hypothesis that it starts from.
func (h *hole) subproofs(proof syntax.Expr) (premises []syntax.Expr) {
	switch e := syntax.Unparen(proof).(type) {
	case *syntax.Abstraction:
		_, body := syntax.Binders(e)
		return []syntax.Expr{body}
	case *syntax.Let:
		return append(h.subproofs(e.Value), e.Body)
	case *syntax.Case:
		premises = h.subproofs(e.Subject)
		for _, branch := range e.Branches {
			premises = append(premises, branch.Body)
		}
		return premises
	case *syntax.Apply:
		arguments := e.Args
		premises = h.subproofs(e.Head)
		if h.isEliminator(e.Head) {
			premises = h.subproofs(arguments[0])
			arguments = arguments[1:]
		}
		return append(premises, withoutInstances(arguments)...)
	case *syntax.Tuple:
		return withoutInstances(e.Parts)
	case *syntax.List:
		return e.Parts
	case *syntax.Infix:
		return e.Parts
	}
	return nil
}

// isEliminator reports whether the head of an application is absurd or a projection.
func (h *hole) isEliminator(head syntax.Expr) bool {
	name, isName := head.(*syntax.Name)
	if !isName || name.Binder != nil || syntax.IsConstructorName(name.Text) {
		return false
	}
	return !slices.ContainsFunc(h.Scope(), func(b *answer.Binding) bool { return b.Binder.Text == name.Text })
}

func withoutInstances(parts []syntax.Expr) []syntax.Expr {
	return slices.DeleteFunc(slices.Clone(parts), func(part syntax.Expr) bool {
		_, isInstance := part.(*syntax.Instance)
		return isInstance
	})
}

// withHoles returns text with a ? for each of the cuts, which are in order.
func withHoles(text string, cuts []syntax.Expr) string {
	var result strings.Builder
	done := 0
	for _, cut := range cuts {
		result.WriteString(text[done:cut.Span().Start] + "?")
		done = cut.Span().End
	}
	return result.String() + text[done:]
}

// stepOf describes a step by its outermost rule.
func stepOf(text string) step {
	s := step{rule: apply, text: text}
	switch e := syntax.ParseTerm(text).Value.(type) {
	case *syntax.Let:
		s.rule = match
		s.subject = e.Value.Span().In(text)
	case *syntax.Case:
		s.rule = match
		if e.Fold {
			s.rule = fold
		}
		s.subject = e.Subject.Span().In(text)
	}
	return s
}
