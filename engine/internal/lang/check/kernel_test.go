package check

import (
	"errors"
	"strings"
	"testing"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/logic/logictest"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// Each term is one that a careless solver might give. None can be written, since the elaborator is more careful.
func TestTheKernelRefuses(t *testing.T) {
	hyp := func(e *logic.Expr) *term.Var { return &term.Var{Type: e} }
	a, unit := logic.Constant("a"), logic.Tuple(0).Of()
	p := func(name string) *logic.Expr { return logic.Constant("P", logic.Constant(name)) }
	lambda := func(v *term.Var, body term.Term) term.Term { return &term.Lambda{Var: v, Body: body} }
	for _, c := range []struct {
		formula, want string
		// term is given the formula's first premise.
		term func(h *term.Var, goal *logic.Expr) term.Term
	}{
		{"P c -> forall x. P x", "expected `P(c)`, found `P(c)`", func(h *term.Var, _ *logic.Expr) term.Term { return lambda(&term.Var{Name: "c"}, h) }},
		{"Boxed -> forall X. X", "expected `K`, found `K`", func(h *term.Var, _ *logic.Expr) term.Term {
			k := hyp(logic.Constant("K"))
			return lambda(&term.Var{Name: "K"}, &term.Case{Subject: h, Type: h.Type, Result: k.Type, Branches: []term.Branch{{Vars: []*term.Var{k}, Body: k}}})
		}},
		{"(exists x. P x) -> P c", "expected `P(c)`, found `P(c)`", func(h *term.Var, _ *logic.Expr) term.Term {
			k := hyp(p("c"))
			return &term.Unpack{Subject: h, Witness: &term.Var{Name: "c"}, Hyp: k, Body: k}
		}},
		{"(exists x. a -> P x) -> a -> P c", "expected `a -> P(c)`, found `a -> P(c)`", func(h *term.Var, _ *logic.Expr) term.Term {
			k, x := hyp(logic.Implies(a, p("c"))), hyp(a)
			return lambda(x, term.Applied(&term.Unpack{Subject: h, Witness: &term.Var{Name: "c"}, Hyp: k, Body: k}, x))
		}},
		{"(forall x. P x -> Q) -> (forall x. P x) -> Q", "is put for an individual", func(h *term.Var, goal *logic.Expr) term.Term {
			return lambda(hyp(goal.Left), term.Applied(&term.Instantiate{Fun: h, With: unit}, h))
		}},
		{"(forall F. F a) -> b", "is put for a predicate", func(h *term.Var, _ *logic.Expr) term.Term { return &term.Instantiate{Fun: h, With: unit} }},
		{"a -> a", "no hypothesis in scope", func(*term.Var, *logic.Expr) term.Term { return hyp(a) }},
		{"a -> a", "it has a hole", func(*term.Var, *logic.Expr) term.Term { return &term.Hole{Type: a} }},
		{"a -> a", "not normal", func(h *term.Var, _ *logic.Expr) term.Term { return term.Applied(lambda(h, h), h) }},
		{"b -> a -> b", "expected `a`, found `b`", func(h *term.Var, _ *logic.Expr) term.Term { return lambda(h, h) }},
		{"Maybe a -> a", "has 1 branches", func(h *term.Var, _ *logic.Expr) term.Term {
			return &term.Case{Subject: h, Type: h.Type, Result: a, Branches: []term.Branch{{Body: h}}}
		}},
		{"a -> Maybe a", "does not fit", func(h *term.Var, goal *logic.Expr) term.Term {
			return &term.Construct{Type: goal, Constructor: logic.Either.Constructors[1], Args: []term.Term{h}}
		}},
		{"[a] -> Bool", "expected `Bool`, found `[a]`", func(h *term.Var, goal *logic.Expr) term.Term {
			no := &term.Construct{Type: goal, Constructor: goal.Type.Constructors[0]}
			return &term.Case{Subject: h, Type: h.Type, Result: goal, Fold: true, Branches: []term.Branch{{Body: no}, {Vars: term.Hypotheses(a, h.Type), Body: no}}}
		}},
	} {
		goal := logictest.Expr(t, c.formula, "data Boxed = Boxed K")
		logictest.Run(t, func(m *budget.Meter) {
			h := hyp(goal.Left)
			if err := Term(m, lambda(h, c.term(h, goal.Right)), goal, nil); !errors.Is(err, ErrRefused) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("%s: got %v, want %s", c.formula, err, c.want)
			}
		})
	}
}

func TestTextHasOnlyTheInstancesThatAreNeeded(t *testing.T) {
	for _, c := range []example{
		{"(forall x. P x -> Q x) -> (forall x. P x) -> forall x. Q x", `\f g x. f @x (g @x)`, `\f g x. f g`},
		{"(forall x. P x -> Q) -> (forall x. P x) -> Q", `\f g. f @c (g @c)`, `\f g. f @c g`},
		{"P c -> exists x. P x", `\h. (@c, h)`, `\y. (@c, y)`},
		{"P (s c) -> exists x. P x", `\h. (@(s c), h)`, `\y. (@_, y)`},
		{"CBool -> CBool -> CBool", `\f g. f @CBool g f`, `\f g. f g f`},
		{"Monad m => m (m a) -> m a", `\d x. bind d @(m a) @a x (\y. y)`, `\d x. bind d x (\y. y)`},
	} {
		written(t, c.formula, c.term, func(m *budget.Meter, checked *Checked, _ *syntax.Decl) {
			if got, err := Text(m, checked.Term, checked.Goal, logic.Style{}); got != c.want {
				t.Errorf("%s\n got %s, %v\nwant %s", c.term, got, err, c.want)
			}
		})
	}
}
