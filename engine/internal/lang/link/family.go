// A datatype's fields may mention the datatype, so it is linked in two steps. First its name
// is made usable and its fields are elaborated. Once the rules are known the fields are
// normalised, and the kernel checks that they are strictly positive.

package link

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A family is a declared datatype, with those that are mutually recursive with it. Like any
// declaration it is first elaborated, and its fields are normalised once the rules are known.
type family struct {
	members   []*Definition
	recursive bool     // as written
	heads     *arities // of the atoms in its fields
	started   bool
	finished  bool
	faulty    *Definition // the member whose fields were refused
	refused   *refusal
}

// elaborateFamily elaborates datatypes, and the other names through which they refer
// to each other, which are listed after those that they use.
func elaborateFamily(m *budget.Meter, members, synonyms []*Definition, recursive bool) {
	f := &family{members: members, recursive: recursive}
	for _, d := range members {
		d.declareDatatype(f)
	}
	all := slices.Concat(synonyms, members)
	for _, d := range all {
		d.elaborate(m)
	}
	if recursive && !slices.ContainsFunc(all, unusable) {
		f.unifySorts(m)
		// They were given sorts before the datatypes had theirs.
		for _, d := range synonyms {
			d.elaborate(m)
		}
	}
	if i := slices.IndexFunc(all, unusable); i >= 0 {
		for _, d := range all {
			if d.usable() {
				d.refused = &refusal{blocker: all[i].culprit()}
			}
		}
	}
}

func unusable(d *Definition) bool { return !d.usable() }

// declareDatatype makes the name usable in its own fields, with any sorts for its parameters.
func (d *Definition) declareDatatype(f *family) {
	decl := d.Syntax
	d.sort = kernel.Prop
	for range decl.Params {
		d.sort = kernel.FunctionSort(&kernel.Sort{}, d.sort)
	}
	if decl.Constructors == nil {
		d.function = &core{Kind: kernel.Const, Name: kernel.Named(decl.Name.Text)}
		return
	}
	t := &kernel.Datatype{Name: decl.Name.Text, Params: d.Params(), Source: f}
	for _, written := range decl.Constructors {
		c := t.AddConstructor(written.Name.Text)
		for _, field := range written.Fields {
			if field.Label.Text != "" {
				c.Labels = append(c.Labels, field.Label.Text)
			}
		}
	}
	d.family, d.datatype = f, t
	d.function = coreData(t, syntax.Span{})
}

// unifySorts gives all members one sort, as they pass their parameters on to each other.
func (f *family) unifySorts(m *budget.Meter) {
	first := f.members[0]
	in, joint := &inference{Unifier: kernel.Unifier{Meter: m}}, &kernel.Sort{}
	for _, d := range f.members {
		in.at = d.nameAt()
		d.refused = attempt(func() {
			if !in.unify(joint, in.copy(d.sort, map[*kernel.Sort]*kernel.Sort{})) {
				refuse(faultf(d.nameAt(), syntax.CodeDatatype, "%s and %s are mutually recursive, so they must have the same parameters",
					syntax.Quote(first.Syntax.Name.Text), syntax.Quote(d.Syntax.Name.Text)).noting(first.Syntax, first.nameAt(), "the other datatype"))
			}
		})
	}
	in.Steps = 0
	joint = in.copy(joint, map[*kernel.Sort]*kernel.Sort{})
	for _, d := range f.members {
		d.sort = joint
	}
}

// finish normalises the fields and checks them, unless that has been done or is under way.
func (f *family) finish(m *budget.Meter, outerDepth int) {
	if f.started {
		return
	}
	f.started = true
	f.each(func(d *Definition) { d.normaliseFields(m, outerDepth) })
	f.declare(m)
	f.each((*Definition).refuseRewrittenParameters)
	f.each(func(d *Definition) {
		for field := range d.datatype.AllFields() {
			f.heads = f.heads.union(headArities(field), placeOf(field))
		}
	})
	f.finished = true
}

// each runs a phase on the members, up to the first refusal.
func (f *family) each(phase func(*Definition)) {
	for _, d := range f.members {
		if f.refused == nil {
			f.faulty, f.refused = d, attempt(func() { phase(d) })
		}
	}
}

