package ide

// What is in scope, for a prompt to list, describe and complete.
//
//	data Light = Red | Green   →   Light, declared by that text
//	                               Red : Light, and Green : Light

import (
	"maps"
	"slices"
	"strings"

	"poslang/engine/internal/lang/syntax"
)

// A Declared is a name that a file can use.
type Declared struct {
	Name        string
	Type        string
	Declaration string
	Builtin     bool
}

// Scope returns the file's own names in the order of their declarations, and then the built-in ones that those do not hide.
func (f *File) Scope() []Declared {
	var scope []Declared
	for _, e := range f.declarations() {
		d := e.Syntax
		// Rules, expectations and the like declare no name, and a hidden declaration is not found by its own.
		if d.Kind != syntax.Term && f.module.Resolve(d.Name.Text) != e {
			continue
		}
		declared := Declared{Name: d.Name.Text, Declaration: headingOf(e), Builtin: e.InLibrary()}
		if d.Kind == syntax.Term && d.Body != nil {
			declared.Type = oneLine(d.Body.Span().In(d.Text))
		}
		scope = append(scope, declared)
		for _, m := range membersOf(d) {
			scope = append(scope, Declared{m.name.Text, m.formula(d), declared.Declaration, declared.Builtin})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(builtinMembers)) {
		scope = append(scope, Declared{Name: name, Type: builtinMembers[name], Builtin: true})
	}
	return scope
}

// Scope returns the names that a later text can use: those of the file, but for the question's own.
func (q *Question) Scope() []Declared {
	return slices.DeleteFunc(q.File.Scope(), func(d Declared) bool {
		return slices.ContainsFunc(q.File.Formulas(), func(x *Formula) bool { return x.Name() == d.Name })
	})
}

// Assumptions returns, as they were written, the texts whose variables and hypotheses bear on a later one.
func (q *Question) Assumptions() []string {
	var texts []string
	for _, language := range slices.Sorted(maps.Keys(q.sections)) {
		for text := range strings.SplitSeq(strings.TrimSpace(q.sections[language]), "\n\n") {
			texts = append(texts, strings.TrimSpace(text))
		}
	}
	return texts
}

// AsQuestion returns the question that a formula of a file asks. Its reply is in the file's notation.
func (x *Formula) AsQuestion() *Question {
	return &Question{File: x.file, Formula: x, Name: x.Name(), Notation: "pos", Obvious: true, remarks: x.Caveats()}
}
