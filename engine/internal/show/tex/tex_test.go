package tex

import "testing"

func TestMath(t *testing.T) {
	for input, want := range map[string]string{
		"[P(y1)]_{y1,z} ⊢ Q": `[P(y_{1})]_{y_{1},z}\vdash Q`,
		"λf α'. f α'":        `\lambda f\;\allowbreak \alpha '.\,\allowbreak f\;\allowbreak \alpha '`,
		"my_é":               `\mathit{my\_\acute{e}}`,
		"x₁":                 `\mathit{x{}_{\mathit{1}}}`,
		"語":                  `{\mbox{\tiny[U+8A9E]}}`,
		"[P]_{x,…":           `[P]_{x,\dots }`,
		`\x}%`:               `\mbox{\tiny[U+005C]}x\}\mbox{\tiny[U+0025]}`,
	} {
		if got := Math(input); got != want {
			t.Errorf("%s: got %s, want %s", input, got, want)
		}
	}
}

func TestProse(t *testing.T) {
	if got, want := Prose("`a_b` is 5%_."), `$\mathit{a\_b}{}$ is 5$\mbox{\tiny[U+0025]}$$\_$.`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
