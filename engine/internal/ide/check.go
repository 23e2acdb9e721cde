package ide

import (
	"context"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/words"
)

// A Check is a part of a file whose diagnostics need a search, which may be hopeless:
// an expect line, a grammar block or a hole.
type Check struct {
	file  *File
	entry *link.Entry
	at    syntax.Span
	key   string
	// search fills the cache that judge reads. judge reports false if that is still to do.
	search func(context.Context) error
	judge  func() ([]link.Fault, bool)
}

// Checks returns the file's checks in file order. There are none for what has an error already.
func (f *File) Checks() (checks []*Check) {
	for _, e := range f.module.Entries {
		checks = append(checks, f.checksOf(e)...)
	}
	return checks
}

func (f *File) checksOf(e *link.Entry) []*Check {
	kind := e.Syntax.Kind
	if kind == syntax.Term {
		return f.holeChecks(e)
	} else if kind != syntax.Expect && kind != syntax.Grammar || !e.Valid() {
		return nil
	}
	x := f.subject(e)
	switch {
	case x == nil || !x.entry.Valid():
		return nil
	case kind == syntax.Expect:
		return []*Check{x.expectation(e)}
	}
	return []*Check{x.freshness(e)}
}

// subject returns the formula that an expect line or a grammar block is about, or nil.
func (f *File) subject(e *link.Entry) *Formula {
	return f.formula(f.module.Resolve(e.Syntax.Name.Text))
}

// Key is the same for checks, in any versions of a file, that need the same search.
func (c *Check) Key() string { return c.key }

// Known returns the check's diagnostics if an earlier search has settled them.
func (c *Check) Known() ([]Diagnostic, bool) {
	faults, settled := c.judge()
	return c.file.diagnose(c.entry, faults), settled
}

// Run returns the check's diagnostics, searching if it must. If the budget runs out it
// returns, with the error, a warning that says so, unless it has another to give.
func (c *Check) Run(ctx context.Context) ([]Diagnostic, error) {
	if diagnostics, settled := c.Known(); settled {
		return diagnostics, nil
	}
	err := c.search(ctx)
	if diagnostics, settled := c.Known(); settled || err == nil {
		return diagnostics, nil
	} else if len(diagnostics) > 0 {
		return diagnostics, err
	}
	return []Diagnostic{{Span: c.file.locate(c.entry, c.at), Severity: Warning, Code: syntax.CodeLimit, Message: "this was not checked: " + words.Shortfall(err)}}, err
}
