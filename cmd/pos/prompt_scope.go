package main

// What the prompt's entries are read in: the declarations that were typed or pasted so far, in any
// language, or else a .pos file that `:load` has read, whose notation the entries then have.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"poslang/engine"
)

// A scope is the declarations that an entry can use.
type scope interface {
	// read adds the declarations of text, unless it has a fault, and returns its question if it has one.
	read(ctx context.Context, text string) (*engine.Question, error)
	names() []engine.Declared
	assumptions() []string
	// label stands before the prompt's question mark.
	label() string
}

// A pastedScope reads what `pos ask TEXT` does.
type pastedScope struct {
	known   *engine.Question
	options func() engine.AskOptions // as `:set` has left them
}

func (a *app) newPastedScope() scope {
	// The empty text has no fault, and brings the built-in names into scope.
	known, _ := new(engine.Question).Then(context.Background(), "")
	return &pastedScope{known, a.askOptions}
}

func (p *pastedScope) read(ctx context.Context, text string) (*engine.Question, error) {
	options := p.options()
	options.After = p.known
	q, err := options.Ask(ctx, text)
	if err != nil {
		return nil, err
	}
	p.known = q
	if q.Formula == nil {
		return nil, nil
	}
	return q, nil
}

func (p *pastedScope) names() []engine.Declared { return p.known.Scope() }
func (p *pastedScope) assumptions() []string    { return p.known.Assumptions() }
func (p *pastedScope) label() string            { return "" }

// A fileScope reads a formula, the name of one, or further declarations, as at the end of a .pos file.
type fileScope struct {
	name string
	file *engine.File
}

func (f *fileScope) read(ctx context.Context, text string) (*engine.Question, error) {
	named := f.file.Formula(strings.TrimSpace(text))
	if named != nil {
		return named.Question(), named.Err()
	}
	if startsDeclaration(text) {
		return f.declare(ctx, text)
	}
	name := "It"
	for slices.ContainsFunc(f.names(), func(d engine.Declared) bool { return d.Name == name }) {
		name += "'"
	}
	extended, err := f.extend(ctx, fmt.Sprintf("%s\nquery %s = ", f.file.Text(), name), text)
	if err != nil {
		return nil, err
	}
	return extended.Formula(name).Question(), nil
}

func startsDeclaration(text string) bool {
	symbols := engine.Outline(text)
	return len(symbols) > 0 || strings.HasPrefix(text, `import "`)
}

// declare adds declarations, and asks about the last formula among them.
func (f *fileScope) declare(ctx context.Context, text string) (*engine.Question, error) {
	before := f.file.Text() + "\n"
	extended, err := f.extend(ctx, before, text)
	if err != nil {
		return nil, err
	}
	f.file = extended
	added := extended.FormulasIn(engine.Span{Start: len(before), End: len(before) + len(text)})
	if len(added) == 0 {
		return nil, nil
	}
	return added[len(added)-1].Question(), nil
}

// extend loads before+text. The first error in text is returned at its place there.
func (f *fileScope) extend(ctx context.Context, before, text string) (*engine.File, error) {
	extended, err := f.file.Update(ctx, before+text)
	if err != nil {
		return nil, err
	}
	for _, d := range extended.Diagnostics() {
		if d.Severity == engine.Error && d.Span.End >= len(before) {
			d.Span = engine.Span{Start: max(d.Span.Start-len(before), 0), End: d.Span.End - len(before)}
			d.Related = nil
			// An editor would offer to translate text in another language.
			if cause, _, isForeign := strings.Cut(d.Message, "; a quick fix"); isForeign {
				d.Message = cause + ", and a .pos file is loaded; `:load` alone puts it away"
			}
			return nil, &engine.AskError{Diagnostic: d}
		}
	}
	return extended, nil
}

func (f *fileScope) names() []engine.Declared { return f.file.Scope() }
func (f *fileScope) assumptions() []string    { return nil }
func (f *fileScope) label() string            { return f.name }