// refusalOf returns why the finished family's member d cannot be used, or nil.
func (f *family) refusalOf(d *Definition) *refusal {
	if f.refused == nil || f.refused.blocker != nil || d == f.faulty {
		return f.refused
	}
	return &refusal{blocker: f.faulty.Syntax}
}

func (d *Definition) normaliseFields(m *budget.Meter, outerDepth int) {
	n := normaliser{meter: m, theory: d.theory, at: d.nameAt(), outerDepth: outerDepth, family: d.family}
	var last *core
	var normal *kernel.Expr
	written := d.bodies
	for i, c := range d.datatype.Constructors {
		c.Fields = make([]*kernel.Expr, len(d.Syntax.Constructors[i].Fields))
		for j := range c.Fields {
			if written[0] != last {
				last, normal = written[0], n.normalise(written[0], len(d.Syntax.Params))
			}
			c.Fields[j], written = normal, written[1:]
		}
	}
}

// declare has the kernel check the fields, and puts its refusal in the words of the text.
func (f *family) declare(m *budget.Meter) {
	if f.refused != nil {
		return
	}
	datatypes := make([]*kernel.Datatype, len(f.members))
	for i, d := range f.members {
		datatypes[i] = d.datatype
	}
	flaw, refused := errors.AsType[*kernel.DatatypeError](kernel.Declare(m, datatypes...))
	if refused {
		f.faulty = f.members[slices.Index(datatypes, flaw.Member)]
		f.refused = &refusal{fault: f.faulty.flawFault(flaw)}
	}
}

func (d *Definition) flawFault(flaw *kernel.DatatypeError) Fault {
	notPositive := func(where string) Fault {
		return faultf(placeOf(flaw.At), syntax.CodeDatatype, "%s is not strictly positive: it recurs here %s", syntax.Quote(flaw.At.Type.Name), where)
	}
	switch flaw.Flaw {
	case kernel.NotStrictlyPositive:
		return notPositive("to the left of an arrow, as written or in a datatype that it is given to")
	case kernel.RecursInAtom:
		return notPositive("as an argument of something unknown, which might put it to the left of an arrow")
	case kernel.Irregular:
		return faultf(placeOf(flaw.At), syntax.CodeDatatype, "a datatype recurs only with its own parameters, in their order: %s",
			syntax.Quote(flaw.At.Type.Name+" "+strings.Join(d.Params(), " ")))
	case kernel.TooLarge:
		return faultf(d.nameAt(), syntax.CodeLimit, "the fields of this datatype unfold too far to be checked")
	}
	return faultf(d.nameAt(), syntax.CodeDatatype, "%v", flaw)
}

// refuseRewrittenParameters refuses a field in which an argument could make a rule fire, since fields are instantiated without the rules.
func (d *Definition) refuseRewrittenParameters() {
	for field := range d.datatype.AllFields() {
		kernel.WalkTree(field, 0, func(e *kernel.Expr, binders int32) bool {
			hasParameter := e.Free() > int(binders)
			if hasParameter && e.Kind == kernel.Const && d.theory.rewrites(e.Name) {
				refuse(faultf(placeOf(e), syntax.CodeDatatype, "%s has rewrite rules, so a field cannot apply it to a parameter; declare this type with `def`", syntax.Quote(e.Name.Text)))
			}
			return hasParameter
		})
	}
}

// requireDatatype finishes the datatype that a normal form is about to mention.
func (n *normaliser) requireDatatype(d *Definition, use suspension) {
	f := d.family
	if f == nil || f == n.family || n.probe != nil {
		return
	}
	f.finish(n.meter, n.outerDepth+n.depth+1)
	if !f.finished {
		refuse(faultf(use.at().At, syntax.CodeCyclic, "rewriting leads from here back to %s, whose own fields lead here", syntax.Quote(d.Syntax.Name.Text)))
	}
	d.requireFields()
}

// requireFields refuses to go on with a finished datatype that has an error.
func (d *Definition) requireFields() {
	if f := d.family; f != nil && f.refused != nil {
		panic(&refusal{blocker: cmp.Or(f.refused.blocker, f.faulty.Syntax)})
	}
}
