// The sorts that linking infers are the kernel's, but keep their variables. Hovers and faults show them.

package link

import (
	"strconv"
	"strings"

	"poslang/engine/internal/kernel"
)

// saturates reports whether s ends in Prop, so that it takes no more arguments than its arity.
func saturates(s *kernel.Sort) bool { return s.Result() == kernel.Prop }

// higherOrder reports whether s takes a function.
func higherOrder(s *kernel.Sort) bool {
	for from, to := s.Function(); to != nil; from, to = to.Function() {
		if from.Arity() > 0 {
			return true
		}
	}
	return false
}

// SortText writes variables as 'a, 'b, …, and cuts a sort that is too long to read.
// Linking leaves individuals undecided, since nothing in a declaration can tell them from a variable.
func SortText(s *kernel.Sort) string { return sortPrinter{}.text(s) }

// A sortPrinter has the names of the variables that it has written.
type sortPrinter map[*kernel.Sort]string

func (p sortPrinter) text(s *kernel.Sort) string {
	var b strings.Builder
	p.write(&b, s)
	return b.String()
}

func (p sortPrinter) write(b *strings.Builder, s *kernel.Sort) {
	const most = 200
	for from, to := s.Function(); to != nil; from, to = to.Function() {
		if b.Len() > most {
			b.WriteString("…")
			return
		}
		if _, result := from.Function(); result != nil {
			b.WriteByte('(')
			p.write(b, from)
			b.WriteByte(')')
		} else {
			p.write(b, from)
		}
		b.WriteString(" -> ")
	}
	b.WriteString(p.name(s.Result()))
}

func (p sortPrinter) name(s *kernel.Sort) string {
	if s == kernel.Prop {
		return "Prop"
	}
	if p[s] == "" {
		n := len(p)
		p[s] = "'" + string(rune('a'+n%26))
		if n >= 26 {
			p[s] += strconv.Itoa(n / 26)
		}
	}
	return p[s]
}
