package logic

import (
	"slices"
	"strings"

	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A Module is the checked declarations of one text. It is immutable.
type Module struct {
	Entries []*Entry // in file order

	outline syntax.Outline
	names   map[string]*Entry
	parsed  map[string]*Entry // by text; the first of equal ones
	theory  *theory
}

// An Entry is a declaration at its place in a module.
type Entry struct {
	*Definition
	Offset int
	Faults []Fault // with spans relative to Offset
	// Blocker is a declaration that this one needs and that has an error.
	// It is reported there alone, but leaves this one without an answer too.
	Blocker *syntax.Decl

	*source
	visit visit
}

// A source is what follows from a declaration's text alone, worked out once for all versions of a file.
type source struct {
	decl   *syntax.Decl
	folded string     // the declared name in lower case
	free   []freeName // the names to resolve, each once
}

type freeName struct{ text, folded string }

func newSource(decl *syntax.Decl) *source {
	s := &source{decl: decl, folded: strings.ToLower(decl.Name.Text)}
	seen := map[string]bool{}
	for _, name := range decl.Free {
		if !decl.Broken && !seen[name.Text] {
			seen[name.Text] = true
			s.free = append(s.free, freeName{name.Text, strings.ToLower(name.Text)})
		}
	}
	return s
}

// Span is the entry's place in the file.
func (e *Entry) Span() syntax.Span {
	return syntax.Span{Start: e.Offset, End: e.Offset + len(e.Syntax.Text)}
}

// Valid reports whether neither the entry nor anything that it needs has an error.
func (e *Entry) Valid() bool {
	return e.Blocker == nil && !slices.ContainsFunc(e.Faults, func(f Fault) bool { return !f.Warning })
}

// Lookup returns the first formula, type, def or term of that name, or nil.
func (mod *Module) Lookup(name string) *Entry { return mod.names[name] }

// Resolve returns the formula, type or def that a free name stands for, or nil.
func (mod *Module) Resolve(name string) *Entry {
	if e := mod.names[name]; e != nil && e.decl.Kind.Defines() {
		return e
	}
	return nil
}

// EntryOf returns the entry of a declaration that a note or a blocker refers to.
func (mod *Module) EntryOf(decl *syntax.Decl) *Entry {
	if e := mod.parsed[decl.Text]; e != nil && e.decl == decl {
		return e
	}
	// Only the later of two equal declarations is not in the table.
	return mod.Entries[slices.IndexFunc(mod.Entries, func(e *Entry) bool { return e.decl == decl })]
}

// Rewrites reports whether name is at the head of a rule.
func (mod *Module) Rewrites(name string) bool {
	return len(mod.theory.rules[name]) > 0 || mod.theory.withheld[name] != nil
}

// Link parses and checks text, reusing what it can of earlier, which may be nil.
func Link(m *budget.Meter, text string, earlier *Module) *Module {
	if earlier == nil {
		earlier = &Module{}
	}
	outline := earlier.outline.Update(text)
	mod := newModule(len(outline.Spans))
	mod.outline = outline
	for i, span := range outline.Spans {
		m.Work(1 + (span.End-span.Start)/64)
		written, e := span.In(text), mod.Entries[i]
		e.Offset = span.Start
		if old := earlier.parsed[written]; old != nil && mod.parsed[written] == nil {
			e.source, e.Definition = old.source, old.Definition
		} else {
			// The clone lets go of the rest of this version of the file.
			e.source = newSource(syntax.ParseStepwise(strings.Clone(written), m.Tick))
		}
		mod.declare(e)
	}
	mod.link(m, earlier.theory)
	mod.warnOfTrailingArrows(text)
	return mod
}

// LinkFormula checks a bare formula as a module of one nameless entry.
func LinkFormula(m *budget.Meter, text string) *Module {
	mod := newModule(1)
	mod.Entries[0].source = newSource(syntax.ParseFormula(text))
	mod.declare(mod.Entries[0])
	mod.link(m, nil)
	return mod
}

func newModule(size int) *Module {
	mod := &Module{Entries: make([]*Entry, size), names: make(map[string]*Entry, size), parsed: make(map[string]*Entry, size)}
	entries := make([]Entry, size)
	for i := range entries {
		mod.Entries[i] = &entries[i]
	}
	return mod
}

func (mod *Module) declare(e *Entry) {
	if mod.parsed[e.decl.Text] == nil {
		mod.parsed[e.decl.Text] = e
	}
	name := e.decl.Name
	if name.Text == "" || !e.decl.Kind.Defines() && e.decl.Kind != syntax.Term {
		return
	}
	first := mod.names[name.Text]
	if first != nil && !e.decl.Broken {
		e.Faults = append(e.Faults, faultf(name.At, syntax.CodeDuplicate, "%s is already declared", syntax.Quote(name.Text)).
			noting(first.decl, first.decl.Name.At, "its first declaration"))
	}
	// A formula displaces a term of its name, or its uses would pass for opaque.
	if first == nil || !first.decl.Kind.Defines() && e.decl.Kind.Defines() {
		mod.names[name.Text] = e
	}
}

func (mod *Module) warnOfTrailingArrows(text string) {
	for i, e := range mod.Entries {
		end, next := e.Span().End, len(text)
		if i+1 < len(mod.Entries) {
			next = mod.Entries[i+1].Offset
		}
		for _, f := range syntax.LongArrows(text[end:next]) {
			f.At = f.At.Shift(end - e.Offset)
			f.Fix.At = f.At
			e.Faults = append(e.Faults, Fault{Fault: f})
		}
	}
}
