package synth

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A spine is a hypothesis, or a shorter spine with one more instance, argument or projection.
type spine struct {
	formula *value // what it proves
	hyp     *hyp
	inner   *spine

	instance *value
	argument *goal
	field    int
}

func (p *spine) arguments() (goals []*goal) {
	for ; p != nil; p = p.inner {
		if p.argument != nil {
			goals = append(goals, p.argument)
		}
	}
	slices.Reverse(goals)
	return goals
}

func (p *spine) head() *hyp {
	for p.inner != nil {
		p = p.inner
	}
	return p.hyp
}

// spines visits each way to apply and project h until it is no function.
func (s *search) spines(g *goal, h *hyp, visit func(*spine) bool) bool {
	h.uses++
	defer func() { h.uses-- }()
	whole := &spine{formula: s.force(h.formula), hyp: h}
	if h.parts != nil {
		return visit(whole)
	}
	return s.extend(g, whole, visit)
}

func (s *search) extend(g *goal, p *spine, visit func(*spine) bool) bool {
	s.steps++
	s.meter.Descend()
	defer s.meter.Ascend()
	switch formula := p.formula; {
	case formula.kind == kernel.Forall:
		instance := s.unknown(g.context.level).of()
		return s.extend(g, &spine{formula: s.force(formula.body(instance)), inner: p, instance: instance}, visit)
	case formula.kind == kernel.Arrow:
		return s.extend(g, &spine{formula: s.force(formula.right), inner: p, argument: g.below(formula.left)}, visit)
	case visit(p):
		return true
	case formula.product():
		for i, field := range s.fields(formula, formula.datatype().Constructors[0]) {
			if s.extend(g, &spine{formula: s.force(field), inner: p, field: i}, visit) {
				return true
			}
		}
	}
	return false
}

// useHypothesis proves g by a spine.
func (s *search) useHypothesis(g *goal, formula *value, fuel int, next continuation) bool {
	conclude := func(p *spine, wanted *value, last *spine, penalty int) bool {
		return s.affords(fuel, penalty) && s.unify(p.formula, wanted, func() bool {
			g.build = func(b *builder) kernel.Term { return b.spine(last) }
			return s.proveAll(last.arguments(), fuel-penalty, next)
		})
	}
	visit := func(p *spine) bool {
		if !p.formula.flexible() || len(p.formula.args) == 0 || formula.flexible() {
			return conclude(p, formula, p, 0)
		}
		penalty := repeatedGuess * (p.head().uses - 1)
		if conclude(p, formula, p, penalty) {
			return true
		}
		// An unknown predicate may also be an implication, as in the symmetry of Leibniz's equality.
		premise := s.unknown(g.context.level).of()
		return conclude(p, arrow(premise, formula), &spine{formula: formula, inner: p, argument: g.below(premise)}, penalty+repeatedGuess)
	}
	s.scan(g.context)
	order := slices.All(g.context.hyps)
	if s.measure == byDepth { // what is new is likeliest to help
		order = slices.Backward(g.context.hyps)
	}
	for _, h := range order {
		if formula.flexible() && h.class || !formula.flexible() && h.target != nil && h.target != formula.head {
			continue
		}
		if whole := s.force(h.formula); formula.flexible() && (whole.kind == kernel.Arrow || whole.kind == kernel.Forall) {
			h.uses++
			stop := visit(&spine{formula: whole, hyp: h})
			h.uses--
			if stop {
				return true
			}
		}
		if s.spines(g, h, visit) {
			return true
		}
	}
	return false
}

// takeApart proves g by a case, a fold or the unpacking of an ∃.
func (s *search) takeApart(g *goal, formula *value, fuel int, next continuation) bool {
	visit := func(p *spine) bool {
		data := p.formula.datatype()
		switch {
		case p.formula.kind == kernel.Exists:
			return g.splits && s.unpack(g, p, fuel, next)
		case data == nil || p.formula.product() || data == kernel.Void && formula.datatype() == data:
			return false
		}
		return g.splits && s.split(g, p, false, fuel, next) ||
			data.Recursive() && (g.splits || s.measure != byThrift) && s.split(g, p, true, fuel, next)
	}
	return slices.ContainsFunc(g.context.hyps, func(h *hyp) bool { return h.target == nil && h.parts == nil && s.spines(g, h, visit) })
}

