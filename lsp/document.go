package lsp

import (
	"context"
	"slices"
	"sync"

	"go.lsp.dev/uri"

	"poslang/engine"
)

// A document is an open file. The read loop adds snapshots to it, and one
// goroutine loads them in order, skipping those that nobody needs any more.
type document struct {
	server   *server
	key      documentKey
	uri      uri.URI // as the client spells it
	searches *searches
	edited   chan struct{}
	commands commandHistory

	mu       sync.Mutex
	latest   *snapshot
	unloaded []*snapshot
	closed   bool
}

// A snapshot is one version of a document.
type snapshot struct {
	*mapper
	document *document
	uri      uri.URI
	version  int32
	// outOfStep is set if a change was lost, so that the client's text may differ.
	outOfStep bool
	// current ends when the document is changed or closed.
	current   context.Context
	supersede context.CancelFunc
	offered   offeredActions

	// needed ends when the snapshot is not current and no request awaits its file.
	needed  context.Context
	abandon context.CancelFunc
	holders int // guarded by the document's mutex

	loaded  chan struct{} // closed once file or failure is set
	file    *engine.File
	failure error
}

func newDocument(s *server, name string, version int32, text *mapper) *document {
	d := &document{server: s, key: keyOf(name), uri: uri.URI(name), searches: newSearches(s), edited: make(chan struct{}, 1)}
	d.commands.turn = make(chan struct{}, 1)
	d.push(version, text, false)
	return d
}

// edit, loseStep, acquire and close are called on the read loop only.

func (d *document) edit(version int32, changes []change) {
	replacesAll := slices.ContainsFunc(changes, func(c change) bool { return c.within == nil })
	d.push(version, d.latest.apply(changes), d.latest.outOfStep && !replacesAll)
}

// loseStep records that a change was lost, and reports whether that is news.
func (d *document) loseStep() bool {
	if d.latest.outOfStep {
		return false
	}
	d.push(d.latest.version, d.latest.mapper, true)
	return true
}

func (d *document) push(version int32, text *mapper, outOfStep bool) {
	next := &snapshot{
		mapper: text, document: d, uri: d.uri, version: version, outOfStep: outOfStep,
		holders: 1, loaded: make(chan struct{}),
	}
	next.current, next.supersede = context.WithCancel(context.Background())
	next.needed, next.abandon = context.WithCancel(d.server.ctx)

	d.mu.Lock()
	defer d.mu.Unlock()
	if d.latest != nil {
		d.retireLatest()
	}
	d.latest = next
	d.unloaded = append(slices.DeleteFunc(d.unloaded, func(s *snapshot) bool { return s.holders == 0 }), next)
	signal(d.edited)
}

func (d *document) close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.closed = true
	d.retireLatest()
	signal(d.edited)
}

func (d *document) retireLatest() {
	d.latest.supersede()
	d.latest.release()
}

// acquire returns the latest snapshot, on which the caller must call awaitFile.
func (d *document) acquire() *snapshot {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.latest.holders++
	return d.latest
}

// nextUnloaded returns the oldest snapshot that is yet to be loaded, or nil.
func (d *document) nextUnloaded() (next *snapshot, closed bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if len(d.unloaded) > 0 {
		next, d.unloaded[0] = d.unloaded[0], nil
		d.unloaded = d.unloaded[1:]
	}
	return next, d.closed
}

// outdated reports whether the document has been changed or closed since.
func (s *snapshot) outdated() bool { return s.current.Err() != nil }

// awaitFile waits until s.file is set.
func (s *snapshot) awaitFile(ctx context.Context) error {
	ready := await(ctx, s.loaded)
	s.document.mu.Lock()
	defer s.document.mu.Unlock()
	s.release()
	if !ready {
		return context.Cause(ctx)
	}
	return s.failure
}

func (s *snapshot) release() {
	s.holders--
	if s.holders == 0 {
		s.abandon()
	}
}
