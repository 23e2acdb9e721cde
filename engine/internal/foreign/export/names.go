package export

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Role matters where the case of a name's first letter says what it is.
type Role bool

// The roles.
const (
	TypeRole  Role = true  // a formula or a constant
	ValueRole Role = false // a term or any variable
)

// portable respells a name with characters that every target accepts: ASCII
// letters and digits, most Greek letters, _ and ', with a letter first.
func portable(name string) string {
	var b strings.Builder
	for _, r := range norm.NFKD.String(name) {
		switch {
		case r == ' ':
			b.WriteByte('_')
		case r == 'Π':
			b.WriteString("Pi")
		case r == 'Σ':
			b.WriteString("Sigma")
		case r == 'λ' || r == 'Λ':
			b.WriteString("Lambda")
		case r == '_' || r == '\'' || r < utf8.RuneSelf && unicode.In(r, unicode.L, unicode.N),
			'Α' <= r && r <= 'Ω' || 'α' <= r && r <= 'ω':
			b.WriteRune(r)
		case !unicode.Is(unicode.Mn, r):
			fmt.Fprintf(&b, "u%04X", r)
		}
	}
	if first, _ := utf8.DecodeRuneInString(b.String()); !unicode.IsLetter(first) {
		return "x" + b.String()
	}
	return b.String()
}

// A scope hands out names that are legal and differ from each other and from those of outer scopes.
type scope struct {
	language *Language
	outer    *scope
	inner    *scope // one that is in use, and must not hide what is declared here
	taken    map[string]bool
	avoided  map[string]bool // not to be handed out, though nothing here has them
	suffixes map[string]int
}

func newScope(l *Language, outer *scope) *scope {
	return &scope{l, outer, nil, map[string]bool{}, map[string]bool{}, map[string]int{}}
}

func (s *scope) has(name string) bool { return s != nil && (s.taken[name] || s.outer.has(name)) }

// fresh returns name, made safe, or the first of name', name'2, name'3 that is free.
func (s *scope) fresh(name string, r Role) string {
	base := s.language.Spell(portable(name), r)
	for name = base; s.has(name) || s.avoided[name] || s.inner.hides(name, s) || s.language.Reserved(name); {
		s.suffixes[base]++
		if name = base + "'"; s.suffixes[base] > 1 {
			name += strconv.Itoa(s.suffixes[base])
		}
	}
	s.taken[name] = true
	return s.quoted(name)
}

func (s *scope) quoted(name string) string {
	if s.language.Quote == nil {
		return name
	}
	return s.language.Quote(name)
}

func unquoted(name string) string { return strings.Trim(name, "«»") }

// release lets names that fresh has returned be used again.
func (s *scope) release(names ...string) {
	for _, name := range names {
		delete(s.taken, unquoted(name))
	}
}

// hides reports whether a scope between s and outer has name.
func (s *scope) hides(name string, outer *scope) bool {
	return s != nil && s != outer && (s.taken[name] || s.outer.hides(name, outer))
}
