package ide

// The languages that package foreign does not read yet go through package paste.

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"poslang/engine/internal/foreign"
	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/foreign/paste"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/words"
)

// An oldReading is what package paste made of a text.
type oldReading struct {
	statement    paste.Statement
	declarations []paste.Declaration
	spelling     map[string]string
	// sections has, by language, the earlier texts that assume variables or hypotheses.
	sections map[string]string
}

// isPorted reports whether package foreign has a reader for text.
func isPorted(text string, options AskOptions) bool {
	candidates, confidence := foreign.Detect(text)
	if options.Language != "" || confidence == language.Certain {
		return true
	}
	old := paste.Language(text)
	if old == "" && options.Earlier != nil && options.Earlier.text != nil && len(options.Earlier.text.Assumptions) > 0 {
		return len(candidates) > 0
	}
	// At a prompt, bare formulas share their datatypes with Haskell.
	if old == "" && options.Earlier != nil {
		old = "Haskell"
	}
	return slices.ContainsFunc(foreign.Languages(), func(l *language.Language) bool { return l.Name == old || l.Bare && old == "" })
}

func askOld(ctx context.Context, text string, earlier *Question) (*Question, error) {
	alone := earlier == nil
	if alone {
		earlier = &Question{}
	}
	section := earlier.sections[paste.Language(text)]
	misread := func(at syntax.Span, code, message string) error {
		span := Span{max(at.Start-len(section), 0), max(at.End-len(section), 0)}
		return &Misreading{Diagnostic: Diagnostic{Span: span, Severity: Error, Code: code, Message: message}}
	}
	t, fault := paste.Translate(section+text, func(name string) bool {
		return slices.ContainsFunc(earlier.declarations, func(d paste.Declaration) bool { return d.Name == name })
	})
	if fault != nil {
		return nil, misread(fault.At, fault.Code, fault.Message)
	}
	q := &Question{Language: t.Language, Notation: cmp.Or(t.Language, "formula"), Obvious: true, remarks: t.Remarks, text: earlier.text}
	q.sections = maps.Clone(earlier.sections)
	q.spelling = t.Spelling
	maps.Copy(q.spelling, earlier.spelling)
	// A later declaration replaces an earlier one of its name.
	q.declarations = slices.DeleteFunc(slices.Clone(earlier.declarations), func(d paste.Declaration) bool {
		return slices.ContainsFunc(t.Declarations, func(later paste.Declaration) bool { return later.Name == d.Name })
	})
	source := t.Text
	switch {
	case len(t.Statements) > 0:
		q.statement = t.Statements[len(t.Statements)-1]
	case alone && t.Alias != "":
		q.statement = paste.Statement{Name: t.Alias, Query: t.Alias + "'"}
		source += "query " + q.statement.Query + " = " + t.Alias + "\n"
	case alone:
		return nil, misread(syntax.Span{End: len(text)}, syntax.CodeSyntax, "there is nothing to ask here: a formula, a signature or a statement is needed")
	case t.Assumes:
		if q.sections == nil {
			q.sections = map[string]string{}
		}
		q.sections[t.Language] = section + text + "\n"
	}
	for _, d := range q.declarations {
		source += d.Text
	}
	var err error
	if q.File, err = Load(ctx, source+syntax.PreludeImport+"\n"); err != nil {
		return nil, err
	}
	for _, d := range q.File.Diagnostics() {
		if d.Severity == Error {
			return nil, misread(t.Origin(syntax.Span(d.Span)), d.Code, d.Message)
		}
	}
	if q.declarations = append(q.declarations, t.Declarations...); q.statement.Query != "" {
		q.Name, q.Formula = q.statement.Name, q.File.Formula(q.statement.Query).Spelled(false)
		if q.statement.Prop {
			q.Formula.style.Vocabulary = words.Logic
		} else if q.statement.Target != "" && q.Formula.Vocabulary() == words.Logic {
			q.Formula.style.Vocabulary = words.Functions
		}
		q.Unknown = t.Unknown(q.Formula.Opaque())
	}
	return q, nil
}

func (q *Question) oldPhrasing() answer.Phrasing {
	s := q.statement
	if q.Language == "" {
		return nil
	}
	return func(m *budget.Meter, goal *kernel.Expr, t kernel.Term) (string, error) {
		if s.Target == "" {
			return "", errNoWriter
		}
		phrasing := export.Question{Language: writers[s.Target], Goal: goal, Prop: s.Prop, Bound: s.Bound, Avoid: s.Avoid, Spelling: q.spelling, Individual: s.Individual, OwnVoid: s.OwnVoid}
		if s.Target == "haskell" && s.Name != "It" {
			phrasing.Name = s.Name
		}
		text, err := export.Inhabitant(m, phrasing, t)
		if err != nil {
			return "", errors.New(strings.TrimPrefix(err.Error(), export.ErrInexpressible.Error()+": "))
		}
		return s.Header + text, nil
	}
}
