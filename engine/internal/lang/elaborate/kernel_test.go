package elaborate

import (
	"errors"
	"strings"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// Each term is one that a careless solver might give. None can be written, since the elaborator is more careful.
func TestTheKernelRefuses(t *testing.T) {
	hyp := func(e *kernel.Expr) *kernel.Var { return &kernel.Var{Type: e} }
	a, unit := kernel.Opaque("a"), kernel.Tuple(0).Of()
	p := func(name string) *kernel.Expr { return kernel.Opaque("P", kernel.Opaque(name)) }
	lambda := func(v *kernel.Var, body kernel.Term) kernel.Term { return &kernel.Lambda{Var: v, Body: body} }
	for _, c := range []struct {
		formula, want string
		// term is given the formula's first premise.
		term func(h *kernel.Var, goal *kernel.Expr) kernel.Term
	}{
		{"P c -> forall x. P x", "expected `P(c)`, found `P(c)`", func(h *kernel.Var, _ *kernel.Expr) kernel.Term {
			return lambda(&kernel.Var{Name: kernel.Named("c")}, h)
		}},
		{"Boxed -> forall X. X", "expected `K`, found `K`", func(h *kernel.Var, _ *kernel.Expr) kernel.Term {
			k := hyp(kernel.Opaque("K"))
			return lambda(&kernel.Var{Name: kernel.Named("K")}, &kernel.Case{Subject: h, Type: h.Type, Result: k.Type, Branches: []kernel.Branch{{Vars: []*kernel.Var{k}, Body: k}}})
		}},
		{"(exists x. P x) -> P c", "expected `P(c)`, found `P(c)`", func(h *kernel.Var, _ *kernel.Expr) kernel.Term {
			k := hyp(p("c"))
			return &kernel.Unpack{Subject: h, Witness: &kernel.Var{Name: kernel.Named("c")}, Hyp: k, Body: k}
		}},
		{"(exists x. a -> P x) -> a -> P c", "expected `a -> P(c)`, found `a -> P(c)`", func(h *kernel.Var, _ *kernel.Expr) kernel.Term {
			k, x := hyp(kernel.Implies(a, p("c"))), hyp(a)
			return lambda(x, term.Applied(&kernel.Unpack{Subject: h, Witness: &kernel.Var{Name: kernel.Named("c")}, Hyp: k, Body: k}, x))
		}},
		{"(forall x. P x -> Q) -> (forall x. P x) -> Q", "is put for an individual", func(h *kernel.Var, goal *kernel.Expr) kernel.Term {
			return lambda(hyp(goal.Left), term.Applied(&kernel.Instantiate{Fun: h, With: unit}, h))
		}},
		{"(forall F. F a) -> b", "is put for a predicate", func(h *kernel.Var, _ *kernel.Expr) kernel.Term { return &kernel.Instantiate{Fun: h, With: unit} }},
		{"a -> a", "no hypothesis in scope", func(*kernel.Var, *kernel.Expr) kernel.Term { return hyp(a) }},
		{"a -> a", "it has a hole", func(*kernel.Var, *kernel.Expr) kernel.Term { return &term.Hole{Type: a} }},
		{"a -> a", "not normal", func(h *kernel.Var, _ *kernel.Expr) kernel.Term { return term.Applied(lambda(h, h), h) }},
		{"b -> a -> b", "expected `a`, found `b`", func(h *kernel.Var, _ *kernel.Expr) kernel.Term { return lambda(h, h) }},
		{"Maybe a -> a", "has 1 branches", func(h *kernel.Var, _ *kernel.Expr) kernel.Term {
			return &kernel.Case{Subject: h, Type: h.Type, Result: a, Branches: []kernel.Branch{{Body: h}}}
		}},
		{"a -> Maybe a", "does not fit", func(h *kernel.Var, goal *kernel.Expr) kernel.Term {
			return &kernel.Construct{Type: goal, Constructor: kernel.Either.Constructors[1], Args: []kernel.Term{h}}
		}},
		{"[a] -> Bool", "expected `Bool`, found `[a]`", func(h *kernel.Var, goal *kernel.Expr) kernel.Term {
			no := &kernel.Construct{Type: goal, Constructor: goal.Type.Constructors[0]}
			return &kernel.Case{Subject: h, Type: h.Type, Result: goal, Fold: true, Branches: []kernel.Branch{{Body: no}, {Vars: term.Hypotheses(a, h.Type), Body: no}}}
		}},
	} {
		goal := linktest.Expr(t, c.formula, "data Boxed = Boxed K")
		linktest.Run(t, func(m *budget.Meter) {
			h := hyp(goal.Left)
			if err := kernel.CheckNormal(m, lambda(h, c.term(h, goal.Right)), goal, nil); !errors.Is(err, kernel.ErrRefused) || !strings.Contains(notation.Style{}.Reason(err), c.want) {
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
			if got, err := Text(m, checked.Term, checked.Goal, notation.Style{}); got != c.want {
				t.Errorf("%s\n got %s, %v\nwant %s", c.term, got, err, c.want)
			}
		})
	}
}
