package lsp

import (
	"context"
	"reflect"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

const (
	// The first diagnostics of a version wait for one slice of each new check,
	// so that those of quick checks do not flicker, but never longer than this.
	checkPatience = 100 * time.Millisecond
	// Results that arrive within this time of each other are published together.
	resultsDelay = 25 * time.Millisecond
)

func loadFile(ctx context.Context, previous *engine.File, text string) (*engine.File, error) {
	if previous == nil {
		return engine.Load(ctx, text)
	}
	return previous.Update(ctx, text)
}

// An analysis is the state of a document's goroutine.
type analysis struct {
	*document
	last *snapshot // the newest that has a file
	// These belong to last: the diagnostics that were known at once, the other checks, and what those have found.
	immediate []engine.Diagnostic
	checks    []*engine.Check
	found     []engine.Diagnostic
}

// analyse loads each version and keeps its diagnostics up to date, until the document closes.
func (d *document) analyse(ctx context.Context) {
	defer d.searches.close()
	a := analysis{document: d}
	var resultsDue <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-d.edited:
			if closed := a.catchUp(); closed {
				return
			}
		case <-d.searches.advanced:
			if resultsDue == nil {
				resultsDue = time.After(resultsDelay)
			}
		case <-resultsDue:
			resultsDue = nil
			_ = d.server.guard("diagnostics", a.publishResults) // guard has logged it
		}
	}
}

func (a *analysis) catchUp() (closed bool) {
	for {
		s, closed := a.nextUnloaded()
		if s == nil {
			return closed
		}
		err := a.loadSnapshot(s)
		if err == nil {
			err = a.server.guard("diagnostics", a.publishFirst)
		}
		if err != nil && s.needed.Err() == nil {
			a.publish(s, []protocol.Diagnostic{notChecked(err.Error())})
		}
	}
}

func (a *analysis) loadSnapshot(s *snapshot) error {
	defer close(s.loaded)
	a.server.padding.fit(len(s.text))
	var previous *engine.File
	if a.last != nil {
		previous = a.last.file
	}
	s.failure = a.server.guard("analysis", func() (err error) {
		s.file, err = a.server.load(s.needed, previous, s.text)
		return err
	})
	if s.failure == nil {
		a.last = s
	}
	return s.failure
}

func (a *analysis) publishFirst() error {
	s := a.last
	if s.outdated() {
		return nil
	}
	// Cancelling the work on formulas that are gone can wait until the user has the diagnostics.
	defer a.searches.keepFormulasOf(s.file)
	var settled []engine.Diagnostic
	settled, a.checks = s.file.Progress()
	found, started := a.searches.check(a.checks)
	a.immediate = append(s.file.Diagnostics(), settled...)
	if len(started) > 0 {
		ctx, cancel := context.WithTimeout(s.current, a.server.checkPatience)
		defer cancel()
		for _, j := range started {
			if j.urgent {
				await(ctx, j.tried)
			}
		}
		found, _ = a.searches.check(a.checks)
	}
	a.publishWith(found)
	return nil
}

func (a *analysis) publishResults() error {
	if a.last == nil || a.last.outdated() {
		return nil
	}
	if found, _ := a.searches.check(a.checks); !reflect.DeepEqual(found, a.found) {
		a.publishWith(found)
	}
	if a.searches.labelsOutdated() {
		signal(a.server.labelsChanged)
	}
	return nil
}

func (a *analysis) publishWith(found []engine.Diagnostic) {
	a.found = found
	all := slices.Concat(a.immediate, found)
	slices.SortStableFunc(all, func(x, y engine.Diagnostic) int { return x.Span.Start - y.Span.Start })
	a.publish(a.last, a.last.diagnostics(all))
}

func (a *analysis) publish(s *snapshot, diagnostics []protocol.Diagnostic) {
	if !s.outdated() {
		a.server.publish(a.key, a.document, &protocol.PublishDiagnosticsParams{
			URI: s.uri, Version: protocol.NewOptional(s.version), Diagnostics: diagnostics,
		})
	}
}
