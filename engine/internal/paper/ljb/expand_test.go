package ljb

import (
	"fmt"
	"slices"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// An example has the hypotheses P(x) → Q and P(x) of the paper's examples for ℱ and 𝒢.
type example struct {
	*expander
	x            *positive.Var
	function, px *positive.Hyp
	names        map[*declaration]string
}

func withExample(t *testing.T, test func(example)) {
	t.Helper()
	p := linktest.Formula(t, "forall x. (P(x) -> Q) -> P(x) -> Q")
	linktest.Run(t, func(m *budget.Meter) {
		b := p.Root.Binders
		test(example{newExpander(New(p, m)), b[0].Var, b[1].Hyp, b[2].Hyp, map[*declaration]string{}})
	})
}

func (e example) declare(name string, h *positive.Hyp, x *renaming) *declaration {
	d := &declaration{hyp: h, under: x}
	e.names[d] = name
	return d
}

func (e example) q() conclusion {
	return conclusion{Formula: e.atomic(e.Root()).Goal, level: 1}
}

func (e example) pOf(x *renaming) conclusion { return conclusion{e.formula(e.function.Args[0]), x, 1} }

func apply(head, arg *declaration) *proof {
	return &proof{variable: head, args: []*proof{{variable: arg}}}
}

func (e example) show(s set) string {
	var terms []string
	for t, rest := s.next(); t != nil; t, rest = rest.next() {
		text := e.names[t.variable]
		for _, arg := range t.args {
			text = "(" + text + " " + e.names[arg.variable] + ")"
		}
		terms = append(terms, text)
	}
	return fmt.Sprint(terms)
}

func TestThePapersExamplesOfF(t *testing.T) {
	withExample(t, func(e example) {
		x, x1, x2 := &renaming{variable: e.x}, &renaming{variable: e.x}, &renaming{variable: e.x}
		alpha, beta := e.declare("α", e.function, x), e.declare("β", e.px, x)
		under := func(sigma1, sigma2 *renaming) duplication {
			return duplication{level: 1, copies: map[*declaration][]*declaration{
				alpha: {e.declare("α1", e.function, sigma1), e.declare("α2", e.function, sigma2)},
				beta:  {e.declare("β1", e.px, sigma1), e.declare("β2", e.px, sigma2)},
			}}
		}
		pathological := under(x1, x2)
		pathological.copies[alpha], pathological.copies[beta] = pathological.copies[alpha][:1], pathological.copies[beta][1:]
		for _, c := range []struct {
			delta duplication
			u     *proof
			goal  conclusion
			want  string
		}{
			{under(x, x), apply(alpha, beta), e.q(), "[(α1 β1) (α1 β2) (α2 β1) (α2 β2)]"},
			{under(x1, x2), apply(alpha, beta), e.q(), "[(α1 β1) (α2 β2)]"},
			{under(x, x), &proof{variable: beta}, e.pOf(x), "[β1 β2]"},
			{under(x1, x2), &proof{variable: beta}, e.pOf(x1), "[β1]"},
			{pathological, apply(alpha, beta), e.q(), "[]"},
		} {
			if got := e.show(e.functionF(c.u, c.delta, c.goal)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		}
	})
}

// The paper writes the argument of 𝒢 as (α β), which is ill-typed with its own names.
func TestThePapersExamplesOfFlatteningAndG(t *testing.T) {
	withExample(t, func(e example) {
		clean := cleaning{Calculus: e.Calculus}
		var twice []member
		for _, i := range []string{"1", "2"} {
			x := &renaming{variable: e.x}
			twice = append(twice, clean.bracket([]member{
				{e.hypothesis(e.function), flattening{e.declare("β"+i, e.function, x)}},
				{e.hypothesis(e.px), flattening{e.declare("α"+i, e.px, x)}},
			}, e.x)...)
		}
		flat := flatten(twice)
		if len(twice) != 2 || len(flat) != 4 || flat[0].under != flat[1].under || flat[0].under == flat[2].under {
			t.Fatalf("the flattening of two brackets is %v", flat)
		}
		once := flatten(clean.contract(twice))
		if !slices.Equal(once, flat[:2]) {
			t.Fatalf("the flattening of the normal form is %v", once)
		}
		u := set(func() (*proof, set) { return apply(once[0], once[1]), nil })
		if got, want := e.show(e.functionG(u, clean.merges, e.q())), "[(β1 α1) (β2 α2)]"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

// Q(x), [Q(x) → P]_x becomes [Q(x)]_x, Q(x) → P, as in the paper, so the two x stay apart.
func TestSurfacingKeepsVariablesApart(t *testing.T) {
	withExample(t, func(e example) {
		clean, names := cleaning{Calculus: e.Calculus}, positive.NewNames(e.problem, notation.Style{})
		list := clean.contract(append(clean.bracket([]member{{Item: e.hypothesis(e.function)}}, e.x), member{Item: e.hypothesis(e.px)}))
		steps := e.Steps(Sequent{e.context(list), e.q().Formula})
		if len(steps) != 1 {
			t.Fatalf("%d steps, want 1", len(steps))
		}
		premise := steps[0].Premises[0]
		notation := NewNotation(e.meter, names, names.Formula, 100)
		if got, want := notation.Items(premise.Context.Items), "P(x) -> Q, [P(x)]_{x}"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if steps := e.Steps(premise); len(steps) != 0 {
			t.Errorf("the bracketed P(x) proves the free one: %v", steps)
		}
	})
}
