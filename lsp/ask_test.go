package lsp

import "testing"

func TestAsk(t *testing.T) {
	e := start(t, bare)
	got := ask[askResult](e, "pos/ask", object{"text": "first :: (a, Int) -> a"})
	equal(t, []any{got.Answer, got.First[0].Text, got.Opaque}, []any{"Exactly one function", "first (x, _) = x", []string{"Int"}})

	refused := ask[askResult](e, "pos/ask", object{"text": "-- 𝕀\n𝕀 :: Eq a => a"})
	equal(t, []any{string(refused.Verdict), refused.Error.Range.Start.Line, refused.Error.Range.Start.Character}, []any{"invalid", uint32(1), uint32(6)})
	contains(t, refused.Error.Message, "`Eq` is not declared")
}
