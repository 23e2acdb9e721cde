package export

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A family is the datatypes that the file declares together, since each leads to the others. Unless
// constants are global, they take those in their fields, and the sort of individuals, as parameters.
type family struct {
	members     map[*kernel.Datatype]*datatype
	individuals bool
	opaque      []kernel.Symbol
}

type familyKey struct {
	first *kernel.Datatype
	*Wording
	params string // their sorts
}

// A datatype is the file's names for one.
type datatype struct {
	*family
	name         string
	constructors []string
	fold         string
}

// constants returns the arguments that come before a datatype's own.
func (f *family) constants(w *writer) (args []part) {
	if f.individuals {
		args = append(args, w.literal(w.sort(kernel.Individual)))
	}
	for _, c := range f.opaque {
		args = append(args, w.literal(w.constants[c]))
	}
	return args
}

// relatives returns the datatypes of t's family, by name.
func (w *writer) relatives(t *kernel.Datatype) []*kernel.Datatype {
	reached := func(from *kernel.Datatype) (all []*kernel.Datatype) {
		kernel.WalkWithFields(w.meter, from.Of(), func(e *kernel.Expr) {
			if e.Kind == kernel.Data && !slices.Contains(all, e.Type) {
				all = append(all, e.Type)
			}
		})
		return all
	}
	if !t.Recursive() {
		return []*kernel.Datatype{t}
	}
	members := slices.DeleteFunc(reached(t), func(other *kernel.Datatype) bool { return !slices.Contains(reached(other), t) })
	slices.SortStableFunc(members, func(a, b *kernel.Datatype) int { return cmp.Compare(a.Name, b.Name) })
	return members
}

// datatypeOf returns the file's version of t, which it declares if that is new.
func (w *writer) datatypeOf(t *kernel.Datatype) *datatype {
	if d := w.seen[t]; d != nil {
		return d
	}
	members, f, signature := w.relatives(t), &family{members: map[*kernel.Datatype]*datatype{}}, ""
	// A writer of its own keeps the declarations' names, and what they need, apart from the section's.
	inner := *w
	inner.locals, inner.individual, inner.variables, inner.large = newScope(w.Language, w.globals), "", nil, false
	kernel.WalkWithFields(w.meter, members[0].Of(), func(e *kernel.Expr) {
		switch c := w.typing.Symbol(e); {
		case e.Kind != kernel.Const:
		case w.GlobalConstants:
			signature += w.constants[c] + ";"
		case !slices.Contains(f.opaque, c):
			f.opaque, signature = append(f.opaque, c), signature+inner.sort(w.typing.Sort(c))+";"
		}
	})
	for _, s := range w.typing.Params(members[0]) {
		signature += inner.sort(s) + ";"
	}
	key := familyKey{members[0], w.Wording, signature}
	if w.families[key] == nil {
		if w.globals.inner == nil {
			w.globals.inner = w.locals
			defer func() { w.globals.inner = nil }()
		}
		inner.declareFamily(members, f)
		w.families[key] = f
	}
	w.seen[t] = w.families[key].members[t]
	return w.seen[t]
}

func (w *writer) declareFamily(members []*kernel.Datatype, f *family) {
	written := make([]*Declaration, len(members))
	w.seen = map[*kernel.Datatype]*datatype{}
	for i, t := range members {
		f.members[t], written[i] = w.nameDatatype(t, f)
		w.seen[t] = f.members[t]
	}
	var params []Parameter
	if !w.GlobalConstants {
		w.constants = map[kernel.Symbol]string{}
	}
	for _, c := range f.opaque {
		w.constants[c] = w.locals.fresh(c.Name.Text, TypeRole)
		params = append(params, Parameter{w.constants[c], w.sort(w.typing.Sort(c))})
	}
	var names []string
	for i, s := range w.typing.Params(members[0]) {
		names = append(names, w.locals.fresh(members[0].Params[i], ValueRole))
		params = append(params, Parameter{names[i], w.sort(s)})
	}
	fill := func() {
		for i, t := range members {
			w.fields(t, written[i], names)
			written[i].Params = params
		}
	}
	// Only once the fields are written is it known whether they need individuals, which their uses of the family must say.
	if fill(); w.individual != "" {
		f.individuals, params = true, slices.Insert(params, 0, Parameter{w.individual, w.Universe})
		fill()
	}
	w.impredicative = w.impredicative || w.large && !w.ImplicitTypes
	w.commit()
	w.preamble = append(w.preamble, w.WriteDatatypes(written))
}

func (w *writer) nameDatatype(t *kernel.Datatype, f *family) (*datatype, *Declaration) {
	d := &datatype{family: f, name: w.globals.fresh(t.Name, TypeRole)}
	if t.Recursive() && w.Fix.text == "" {
		d.fold = w.globals.fresh("fold"+t.Name, ValueRole)
	}
	written, own := &Declaration{Name: d.name, Prop: w.Prop, Fold: d.fold}, newScope(w.Language, nil)
	for _, c := range t.Constructors {
		name := c.Name
		if t == kernel.List {
			name = []string{"Nil", "Cons"}[c.Index]
		}
		if w.DottedConstructors {
			name = own.fresh(name, TypeRole)
			d.constructors = append(d.constructors, d.name+"."+name)
		} else {
			// No variable of a pattern starts with a capital, so none is taken for a constructor.
			if first, _ := utf8.DecodeRuneInString(name); !w.ConstructorsApart && (name == t.Name || !unicode.IsUpper(first)) {
				name = "Mk" + name
			}
			name = w.constructors.fresh(name, TypeRole)
			d.constructors = append(d.constructors, name)
		}
		written.Constructors = append(written.Constructors, Constructor{Name: name})
	}
	return d, written
}

func (w *writer) fields(t *kernel.Datatype, written *Declaration, params []string) {
	text := func(e *kernel.Expr, at term.Level) string {
		return w.capture(func() { w.open(e, kernel.Prop, params, w.typing.Params(t), at) })
	}
	for i, c := range t.Constructors {
		written.Constructors[i].Fields = nil
		for j, e := range c.Fields {
			f := Field{Premise: text(e, term.Infix), Argument: text(e, term.Atomic), Folded: kernel.Folded(c, j)}
			for _, premise := range kernel.Premises(e) {
				f.Takes = append(f.Takes, text(premise, term.Infix))
			}
			written.Constructors[i].Fields = append(written.Constructors[i].Fields, f)
		}
	}
}
