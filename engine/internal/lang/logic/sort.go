package logic

import (
	"strconv"
	"strings"
)

// A Sort is a simple type: Prop, a function sort, or a variable. Individuals
// need no sort of their own, since nothing can tell them from a variable.
type Sort struct {
	from, to *Sort // set for a function
	link     *Sort // set for a variable that has been unified
	visited  int
}

var prop = &Sort{}

func (s *Sort) resolve() *Sort {
	root := s
	for root.link != nil {
		root = root.link
	}
	for s.link != nil && s.link != root {
		s.link, s = root, s.link
	}
	return root
}

func (s *Sort) variable() bool { return s != prop && s.to == nil }

// Function returns the sorts of the argument and result, or nils if s is no function.
func (s *Sort) Function() (from, to *Sort) {
	s = s.resolve()
	return s.from, s.to
}

// arity is the number of arguments that s is known to take.
func (s *Sort) arity() int {
	n := 0
	for s = s.resolve(); s.to != nil; s = s.to.resolve() {
		n++
	}
	return n
}

// saturates reports whether s ends in Prop, so that it takes no more arguments than its arity.
func (s *Sort) saturates() bool {
	for s = s.resolve(); s.to != nil; {
		s = s.to.resolve()
	}
	return s == prop
}

// higherOrder reports whether s takes a function.
func (s *Sort) higherOrder() bool {
	for s = s.resolve(); s.to != nil; s = s.to.resolve() {
		if s.from.resolve().to != nil {
			return true
		}
	}
	return false
}

// String writes variables as 'a, 'b, …, and cuts a sort that is too long to read.
func (s *Sort) String() string { return sortPrinter{}.text(s) }

type sortPrinter map[*Sort]string

func (p sortPrinter) text(s *Sort) string {
	var b strings.Builder
	p.write(&b, s)
	return b.String()
}

func (p sortPrinter) write(b *strings.Builder, s *Sort) {
	const most = 200
	for s = s.resolve(); s.to != nil; s = s.to.resolve() {
		if b.Len() > most {
			b.WriteString("…")
			return
		}
		if s.from.resolve().to != nil {
			b.WriteByte('(')
			p.write(b, s.from)
			b.WriteByte(')')
		} else {
			p.write(b, s.from)
		}
		b.WriteString(" -> ")
	}
	if s == prop {
		b.WriteString("Prop")
		return
	}
	if n := len(p); p[s] == "" {
		if p[s] = "'" + string(rune('a'+n%26)); n >= 26 {
			p[s] += strconv.Itoa(n / 26)
		}
	}
	b.WriteString(p[s])
}
