package ide

// What is in scope, for a prompt to list, describe and complete.
//
//	data Light = Red | Green   →   Light, declared by that text
//	                               Red : Light, and Green : Light

import (
	"context"
	"maps"
	"slices"

	"poslang/engine/internal/foreign"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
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
	if q.text != nil {
		return scopeAfter(q.text)
	}
	return slices.DeleteFunc(q.File.Scope(), func(d Declared) bool {
		return slices.ContainsFunc(q.File.Formulas(), func(x *Formula) bool { return x.Name() == d.Name })
	})
}

// scopeAfter returns the names that a text and those before it declare, and then the prelude's that those do not hide.
func scopeAfter(text *foreign.Text) (scope []Declared) {
	// Nothing can interrupt either, and a name whose type takes too long is listed without it.
	_ = budget.Run(context.Background(), func(m *budget.Meter) {
		for _, s := range text.Declared {
			if !slices.Contains(text.Assumptions, s) {
				scope = append(scope, declaredBy(m, s)...)
			}
		}
	})
	prelude, err := Load(context.Background(), syntax.PreludeImport+"\n")
	if err != nil {
		return scope
	}
	own := scope
	isHidden := func(builtin Declared) bool {
		return slices.ContainsFunc(own, func(d Declared) bool { return d.Name == builtin.Name && (d.Type == "") == (builtin.Type == "") })
	}
	return append(scope, slices.DeleteFunc(prelude.Scope(), isHidden)...)
}

// declaredBy returns the name of s, and those of its constructors and labels.
func declaredBy(m *budget.Meter, s *statement.Symbol) []Declared {
	written := func(typ *statement.Expr) string {
		// The symbol may come from an earlier text, in any language.
		var translation *translate.Translation
		fault := scan.Try(func() { translation = translate.Translate(m, &statement.Statement{Goal: typ}, translate.Theory{}) })
		if fault != nil {
			return ""
		}
		return notation.Style{SystemF: true}.Print(translation.Formula)
	}
	names := []Declared{{Name: s.Name, Declaration: s.Text}}
	result := s.Of(statement.Refs(s.Params)...)
	for _, constructor := range s.Constructors {
		names = append(names, Declared{constructor.Name, written(statement.BindAll(statement.Pi, constructor.Params, result)), s.Text, false})
		for _, field := range constructor.Params {
			if constructor.Record && field.Type != nil {
				names = append(names, Declared{field.Name, written(statement.Arrow(result, field.Type)), s.Text, false})
			}
		}
	}
	return names
}

// Assumptions returns, as they were written, the texts whose variables and hypotheses bear on a later one.
func (q *Question) Assumptions() []string {
	var texts []string
	if q.text != nil {
		for _, s := range q.text.Assumptions {
			if s.Text != "" && !slices.Contains(texts, s.Text) {
				texts = append(texts, s.Text)
			}
		}
	}
	return texts
}

// AsQuestion returns the question that a formula of a file asks. Its reply is in the file's notation.
func (x *Formula) AsQuestion() *Question {
	return &Question{File: x.file, Formula: x, Name: x.Name(), Notation: "pos", Obvious: true, remarks: x.Caveats()}
}
