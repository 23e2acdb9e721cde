package ljb

import (
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// A Notation writes the parts of sequents. LJB compares formulas literally, so
// quantifiers are shown with their variables renamed apart.
type Notation struct {
	meter   *budget.Meter
	names   *positive.Names
	formula func(positive.Closure) string
	most    int
	goals   map[*positive.Goal]*kernel.Expr
	hyps    map[*positive.Hyp]*kernel.Expr
}

// NewNotation returns a notation that leaves formulas to formula, and writes "…" for
// what a context has after most bytes.
func NewNotation(m *budget.Meter, names *positive.Names, formula func(positive.Closure) string, most int) *Notation {
	return &Notation{m, names, formula, most, map[*positive.Goal]*kernel.Expr{}, map[*positive.Hyp]*kernel.Expr{}}
}

// Goal writes the right side of a sequent.
func (n *Notation) Goal(f *Formula) string {
	n.meter.Work(1 + f.passed/64)
	c := positive.Closure{Expr: n.goalApart(f.tailOf), Env: f.tailOf.Formula.Env}
	for _, b := range f.tailOf.Binders[:f.passed] {
		c.Expr = c.Expr.Right
		if b.Var != nil {
			c.Env = b.Var
		}
	}
	return n.formula(c)
}

// Hypothesis writes the formula of h.
func (n *Notation) Hypothesis(h *positive.Hyp) string {
	return n.formula(positive.Closure{Expr: n.hypApart(h), Env: h.Formula.Env})
}

func (n *Notation) goalApart(g *positive.Goal) *kernel.Expr {
	if n.goals[g] == nil {
		n.goals[g] = n.copyChain(g.Formula.Expr, func(i int, e *kernel.Expr) {
			if b := g.Binders[i]; b.Var != nil {
				e.Name = kernel.Named(n.names.Var(b.Var))
			} else if e.Left.Quantified() {
				e.Left = n.hypApart(b.Hyp)
			}
		})
	}
	return n.goals[g]
}

func (n *Notation) hypApart(h *positive.Hyp) *kernel.Expr {
	if n.hyps[h] == nil {
		n.hyps[h] = n.copyChain(h.Formula.Expr, func(i int, e *kernel.Expr) {
			if e.Left.Quantified() {
				e.Left = n.goalApart(h.Args[i])
			}
		})
	}
	return n.hyps[h]
}

// copyChain copies the arrows and quantifiers of e up to the last quantifier, and lets edit rename within each.
func (n *Notation) copyChain(e *kernel.Expr, edit func(int, *kernel.Expr)) *kernel.Expr {
	n.meter.Descend()
	defer n.meter.Ascend()
	for i, link := 0, &e; (*link).Quantified(); i, link = i+1, &(*link).Right {
		n.meter.Keep(128)
		*link = new(**link)
		edit(i, *link)
	}
	return e
}

// Items writes a context or part of one, such as `Q, [P(y) -> Q, P(y)]_{y}`.
func (n *Notation) Items(items []*Item) string {
	var b strings.Builder
	n.write(&b, items)
	return b.String()
}

func (n *Notation) write(b *strings.Builder, items []*Item) {
	n.meter.Descend()
	defer n.meter.Ascend()
	put := func(text string) {
		n.meter.Keep(2 * len(text))
		b.WriteString(text)
	}
	writeList(b, items, ", ", n.most, func(item *Item) {
		if item.Hyp != nil {
			put(n.Hypothesis(item.Hyp))
			return
		}
		put("[")
		n.write(b, item.Inner.Items)
		put("]_{")
		writeList(b, n.names.Problem().Vars[item.Binds.ID:item.Binds.End], ",", n.most, func(v *positive.Var) {
			if name := n.names.Var(v); len(name) <= n.most {
				put(name)
			} else {
				put("…")
			}
		})
		put("}")
	})
}

func writeList[T any](b *strings.Builder, list []T, separator string, most int, write func(T)) {
	for i, element := range list {
		if i > 0 {
			b.WriteString(separator)
		}
		if b.Len() > most {
			b.WriteString("…")
			return
		}
		write(element)
	}
}

// Turnstile joins the two sides of a sequent.
func Turnstile(style notation.Style, context, goal string) string {
	turnstile := " |- "
	if style.Unicode {
		turnstile = " ⊢ "
	}
	return strings.TrimLeft(context+turnstile+goal, " ")
}
