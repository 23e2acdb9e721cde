package export

import (
	"slices"
	"strings"
)

// A source is a [Target] for a language.
type source struct {
	*Language
	globals, constructors *scope
	declared              map[declaredName]string
	data                  map[Parameter]string // the global constants so far, by their names in the input
	families              map[familyKey]*family
	existentials          map[string]string // the datatypes that stand for them, by their bodies
	// preamble has the datatypes, each after those that it needs.
	preamble []string
	needs    Needs
	imported map[string]bool // the words of the standard library that are in scope unqualified
}

type declaredName struct {
	string
	Role
}

func newSource(l *Language) *source {
	s := &source{
		Language: l, globals: newScope(l, nil), declared: map[declaredName]string{}, data: map[Parameter]string{},
		families: map[familyKey]*family{}, existentials: map[string]string{}, imported: map[string]bool{},
	}
	if s.constructors = s.globals; l.ConstructorsApart {
		s.constructors = newScope(l, nil)
	}
	return s
}

func (s *source) declare(name string, r Role) string {
	key := declaredName{name, r}
	if s.declared[key] == "" {
		s.declared[key] = s.globals.fresh(name, r)
	}
	return s.declared[key]
}

// word spells a word of the standard library so that no name in locals, or declared later, hides it.
func (s *source) word(word string, locals *scope) string {
	qualified := s.Qualified[word]
	owner := s.Owners[word]
	switch {
	case qualified == "":
	case s.clashes(word, locals) || s.clashes(owner, locals):
		return s.use(qualified)
	case locals.hides(word, s.globals):
		return s.use(qualified)
	case owner != "":
		s.imported[owner] = true
		s.globals.taken[owner] = true
	}
	s.imported[word] = true
	return s.use(word)
}

// clashes reports whether the file has a name of its own that importing word would make ambiguous.
func (s *source) clashes(word string, locals *scope) bool {
	return !s.imported[word] && (locals.has(word) || s.constructors.has(word))
}

// use records a word of the standard library, as it is spelled.
func (s *source) use(spelled string) string {
	if !slices.Contains(s.needs.Library, spelled) {
		s.needs.Library = append(s.needs.Library, spelled)
		s.globals.taken[spelled] = true
		s.constructors.taken[spelled] = true
	}
	return spelled
}

func (s *source) Comment(text string) string {
	return s.WriteComment(strings.Join(strings.Fields(text), " "))
}

func (s *source) Frame() (header, footer string) {
	if header, footer = s.WriteFrame(s.needs); len(s.preamble) > 0 {
		header += "\n" + strings.Join(s.preamble, "")
	}
	return header, footer
}
