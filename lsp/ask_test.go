package lsp

import "testing"

func TestAsk(t *testing.T) {
	e := start(t, bare)
	got := ask[askResult](e, "pos/ask", object{"text": "first :: (a, Key) -> a"})
	equal(t, []any{got.Answer, got.First[0].Text, got.Opaque}, []any{"Exactly one function", "first (x, _) = x", []string{"Key"}})

	refused := ask[askResult](e, "pos/ask", object{"text": "-- 𝕀\n𝕀 :: a ~ b => a"})
	equal(t, []any{string(refused.Verdict), refused.Error.Range.Start.Line, refused.Error.Range.Start.Character}, []any{"invalid", uint32(1), uint32(8)})
	contains(t, refused.Error.Message, "equality of types")
}
