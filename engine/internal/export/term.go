package export

import (
	"strings"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A termWriter writes closed terms. They mention no constant and have no
// annotation, so their variables need only be legal and distinct.
type termWriter struct {
	language *language
	meter    *budget.Meter
	scope    *scope
	safe     map[string]string // by the name that pos prints

	text       strings.Builder
	hypotheses []string
}

func (w *termWriter) write(t *logic.Proof, names *logic.Names) string {
	w.text.Reset()
	w.term(t, names, logic.Position{}, false)
	return w.text.String()
}

func (w *termWriter) put(text string) {
	w.meter.Keep(4 * len(text))
	w.text.WriteString(text)
}

func (w *termWriter) term(t *logic.Proof, names *logic.Names, at logic.Position, argument bool) {
	w.meter.Descend()
	defer w.meter.Ascend()
	outer := len(w.hypotheses)
	at, binders := w.bind(t.Goal, names, at)
	parenthesise := argument && len(binders)+len(t.Args) > 0
	if parenthesise {
		w.put("(")
	}
	if len(binders) > 0 {
		w.put(w.language.abstraction[0] + strings.Join(binders, " ") + w.language.abstraction[1])
	}
	w.put(w.hypotheses[t.Head])
	for _, arg := range t.Args {
		w.put(" ")
		w.term(arg, names, at, true)
	}
	if parenthesise {
		w.put(")")
	}
	w.hypotheses = w.hypotheses[:outer]
}

func (w *termWriter) bind(g *logic.Goal, names *logic.Names, at logic.Position) (inside logic.Position, binders []string) {
	inside, written := names.Enter(at, g, nil)
	for i, b := range g.Binders {
		if b.Var != nil && w.language.erases {
			continue
		}
		if w.safe[written[i]] == "" {
			w.meter.Keep(160)
			w.safe[written[i]] = w.scope.fresh(written[i], valueRole)
		}
		if binders = append(binders, w.safe[written[i]]); b.Hyp != nil {
			w.hypotheses = append(w.hypotheses, w.safe[written[i]])
		}
	}
	return inside, binders
}
