// Package paste turns a question, as it was written in another language, into declarations.
//
//	theorem turn {p q : Prop} (h : p ∧ q) : q ∧ p := sorry    →    query turn = forall p q. p & q -> q & p
//
// Each language has a file, with its [dialect] and its declarations. They share the reading of types
// (type.go, binder.go), what declarations come to (item.go) and the writing (write.go).
package paste

import (
	"slices"
	"strings"

	"poslang/engine/internal/lang/syntax"
)

// MaxSize is the most bytes that a text may have.
const MaxSize = 1 << 20

// A Translation is the declarations that a text comes to. They may need the prelude.
type Translation struct {
	Language   string // for people; empty for a bare formula
	Text       string
	Statements []Statement
	// Declarations are the parts of Text that are no statements.
	Declarations []Declaration
	// Spelling has each constructor's name as it was written, by the name that it has here.
	Spelling map[string]string
	// Assumes is set if the text leaves variables or hypotheses in scope, and UsesPrelude if it needs that.
	Assumes, UsesPrelude bool
	// Alias is the last abbreviation without parameters, which may stand in for a missing statement.
	Alias string
	// Remarks are sentences on how the text was read.
	Remarks []string

	origins   []origin
	variables map[string]bool
	sorts     []string
	implicit  bool
}

// A Declaration is a datatype or an abbreviation.
type Declaration struct{ Name, Text string }

// A Statement is a signature or a lemma, which has become a query.
type Statement struct {
	Name  string // as it was written
	Query string // the name of its declaration
	// Target is the export in whose language a term can stand under the statement, if there is one.
	Target string
	Prop   bool     // its connectives are those of propositions
	Bound  []string // the names that it gives its first quantifiers and premises itself
	Avoid  []string // the other names in its scope
	Header string   // what comes before such a term
	// Individual is an expression for some individual, if all have one sort and the statement has one of it.
	Individual string
	OwnVoid    bool // its empty type is one that the text declares
}

// A dialect is what sets a language apart.
type dialect struct {
	name, target  string
	comments      []string // that run to the end of a line
	blockComments [][2]string
	operators     map[string]operator
	// implicit is set if a name in lower case is a type variable without being declared one.
	implicit bool
	// ends are the words that end a type.
	ends []string
	read func(*reader, []token)
}

// Translate reads text. The names for which declared, if not nil, is true are in scope already.
// With a fault, the translation has only its Language.
func Translate(text string, declared func(string) bool) (*Translation, *syntax.Fault) {
	if len(text) > MaxSize {
		return &Translation{}, new(syntax.Faultf(syntax.Span{}, syntax.CodeLimit, "the question is larger than 1 MiB; put it in a file"))
	}
	text = uncover(text)
	return detect(text).translate(text, declared)
}

func (d *dialect) translate(text string, declared func(string) bool) (t *Translation, fault *syntax.Fault) {
	t = &Translation{Language: d.name}
	defer func() {
		r := recover()
		if fault, _ = r.(*syntax.Fault); fault == nil && r != nil {
			panic(r)
		}
	}()
	if declared == nil {
		declared = func(string) bool { return false }
	}
	r := &reader{dialect: d, text: text, declared: declared, scope: map[string][]*binder{}, names: map[string]*item{}}
	tokens := d.scan(text)
	d.read(r, tokens)
	r.write(t)
	t.Remarks = r.remarks(tokens, t.Statements)
	return t, nil
}

// Origin returns the part of the pasted text that a span of [Translation.Text] comes from.
func (t *Translation) Origin(at syntax.Span) (from syntax.Span) {
	// Inner parts are finished, and so listed, first.
	if i := slices.IndexFunc(t.origins, func(o origin) bool { return o.to.Start <= at.Start && at.End <= o.to.End }); i >= 0 {
		return t.origins[i].from
	}
	return from
}

// Unknown picks, from a statement's opaque names and the sorts of its individuals, those that were not
// meant as variables. The answer depends on their being taken as types of which nothing is known.
func (t *Translation) Unknown(opaque []string) (unknown []string) {
	for _, name := range slices.Concat(opaque, t.sorts) {
		// In a bare formula, a word such as `int` or `neg` may be meant as more than a variable.
		variable := t.variables[name] || isLetter(strings.TrimPrefix(name, "'")) || t.implicit && isLower(name) && (t.Language != "" || len(name) < 3)
		if !variable && !isNumeral(name) && !slices.Contains(unknown, name) {
			unknown = append(unknown, name)
		}
	}
	return unknown
}
