package elaborate

import (
	"testing"

	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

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
