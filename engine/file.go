package engine

import (
	"context"

	"poslang/engine/internal/ide"
)

// MaxFileSize is the most bytes that a file may have.
const MaxFileSize = ide.MaxFileSize

// A File is one version of a text, parsed and checked. It is immutable.
type File struct{ file *ide.File }

// Load reads and checks text. Faults in it become diagnostics, so the only error is
// the context's. No proof is searched for; see [File.Checks].
func Load(ctx context.Context, text string) (*File, error) { return wrapFile(ide.Load(ctx, text)) }

// LoadExpression is like [Load] for a bare formula or type, which it calls It.
func LoadExpression(ctx context.Context, expression string) (*File, error) {
	return wrapFile(ide.LoadExpression(ctx, expression))
}

// Update returns what [Load] would for text. It reuses the work on declarations that
// the change does not affect, and the results of searches whose meaning is the same.
func (f *File) Update(ctx context.Context, text string) (*File, error) {
	return wrapFile(f.file.Update(ctx, text))
}

func wrapFile(file *ide.File, err error) (*File, error) {
	if err != nil {
		return nil, err
	}
	return &File{file}, nil
}

// Text returns the text that was loaded.
func (f *File) Text() string { return f.file.Text() }

// A Diagnostic is a fault in a file. Its Message is plain text, with source text in backquotes.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     string
	Message  string
	Related  []Related
}

func diagnostic(d ide.Diagnostic) Diagnostic {
	related := each(d.Related, func(r ide.Related) Related { return Related{Span(r.Span), r.Message} })
	return Diagnostic{Span(d.Span), Severity(d.Severity), d.Code, d.Message, related}
}

// Related is another place that a diagnostic involves.
type Related struct {
	Span    Span
	Message string
}

// A Severity says how much a diagnostic matters.
type Severity int

// String returns "error" or "warning".
func (s Severity) String() string { return ide.Severity(s).String() }

// The severities, numbered as in LSP.
const (
	Error   = Severity(ide.Error)
	Warning = Severity(ide.Warning)
)

// Diagnostics returns, in file order, the faults that can be found without
// searching for proofs. [File.Checks] finds the rest.
func (f *File) Diagnostics() []Diagnostic { return each(f.file.Diagnostics(), diagnostic) }

// A Check is a part of a file whose diagnostics need a search, which may be hopeless:
// an expect line, a grammar block or a hole.
type Check struct{ check ide.Check }

// Checks returns the file's checks in file order. There are none for what has an error already.
func (f *File) Checks() []*Check { return wrapChecks(f.file.Checks()) }

func wrapChecks(checks []*ide.Check) []*Check {
	return each(checks, func(c *ide.Check) *Check { return &Check{*c} })
}

// Progress returns the diagnostics of the checks that earlier searches have settled, and the other checks.
// Unlike [File.Checks], it spends no time on those that have passed in an earlier version.
func (f *File) Progress() (found []Diagnostic, open []*Check) {
	settled, checks := f.file.Progress()
	return each(settled, diagnostic), wrapChecks(checks)
}

// Key is the same for checks, in any versions of a file, that need the same search.
func (c *Check) Key() string { return c.check.Key() }

// Known returns the check's diagnostics if an earlier search has settled them.
func (c *Check) Known() ([]Diagnostic, bool) {
	found, settled := c.check.Known()
	return each(found, diagnostic), settled
}

// Run returns the check's diagnostics, searching if it must. If the budget runs out it
// returns, with the error, a warning that says so.
func (c *Check) Run(ctx context.Context) ([]Diagnostic, error) {
	found, err := c.check.Run(ctx)
	return each(found, diagnostic), err
}

// Advance does the next part of what [Check.Run] does, which is first the search and then the kernel's check of
// its verdict. In between, [Check.Known] has the diagnostics, though it does not yet call them settled.
func (c *Check) Advance(ctx context.Context) error { return c.check.Advance(ctx) }

// AwaitsKernel reports whether only that second part is left.
func (c *Check) AwaitsKernel() bool { return c.check.AwaitsKernel() }
