package lsp

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"sync"

	"poslang/engine"
)

var errFormulaChanged = errors.New("the declaration has changed")

// searches tracks what is being searched for one document, by the engine's
// keys. A search goes on while its key is in the text. One that ran out of
// budget is remembered, so that typing elsewhere does not start it again.
type searches struct {
	server *server
	// advanced is signalled when there may be new results.
	advanced chan struct{}

	mu        sync.Mutex
	closed    bool
	checks    map[string]*job
	summaries map[string]*job
	surveys   map[string]*job // of holes
	// provisional holds the labels that the client has and that a search may yet improve.
	provisional map[string]provisionalLabel
	// followers are requests that stop when their formula leaves the text.
	followers map[*follower]bool
}

type provisionalLabel struct {
	formula *engine.Formula
	text    string
}

type follower struct {
	key, name string
	cancel    context.CancelCauseFunc
}

func newSearches(s *server) *searches {
	return &searches{
		server: s, advanced: make(chan struct{}, 1),
		checks: map[string]*job{}, summaries: map[string]*job{}, surveys: map[string]*job{},
		provisional: map[string]provisionalLabel{}, followers: map[*follower]bool{},
	}
}

func (s *searches) newJob(urgent bool, attempt func(context.Context) error) *job {
	return &job{
		urgent: urgent,
		notify: func() { signal(s.advanced) },
		attempt: func(ctx context.Context) error {
			return s.server.guard("a search", func() error { return attempt(ctx) })
		},
	}
}

// check returns the diagnostics that the checks have found so far. It starts
// those that are new, and cancels all others.
func (s *searches) check(checks []*engine.Check) (diagnostics []engine.Diagnostic, started []*job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	wanted := map[string]*job{}
	for _, c := range checks {
		j := cmp.Or(wanted[c.Key()], s.checks[c.Key()])
		idle := !j.stands() // read first: a job ends after its result is cached
		found, known := c.Known()
		if !known {
			if idle {
				// Nobody waits for the kernel's part, so it is not urgent.
				j = s.newJob(!c.AwaitsKernel(), c.Advance)
				started = append(started, j)
			} else if cause := j.failure(); cause != nil {
				found, _ = c.Run(spent(cause)) // says, at the check's present place, why it has no answer
			}
			wanted[c.Key()] = j
		}
		diagnostics = append(diagnostics, found...)
	}
	s.cancelUnless(s.checks, func(key string) bool { return wanted[key] != nil })
	s.checks = wanted
	s.server.scheduler.submit(started)
	return diagnostics, started
}

// spent returns a context that has ended for the given cause.
func spent(cause error) context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	cancel(cause)
	return ctx
}

// shortfall returns why a summary that was sought under ctx is not complete.
func shortfall(ctx context.Context) error { return cmp.Or(context.Cause(ctx), engine.ErrMemory) }

// summarize works on those formulas in the background until enough is known,
// and returns the jobs to wait for.
func (s *searches) summarize(at *snapshot, formulas []*engine.Formula, enough func(engine.Summary) bool) (jobs []*job) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed || at.outdated() {
		return nil
	}
	var started []*job
	for _, x := range formulas {
		if enough(x.Known()) {
			continue
		}
		j := s.summaries[x.Key()]
		if !j.stands() {
			j = s.newJob(false, func(ctx context.Context) error {
				if enough(x.Summarize(ctx)) {
					return nil
				}
				return shortfall(ctx)
			})
			j.subject, s.summaries[x.Key()], started = x.Name(), j, append(started, j)
		}
		jobs = append(jobs, j)
	}
	s.server.scheduler.submit(started)
	return jobs
}

// label returns what is known of a formula in a few words, for the client to show.
func (s *searches) label(x *engine.Formula) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	text, final := s.labelLocked(x)
	if !final {
		s.provisional[x.Key()] = provisionalLabel{x, text}
	}
	return text
}

func (s *searches) labelLocked(x *engine.Formula) (text string, final bool) {
	j := s.summaries[x.Key()]
	searching := j != nil && !isClosed(j.ended) // read first: a job ends after its result is cached
	known := x.Known()
	switch {
	case settlesLabel(known) || !searching:
		return known.InWords(), true
	case known.Verdict == engine.Unknown:
		return "Searching…", false
	}
	return known.InWords() + "…", false
}

// labelsOutdated reports whether a label has changed since the client was given it.
func (s *searches) labelsOutdated() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	before := len(s.provisional)
	maps.DeleteFunc(s.provisional, func(_ string, shown provisionalLabel) bool {
		text, _ := s.labelLocked(shown.formula)
		return text != shown.text
	})
	return len(s.provisional) < before
}

// follow returns a context that ends when a later version lacks the formula.
func (s *searches) follow(ctx context.Context, x *engine.Formula) (_ context.Context, done func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	f := &follower{x.Key(), x.Name(), cancel}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.followers[f] = true
	if s.closed {
		cancel(errFormulaChanged)
	}
	return ctx, func() {
		cancel(nil)
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.followers, f)
	}
}

// keepFormulasOf stops the work on every formula and hole that the file does not have.
func (s *searches) keepFormulasOf(file *engine.File) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.summaries, func(_ string, j *job) bool { return !j.stands() })
	s.cancelUnless(s.surveys, func(key string) bool { return s.surveys[key].stands() && file.HasHole(key) })
	keys := sync.OnceValue(func() map[string]bool {
		keys := map[string]bool{}
		for _, x := range file.Formulas() {
			keys[x.Key()] = true
		}
		return keys
	})
	s.keepFormulas(func(key, name string) bool {
		x := file.Formula(name)
		return x != nil && x.Key() == key || keys()[key]
	})
}

func (s *searches) keepFormulas(present func(key, formerName string) bool) {
	s.cancelUnless(s.summaries, func(key string) bool { return present(key, s.summaries[key].subject) })
	maps.DeleteFunc(s.provisional, func(key string, shown provisionalLabel) bool { return !present(key, shown.formula.Name()) })
	for f := range s.followers {
		if !present(f.key, f.name) {
			f.cancel(errFormulaChanged)
		}
	}
}

// restart forgets the background searches, so that they begin again under a new budget.
func (s *searches) restart() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancelUnless(s.checks, func(string) bool { return false })
	s.cancelUnless(s.summaries, func(string) bool { return false })
	s.cancelUnless(s.surveys, func(string) bool { return false })
	signal(s.advanced)
}

func (s *searches) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	s.cancelUnless(s.checks, func(string) bool { return false })
	s.cancelUnless(s.surveys, func(string) bool { return false })
	s.keepFormulas(func(_, _ string) bool { return false })
}

func (s *searches) cancelUnless(jobs map[string]*job, keep func(key string) bool) {
	for key, j := range jobs {
		if !keep(key) {
			s.server.scheduler.cancel(j)
			delete(jobs, key)
		}
	}
}
