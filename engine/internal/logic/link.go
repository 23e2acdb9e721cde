package logic

import (
	"slices"
	"strings"

	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A linker resolves entries after those they use, finding cycles as Tarjan's
// strongly connected components.
type linker struct {
	meter *budget.Meter
	mod   *Module
	stack []*Entry
	order []*Entry // resolved so far, each after those it uses
	count int
}

type visit struct {
	index, low int
	done       bool
}

func (mod *Module) link(m *budget.Meter, earlier *theory) {
	l := &linker{meter: m, mod: mod}
	mod.theory = earlier
	rules := l.resolveRules()
	if earlier == nil || !slices.Equal(definitions(rules), earlier.all) {
		// Any normal form may depend on any rule, so nothing but syntax is kept.
		for _, e := range mod.Entries {
			e.Definition, e.visit = nil, visit{}
		}
		mod.theory, l.order = &theory{}, nil
		mod.theory.all = definitions(l.resolveRules())
		mod.theory.index(m)
	}
	for i, e := range rules {
		if f, overlaps := mod.theory.overlapFault(i); overlaps {
			e.Faults = append(e.Faults, f)
		}
	}
	for _, e := range mod.Entries {
		l.resolve(e)
	}
	for _, e := range l.order {
		outcome := e.check(m)
		e.Faults, e.Blocker = append(e.Faults, outcome.faults...), outcome.blocker
	}
	mod.warnOfSimilarNames()
}

func definitions(entries []*Entry) []*Definition {
	defs := make([]*Definition, len(entries))
	for i, e := range entries {
		defs[i] = e.Definition
	}
	return defs
}

func (l *linker) resolveRules() (rules []*Entry) {
	for _, e := range l.mod.Entries {
		if e.decl.Kind == syntax.Rule {
			l.resolve(e)
			rules = append(rules, e)
		}
	}
	return rules
}

func (l *linker) resolve(e *Entry) {
	if e.visit.index != 0 {
		return
	}
	l.count++
	e.visit = visit{index: l.count, low: l.count}
	base := len(l.stack)
	l.stack = append(l.stack, e)
	reusable, recursive := e.Definition != nil, false
	for _, name := range e.free {
		l.meter.Tick()
		var def *Definition
		if used := l.mod.Resolve(name.text); used != nil {
			l.resolve(used)
			if def = used.Definition; !used.visit.done {
				e.visit.low, recursive = min(e.visit.low, used.visit.low), true
			}
		}
		reusable = reusable && e.uses[name.text] == def
	}
	if e.visit.low < e.visit.index {
		return
	}
	component := l.stack[base:]
	if recursive {
		l.rejectCycle(component)
	} else if !reusable {
		l.define(e)
		e.elaborate(l.meter)
	}
	for _, member := range component {
		member.visit.done = true
	}
	l.order, l.stack = append(l.order, component...), l.stack[:base]
}

func (l *linker) define(e *Entry) {
	def := &Definition{Syntax: e.decl, Serial: serials.Add(1), theory: l.mod.theory}
	for _, name := range e.free {
		if used := l.mod.Resolve(name.text); used != nil {
			if def.uses == nil {
				def.uses = map[string]*Definition{}
			}
			// A use within a cycle gets a stand-in, which keeps this definition from being reused.
			if def.uses[name.text] = used.Definition; !used.visit.done {
				def.uses[name.text] = &Definition{}
			}
		}
	}
	e.Definition = def
}

func (l *linker) rejectCycle(component []*Entry) {
	for _, e := range component {
		l.define(e)
		i := slices.IndexFunc(e.decl.Free, func(name *syntax.Name) bool {
			used := l.mod.Resolve(name.Text)
			return used != nil && !used.visit.done
		})
		use := e.decl.Free[i]
		f := faultf(use.At, syntax.CodeCyclic, "%s is defined in terms of itself", syntax.Quote(e.decl.Name.Text))
		if next := l.mod.Resolve(use.Text); next != e {
			f.Message += ", through " + syntax.Quote(use.Text)
			f = f.noting(next.decl, next.decl.Name.At, "the next declaration in the cycle")
		}
		e.refused = &refusal{fault: f}
	}
}

// warnOfSimilarNames flags each opaque name that differs from a declared one only by case.
func (mod *Module) warnOfSimilarNames() {
	folded := make(map[string]*Entry, len(mod.names))
	for _, e := range slices.Backward(mod.Entries) {
		if e.decl.Kind.Defines() {
			folded[e.folded] = e
		}
	}
	for _, e := range mod.Entries {
		hasTwin := func(name freeName) bool { return folded[name.folded] != nil && e.uses[name.text] == nil }
		if e.decl.Kind == syntax.Grammar || !slices.ContainsFunc(e.free, hasTwin) {
			continue
		}
		for _, name := range e.decl.Free {
			if use := (freeName{name.Text, strings.ToLower(name.Text)}); hasTwin(use) {
				e.Faults = append(e.Faults, similarName(name, e, folded[use.folded]))
			}
		}
	}
}

func similarName(name *syntax.Name, user, twin *Entry) Fault {
	declared := twin.decl.Name
	f := faultf(name.At, syntax.CodeSimilar, "%s is not declared, so it is an opaque constant; it differs from %s only by case",
		syntax.Quote(name.Text), syntax.Quote(declared.Text))
	if f.Warning = true; twin != user {
		f.Fault = f.Replacing(declared.Text)
	}
	return f.noting(twin.decl, declared.At, "the declared name")
}

// Define resolves the names of a declaration that is not in the module's text, for [Definition.Read].
func (mod *Module) Define(decl *syntax.Decl) *Definition {
	e := &Entry{source: newSource(decl)}
	(&linker{mod: mod}).define(e)
	return e.Definition
}
