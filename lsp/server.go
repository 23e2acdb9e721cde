// Package lsp serves the Language Server Protocol for .pos files.
//
// Messages are read in order. A notification takes effect before the next
// message is read. A request takes a snapshot of its document at that point,
// and is then answered concurrently. Nothing on the read loop searches or waits
// for the client. docs/protocol.md describes the settings and the added requests.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"poslang/engine"
)

// A client that has stopped reading cannot keep the server alive for longer.
const exitPatience = time.Second

// Options configure [Serve].
type Options struct {
	// Version is reported to the client.
	Version string
	// Log receives a line for each fault. It may be nil.
	Log io.Writer
	// Timeout and MaxMemory (in bytes), if positive, replace the defaults of the
	// settings of those names.
	Timeout   time.Duration
	MaxMemory int64
	// FixedBudget is for a client whose user has no settings, so that messages do not point to them.
	FixedBudget bool
	// NoCheck turns off the kernel's check of verdicts.
	NoCheck bool
	// PadHeap trades memory for fewer slow edits. It is for a server that has a process to
	// itself, on a system where memory that is never touched costs nothing.
	PadHeap bool
}

// Serve answers one client until it exits, its input or its process ends, or
// ctx is done. It returns nil if the client asked for shutdown first. Unless
// the input has ended, a read from it may still be pending.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	return newServer(options).serve(ctx, in, out)
}

type server struct {
	// Tests replace these.
	features      []feature
	load          func(ctx context.Context, previous *engine.File, text string) (*engine.File, error)
	cacheFolder   func() (string, error)
	maxMessage    int64
	checkPatience time.Duration

	version     string
	fixedBudget bool
	log         *zap.Logger
	requests    map[string]handler
	conn        jsonrpc2.Conn
	scheduler   *scheduler
	padding     *padding // nil unless the options ask for it
	config      configuration
	calls       calls
	progress    progressTokens
	offers      atomic.Int64 // how many code actions have been offered

	askedForLenses, gaveHints atomic.Bool

	ctx   context.Context // the root of all work
	stop  context.CancelCauseFunc
	tasks tasks

	phase   atomic.Int32
	client  client   // set by initialize, before anything reads it
	folders []folder // of the workspace; replaced, and read, on the read loop only

	mu        sync.Mutex
	documents map[documentKey]*document

	// publishing orders the diagnostics of a closed document and of its successor.
	publishing sync.Mutex
	// labelsChanged is signalled when inlay hints and code lenses are out of date.
	labelsChanged chan struct{}
}

func newServer(options Options) *server {
	s := &server{
		version:       options.Version,
		fixedBudget:   options.FixedBudget,
		maxMessage:    maxMessageSize,
		checkPatience: checkPatience,
		log:           newLogger(options.Log),
		features:      features(),
		load:          loadFile,
		cacheFolder:   os.UserCacheDir,
		documents:     map[documentKey]*document{},
		labelsChanged: make(chan struct{}, 1),
	}
	s.config.initial = defaultSettings
	if options.Timeout > 0 {
		s.config.initial.timeout = options.Timeout
	}
	if options.MaxMemory > 0 {
		s.config.initial.maxMemory = options.MaxMemory
	}
	if options.PadHeap {
		s.padding = newPadding()
	}
	s.scheduler = newScheduler(s.config.current, s.spawn)
	s.scheduler.noCheck = options.NoCheck
	return s
}

// newLogger writes a line for each entry, and the stack under each error.
func newLogger(w io.Writer) *zap.Logger {
	if w == nil {
		return zap.NewNop()
	}
	encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	output := zapcore.Lock(zapcore.AddSync(w))
	core := zapcore.NewCore(encoder, output, zap.InfoLevel)
	return zap.New(core, zap.AddStacktrace(zap.ErrorLevel))
}

func (s *server) serve(ctx context.Context, in io.Reader, out io.Writer) error {
	s.ctx, s.stop = context.WithCancelCause(ctx)
	s.requests = routes(s.features)
	transport := sessionStream{newStream(in, out, s.maxMessage, s.dropOversized), s}
	s.conn = jsonrpc2.NewConn(transport, jsonrpc2.WithCodec(codec{}))
	s.conn.Go(context.Background(), s.handle)

	<-s.ctx.Done()
	select {
	case <-s.tasks.idle():
	case <-time.After(exitPatience):
	}
	if s.phase.Load() == shutDown {
		return nil
	}
	return context.Cause(s.ctx)
}

// A sessionStream ends the server when either direction of the transport ends.
type sessionStream struct {
	*stream
	server *server
}

func (t sessionStream) Read(ctx context.Context) (msg jsonrpc2.Message, n int64, err error) {
	err = t.server.ctx.Err()
	if err == nil {
		msg, n, err = t.stream.Read(ctx)
	}
	if err != nil {
		// Once it sees the error, the connection sends no more answers.
		t.server.calls.drain(t.server.ctx)
		t.server.stop(fmt.Errorf("the client's messages ended without a shutdown request: %w", err))
	}
	return msg, n, err
}

func (t sessionStream) Write(ctx context.Context, msg jsonrpc2.Message) (int64, error) {
	n, err := t.stream.Write(ctx, msg)
	if err != nil {
		t.server.stop(fmt.Errorf("writing to the client: %w", err))
	}
	return n, err
}

// spawn runs work in the background, with a context that ends with the server.
func (s *server) spawn(work func(context.Context)) {
	s.tasks.add()
	go func() {
		defer s.tasks.done()
		_ = s.guard("background work", func() error { work(s.ctx); return nil }) // guard has logged it
	}()
}

var errInternal = errors.New("internal error")

// guard turns a panic into a logged error, so that it costs one answer.
func (s *server) guard(what string, work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			s.log.Error("panic", zap.String("in", what), zap.Any("value", r))
			err = fmt.Errorf("%w in %s: %v", errInternal, what, r)
		}
	}()
	return work()
}

// notify sends a notification. It may block, so the read loop must not call it.
func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(s.ctx, method, params); err != nil && s.ctx.Err() == nil {
		s.log.Warn("notification not sent", zap.String("method", method), zap.Error(err))
	}
}

// call sends a request and waits for the answer, which the read loop must not do.
func (s *server) call(ctx context.Context, method string, params, result any) error {
	_, err := s.conn.Call(ctx, method, params, result)
	if err != nil && ctx.Err() == nil {
		s.log.Warn("the client refused a request", zap.String("method", method), zap.Error(err))
	}
	return err
}

// warn shows the user a message.
func (s *server) warn(message string) {
	s.log.Warn(message)
	s.spawn(func(context.Context) { s.show(protocol.MessageTypeWarning, message) })
}

// show may block, like [server.notify].
func (s *server) show(kind protocol.MessageType, message string) {
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: kind, Message: "pos: " + message})
}
