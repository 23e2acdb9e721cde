package logic

import (
	"math"
	"strconv"
	"strings"

	"poslang/engine/internal/syntax"
)

// A Style chooses among the spellings of the language.
type Style struct {
	Unicode bool
	// SystemF writes F a b and /\X. t, in place of F(a, b) and \x. t.
	SystemF bool
	// Unfold spells out declared names too.
	Unfold bool
}

func (s Style) pick(ascii, unicode string) string {
	if s.Unicode {
		return unicode
	}
	return ascii
}

// Arrow returns the arrow with the blanks around it.
func (s Style) Arrow() string { return s.pick(" -> ", " → ") }

// Forall returns the quantifier as it stands before a variable.
func (s Style) Forall() string { return s.pick("forall ", "∀") }

// Print writes the closed normal form e so that it parses back to an equal one.
// A bound variable keeps its name unless that would capture another.
func (s Style) Print(e *Expr) string { return s.PrintUpTo(e, math.MaxInt) }

// PrintUpTo is like Print, but ends in "…" after about most bytes.
func (s Style) PrintUpTo(e *Expr, most int) string {
	p := printer{style: s, most: most, taken: map[string]bool{}}
	p.reserve(e)
	p.expr(e)
	return syntax.Clip(p.String(), most)
}

type printer struct {
	strings.Builder
	style    Style
	most     int
	taken    map[string]bool
	suffixes map[string]int
	bound    []string
}

// reserve keeps binders off the names that are free in the part of e that can be printed.
func (p *printer) reserve(e *Expr) {
	nodes := 0
	walk(e, 0, func(e *Expr, _ int32) bool {
		if p.folded(e) {
			p.taken[e.Def.Syntax.Name.Text] = true
			return false
		}
		if e.Kind == Const {
			p.taken[e.Name] = true
		}
		nodes++
		return nodes <= p.most
	})
}

func (p *printer) folded(e *Expr) bool { return e.Def != nil && !p.style.Unfold }

func (p *printer) expr(e *Expr) {
	outer := len(p.bound)
	for ; e.Right != nil && !p.folded(e) && p.Len() <= p.most; e = e.Right {
		if e.Kind == Arrow {
			p.group(e.Left, e.Left.Right != nil)
			p.WriteString(p.style.Arrow())
			continue
		}
		if e.Kind == Forall {
			p.WriteString(p.style.Forall())
		} else {
			p.WriteString(p.style.pick(`\`, "λ"))
		}
		for p.bind(e.Name); e.Right.Kind == e.Kind && !p.folded(e.Right); p.bind(e.Name) {
			p.WriteByte(' ')
			e = e.Right
		}
		p.WriteString(". ")
	}
	if p.Len() <= p.most {
		p.application(e)
	}
	for _, name := range p.bound[outer:] {
		delete(p.taken, name)
	}
	p.bound = p.bound[:outer]
}

func (p *printer) bind(base string) {
	name := base
	for p.taken[name] {
		if p.suffixes == nil {
			p.suffixes = map[string]int{}
		}
		p.suffixes[base]++
		name = Numbered(base, p.suffixes[base])
	}
	p.taken[name] = true
	p.bound = append(p.bound, name)
	p.WriteString(name)
}

// Numbered returns the n-th variant of a name: x, x1, x2, or x1, x1_1, x1_2.
func Numbered(name string, n int) string {
	switch last := name[len(name)-1]; {
	case n == 0:
		return name
	case '0' <= last && last <= '9':
		return name + "_" + strconv.Itoa(n)
	}
	return name + strconv.Itoa(n)
}

func (p *printer) group(e *Expr, parenthesise bool) {
	if !parenthesise || p.folded(e) {
		p.expr(e)
		return
	}
	p.WriteByte('(')
	p.expr(e)
	p.WriteByte(')')
}

func (p *printer) application(e *Expr) {
	switch {
	case p.folded(e):
		p.WriteString(e.Def.Syntax.Name.Text)
		return
	case e.Kind == Bound:
		p.WriteString(p.bound[len(p.bound)-1-int(e.Index)])
	default:
		p.WriteString(e.Name)
	}
	for i, arg := range e.Args {
		switch {
		case p.Len() > p.most:
			return
		case p.style.SystemF:
			p.WriteByte(' ')
		case i == 0:
			p.WriteByte('(')
		default:
			p.WriteString(", ")
		}
		p.group(arg, p.style.SystemF && arg.size > 1)
	}
	if len(e.Args) > 0 && !p.style.SystemF {
		p.WriteByte(')')
	}
}
