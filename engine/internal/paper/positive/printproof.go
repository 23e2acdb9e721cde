// Derivations and schemes are printed straight from the problem, with no kernel term
// in between, because a listing may have millions.

package positive

import (
	"slices"
)

// AppendBinders appends the abstractions of g under the given names, such as `/\X. \x f. `.
func (n *Names) AppendBinders(text []byte, g *Goal, names []string) []byte {
	big := func(i int) bool { return n.Style.SystemF && g.Binders[i].Var != nil }
	for i, name := range names {
		switch {
		case i > 0 && big(i) == big(i-1):
			text = append(text[:len(text)-len(". ")], ' ')
		case big(i):
			text = append(text, n.Style.BigLambda()...)
		default:
			text = append(text, n.Style.Lambda()...)
		}
		text = append(append(text, name...), ". "...)
	}
	return text
}

// AppendCanonicalBinders appends the abstractions of g as a scheme has them.
func (n *Names) AppendCanonicalBinders(text []byte, g *Goal) []byte {
	return n.AppendBinders(text, g, n.CanonicalBinders(g))
}

// CanonicalBinders returns the names that a scheme gives the binders of g.
func (n *Names) CanonicalBinders(g *Goal) []string {
	names := make([]string, len(g.Written()))
	for i, b := range g.Written() {
		if b.Var != nil {
			names[i] = n.Var(b.Var)
		} else {
			names[i] = n.Canonical(b.Hyp)
		}
	}
	return names
}

// Scheme prints a scheme.
func (n *Names) Scheme(s *Scheme) string { return string(n.appendScheme(nil, s)) }

func (n *Names) appendScheme(text []byte, s *Scheme) []byte {
	text = append(n.AppendCanonicalBinders(text, s.Goal), n.Canonical(s.Head)...)
	for _, arg := range s.Args {
		if len(arg.Goal.Binders)+len(arg.Args) == 0 {
			text = n.appendScheme(append(text, ' '), arg)
		} else {
			text = append(n.appendScheme(append(text, " ("...), arg), ')')
		}
	}
	return text
}

// Term prints a closed term. Equal texts are α-equivalent terms, and the reverse.
func (n *Names) Term(t *Proof) string { return n.OpenTerm(t, nil, nil) }

// OpenTerm prints a term under hypotheses with the given names, outermost first.
// Its own binders avoid the names for which taken is true.
func (n *Names) OpenTerm(t *Proof, scope []string, taken func(string) bool) string {
	p := termPrinter{names: n, scope: slices.Clip(scope), taken: taken}
	p.term(t, Position{})
	return string(p.text)
}

type termPrinter struct {
	names *Names
	scope []string
	taken func(string) bool
	text  []byte
}

func (p *termPrinter) term(t *Proof, at Position) {
	outer := len(p.scope)
	at, names := p.names.Enter(at, t.Goal, p.taken)
	for i, b := range t.Goal.Binders {
		if b.Hyp != nil {
			p.scope = append(p.scope, names[i])
		}
	}
	p.text = append(p.names.AppendBinders(p.text, t.Goal, names), p.scope[t.Head]...)
	for _, arg := range t.Args {
		p.text = append(p.text, ' ')
		if len(arg.Goal.Binders)+len(arg.Args) == 0 {
			p.term(arg, at)
			continue
		}
		p.text = append(p.text, '(')
		p.term(arg, at)
		p.text = append(p.text, ')')
	}
	p.scope = p.scope[:outer]
}
