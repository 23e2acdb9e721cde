package export

import (
	"strconv"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// In a language with no ∃, each becomes a datatype. All that does not depend on its variable is
// made a parameter, which gives the instances of one ∃ the same datatype:
//
//	exists x. (x, x -> Maybe a)     Exists (Maybe a), where data Exists p = forall x. Exists (x, x -> p)

// A lifting collects the parameters of one ∃.
type lifting struct {
	outside int // how many variables are bound outside it
	args    []part
	outer   *lifting
}

// lifts reports whether e is to be a parameter of the ∃ in hand.
func (w *writer) lifts(e *kernel.Expr) bool {
	return w.lifting != nil && !w.depends(e, 0, len(w.bound)-w.lifting.outside)
}

// depends reports whether e has a variable whose index is at least from and less than to.
func (w *writer) depends(e *kernel.Expr, from, to int) bool {
	w.meter.Descend()
	defer w.meter.Ascend()
	for ; e != nil && !e.Closed(); e = e.Right {
		if e.Kind == kernel.Bound && from <= int(e.Index) && int(e.Index) < to || e.Left != nil && w.depends(e.Left, from, to) {
			return true
		}
		for _, arg := range e.Args {
			if w.depends(arg, from, to) {
				return true
			}
		}
		if e.Left == nil {
			from, to = from+1, to+1
		}
	}
	return false
}

// lift writes a new parameter, whose argument is what write puts.
func (w *writer) lift(write func()) {
	l, under := w.lifting, w.under
	w.lifting, w.under = l.outer, kernel.Opaque("exists")
	l.args = append(l.args, w.literal(w.capture(write)))
	w.lifting, w.under = l, under
	w.put("p", strconv.Itoa(len(l.args)))
}

// existential returns the datatype of e, which is also its constructor, and the arguments.
func (w *writer) existential(e *kernel.Expr) (name string, args []part) {
	l := &lifting{outside: len(w.bound), outer: w.lifting}
	w.lifting = l
	impredicative := w.impredicative
	sort := w.bind(e)
	w.impredicative = impredicative
	body := w.capture(func() { w.expr(e.Right, term.Atomic) })
	w.bound, w.lifting = w.bound[:l.outside], l.outer
	key := sort + "." + body
	if w.existentials[key] == "" {
		name = w.globals.fresh("Exists", TypeRole)
		for w.constructors.has(name) {
			name = w.globals.fresh("Exists", TypeRole)
		}
		params := ""
		for i := range l.args {
			params += " p" + strconv.Itoa(i+1)
		}
		w.existentials[key], w.constructors.taken[name] = name, true
		w.preamble = append(w.preamble, w.WriteExistential(name, params, sort, body))
		w.needs.Existentials = true
	}
	return w.existentials[key], l.args
}

// packer is like existential for a closed ∃.
func (w *writer) packer(e *kernel.Expr) (name string, args []part) {
	w.bound, w.binders = nil, nil
	w.typing.Binders(e, kernel.Prop, nil, &w.binders)
	return w.existential(e)
}
