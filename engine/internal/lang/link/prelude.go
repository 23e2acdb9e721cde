package link

import (
	"context"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// PreludeText is the file that `import "prelude"` adds.
//
//go:embed prelude.pos
var PreludeText string

var classes = []string{"Functor", "Applicative", "Monad", "Semigroup", "Monoid"}

var prelude struct {
	once   sync.Once
	module *Module
}

// Prelude returns the module of [PreludeText]. It is linked on first use.
func Prelude() *Module {
	prelude.once.Do(func() {
		// Nothing can interrupt it.
		_ = budget.Run(context.Background(), func(m *budget.Meter) { prelude.module = linkPrelude(m) })
	})
	return prelude.module
}

func linkPrelude(m *budget.Meter) *Module {
	mod := newModule(draft{}.update(m, PreludeText).passages, nil)
	for _, e := range mod.Entries {
		e.decl.Builtin = true
	}
	mod.link(m, mod.Entries)
	for _, e := range mod.Entries {
		name := e.decl.Name.Text
		if e.datatype != nil {
			e.datatype.Class = slices.Contains(classes, name)
			continue
		}
		// Another name for a datatype is printed as it was written, for the first may be hidden.
		normal := (&normaliser{meter: m, theory: mod.theory}).normalise(e.function, 0)
		if normal.Kind == kernel.Data && len(normal.Args) == 0 && !normal.Type.IsTuple() {
			e.function = &core{Kind: kernel.Data, Name: kernel.Named(name), Type: normal.Type}
		}
	}
	return mod
}

// InPrelude reports whether the declaration is in [PreludeText].
func (d *Definition) InPrelude() bool { return d.Syntax.Builtin }

// ImportsPrelude reports whether the module has the prelude's names.
func (mod *Module) ImportsPrelude() bool { return mod.prelude != nil }

// preludeNames is found without linking, since every file without the import needs it.
var preludeNames = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for line := range strings.Lines(PreludeText) {
		if keyword, rest, _ := strings.Cut(line, " "); slices.Contains(syntax.Keywords[:], keyword) {
			name, _, _ := strings.Cut(rest, " ")
			names[name] = true
		}
	}
	return names
})

// warnOfPreludeNames flags the first use in e of each opaque name that the prelude declares.
func (mod *Module) warnOfPreludeNames(e *Entry) {
	if mod.prelude != nil || e.decl.Kind == syntax.Grammar {
		return
	}
	for _, name := range e.free {
		if !preludeNames()[name.text] || e.uses[name.text] != nil || mod.ruleHeads[name.text] {
			continue
		}
		if slices.ContainsFunc(e.Faults, func(f Fault) bool { return f.Code == syntax.CodeSimilar && f.At == name.first }) {
			continue
		}
		remedy := syntax.Quote(syntax.PreludeImport)
		if mod.text == "" { // a formula on its own has no place for an import
			remedy = "`-q`, in place of `-e`,"
		}
		f := faultf(name.first, syntax.CodePrelude, "%s is not declared, so it is an opaque constant of which nothing is known; %s gives it its usual meaning",
			syntax.Quote(name.text), remedy)
		f.Warning = true
		e.Faults = append(e.Faults, f)
	}
}

// importPrelude returns the fix that adds the import, relative to e, or nil if the module has no file.
func (mod *Module) importPrelude(e *Entry) *syntax.Fix {
	if mod.text == "" {
		return nil
	}
	top := len(mod.text) - len(strings.TrimPrefix(mod.text, "\ufeff")) - mod.Span(e).Start
	line := syntax.PreludeImport + syntax.FirstLineEnd(mod.text, "\n")
	return &syntax.Fix{Title: "Add " + syntax.Quote(syntax.PreludeImport), At: syntax.Span{Start: top, End: top}, Text: line}
}
