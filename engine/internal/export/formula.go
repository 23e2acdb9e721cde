package export

import (
	"fmt"
	"maps"
	"strings"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// A formulaWriter fills in a statement. It meets binders in the order in which the typing did.
type formulaWriter struct {
	source    *source
	typing    *typing
	statement *statement
	locals    *scope

	systemF    bool
	individual string // the name of the sort of individuals, once it is needed
	names      map[constant]string
	bound      []string
	text       strings.Builder

	impredicative bool
	lambdaUnder   string // the head of an atom that has a λ which the language lacks
}

func (w *formulaWriter) write(names *logic.Names) error {
	s, p := w.statement, names.Problem()
	w.systemF, w.names = names.Style.SystemF, map[constant]string{}
	data := w.declareConstants()
	for i, param := range p.Params {
		w.bound = append(w.bound, w.locals.fresh(param.Name, valueRole))
		s.params = append(s.params, parameter{w.bound[i], w.sort(w.typing.params[i])})
	}
	if w.expr(p.Root.Formula.Expr, nil); w.lambdaUnder != "" {
		return fmt.Errorf("%w: an argument of %s has a λ, which %s's types lack", ErrInexpressible, syntax.Quote(w.lambdaUnder), w.source.title)
	}
	if s.formula = w.text.String(); w.individual != "" {
		s.constants = append([]parameter{{w.individual, w.source.universe}}, s.constants...)
	}
	// Only a formula that is really written may change what later ones rely on.
	w.source.impredicative = w.source.impredicative || w.impredicative
	maps.Copy(w.source.data, data)
	return nil
}

// declareConstants names the constants, and returns those that are new to the whole file.
func (w *formulaWriter) declareConstants() (data map[parameter]string) {
	data = map[parameter]string{}
	for _, c := range w.typing.constants {
		declared := parameter{c.name, w.sort(w.typing.sorts[c])}
		switch {
		case !w.source.globalConstants:
			w.names[c] = w.locals.fresh(c.name, typeRole)
		case w.source.data[declared] != "" && !w.typing.split:
			w.names[c] = w.source.data[declared]
			continue
		default:
			w.names[c] = w.source.globals.fresh(c.name, typeRole)
			data[declared] = w.names[c]
		}
		w.statement.constants = append(w.statement.constants, parameter{w.names[c], declared.sort})
	}
	return data
}

func (w *formulaWriter) put(b *strings.Builder, text string) {
	w.typing.meter.Keep(4 * len(text))
	b.WriteString(text)
}

func (w *formulaWriter) sort(s *sort) string {
	var b strings.Builder
	w.writeSort(&b, s)
	return b.String()
}

// writeSort reports whether s mentions prop. A sort that nothing has decided is
// that of individuals or, in System F, of types.
func (w *formulaWriter) writeSort(b *strings.Builder, s *sort) (large bool) {
	w.typing.meter.Descend()
	defer w.typing.meter.Ascend()
	for s = s.resolve(); s.to != nil; s = s.to.resolve() {
		if s.from.resolve().to == nil {
			large = w.writeSort(b, s.from) || large
		} else {
			w.put(b, "(")
			large = w.writeSort(b, s.from) || large
			w.put(b, ")")
		}
		w.put(b, w.source.arrow)
	}
	if s == prop || w.systemF || w.source.globalConstants {
		w.put(b, w.source.prop)
		return true
	}
	if w.individual == "" {
		w.individual = w.locals.fresh("Ind", typeRole)
	}
	w.put(b, w.individual)
	return large
}

// expr writes e, which lies in an argument of atom if that is not nil.
func (w *formulaWriter) expr(e, atom *logic.Expr) {
	w.typing.meter.Descend()
	defer w.typing.meter.Ascend()
	outer := len(w.bound)
	for ; e.Right != nil; e = e.Right {
		if e.Kind == logic.Arrow {
			w.group(e.Left, atom, e.Left.Right != nil)
			w.put(&w.text, w.source.arrow)
		} else {
			w.binder(e, atom)
		}
	}
	if e.Kind == logic.Bound {
		w.put(&w.text, w.bound[len(w.bound)-1-int(e.Index)])
	} else {
		w.put(&w.text, w.names[w.typing.constant(e)])
	}
	for _, arg := range e.Args {
		w.put(&w.text, " ")
		w.group(arg, e, arg.Size() > 1)
	}
	for _, name := range w.bound[outer:] {
		delete(w.locals.taken, name)
	}
	w.bound = w.bound[:outer]
}

func (w *formulaWriter) group(e, atom *logic.Expr, parenthesise bool) {
	if !parenthesise {
		w.expr(e, atom)
		return
	}
	w.put(&w.text, "(")
	w.expr(e, atom)
	w.put(&w.text, ")")
}

func (w *formulaWriter) binder(e, atom *logic.Expr) {
	var sort strings.Builder
	large := w.writeSort(&sort, w.typing.binders[0])
	name, format := w.locals.fresh(e.Name, valueRole), w.source.forall
	w.typing.binders, w.bound = w.typing.binders[1:], append(w.bound, name)
	switch {
	case e.Kind == logic.Lambda && w.source.lambda == "":
		w.lambdaUnder = atom.Name
	case e.Kind == logic.Lambda:
		format = w.source.lambda
	case atom != nil:
		w.impredicative = w.impredicative || large
	default:
		w.statement.large = w.statement.large || large
	}
	if w.source.simpleForall != "" && sort.String() == w.source.prop {
		format = w.source.simpleForall
	}
	w.put(&w.text, fmt.Sprintf(format, name, sort.String()))
}
