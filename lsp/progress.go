package lsp

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// Work shows up unasked after this long, and its status is looked at this often.
const progressInterval = 500 * time.Millisecond

// progress describes work for the client to show.
type progress struct {
	token  json.RawMessage // the client's, if it gave one
	title  string
	status func() string // may be nil
	cancel func()
}

// progressTokens holds the means to cancel the work that is on show.
type progressTokens struct {
	mu      sync.Mutex
	cancels map[jsonrpc2.ID]func()
	created int
}

func (t *progressTokens) create() json.RawMessage {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.created++
	return fmt.Appendf(nil, `"pos-%d"`, t.created)
}

func (t *progressTokens) register(token jsonrpc2.ID, cancel func()) (unregister func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.cancels == nil {
		t.cancels = map[jsonrpc2.ID]func(){}
	}
	t.cancels[token] = cancel
	return func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		delete(t.cancels, token)
	}
}

func (s *server) cancelProgress(params []byte) error {
	var p struct{ Token json.RawMessage }
	if err := json.Unmarshal(params, &p); err != nil {
		return err
	}
	s.progress.mu.Lock()
	cancel := s.progress.cancels[parseID(p.Token)]
	s.progress.mu.Unlock()
	if cancel != nil {
		cancel()
	}
	return nil
}

// showProgress shows work until hide is called: at once under the client's
// token, and otherwise under a new one if the work lasts.
func (s *server) showProgress(p progress) (hide func()) {
	given := parseID(p.token).IsValid()
	if !given && !s.client.Window.WorkDoneProgress {
		return func() {}
	}
	ctx, finish := context.WithCancel(s.ctx)
	hidden := make(chan struct{})
	s.spawn(func(context.Context) {
		defer close(hidden)
		if !given {
			if !sleep(ctx, progressInterval) {
				return
			}
			p.token = s.progress.create()
			if s.call(ctx, protocol.MethodWindowWorkDoneProgressCreate, map[string]any{"token": protocol.LSPAny(p.token)}, nil) != nil {
				return
			}
		}
		s.reportProgress(ctx, p)
	})
	return func() { finish(); <-hidden }
}

func (s *server) reportProgress(ctx context.Context, p progress) {
	defer s.progress.register(parseID(p.token), p.cancel)()
	send := func(value any) {
		s.notify(protocol.MethodProgress, map[string]protocol.LSPAny{"token": protocol.LSPAny(p.token), "value": mustMarshal(value)})
	}
	begin := &protocol.WorkDoneProgressBegin{Kind: "begin", Title: p.title, Cancellable: new(true)}
	if p.status != nil {
		begin.Message = new(p.status())
	}
	send(begin)
	for shown := begin.Message; sleep(ctx, progressInterval); {
		if shown == nil {
			continue
		}
		if status := p.status(); status != *shown {
			shown = &status
			send(&protocol.WorkDoneProgressReport{Kind: "report", Message: shown})
		}
	}
	send(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

// reportLongSearches shows one progress for all the background searches that take long.
func (s *server) reportLongSearches(ctx context.Context) {
	awaitLongJobs := func(some bool) bool {
		for (s.scheduler.longJobs() > 0) != some {
			if !await(ctx, s.scheduler.longChanged) {
				return false
			}
		}
		return ctx.Err() == nil
	}
	for awaitLongJobs(true) {
		hide := s.showProgress(progress{
			title:  "Searching for proofs",
			status: func() string { return fmt.Sprintf("%d left", s.scheduler.longJobs()) },
			cancel: s.scheduler.cancelLong,
		})
		awaitLongJobs(false)
		hide()
	}
}
