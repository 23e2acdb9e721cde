package ide

// A question is read as it was written, and answered in the same language.
//
//	flip :: (a -> b -> c) -> b -> a -> c   →   Exactly one function:   flip f x y = f y x

import (
	"context"
	"maps"
	"slices"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/foreign/paste"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/words"
)

// A Question is a text that has been read, after any earlier ones whose declarations it can use.
type Question struct {
	File    *File
	Formula *Formula // nil if the text has only declarations
	// Name is that of the statement as it was written, and Language that of the text, if it is not a bare formula.
	Name, Language string
	// Unknown lists the names that were taken as types of which nothing is known, and are not mere variables.
	Unknown []string

	statement    paste.Statement
	remarks      []string
	declarations []paste.Declaration
	spelling     map[string]string
	// sections has, by language, the earlier texts that assume variables or hypotheses.
	sections map[string]string
}

// A Misreading is the first fault in a question.
type Misreading struct{ Diagnostic }

func (m *Misreading) Error() string { return m.Message }

// Ask reads text. With earlier, which may be the zero Question, a text of declarations alone is no fault.
func Ask(ctx context.Context, text string, earlier *Question) (*Question, error) {
	alone := earlier == nil
	if alone {
		earlier = &Question{}
	}
	section := earlier.sections[paste.Language(text)]
	misread := func(at syntax.Span, code, message string) error {
		span := Span{max(at.Start-len(section), 0), max(at.End-len(section), 0)}
		return &Misreading{Diagnostic{Span: span, Severity: Error, Code: code, Message: message}}
	}
	t, fault := paste.Translate(section+text, func(name string) bool {
		return slices.ContainsFunc(earlier.declarations, func(d paste.Declaration) bool { return d.Name == name })
	})
	if fault != nil {
		return nil, misread(fault.At, fault.Code, fault.Message)
	}
	q := &Question{Language: t.Language, remarks: t.Remarks, sections: maps.Clone(earlier.sections)}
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

// A Reply is the answer to a question, in words too.
type Reply struct {
	answer.Reply
	Words   string
	Remarks []string
}

// Reply answers with up to n terms, in the question's language if it can. When the
// budget runs out it returns, with the error, what it has.
func (q *Question) Reply(ctx context.Context, n int, unicode bool) (Reply, error) {
	s := q.statement
	phrasing := export.Question{Language: writers[s.Target], Prop: s.Prop, Bound: s.Bound, Avoid: s.Avoid, Spelling: q.spelling, Individual: s.Individual, OwnVoid: s.OwnVoid}
	if s.Target == "haskell" && s.Name != "It" {
		phrasing.Name = s.Name
	}
	found, err := q.Formula.Spelled(unicode).Question().Reply(ctx, n, phrasing)
	r := Reply{found, InWords(found.Totals), append(Remarks(found.Totals), q.remarks...)}
	switch {
	case len(r.Best) == 0 || q.Language == "":
	case s.Target == "" || r.Unphrased != nil:
		why := "."
		if r.Unphrased != nil {
			why = ": " + strings.TrimPrefix(r.Unphrased.Error(), export.ErrInexpressible.Error()+": ") + "."
		}
		r.Remarks = append(r.Remarks, "The terms are in the notation of pos, not of "+q.Language+why)
	default:
		for i := range r.Best {
			r.Best[i].Text = s.Header + r.Best[i].Text
		}
	}
	return r, err
}
