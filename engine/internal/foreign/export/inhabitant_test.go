package export_test

import (
	"errors"
	"strings"
	"testing"

	"poslang/engine/internal/foreign/agda"
	"poslang/engine/internal/foreign/coq"
	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/foreign/haskell"
	"poslang/engine/internal/foreign/lean"
	"poslang/engine/internal/lang/elaborate"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

func TestInhabitant(t *testing.T) {
	const (
		mirror = `\e. case e of { Left x -> Right x; Right y -> Left y }`
		optic  = "(forall f. Functor f => (a -> f b) -> s -> f t)"
		tree   = `\t. fold t of { Leaf x -> Leaf x; Node l r -> Node r l }`
	)
	named := export.Question{Language: haskell.Writer, Name: "f"}
	for _, c := range []struct {
		export.Question
		formula, term, want string
	}{
		{named, "a | b -> b | a", mirror, "f (Left x) = Right x\nf (Right x) = Left x"},
		{export.Question{Language: haskell.Writer}, "a | b -> b | a", mirror, `\x -> case x of { Left y -> Right y; Right y -> Left y }`},
		{named, "Maybe a -> Maybe a -> Maybe a", `\m n. case m of { Nothing -> n; Just _ -> m }`, "f x y = case x of { Nothing -> y; Just _ -> x }"},
		{named, "(a -> b) -> a -> b", `\g x. g x`, "f g x = g x"},
		{named, "Monad m => m (m a) -> m a", `\d x. bind d x (\y. y)`, `f x = x >>= (\y -> y)`},
		{named, "(a -> b) -> [a] -> [b]", `\g xs. fold xs of { [] -> []; x : r -> g x : r }`, `f g xs = foldr (\x ys -> g x : ys) [] xs`},
		{named, "NonEmpty a -> a", `\(NonEmpty x _). x`, "f (x :| _) = x"},
		{named, "Tree a -> Tree a", tree, "f x = (let { g y = case y of { Leaf z -> Leaf z; Node z u -> Node (g u) (g z) } } in g) x"},
		{named, optic + " -> s -> a", `\l s. l (Functor (/\a b. \_ x. x)) (\x. x) s`, `f g x = getConst (g (\y -> Const y) x)`},
		{named, optic + " -> (a -> b) -> s -> t", `\l. l @(\x. x) (Functor (/\a b. \g. g))`, `f g h x = runIdentity (g (\y -> Identity (h y)) x)`},
		{named, "(forall P. P a -> P b) -> b -> a", `\h. h (\x. x)`, ""},
		{named, "a -> exists x. x", `\h. (@_, h)`, ""},
		{export.Question{Language: coq.Writer, Prop: true, Bound: []string{"A", "B", "H"}}, "forall A B. A | B -> B | A", `\A B. ` + mirror,
			"match H with or_introl x => or_intror x | or_intror x => or_introl x end"},
		{export.Question{Language: coq.Writer, Prop: true}, "P c -> exists x. P x", `\h. (@c, h)`, "fun y => ex_intro P c y"},
		{export.Question{Language: coq.Writer, Prop: true}, "(forall x. P x) -> exists x. P x", `\h. (@_, h)`, ""},
		{export.Question{Language: coq.Writer}, "(forall X. X -> X) -> (a, b) -> (a, b)", `\f. f @(a & b)`, "fun f => f (a * b)%type"},
		{export.Question{Language: coq.Writer}, "a -> Tree a", `Leaf`, "fun x => @Leaf _ x"},
		{export.Question{Language: lean.Writer, Prop: true}, "A & ~A -> B", `\(x, f). absurd (f x)`, "fun ⟨x, f⟩ => False.elim (f x)"},
		{export.Question{Language: lean.Writer, Prop: true, Bound: []string{"h"}}, "(exists x. P x & Q x) -> exists x. P x", `\(@x, p, _). (@x, p)`,
			"match h with | ⟨x, ⟨y, _⟩⟩ => ⟨x, y⟩"},
		{export.Question{Language: lean.Writer}, "a -> Maybe (Tree a)", `\x. Just (Leaf x)`, "fun x => Option.some (Tree.Leaf x)"},
		{export.Question{Language: agda.Writer}, "a | b -> b | a", mirror, "λ x → case x of λ { (inj₁ y) → inj₂ y ; (inj₂ y) → inj₁ y }"},
		{export.Question{Language: agda.Writer}, "Tree a -> Tree a", tree, ""},
	} {
		linktest.Run(t, func(m *budget.Meter) {
			source := []string{syntax.PreludeImport, "data Tree a = Leaf a | Node (Tree a) (Tree a)", "term t : " + c.formula + " = " + c.term}
			def := link.Link(m, strings.Join(source, "\n"), nil).Lookup("t").Definition
			checked := elaborate.Written(m, def, def.CheckedNormal(), notation.Style{})
			if c.Goal = checked.Goal; checked.Term == nil {
				t.Fatalf("%s: %v", c.term, checked.Faults)
			}
			// Where nothing is wanted, the language cannot express the term.
			if got, err := export.Inhabitant(m, c.Question, checked.Term); got != c.want || errors.Is(err, export.ErrInexpressible) != (c.want == "") {
				t.Errorf("%s in %s: %v\n got %s\nwant %s", c.term, c.Language.Title, err, got, c.want)
			}
		})
	}
}
