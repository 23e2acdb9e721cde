package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

// When the client leaves, its open requests get this long to finish.
const drainGrace = 500 * time.Millisecond

// notifications run on the read loop, in the order they were sent.
var notifications = map[string]func(*server, []byte) error{
	protocol.MethodInitialized:                        (*server).initialized,
	protocol.MethodCancelRequest:                      (*server).cancelRequest,
	protocol.MethodWindowWorkDoneProgressCancel:       (*server).cancelProgress,
	protocol.MethodWorkspaceDidChangeConfiguration:    (*server).didChangeConfiguration,
	protocol.MethodWorkspaceDidChangeWorkspaceFolders: (*server).didChangeWorkspaceFolders,
	protocol.MethodTextDocumentDidOpen:                (*server).didOpen,
	protocol.MethodTextDocumentDidChange:              (*server).didChange,
	protocol.MethodTextDocumentDidClose:               (*server).didClose,
}

// handle is called on the read loop for each message. The library recycles its
// context, so no work derives from it.
func (s *server) handle(library context.Context, req *jsonrpc2.Request) (result any, err error) {
	method := strings.Clone(req.Method())
	if !req.IsCall() {
		// An error returned for a notification would close the connection.
		if err := s.guard(method, func() error { return s.handleNotification(method, req.Params()) }); err != nil {
			s.log.Warn("notification ignored", zap.String("method", method), zap.Error(err))
		}
		return nil, nil
	}

	var answer answer
	if err := s.guard(method, func() (err error) {
		answer, err = s.accept(method, req.Params())
		return err
	}); err != nil {
		return nil, wireError(err)
	}
	if method == protocol.MethodInitialize || method == protocol.MethodShutdown {
		return answer(s.ctx) // before any later message can end the server
	}

	ctx, cancel := context.WithCancelCause(s.ctx)
	defer cancel(nil)
	answered := s.calls.open(req.ID(), cancel)
	jsonrpc2.Async(library)
	// After Async the context is not recycled, and ends once the answer is written.
	context.AfterFunc(library, answered)

	err = s.guard(method, func() (err error) {
		result, err = answer(ctx)
		return err
	})
	if ctx.Err() != nil {
		return nil, protocol.ErrRequestCancelled // the result may be partial
	}
	return result, wireError(err)
}

func (s *server) handleNotification(method string, params []byte) error {
	if method == protocol.MethodExit {
		s.stop(errors.New("the client sent exit without a shutdown request"))
		return nil
	}
	if handle := notifications[method]; handle != nil && s.phase.Load() == running {
		return handle(s, params)
	}
	return nil
}

// accept does the part of a request that must be in order with other messages.
func (s *server) accept(method string, params []byte) (answer, error) {
	switch phase := s.phase.Load(); {
	case phase == starting && method == protocol.MethodInitialize:
		return s.initialize(params)
	case phase == starting:
		return nil, jsonrpc2.Errorf(jsonrpc2.ServerNotInitialized, "%s was sent before initialize", method)
	case phase == shutDown:
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidRequest, "%s was sent after shutdown", method)
	case method == protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize was sent twice")
	case method == protocol.MethodShutdown:
		return s.shutdown(), nil
	}
	if handle := s.requests[method]; handle != nil {
		return handle(s, method, params)
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "the method %s is not supported", method)
}

// wireError gives an error its code. A handler's plain error is a message for the user.
func wireError(err error) error {
	var coded *jsonrpc2.Error
	switch {
	case err == nil:
		return nil
	case errors.As(err, &coded):
		return coded
	case errors.Is(err, errInternal):
		return jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
	case errors.Is(err, errCancelled):
		return protocol.ErrRequestCancelled
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
}

func invalidParams(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid params: "+format, args...)
}

func (s *server) cancelRequest(params []byte) error {
	var p struct{ ID json.RawMessage }
	if err := json.Unmarshal(params, &p); err != nil {
		return err
	}
	target := parseID(p.ID)
	s.calls.cancel(func(id jsonrpc2.ID) bool { return id == target })
	return nil
}

// calls holds the client's requests until their answers are written.
type calls struct {
	mu         sync.Mutex
	cancels    map[*jsonrpc2.ID]context.CancelCauseFunc // by pointer, since a client may repeat an id
	unanswered tasks
}

func (c *calls) open(id jsonrpc2.ID, cancel context.CancelCauseFunc) (answered func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.cancels == nil {
		c.cancels = map[*jsonrpc2.ID]context.CancelCauseFunc{}
	}
	c.cancels[&id] = cancel
	c.unanswered.add()
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.cancels, &id)
		c.unanswered.done()
	}
}

func (c *calls) cancel(chosen func(jsonrpc2.ID) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for id, cancel := range c.cancels {
		if chosen(*id) {
			cancel(errCancelled)
		}
	}
}

// drain lets quick requests finish, cancels the others, and waits for the answers.
func (c *calls) drain(ctx context.Context) {
	answered := c.unanswered.idle()
	select {
	case <-answered:
	case <-ctx.Done():
	case <-time.After(drainGrace):
	}
	c.cancel(func(jsonrpc2.ID) bool { return true })
	select {
	case <-answered:
	case <-time.After(exitPatience):
	}
}
