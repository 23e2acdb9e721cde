package ide

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/export"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
	"poslang/internal/words"
)

// An Export is a source file for another checker, under construction. Whatever is
// left out of it or cut short leaves a comment there, and the file is whole after
// any error. It is not safe for concurrent use.
type Export struct {
	file   *File
	target export.Target
	body   strings.Builder
	terms  map[string][]*logic.Entry // by the first name in their types
	added  map[*logic.Entry]bool
}

// Export starts an empty file for a target: "coq", "haskell", "agda", "lean" or "latex".
func (f *File) Export(target string) (*Export, error) {
	e := &Export{file: f, terms: map[string][]*logic.Entry{}, added: map[*logic.Entry]bool{}}
	var formulas, terms []string
	for _, entry := range f.module.Entries {
		if decl := entry.Syntax; analysed(entry) {
			formulas = append(formulas, f.formula(entry).Name())
		} else if decl.Kind == syntax.Term && entry.Valid() {
			if terms = append(terms, decl.Name.Text); len(decl.Free) > 0 {
				e.terms[decl.Free[0].Text] = append(e.terms[decl.Free[0].Text], entry)
			}
		}
	}
	if e.target = export.New(target, formulas, terms); e.target == nil {
		return nil, fmt.Errorf("%q is not a target; there are coq, haskell, agda, lean and latex", target)
	}
	return e, nil
}

// Text returns the whole file.
func (e *Export) Text() string {
	header, footer := e.target.Frame()
	return header + e.body.String() + footer
}

// Add writes the normal form of one of the file's formulas with its opaque constants,
// the file's own terms of it, and the first limit of [Formula.Terms] up to maxSize.
// A formula is written only once.
func (e *Export) Add(ctx context.Context, x *Formula, limit, maxSize int) error {
	if x.file != e.file {
		return fmt.Errorf("%s is a formula of another file", syntax.Quote(x.Name()))
	}
	return e.section(ctx, x.Name(), x.entry, func(m *budget.Meter, names *logic.Names, s export.Section) {
		_, normal := x.instance()
		for _, entry := range e.terms[x.Name()] {
			if e.file.terms[entry.Definition].Term != nil && logic.Equal(entry.CheckedNormal(), normal) && !e.added[entry] {
				e.ownTerm(m, s, entry)
				e.added[entry] = true
			}
		}
		if limit <= 0 {
			return
		}
		terms, inhabited := answer.Proofs(m, names.Problem(), maxSize)
		listed := 0
		for _, term := range terms {
			e.term(m, s, "", term, names)
			if listed++; listed == limit {
				return
			}
		}
		if !inhabited() {
			e.body.WriteString(e.target.Comment("It has no terms."))
		}
	})
}

// AddTerms writes the file's term declarations that [Export.Add] has not, each with its type.
func (e *Export) AddTerms(ctx context.Context) (failures error) {
	for _, entry := range e.file.module.Entries {
		name := entry.Syntax.Name.Text
		if entry.Syntax.Kind != syntax.Term || name == "" || e.added[entry] {
			continue
		}
		if checked := e.file.terms[entry.Definition]; checked == nil || checked.Term == nil {
			e.body.WriteString("\n" + e.target.Comment(syntax.Quote(name)+" is left out, since it has a hole or an error."))
			e.added[entry] = true
			continue
		}
		// No declaration has a blank in its name, so this one is free.
		err := e.section(ctx, "type of "+name, entry, func(m *budget.Meter, _ *logic.Names, s export.Section) { e.ownTerm(m, s, entry) })
		if err != nil {
			failures = errors.Join(failures, fmt.Errorf("%s: %w", name, err))
		}
	}
	return failures
}

// section writes the formula of entry, and lets fill add its terms.
func (e *Export) section(ctx context.Context, name string, entry *logic.Entry, fill func(*budget.Meter, *logic.Names, export.Section)) (err error) {
	if e.added[entry] {
		return nil
	}
	e.added[entry] = true
	e.body.WriteString("\n")
	var s export.Section
	if !entry.Valid() {
		err = e.file.invalid(name, entry)
	} else {
		err = budget.Run(ctx, func(m *budget.Meter) {
			m.Keep(2 * e.body.Len())
			names := e.names(logic.Compile(m, entry.Definition), entry)
			if s, err = e.target.Section(m, name, names); err != nil {
				m.Stop(err)
			}
			e.body.WriteString(s.Opening)
			fill(m, names, s)
		})
	}
	if err != nil && s.Opening == "" {
		e.body.WriteString(e.target.Comment(syntax.Quote(name) + " is left out: " + words.Shortfall(err) + "."))
	} else if err != nil {
		e.body.WriteString(e.target.Comment("The list of terms is cut short: " + words.Shortfall(err) + "."))
	}
	e.body.WriteString(s.Closing)
	return err
}

func (e *Export) names(p *logic.Problem, entry *logic.Entry) *logic.Names {
	return logic.NewNames(p, logic.Style{Unicode: true, Unfold: true, SystemF: e.file.inSystemF(entry)})
}

func (e *Export) ownTerm(m *budget.Meter, s export.Section, entry *logic.Entry) {
	checked := e.file.terms[entry.Definition]
	m.Work(checked.Problem.Root.Formula.Expr.Size() / 8)
	e.term(m, s, entry.Syntax.Name.Text, checked.Term, e.names(checked.Problem, entry))
}

func (e *Export) term(m *budget.Meter, s export.Section, name string, t *logic.Proof, names *logic.Names) {
	text, err := s.Term(name, t, names)
	if err != nil {
		m.Stop(err)
	}
	e.body.WriteString(text)
}
