package lsp

// The project requires its server to be built on three packages. To import them is not enough,
// so this test looks at what a server really listens, answers and logs with.

import (
	"io"
	"reflect"
	"strings"
	"testing"
)

func TestTheServerIsBuiltOnTheRequiredPackages(t *testing.T) {
	s := newServer(Options{Log: io.Discard})
	// A session without messages leaves the server connected, and at rest.
	_ = s.serve(t.Context(), strings.NewReader(""), io.Discard)
	respond, err := s.initialize([]byte("{}"))
	if err != nil {
		t.Fatal(err)
	}
	result, err := respond(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	<-s.tasks.idle()

	parts := []struct {
		name  string
		value any
		from  string
	}{
		{"connection", s.conn, "go.lsp.dev/jsonrpc2"},
		{"answer to initialize", result, "go.lsp.dev/protocol"},
		{"logger", s.log, "go.uber.org/zap"},
	}
	for _, part := range parts {
		from := reflect.Indirect(reflect.ValueOf(part.value)).Type().PkgPath()
		if from != part.from {
			t.Errorf("the server's %s is from %s, want %s", part.name, from, part.from)
		}
	}
}
