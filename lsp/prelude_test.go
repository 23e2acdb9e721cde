package lsp

import (
	"errors"
	"os"
	"testing"

	"go.lsp.dev/uri"
)

const usesPrelude = "import \"prelude\"\nterm t : a -> Maybe a = \\x. Just x\n"

func TestDefinitionsInThePrelude(t *testing.T) {
	e := start(t, modern)
	b := e.open(usesPrelude)
	for _, name := range []string{"Maybe", "Just"} {
		found := ask[[]location](e, "textDocument/definition", b.at(name))[0]
		path := uri.URI(found.URI).FsPath()
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o222 != 0 {
			t.Errorf("the prelude can be written to: %v, %v", info.Mode(), err)
		}
		prelude := e.openAs(found.URI, string(text))
		equal(t, prelude.textIn(found.Range), name)
		prelude.wantDiagnostics()
		contains(t, e.wantError(e.call("textDocument/prepareRename", prelude.at("Ordering")), requestFailed), "cannot be changed")
		contains(t, e.wantError(e.call("textDocument/prepareRename", b.at(name)), requestFailed), "the prelude declares it")

		// A damaged copy is replaced.
		if err := errors.Join(os.Chmod(path, 0o644), os.WriteFile(path, nil, 0o644)); err != nil {
			t.Fatal(err)
		}
	}
}

func TestThePreludeWithoutADisk(t *testing.T) {
	noCache := func(s *server) { s.cacheFolder = func() (string, error) { return "", errors.New("no home") } }
	for _, e := range []*editor{start(t, `{"experimental": {"pos": {"virtualPrelude": true}}}`), start(t, bare, noCache)} {
		found := ask[[]location](e, "textDocument/definition", e.open(usesPrelude).at("Maybe"))[0]
		equal(t, found.URI, "pos:/prelude.pos")
		equal(t, e.openAs(found.URI, ask[struct{ Text string }](e, "pos/prelude", nil).Text).textIn(found.Range), "Maybe")
	}
}
