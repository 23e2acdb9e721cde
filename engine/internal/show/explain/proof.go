package explain

import (
	"fmt"

	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/show/figure"
)

// MostNodes is how much of a term, breadth first, is enough for [Subject.Proof].
const MostNodes = 8000

// Proof shows the derivations of a term of that size: in LJ⁺, and then that of its scheme
// in LJB. Subterms whose head is [positive.Unbuilt] are cut. A size of 0 is not known.
func (s Subject) Proof(t *positive.Proof, size int) figure.Document {
	vocabulary := s.Names.Style.Vocabulary
	remark := "need not be a smallest one"
	if size > 0 {
		remark = fmt.Sprintf("has size %d", size)
	}
	verdict := vocabulary.Inhabited() + ". This " + vocabulary.Noun() + " " + remark
	return s.document(verdict, s.termDerivation(t), s.schemeDerivation(t))
}

// termDerivation draws the derivation of t in LJ⁺.
func (s Subject) termDerivation(t *positive.Proof) figure.Section {
	root := s.enter(t, s.termNames, place{}, nil)
	section := figure.Section{
		Heading: "Derivation in " + s.pick("LJ+", "LJ⁺") + " of the term",
		Notes: []string{
			"`" + s.text(root, s.termNames, mostInLine) + "`",
			s.pick("LJ+", "LJ⁺") + " builds a term in steps: a rule R binds variables, and a rule L applies a hypothesis.",
		},
	}
	w := &termWriter{Subject: s, legend: s.newLegend(), roots: s.pass(root, anyBinder).scope}
	return draw(section, w.derivation(root), w.legend)
}

// A termWriter writes the sequents of one LJ⁺ figure.
type termWriter struct {
	Subject
	legend *legend
	roots  []hypothesis // of the root, which are written as one
	delta  string
}

func (w *termWriter) formula(c positive.Closure, vars *variable) string {
	return w.legend.shorten(w.print(c, func(x *positive.Var) string {
		for v := vars; v != nil; v = v.outer {
			if v.of == x {
				return v.name
			}
		}
		return w.Names.Var(x)
	}), c.Expr)
}

func (w *termWriter) declaration(h hypothesis) string {
	return h.name + " : " + w.formula(h.hyp.Formula, h.vars)
}

func (w *termWriter) context(scope []hypothesis) string {
	delta := ""
	if len(scope) >= len(w.roots) {
		if w.delta == "" {
			w.delta = w.legend.gather(w.pick("D", "Δ"), len(w.roots), func(i int) string { return w.declaration(w.roots[i]) })
		}
		delta, scope = w.delta, scope[len(w.roots):]
	}
	return joinNonEmpty(delta, latest(len(scope), func(i int) string { return w.declaration(scope[i]) }))
}

func (w *termWriter) derivation(p place) branch {
	context := w.context(p.scope)
	judgement := w.text(p, w.termNames, mostInline) + " : " + w.formula(p.formula, p.vars)
	node := &figure.Node{Sequent: ljb.Turnstile(w.Names.Style, context, judgement)}
	return branch{node: node, grow: func() *premises {
		if p.passed < len(p.binders) {
			first := p.term.Goal.Binders[p.passed]
			node.Rule = w.rightRule(first)
			above := w.pass(p, func(b positive.Binder) bool { return (b.Var == nil) == (first.Var == nil) })
			return &premises{1, func(int) branch { return w.derivation(above) }}
		}
		if p.term.Head == positive.Unbuilt {
			return nil
		}
		head := p.scope[p.term.Head]
		node.Rule = w.leftRule(head.name)
		return &premises{len(p.term.Args), func(i int) branch {
			return w.derivation(w.enter(p.term.Args[i], w.termNames, p, head.vars))
		}}
	}}
}
