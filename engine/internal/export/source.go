package export

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A language is the syntax of a typed λ-calculus.
type language struct {
	title    string
	reserved func(name string) bool
	spell    func(name string, r role) string

	prop, arrow string
	universe    string // the sort of the sort of individuals
	// forall and lambda are formats for a binder and its sort. A language without λ in types has no lambda.
	forall, lambda string
	// simpleForall, if set, is the format for a binder of sort prop.
	simpleForall string
	abstraction  [2]string // around the binders of a term
	erases       bool      // terms do not bind quantified variables
	// globalConstants is set if constants are declared once, for the whole file, with individuals of sort prop.
	globalConstants bool

	comment func(text string) string
	frame   func(impredicative bool) (header, footer string)
	section func(s *statement) (opening, closing string)
	term    func(s *statement, name, term string) string
}

// words matches any of a list of patterns. They are compiled on first use, not at every start of the program.
func words(list string) func(string) bool {
	pattern := sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("^(" + strings.Join(strings.Fields(list), "|") + ")$")
	})
	return func(name string) bool { return pattern().MatchString(name) }
}

func asItIs(name string, _ role) string { return name }

// A statement is a formula in the words of a language.
type statement struct {
	name      string
	constants []parameter // those that are still to be declared, after the sort of individuals if that is needed
	params    []parameter
	formula   string
	large     bool // it quantifies over propositions or predicates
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

const nameOnly = " %[1]s"

// A source is a [Target] for a language.
type source struct {
	*language
	globals  *scope
	declared map[declaredName]string
	data     map[parameter]string // the global constants so far, by their names in the input
	// impredicative is set once an atom's argument quantifies over propositions.
	impredicative bool
}

type declaredName struct {
	string
	role
}

func (s *source) declare(name string, r role) string {
	key := declaredName{name, r}
	if s.declared[key] == "" {
		s.declared[key] = s.globals.fresh(name, r)
	}
	return s.declared[key]
}

func (s *source) Comment(text string) string {
	return s.comment(strings.Join(strings.Fields(text), " "))
}

func (s *source) Frame() (header, footer string) { return s.frame(s.impredicative) }

func (s *source) Section(m *budget.Meter, name string, names *logic.Names) (Section, error) {
	sorts, err := inferSorts(m, names.Problem())
	if err != nil {
		return Section{}, err
	}
	st := &statement{name: s.declare(name, typeRole)}
	w := &formulaWriter{source: s, typing: sorts, statement: st, locals: newScope(s.language, s.globals)}
	if err := w.write(names); err != nil {
		return Section{}, err
	}
	var section Section
	section.Opening, section.Closing = s.section(st)
	if st.name != s.spell(strings.ReplaceAll(name, " ", "_"), typeRole) {
		section.Opening = s.Comment("`"+name+"`") + section.Opening
	}
	terms, count := &termWriter{language: s.language, meter: m, scope: newScope(s.language, nil), safe: map[string]string{}}, 0
	section.Term = func(own string, t *logic.Proof, names *logic.Names) (string, error) {
		if own != "" {
			return s.term(st, s.declare(own, valueRole), terms.write(t, names)), nil
		}
		count++
		numbered := w.locals.fresh(name+"_"+strconv.Itoa(count), valueRole)
		m.Keep(128)
		s.globals.taken[numbered] = true
		return s.term(st, numbered, terms.write(t, names)), nil
	}
	return section, nil
}
