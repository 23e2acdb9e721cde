package logic

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A Module is the checked declarations of one text. It is immutable.
type Module struct {
	Entries []*Entry // in file order

	outline   syntax.Outline
	names     map[string]*Entry
	parsed    map[string]*Entry // by text; the first of equal ones
	members   map[string]member
	ruleHeads map[string]bool
	prelude   *Module // if it is imported
	theory    *theory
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
	folded string        // the declared name in lower case
	free   []freeName    // the names to resolve, each once
	loose  []string      // likewise, of constructors and labels
	pieces []syntax.Span // see [syntax.Decl.Pieces]
}

type freeName struct {
	text, folded string
	first        syntax.Span
}

func newSource(decl *syntax.Decl) *source {
	s := &source{decl: decl, folded: strings.ToLower(decl.Name.Text), pieces: decl.Pieces()}
	seen := map[string]bool{}
	for _, name := range decl.Free {
		if !decl.Broken && !seen[name.Text] {
			seen[name.Text] = true
			s.free = append(s.free, freeName{name.Text, strings.ToLower(name.Text), name.At})
		}
	}
	clear(seen)
	for _, name := range decl.Loose {
		if !decl.Broken && !seen[name.Text] {
			seen[name.Text] = true
			s.loose = append(s.loose, name.Text)
		}
	}
	return s
}

// Span is the entry's place in the file.
func (e *Entry) Span() syntax.Span {
	return syntax.Span{Start: e.Offset, End: e.Offset + len(e.decl.Text)}
}

// Valid reports whether neither the entry nor anything that it needs has an error.
func (e *Entry) Valid() bool {
	return e.Blocker == nil && !slices.ContainsFunc(e.Faults, func(f Fault) bool { return !f.Warning })
}

// Lookup returns the first declaration of that name in the module's own text, or nil.
func (mod *Module) Lookup(name string) *Entry { return mod.names[name] }

// Resolve returns the declaration that a free name in a formula stands for, or nil. It may be the prelude's.
func (mod *Module) Resolve(name string) *Entry {
	if e := mod.names[name]; e != nil && e.decl.Kind.Defines() {
		return e
	}
	if mod.prelude != nil && !mod.ruleHeads[name] {
		return mod.prelude.names[name]
	}
	return nil
}

// EntryOf returns the entry of a declaration that a note or a blocker refers to.
func (mod *Module) EntryOf(decl *syntax.Decl) *Entry {
	if decl.Builtin {
		mod = Prelude()
	}
	if e := mod.parsed[decl.Text]; e != nil && e.decl == decl {
		return e
	}
	// Only the later of two equal declarations is not in the table.
	return mod.Entries[slices.IndexFunc(mod.Entries, func(e *Entry) bool { return e.decl == decl })]
}

// Rewrites reports whether name is at the head of a rule.
func (mod *Module) Rewrites(name string) bool {
	return mod.ruleHeads[name]
}

// Link parses and checks text, reusing what it can of earlier, which may be nil.
func Link(m *budget.Meter, text string, earlier *Module) *Module {
	if earlier == nil {
		earlier = &Module{}
	}
	outline := earlier.outline.Update(text)
	mod := readModule(m, text, outline.Spans, earlier)
	extended := slices.ContainsFunc(mod.Entries, func(e *Entry) bool { return e.decl.Extends() })
	if spans := mod.cut(func(e *Entry) bool { return e.decl.FallsApart(extended) }); spans != nil {
		mod = readModule(m, text, spans, earlier)
	}
	mod.link(m, earlier.theory)
	if spans := mod.cut(misapplies); spans != nil {
		mod = readModule(m, text, spans, earlier)
		mod.link(m, earlier.theory)
	}
	mod.outline = outline
	mod.warnOfSimilarNames()
	mod.warnOfPreludeNames(text)
	mod.warnOfTrailingArrows(text)
	mod.nameBareFormulas()
	return mod
}

// readModule parses and declares the text at each span, unless earlier has parsed it.
func readModule(m *budget.Meter, text string, spans []syntax.Span, earlier *Module) *Module {
	mod := newModule(len(spans))
	for i, span := range spans {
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
	return mod
}

// LinkFormula checks a bare formula as a module of one nameless entry.
func LinkFormula(m *budget.Meter, text string) *Module {
	mod := newModule(1)
	mod.Entries[0].source = newSource(syntax.ParseFormula(text))
	mod.declare(mod.Entries[0])
	mod.link(m, nil)
	mod.warnOfPreludeNames("")
	return mod
}

// LinkQuery returns a module whose one entry is a query for a closed normal form. The entry has
// a name but no text, and the formula, which no limit bounds, is not walked as a tree.
func LinkQuery(name string, formula *Expr) *Module {
	mod := newModule(1)
	mod.theory = &theory{}
	e := mod.Entries[0]
	e.source = newSource(&syntax.Decl{Kind: syntax.Query, Name: syntax.Ident{Text: name}})
	e.Definition = &Definition{Syntax: e.decl, Serial: serials.Add(1), theory: mod.theory, body: formula, function: formula, sort: prop}
	e.form.Store(&normalForm{expr: formula, digest: sha256.Sum256(fmt.Append(nil, "query ", e.Serial))})
	mod.declare(e)
	return mod
}

func newModule(size int) *Module {
	mod := &Module{Entries: make([]*Entry, size), names: make(map[string]*Entry, size), parsed: make(map[string]*Entry, size)}
	mod.members, mod.ruleHeads = map[string]member{}, map[string]bool{}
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
	mod.declareMembers(e)
	switch e.decl.Kind {
	case syntax.Import:
		// Even a faulty one is taken for the only one, or the prelude's names would pass for opaque.
		mod.prelude = Prelude()
	case syntax.Rule:
		mod.ruleHeads[name.Text] = true
	}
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
