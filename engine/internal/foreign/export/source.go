package export

import (
	"slices"
	"strings"
)

// A source is a [Target] for a language.
type source struct {
	*language
	globals, constructors *scope
	declared              map[declaredName]string
	data                  map[parameter]string // the global constants so far, by their names in the input
	families              map[familyKey]*family
	existentials          map[string]string // the datatypes that stand for them, by their bodies
	// preamble has the datatypes, each after those that it needs.
	preamble []string
	// library lists the words of the standard library that the file has, as it spells them.
	library []string
	// impredicative is set once something that quantifies over propositions is an argument.
	impredicative bool
	hasTypes      bool // a formula is written as a type
	connectives   bool // it has more than → and ∀
	constrained   bool // it has a class
	emptyCase     bool
	ownVoid       bool // see [Question]
	instantiated  bool // a term gives an instance
}

type declaredName struct {
	string
	role
}

func newSource(l *language) *source {
	s := &source{
		language: l, globals: newScope(l, nil), declared: map[declaredName]string{}, data: map[parameter]string{},
		families: map[familyKey]*family{}, existentials: map[string]string{},
	}
	if s.constructors = s.globals; l.constructorsApart {
		s.constructors = newScope(l, nil)
	}
	return s
}

func (s *source) declare(name string, r role) string {
	key := declaredName{name, r}
	if s.declared[key] == "" {
		s.declared[key] = s.globals.fresh(name, r)
	}
	return s.declared[key]
}

// word spells a word of the standard library so that no name in locals, or declared later, hides it.
func (s *source) word(word string, locals *scope) string {
	spelled := word
	if qualified := s.qualified[word]; qualified != "" && !slices.Contains(s.library, word) && (locals.has(word) || s.constructors.has(word)) {
		spelled = qualified
	} else if qualified != "" && locals.hides(word, s.globals) {
		return qualified
	}
	if !slices.Contains(s.library, spelled) {
		s.library = append(s.library, spelled)
		s.globals.taken[spelled], s.constructors.taken[spelled] = true, true
	}
	return spelled
}

func (s *source) Comment(text string) string {
	return s.comment(strings.Join(strings.Fields(text), " "))
}

func (s *source) Frame() (header, footer string) {
	if header, footer = s.frame(s); len(s.preamble) > 0 {
		header += "\n" + strings.Join(s.preamble, "")
	}
	return header, footer
}
