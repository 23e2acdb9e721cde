package export

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A language is the syntax of a typed λ-calculus.
type language struct {
	title    string
	reserved func(name string) bool
	spell    func(name string, r role) string
	quote    func(name string) string // makes any name legal; nil where that cannot be done
	// qualified has, for each word of the standard library that is used, a spelling that no declaration hides.
	qualified map[string]string

	// The connectives as propositions and as types. A language with one universe has the same for both.
	logical, computational *wording

	arrow    string
	universe string // the sort of the sort of individuals
	// forall and lambda are formats for a binder and its sort. A language without λ in types has no lambda.
	forall, lambda string
	// simpleForall, if set, is the format for a binder of sort prop.
	simpleForall string
	abstraction  [2]string // around the binders of a term
	// patterned is around the binders if one is a pattern, and param is such a binder.
	patterned [3]string
	param     string
	// cases takes a subject and clauses, which are separated by between.
	cases, clause form
	between       string
	let           form // takes a pattern, a subject and a body; empty if there is none
	ascription    form // takes a term and its formula
	// fix takes a name, a variable, its formula, that of the result, and a body. Without it a datatype has a function that folds it.
	fix form

	erases bool // terms do not bind quantified variables
	// globalConstants is set if constants are declared once, for the whole file, with individuals of sort prop.
	globalConstants bool
	// infersInward is set if the arguments of a constructor are checked before its own parameters are known.
	infersInward bool
	// A constructor is written after its datatype's name, or else is kept apart from types, or else is a name like any other.
	dottedConstructors, constructorsApart bool
	givenConstructor                      string // is before a user's own constructor to make all its parameters explicit

	comment    func(text string) string
	frame      func(s *source) (header, footer string)
	datatypes  func(family []*declaration) string
	section    func(s *statement) (opening, closing string)
	definition func(s *statement, name string, extra []parameter, term string) string
}

// A wording is how a language writes the connectives in one universe.
type wording struct {
	prop   string // the sort of formulas
	exists form   // takes a variable, its sort and a body
	// types and constructors have the language's own, by their keys. The first argument of pack is the ∃'s body as a function.
	types, constructors map[string]form
	pack, unpack        form
	absurd              form
	projections         [2]form // of a pair
	foldList            form    // takes the branches for [] and for :, and the list; empty if there is none
	// scoped says after a formula that its operators are those of types, where no file says so once for all.
	scoped string
}

// A form is a piece of syntax. In its text $word is a word of the standard library, and the parts go
// in order where it has %o, %i, %p and %a, which ask for each of the levels of [term.Level]. A digit
// after the % picks the part instead, from 1.
type form struct {
	text  string
	level term.Level
}

func open(text string) form    { return form{text, term.Open} }
func infix(text string) form   { return form{text, term.Infix} }
func applied(text string) form { return form{text, term.Applying} }
func atom(text string) form    { return form{text, term.Atomic} }

// The keys of the tuples among the types and constructors.
const (
	unitKey = "()"
	pairKey = "(,)"
)

// typeKey returns the key of d if languages have it, whoever declared it, and otherwise "".
func typeKey(d *kernel.Datatype) string {
	shaped := func(params int, names ...string) bool {
		for i, c := range d.Constructors {
			if i >= len(names) || c.Name != names[i] || len(c.Fields) != params*i || len(c.Fields) > 0 && !kernel.Equal(c.Fields[0], kernel.Variable(0, "")) {
				return false
			}
		}
		return len(d.Params) == params && len(d.Constructors) == len(names)
	}
	switch {
	case d == kernel.Tuple(0):
		return unitKey
	case d.IsTuple():
		return pairKey
	case d == kernel.Void, d == kernel.Either, d == kernel.List, d.Name == "Bool" && shaped(0, "False", "True"), d.Name == "Maybe" && shaped(1, "Nothing", "Just"):
		return d.Name
	case (d.Name == "Const" || d.Name == "Identity" || d.Name == "NonEmpty" || d.Name == "Ordering") && d == fromPrelude(d.Name):
		return d.Name
	}
	return ""
}

// words matches any of a list of patterns. They are compiled on first use, not at every start of the program.
func words(list string) func(string) bool {
	pattern := sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("^(" + strings.Join(strings.Fields(list), "|") + ")$")
	})
	return func(name string) bool { return pattern().MatchString(name) }
}

// qualify spells each of a list of words after its prefix. The arguments are prefixes and lists in turn.
func qualify(groups ...string) map[string]string {
	qualified := map[string]string{}
	for i := 0; i < len(groups); i += 2 {
		for word := range strings.FieldsSeq(groups[i+1]) {
			qualified[word] = groups[i] + word
		}
	}
	return qualified
}

func asItIs(name string, _ role) string { return name }

func dashes(text string) string { return "-- " + text + "\n" }

// A statement is a formula in the words of a language.
type statement struct {
	name      string
	constants []parameter // those that are still to be declared, after the sort of individuals if that is needed
	params    []parameter
	formula   string
	prop      string // its sort
	large     bool   // it quantifies over propositions or predicates
}

// A declaration is a datatype in the words of a language.
type declaration struct {
	name, prop   string
	params       []parameter // first the constants that it needs, unless they are global
	constructors []constructor
	fold         string // the name of its fold, where the language needs one and it is recursive
}

type constructor struct {
	name   string
	fields []field
}

type field struct {
	// The formula as a premise and as an argument.
	premise, argument string
	// A fold goes through a field that is folded, which takes arguments of these formulas first.
	folded bool
	takes  []string
}

// result returns the datatype applied to its parameters.
func (d *declaration) result() string { return d.name + list(nameOnly, d.params) }

// signature returns the formula of c.
func (d *declaration) signature(c constructor, arrow string) string {
	var b strings.Builder
	for _, f := range c.fields {
		b.WriteString(f.premise + arrow)
	}
	return b.String() + d.result()
}

// A parameter is a name with its sort.
type parameter struct{ name, sort string }

// list writes each parameter with a format that takes its name and sort.
func list(format string, parameters ...[]parameter) string {
	var b strings.Builder
	for _, group := range parameters {
		for _, p := range group {
			fmt.Fprintf(&b, format, p.name, p.sort)
		}
	}
	return b.String()
}

const (
	nameOnly = " %[1]s"
	typed    = " (%s : %s)"
)
