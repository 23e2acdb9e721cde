package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"syscall"
	"time"

	"go.lsp.dev/protocol"
)

// The phases of a session.
const (
	starting int32 = iota
	running
	shutDown
)

const parentPollInterval = 500 * time.Millisecond

func (s *server) initialize(params []byte) (answer, error) {
	var p struct {
		ProcessID             int
		Capabilities          client
		InitializationOptions json.RawMessage
		workspaceParams
	}
	// A field of the wrong type counts as absent: Lua, for one, cannot tell [] from {}.
	var mismatch *json.UnmarshalTypeError
	if err := json.Unmarshal(params, &p); err != nil && (!errors.As(err, &mismatch) || mismatch.Field == "") {
		return nil, invalidParams("initialize takes an object")
	}
	s.client, s.folders = p.Capabilities, p.folders()
	s.warnOfSettings(s.config.start(p.InitializationOptions))
	s.phase.Store(running)
	if p.ProcessID > 0 {
		s.spawn(func(ctx context.Context) { s.watchParent(ctx, p.ProcessID) })
	}
	s.spawn(s.reportLongSearches)
	s.spawn(s.refreshLabels)

	result := &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "pos", Version: protocol.NewOptional(s.version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: s.client.encoding(),
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true),
				Change:    new(protocol.TextDocumentSyncKindIncremental),
			},
		},
	}
	for _, f := range s.features {
		if f.advertise != nil {
			f.advertise(&result.Capabilities, &s.client)
		}
	}
	return answerWith(result), nil
}

func (s *server) initialized([]byte) error {
	s.subscribeToSettings()
	s.pullSettings()
	return nil
}

func (s *server) shutdown() answer {
	s.phase.Store(shutDown)
	s.calls.drain(s.ctx)
	for _, d := range s.openDocuments() {
		s.replaceDocument(d.key, nil)
	}
	return answerWith(nil)
}

// watchParent ends the server when the editor dies without closing the pipes.
func (s *server) watchParent(ctx context.Context, pid int) {
	for sleep(ctx, parentPollInterval) {
		if !isAlive(pid) {
			s.stop(fmt.Errorf("the client's process %d has ended", pid))
		}
	}
}

func isAlive(pid int) bool {
	// Windows fails to find a dead process; other systems fail to signal it.
	p, err := os.FindProcess(pid)
	if err != nil {
		return errors.Is(err, os.ErrPermission)
	}
	defer func() { _ = p.Release() }()
	return !errors.Is(p.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
