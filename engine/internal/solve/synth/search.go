package synth

import (
	"cmp"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

const bytesPerValue = 160

// A measure is what the fuel of a search bounds.
type measure int

const (
	bySize measure = iota
	// byWeight adds to the size a penalty for each variable that the term ignores.
	byWeight
	// byThrift is the size, of terms that ignore no variable, guess no goal and fold only below a binder.
	byThrift
	// byDepth is for finding any proof. It skips terms where another proves as much.
	byDepth
)

// The penalties.
const (
	unusedArgument = 9
	unusedField    = 3
	// A goal that is still an unknown has any term, and one that is natural hardly ever needs that.
	blindChoice = 4
	// A hypothesis that concludes with an unknown predicate fits every goal in many ways, so each further use costs more.
	repeatedGuess = 3
)

// A search backtracks over the normal terms of a formula. Its rules take a continuation,
// call it under each way to finish their part, and return true as soon as that does.
type search struct {
	meter   *budget.Meter
	formula *kernel.Expr
	measure measure

	closed  map[*kernel.Expr]*value
	symbols map[symbol]*symbol
	nested  map[*kernel.Constructor][]*kernel.Expr // see [search.nestedResults]
	trail   []change
	serial  int
	waiting int // goals that are paid for and not begun

	steps   int
	refused int         // terms, by the kernel
	pause   func() bool // called at each goal; true ends the round
	starved bool        // whether more fuel could have found more
}

func newSearch(m *budget.Meter, formula *kernel.Expr, by measure) *search {
	return &search{
		meter: m, formula: formula, measure: by,
		closed: map[*kernel.Expr]*value{}, symbols: map[symbol]*symbol{}, nested: map[*kernel.Constructor][]*kernel.Expr{},
	}
}

// A goal is a place in the term. Its one unit of fuel is paid when it is made.
type goal struct {
	formula *value
	context *context
	above   *goal
	// splits is set just below a binder. Any case can be moved there, so no other place tries one.
	splits bool
	// bound has the hypotheses whose scope is this goal, and penalty what it costs to ignore one.
	bound   []*hyp
	penalty int
	// build makes the term that the search has here at the moment.
	build func(*builder) kernel.Term
}

func (g *goal) below(formula *value) *goal {
	return &goal{formula: formula, context: g.context, above: g}
}

// A continuation goes on with the fuel that is left.
type continuation func(fuel int) bool

// round passes found each term that the fuel allows, but not those that a smaller size would have.
func (s *search) round(fuel int, found func(kernel.Term) bool) bool {
	s.starved = false
	root := &goal{formula: s.eval(s.formula, nil), context: newContext(nil, 0), splits: true}
	return s.prove(root, fuel-1, func(left int) bool {
		if left > 0 && s.measure != byDepth {
			return false
		}
		t := s.finish(root)
		return t != nil && found(t)
	})
}

func (s *search) prove(g *goal, fuel int, next continuation) bool {
	s.steps++
	s.meter.Descend()
	defer s.meter.Ascend()
	if s.pause() {
		return true
	} else if s.weighs() && g.bound != nil {
		next = s.charging(g, next)
	}
	formula := s.force(g.formula)
	if formula.flexible() && (s.measure != byDepth || len(formula.args) == 0) {
		fuel -= blindChoice
		if s.measure == byThrift || !s.affords(fuel, 0) {
			return false
		}
	}
	switch {
	case formula.kind == kernel.Arrow || formula.kind == kernel.Forall:
		return s.introduce(g, formula, fuel, next)
	case formula.kind == kernel.Abstraction || s.weighs() && !s.affords(fuel+s.waiting+1, g.context.unused()):
		return false
	case s.measure == byDepth:
		return s.settle(g, formula, fuel, next)
	}
	return s.choose(g, formula, fuel, next)
}

func (s *search) weighs() bool { return s.measure == byWeight || s.measure == byThrift }

// charging pays, once g is proved, for the variables of its scope that it has ignored.
func (s *search) charging(g *goal, next continuation) continuation {
	return func(left int) bool {
		penalty := 0
		for _, h := range g.bound {
			penalty += h.neglect(g.penalty)
		}
		return (penalty == 0 || s.measure == byWeight) && s.affords(left, penalty) && next(left-penalty)
	}
}

// introduce proves an arrow or a ∀ by a λ.
func (s *search) introduce(g *goal, formula *value, fuel int, next continuation) bool {
	body := &goal{above: g, splits: true}
	if formula.kind == kernel.Forall {
		var x *symbol
		body.context, x = s.enter(g.context, formula.name)
		body.formula = formula.body(x.of())
		g.build = func(b *builder) kernel.Term { return &kernel.Lambda{Var: b.bind(x), Body: body.build(b)} }
	} else {
		body.context, body.bound = s.assumeAll(g.context, []*value{formula.left}, nil)
		body.formula, body.penalty = formula.right, unusedArgument
		g.build = func(b *builder) kernel.Term {
			branch := b.branch(body)
			return &kernel.Lambda{Var: branch.Vars[0], Body: branch.Body}
		}
	}
	return s.prove(body, fuel, next)
}

// choose tries each rule for a goal that is no function.
func (s *search) choose(g *goal, formula *value, fuel int, next continuation) bool {
	if formula.datatype() == unitType.Type {
		return s.construct(g, formula, fuel, next)
	} else if s.useHypothesis(g, formula, fuel, next) || s.construct(g, formula, fuel, next) {
		return true
	}
	// Nothing is lost by making a product first, though the term may grow.
	return !formula.flexible() && (s.measure != byDepth || !formula.product()) && s.takeApart(g, formula, fuel, next)
}

func (s *search) construct(g *goal, formula *value, fuel int, next continuation) bool {
	switch {
	case formula.flexible():
		unit := s.eval(unitType, nil)
		return s.unify(formula, unit, func() bool { return s.construct(g, unit, fuel, next) })
	case formula.kind == kernel.Exists:
		witness := s.unknown(g.context.level).of()
		body := g.below(formula.body(witness))
		g.build = func(b *builder) kernel.Term {
			return &kernel.Pack{Type: b.quote(formula), Witness: b.quote(witness), Body: body.build(b)}
		}
		return s.proveAll([]*goal{body}, fuel, next)
	case formula.datatype() == nil:
		return false
	}
	for _, constructor := range formula.datatype().Constructors {
		var fields []*goal
		for _, field := range s.fields(formula, constructor) {
			place := g.below(field)
			place.splits = s.measure == byDepth && g.splits && formula.product()
			fields = append(fields, place)
		}
		g.build = func(b *builder) kernel.Term {
			made := &kernel.Construct{Type: b.quote(formula), Constructor: constructor}
			for _, field := range fields {
				made.Args = append(made.Args, field.build(b))
			}
			return made
		}
		if s.proveAll(fields, fuel, next) {
			return true
		}
	}
	return false
}

var unitType = kernel.Tuple(0).Of()

func (s *search) affords(fuel, cost int) bool {
	s.starved = s.starved || fuel < cost
	return fuel >= cost
}

// price is the fuel that so many new goals take.
func (s *search) price(goals int) int {
	if s.measure == byDepth {
		return min(goals, 1)
	}
	return goals
}

// proveAll pays for the goals and proves them.
func (s *search) proveAll(goals []*goal, fuel int, next continuation) bool {
	cost := s.price(len(goals))
	return s.affords(fuel, cost) && s.proveEach(goals, fuel-cost, next)
}

// proveEach starts with the goal that says most about the unknowns of the others.
func (s *search) proveEach(goals []*goal, fuel int, next continuation) bool {
	switch len(goals) {
	case 0:
		return next(fuel)
	case 1:
		return s.prove(goals[0], fuel, next)
	}
	first := slices.MinFunc(goals, func(a, b *goal) int { return cmp.Compare(s.vagueness(a.formula), s.vagueness(b.formula)) })
	rest := slices.DeleteFunc(slices.Clone(goals), func(g *goal) bool { return g == first })
	s.waiting += len(rest)
	defer func() { s.waiting -= len(rest) }()
	return s.prove(first, fuel, func(left int) bool {
		if s.measure == byDepth {
			left = fuel
		}
		s.waiting -= len(rest)
		defer func() { s.waiting += len(rest) }()
		return s.proveEach(rest, left, next)
	})
}

func (s *search) vagueness(formula *value) int {
	s.meter.Tick()
	vague := 1
	for formula = s.force(formula); formula.kind == kernel.Arrow; formula = s.force(formula.right) {
		if s.force(formula.left).flexible() {
			vague = 2
		}
	}
	switch data := formula.datatype(); {
	case data != nil && data.Class:
		return 4
	case formula.flexible():
		return 3
	case s.measure == byDepth && vague == 1 && slices.ContainsFunc(formula.args, s.blank):
		return 0
	}
	return vague
}

// blank reports whether nothing is known of v.
func (s *search) blank(v *value) bool { return s.force(v).flexible() }
