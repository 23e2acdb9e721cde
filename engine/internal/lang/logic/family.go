package logic

import (
	"cmp"
	"slices"
	"strings"

	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A family is a declared datatype, with those that are mutually recursive with it. Like any
// declaration it is first elaborated, and its fields are normalised once the rules are known.
type family struct {
	members   []*Definition
	recursive bool // as written
	contents  *contents
	started   bool
	finished  bool
	faulty    *Definition // the member whose fields were refused
	refused   *refusal
}

// elaborateFamily elaborates datatypes, and the other names through which they refer
// to each other, which are listed after those that they use.
func elaborateFamily(m *budget.Meter, members, synonyms []*Definition, recursive bool) {
	f := &family{members: members, recursive: recursive, contents: &contents{}}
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
	d.sort = prop
	for range decl.Params {
		d.sort = &Sort{from: &Sort{}, to: d.sort}
	}
	if decl.Constructors == nil {
		d.function = Constant(decl.Name.Text)
		return
	}
	t := &Datatype{Name: decl.Name.Text, contents: f.contents, serial: d.Serial}
	for _, param := range decl.Params {
		t.Params = append(t.Params, param.Text)
	}
	for _, written := range decl.Constructors {
		c := t.declare(written.Name.Text)
		for _, field := range written.Fields {
			if field.Label.Text != "" {
				c.Labels = append(c.Labels, field.Label.Text)
			}
		}
	}
	f.contents.params = make([]variance, max(len(f.contents.params), len(t.Params)))
	d.family, d.datatype, d.function = f, t, t.Of()
	f.contents.members = append(f.contents.members, t)
}

// unifySorts gives all members one sort, as they pass their parameters on to each other.
func (f *family) unifySorts(m *budget.Meter) {
	first := f.members[0]
	in, joint := &inference{meter: m}, &Sort{}
	for _, d := range f.members {
		in.at = d.nameAt()
		d.refused = attempt(func() {
			if !in.unify(joint, in.copy(d.sort, map[*Sort]*Sort{})) {
				refuse(faultf(d.nameAt(), syntax.CodeDatatype, "%s and %s are mutually recursive, so they must have the same parameters",
					syntax.Quote(first.Syntax.Name.Text), syntax.Quote(d.Syntax.Name.Text)).noting(first.Syntax, first.nameAt(), "the other datatype"))
			}
		})
	}
	in.steps = 0
	joint = in.copy(joint, map[*Sort]*Sort{})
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
	c := f.contents
	normalise := func(d *Definition) { d.normaliseFields(m, outerDepth) }
	f.each(normalise)
	scan := &varianceScan{meter: m, fuel: maxSteps, own: c}
	f.each(func(d *Definition) { d.checkFields(scan) })
	c.polarity = scan.polarity
	c.higher = slices.ContainsFunc(c.params, func(v variance) bool { return v&applied != 0 })
	if c.members[0].Recursive {
		// The recursive fields were built before their polarity was known.
		f.each(normalise)
	}
	f.each(func(d *Definition) {
		for field := range d.datatype.fields() {
			c.heads = c.heads.union(headArities(field), field.At)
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
	var last, normal *Expr
	written := d.bodies
	for i, c := range d.datatype.Constructors {
		c.Fields = make([]*Expr, len(d.Syntax.Constructors[i].Fields))
		for j := range c.Fields {
			if written[0] != last {
				last, normal = written[0], n.normalise(written[0], len(d.Syntax.Params))
			}
			c.Fields[j], written = normal, written[1:]
		}
	}
}

// checkFields refuses what would keep unfolding from ending, or let it mean something else than it says.
func (d *Definition) checkFields(scan *varianceScan) {
	c := d.family.contents
	params := &scope{}
	for i := range c.params {
		params = params.with(scoped{param: &c.params[i]})
	}
	for field := range d.datatype.fields() {
		if scan.visit(scoped{expr: field, scope: params}, strictly); scan.misplaced != nil {
			refuse(notStrictlyPositive(scan.misplaced, scan.place))
		}
		walk(field, 0, func(e *Expr, binders int32) bool {
			switch {
			case !scan.step():
				refuse(faultf(d.nameAt(), syntax.CodeLimit, "the fields of this datatype unfold too far to be checked"))
			case e.Kind == Data && e.Type.contents == c:
				d.checkRecursion(e, binders)
			case e.Kind == Const && e.free > binders && d.theory.rewrites(e.Name):
				refuse(faultf(e.At, syntax.CodeDatatype, "%s has rewrite rules, so a field cannot apply it to a parameter; declare this type with `def`", syntax.Quote(e.Name)))
			}
			return e.Def == nil
		})
	}
}

func notStrictlyPositive(e *Expr, v variance) Fault {
	where := "to the left of an arrow, as written or in a datatype that it is given to"
	if v&(positively|negatively) == 0 {
		where = "as an argument of something unknown, which might put it to the left of an arrow"
	}
	return faultf(e.At, syntax.CodeDatatype, "%s is not strictly positive: it recurs here %s", syntax.Quote(e.Type.Name), where)
}

// checkRecursion refuses an occurrence of a member of d's family with other arguments than d's parameters.
func (d *Definition) checkRecursion(e *Expr, binders int32) {
	params := d.datatype.Params
	regular := len(e.Args) == len(params)
	for i, arg := range e.Args {
		regular = regular && arg.Kind == Bound && len(arg.Args) == 0 && arg.Index == binders+int32(len(params)-1-i)
	}
	if !regular {
		refuse(faultf(e.At, syntax.CodeDatatype, "a datatype recurs only with its own parameters, in their order: %s",
			syntax.Quote(e.Type.Name+" "+strings.Join(params, " "))))
	}
	if !e.Type.Recursive {
		for _, t := range e.Type.contents.members {
			t.Recursive = true
		}
	}
}

// requireDatatype finishes the datatype that a normal form is about to mention.
func (n *normaliser) requireDatatype(d *Definition, use suspension) {
	f := d.family
	if f == nil || f == n.family {
		return
	}
	if f.finish(n.meter, n.outerDepth+n.depth+1); !f.finished {
		refuse(faultf(*use.at(), syntax.CodeCyclic, "rewriting leads from here back to %s, whose own fields lead here", syntax.Quote(d.Syntax.Name.Text)))
	}
	d.requireFields()
}

// requireFields refuses to go on with a finished datatype that has an error.
func (d *Definition) requireFields() {
	if f := d.family; f != nil && f.refused != nil {
		panic(&refusal{blocker: cmp.Or(f.refused.blocker, f.faulty.Syntax)})
	}
}
