package logic

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/lang/syntax"
)

// A Style chooses among the spellings of the language.
type Style struct {
	Unicode bool
	// SystemF writes F a b, (a, b) and /\X. t, in place of F(a, b), a & b and \x. t.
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

// Exists is like [Style.Forall].
func (s Style) Exists() string { return s.pick("exists ", "∃") }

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
		if e.Kind == Const || e.Kind == Data {
			p.taken[written(e.Name)] = true
		}
		nodes++
		return nodes <= p.most
	})
}

func (p *printer) folded(e *Expr) bool { return e.Def != nil && !p.style.Unfold }

// A precedence says how tightly a form holds together.
type precedence int

const (
	precBinder precedence = iota // extends as far right as it can
	precIff
	precArrow
	precSum
	precProduct
	precNot
	precApply
	precAtom
)

func (p *printer) precedence(e *Expr) precedence {
	switch {
	case p.folded(e):
		return precAtom
	case p.negation(e):
		return precNot
	case e.Kind == Arrow:
		return precArrow
	case e.Right != nil || partialConnective(e):
		return precBinder
	case e.Type == Either && (e.Name == "" || !p.style.SystemF && len(e.Args) == 2):
		return precSum
	case p.equivalence(e):
		return precIff
	case isPair(e) && !p.style.SystemF:
		return precProduct
	case len(e.Args) == 0 || e.IsTuple() || e.Type == List:
		return precAtom
	}
	return precApply
}

// IsTuple reports whether the head of e is a tuple type.
func (e *Expr) IsTuple() bool { return e.Kind == Data && e.Type.IsTuple() }

func isPair(e *Expr) bool { return e.IsTuple() && len(e.Type.Params) == 2 }

// partialConnective reports whether e lacks arguments and has no name to be written with.
func partialConnective(e *Expr) bool {
	return e.Kind == Data && len(e.Args) < len(e.Type.Params) && (e.Name == "" || e.Type.IsTuple())
}

func (p *printer) negation(e *Expr) bool {
	return e.Kind == Arrow && e.Right.Type == Void && !p.folded(e.Right)
}

func (p *printer) equivalence(e *Expr) bool {
	if !isPair(e) {
		return false
	}
	to, fro := e.Args[0], e.Args[1]
	return to.Kind == Arrow && fro.Kind == Arrow && !p.folded(to) && !p.folded(fro) && to.size <= MaxNodes &&
		Equal(to.Left, fro.Right) && Equal(to.Right, fro.Left)
}

// expr writes e where it may extend to the right, looping along its last operands.
func (p *printer) expr(e *Expr) {
	outer := len(p.bound)
	for e != nil && p.Len() <= p.most {
		switch level := p.precedence(e); level {
		case precBinder:
			e = p.binders(e)
		case precIff:
			e = p.infix(e.Args[0].Left, p.style.pick(" <-> ", " ↔ "), e.Args[0].Right, precArrow+1, precArrow+1)
		case precArrow:
			arrow := p.style.Arrow()
			if e.Left.Kind == Data && e.Left.Type.Class {
				arrow = " => "
			}
			e = p.infix(e.Left, arrow, e.Right, level+1, level)
		case precSum:
			e = p.infix(e.Args[0], p.style.pick(" | ", " ∨ "), e.Args[1], level+1, level)
		case precProduct:
			e = p.infix(e.Args[0], p.style.pick(" & ", " ∧ "), e.Args[1], level+1, level)
		case precNot:
			p.WriteString(p.style.pick("~", "¬"))
			p.operand(e.Left, level)
			e = nil
		default:
			p.application(e)
			e = nil
		}
	}
	for _, name := range p.bound[outer:] {
		delete(p.taken, name)
	}
	p.bound = p.bound[:outer]
}

// infix writes an operation, and returns its right operand if that is still to be written.
// Only an arrow, which no operator follows without parentheses, may end in a bare binder.
func (p *printer) infix(left *Expr, operator string, right *Expr, leftLeast, rightLeast precedence) *Expr {
	p.operand(left, leftLeast)
	p.WriteString(operator)
	if level := p.precedence(right); level >= rightLeast || level == precBinder && rightLeast == precArrow {
		return right
	}
	p.operand(right, rightLeast)
	return nil
}

// binders writes a run of binders of one kind, and returns their body.
func (p *printer) binders(e *Expr) *Expr {
	if e.Kind == Data {
		body := *shift(e, 1)
		body.Args = append(slices.Clip(body.Args), innermost)
		e = build(Expr{Kind: Lambda, Name: e.Type.Params[len(e.Args)], Right: build(body)})
	}
	switch e.Kind {
	case Forall:
		p.WriteString(p.style.Forall())
	case Exists:
		p.WriteString(p.style.Exists())
	default:
		p.WriteString(p.style.pick(`\`, "λ"))
	}
	for p.bind(e.Name); e.Right.Kind == e.Kind && !p.folded(e.Right); p.bind(e.Name) {
		p.WriteByte(' ')
		e = e.Right
	}
	p.WriteString(". ")
	return e.Right
}

func (p *printer) bind(base string) {
	base = written(base)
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

// operand writes e, in parentheses if it holds together less tightly than least.
func (p *printer) operand(e *Expr, least precedence) {
	if p.precedence(e) >= least {
		p.expr(e)
	} else {
		p.list("(", ")", e)
	}
}

func (p *printer) list(opener, closer string, parts ...*Expr) {
	p.WriteString(opener)
	for i, part := range parts {
		if p.Len() > p.most {
			return
		} else if i > 0 {
			p.WriteString(", ")
		}
		p.expr(part)
	}
	p.WriteString(closer)
}

func (p *printer) application(e *Expr) {
	switch {
	case p.folded(e):
		p.WriteString(e.Def.Syntax.Name.Text)
	case e.Type == Void:
		p.WriteString("⊥")
	case e.IsTuple() && len(e.Args) == 0 && p.style.Unicode && !p.style.SystemF:
		p.WriteString("⊤")
	case e.IsTuple():
		p.list("(", ")", e.Args...)
	case e.Type == List && len(e.Args) == 1:
		p.list("[", "]", e.Args...)
	case e.Kind == Bound:
		p.WriteString(p.bound[len(p.bound)-1-int(e.Index)])
		p.arguments(e)
	default:
		p.WriteString(written(e.Name))
		p.arguments(e)
	}
}

// written drops the suffix, such as "#3", that tells a constant from its namesakes.
func written(name string) string {
	if i := strings.IndexByte(name, '#'); i > 0 {
		return name[:i]
	}
	return name
}

func (p *printer) arguments(e *Expr) {
	if len(e.Args) > 0 && !p.style.SystemF {
		p.list("(", ")", e.Args...)
		return
	}
	// F (a, b) is F a b, unless F is known to have no room for more.
	full := e.Kind == Data && len(e.Args) == len(e.Type.Params)
	for i, arg := range e.Args {
		if p.Len() > p.most {
			return
		}
		p.WriteByte(' ')
		if i == 0 && !full && arg.IsTuple() && len(arg.Args) > 1 && !p.folded(arg) {
			p.list("(", ")", arg)
		} else {
			p.operand(arg, precAtom)
		}
	}
}