func (s *search) unpack(g *goal, subject *spine, fuel int, next continuation) bool {
	body := &goal{formula: g.formula, above: g, splits: true, penalty: unusedField}
	c, witness := s.enter(g.context, subject.formula.name)
	body.context, body.bound = s.assumeAll(c, []*value{subject.formula.body(witness.of())}, nil)
	g.build = func(b *builder) kernel.Term {
		x := b.bind(witness)
		branch := b.branch(body)
		return &kernel.Unpack{Subject: b.spine(subject), Witness: x, Hyp: branch.Vars[0], Body: branch.Body}
	}
	return s.proveAll(append(subject.arguments(), body), fuel, next)
}

// split proves g by a case or a fold. The subject comes first, since it may solve unknowns of the branches.
func (s *search) split(g *goal, subject *spine, fold bool, fuel int, next continuation) bool {
	constructors, arguments := subject.formula.datatype().Constructors, subject.arguments()
	if !s.affords(fuel, s.price(len(arguments)+len(constructors))) {
		return false
	}
	outer := g.context
	if subject.hyp != nil && s.measure != byDepth {
		outer = outer.without(subject.hyp) // to use it again in a branch nearly always gives a repeat
	}
	return s.proveAll(arguments, fuel, func(left int) bool {
		if s.measure == byDepth {
			left = fuel
		}
		bodies := make([]*goal, len(constructors))
		var results []*hyp
		for i, constructor := range constructors {
			fields, folded := s.fields(subject.formula, constructor), []int(nil)
			for j, declared := range constructor.Fields {
				if fold && kernel.Folded(constructor, j) {
					fields[j], folded = returning(declared, fields[j], g.formula), append(folded, j)
				}
			}
			if fold {
				for _, result := range s.nestedResults(subject.formula, constructor, g.formula) {
					folded = append(folded, len(fields))
					fields = append(fields, result)
				}
			}
			bodies[i] = &goal{formula: g.formula, above: g, splits: true, penalty: unusedField}
			bodies[i].context, bodies[i].bound = s.assumeAll(outer, fields, nil)
			for _, position := range folded {
				results = append(results, bodies[i].bound[position])
			}
		}
		g.build = func(b *builder) kernel.Term {
			made := &kernel.Case{Subject: b.spine(subject), Type: b.quote(subject.formula), Result: b.quote(g.formula), Fold: fold}
			for _, body := range bodies {
				made.Branches = append(made.Branches, b.branch(body))
			}
			return made
		}
		order := slices.Clone(bodies)
		if s.measure == byThrift { // the more there is to use, the sooner it fails
			slices.SortStableFunc(order, func(a, b *goal) int { return len(b.bound) - len(a.bound) })
		}
		return s.proveAll(order, left, func(left int) bool {
			// A fold that ignores its recursive results is a case.
			return (!fold || s.measure == byDepth || slices.ContainsFunc(results, (*hyp).used)) && next(left)
		})
	})
}

// largestNested bounds the steps for the formulas for a constructor's nested fields, which can be exponential.
const largestNested = 2000

// nestedResults is [kernel.NestedResults] for values. It is nil if they are too large to be of use.
func (s *search) nestedResults(datatype *value, c *kernel.Constructor, result *value) (results []*value) {
	templates, known := s.nested[c]
	if !known {
		// The result is variable 0, and the parameters are those before it.
		params := make([]*kernel.Expr, len(c.Type.Params))
		for i, name := range c.Type.Params {
			params[i] = kernel.Variable(len(params)-i, name)
		}
		s.meter.Try(largestNested, func(m *budget.Meter) {
			templates = kernel.NestedResults(m, c.Type.Of(params...), c, kernel.Variable(0, "result"))
		})
		s.nested[c] = templates
	}
	var env *environment
	for _, v := range append(slices.Clip(datatype.args), result) {
		env = &environment{v, env}
	}
	for _, template := range templates {
		results = append(results, s.eval(template, env))
	}
	return results
}

// returning puts result in the place of what the field is, or returns.
func returning(declared *kernel.Expr, field, result *value) *value {
	if declared.Kind == kernel.Arrow {
		return arrow(field.left, returning(declared.Right, field.right, result))
	}
	return result
}
