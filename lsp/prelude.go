package lsp

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"poslang/engine"
)

// virtualPrelude is the prelude's URI where it is no file. The client gets its text by pos/prelude.
const virtualPrelude uri.URI = "pos:/prelude.pos"

var preludeFeature = feature{requests: map[string]handler{
	"pos/prelude": func(*server, string, []byte) (answer, error) {
		return answerWith(map[string]string{"text": engine.PreludeText()}), nil
	},
}}

func (r *request) preludeLocations(places []engine.Span) (locations []protocol.Location) {
	if len(places) == 0 {
		return nil
	}
	in, text := r.server.preludeURI(), newMapper(engine.PreludeText(), r.encoding)
	for _, at := range places {
		locations = append(locations, protocol.Location{URI: in, Range: text.rangeOf(at)})
	}
	return locations
}

func (s *server) preludeURI() uri.URI {
	if s.client.Experimental.Pos.VirtualPrelude {
		return virtualPrelude
	}
	cache, err := s.cacheFolder()
	// Each text has a folder of its own, so that servers of different versions do not disturb each other.
	digest := sha256.Sum256([]byte(engine.PreludeText()))
	path := filepath.Join(cache, "pos", fmt.Sprintf("%x", digest[:6]), "prelude.pos")
	if err == nil {
		err = writeReadOnly(path, engine.PreludeText())
	}
	if err != nil {
		s.log.Warn("the prelude has no file", zap.Error(err))
		return virtualPrelude
	}
	return uri.File(path)
}

// writeReadOnly sees to it that the file has the text. No reader finds it half written.
func writeReadOnly(path, text string) error {
	if present, err := os.ReadFile(path); err == nil && string(present) == text {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "draft")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }() // it is gone if all went well
	_, err = draft.WriteString(text)
	if err := errors.Join(err, draft.Chmod(0o444), draft.Close()); err != nil {
		return err
	}
	_ = os.Chmod(path, 0o644) // Windows replaces no read-only file
	return os.Rename(draft.Name(), path)
}
