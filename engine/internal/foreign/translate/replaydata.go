// Reading back the terms that build a datatype or take one apart. The kernel has a dependent
// constructor's fields packed in an ∃ and a tuple, where the statement has them side by side. So
// a pattern opens the whole package at once, and a package is built only from its parts.

package translate

import (
	"slices"

	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

func (r *replay) datatype(typ *statement.Expr) *statement.Expr {
	e := r.force(typ)
	if e.Kind != statement.Name || e.Symbol.Role != statement.Datatype || len(e.Args) != len(e.Symbol.Params) {
		reject(mismatch)
	}
	return e
}

// width returns how many of the kernel's fields stand for those with these bindings.
func width(bindings []binding) int {
	packed := slices.IndexFunc(bindings, isPacked)
	if packed < 0 {
		return len(bindings)
	}
	return packed + 1
}

// innerWidth returns that of the tuple under the ∃ for the first of bindings.
func innerWidth(bindings []binding) int {
	if bindings[0] == guarded {
		return 1 + width(bindings[1:])
	}
	return width(bindings[1:])
}

// introduction applies the rule: if each tᵢ has the type of a field of the constructor c, then c t₁ … tₙ has the datatype.
func (r *replay) introduction(t kernel.Term, goal *statement.Expr) *statement.Expr {
	typ := r.datatype(goal)
	index, parts := 0, []kernel.Term{t}
	if construct, ok := t.(*kernel.Construct); ok {
		index, parts = construct.Constructor.Index, construct.Args
	}
	if index >= len(typ.Symbol.Constructors) {
		reject(mismatch)
	}
	constructor := typ.Symbol.Constructors[index]
	fields, bindings := layOut(r.meter, constructor, typ.Args)
	if len(parts) != width(bindings) {
		reject(mismatch)
	}
	given, closed := unwrap(parts, bindings)
	if closed != nil {
		return r.check(r.opening(closed, t), goal)
	}

	args := slices.Clone(typ.Args)
	values := statement.Substitution{}
	for i, field := range fields {
		fieldType := values.In(r.meter, field.Type)
		if bindings[i] == premise {
			args = append(args, r.check(given[i].proof, fieldType))
			continue
		}
		chosen := r.choose(given[i].witness, fieldType)
		if bindings[i] == guarded {
			r.guard(chosen, given[i].proof)
		}
		values[field] = chosen.value
		args = append(args, chosen.value)
	}
	return constructor.With(args...)
}

// A part is what the kernel's term gives for a field: a proof, a witness, or a witness with the proof of its guard.
type part struct {
	witness *kernel.Expr
	proof   kernel.Term
}

// unwrap returns a part for each field, or else a package that is not built on the spot.
func unwrap(terms []kernel.Term, bindings []binding) (parts []part, closed kernel.Term) {
	for i, b := range bindings {
		if b == premise {
			parts = append(parts, part{proof: terms[0]})
			terms = terms[1:]
			continue
		}
		pack, isPack := terms[0].(*kernel.Pack)
		if !isPack {
			return nil, terms[0]
		}
		terms = []kernel.Term{pack.Body}
		if innerWidth(bindings[i:]) != 1 {
			tuple, isTuple := pack.Body.(*kernel.Construct)
			if !isTuple {
				return nil, pack.Body
			}
			terms = tuple.Args
		}
		if len(terms) != innerWidth(bindings[i:]) {
			reject(mismatch)
		}
		parts = append(parts, part{witness: pack.Witness})
		if b == guarded {
			parts[i].proof = terms[0]
			terms = terms[1:]
		}
	}
	return parts, nil
}

// opening returns whole with its part closed taken apart first, and built again in its place.
func (r *replay) opening(closed, whole kernel.Term) kernel.Term {
	formula := kernel.Claim(r.meter, closed)
	vars, rebuilt := r.pattern(formula)
	var replace func(t kernel.Term) kernel.Term
	replace = func(t kernel.Term) kernel.Term {
		if t == closed {
			return rebuilt
		}
		switch t := t.(type) {
		case *kernel.Pack:
			return &kernel.Pack{Type: t.Type, Witness: t.Witness, Body: replace(t.Body)}
		case *kernel.Construct:
			// A package is always the last field.
			args := slices.Clone(t.Args)
			if len(args) > 0 {
				args[len(args)-1] = replace(args[len(args)-1])
			}
			return &kernel.Construct{Type: t.Type, Constructor: t.Constructor, Args: args}
		}
		return t
	}
	if formula.Kind == kernel.Exists {
		return term.Normalise(r.meter, &kernel.Unpack{Subject: closed, Witness: vars[0], Hyp: vars[1], Body: replace(whole)})
	}
	branch := kernel.Branch{Vars: vars, Body: replace(whole)}
	return term.Normalise(r.meter, &kernel.Case{Subject: closed, Type: formula, Result: kernel.Claim(r.meter, whole), Branches: []kernel.Branch{branch}})
}

// pattern returns new variables for the parts of an ∃ or a tuple, and the term that builds it from them.
func (r *replay) pattern(formula *kernel.Expr) (vars []*kernel.Var, built kernel.Term) {
	if formula.Kind == kernel.Exists {
		witness := kernel.Fresh(formula.Name.Text)
		hypothesis := &kernel.Var{Type: formula.Open(r.meter, witness.Constant())}
		return []*kernel.Var{witness, hypothesis}, &kernel.Pack{Type: formula, Witness: witness.Constant(), Body: hypothesis}
	}
	if !formula.IsTuple() {
		reject(mismatch)
	}
	tuple := &kernel.Construct{Type: formula, Constructor: formula.Type.Constructors[0]}
	vars = term.Hypotheses(formula.Args...)
	for _, v := range vars {
		tuple.Args = append(tuple.Args, v)
	}
	return vars, tuple
}

// open returns variables for the parts of v, and body in terms of those.
func (r *replay) open(v *kernel.Var, body kernel.Term) ([]*kernel.Var, kernel.Term) {
	vars, built := r.pattern(v.Type)
	return vars, term.Normalise(r.meter, term.Substitute(r.meter, body, map[*kernel.Var]kernel.Term{v: built}, nil))
}

// subject reads back a term that is taken apart to prove goal.
func (r *replay) subject(t kernel.Term, goal *statement.Expr) (expr, typ *statement.Expr) {
	subject := r.infer(t)
	typ = r.datatype(subject.typ)
	if r.types.IsProposition(typ) && !isSingleton(r.types, typ) && !r.types.IsProposition(r.forceResult(goal)) {
		reject("they take a proof apart to build data")
	}
	return subject.expr, typ
}

// elimination applies the rule: if t has a datatype, and C follows from the fields of each constructor, then C holds.
func (r *replay) elimination(t *kernel.Case, goal *statement.Expr) *statement.Expr {
	if v, isVar := t.Subject.(*kernel.Var); isVar && r.trivial[v] {
		return r.check(t.Branches[0].Body, goal)
	}
	if t.Nested() {
		reject("they recur through another datatype, which is not written")
	}
	subject, typ := r.subject(t.Subject, goal)
	if len(t.Branches) != len(typ.Symbol.Constructors) {
		reject(mismatch)
	}
	if t.Nested() {
		reject("they recurse through another datatype")
	}
	match := &statement.Expr{Kind: statement.Match, Body: subject, Domain: typ, Result: goal}
	self := &statement.Symbol{Name: "go", Type: statement.Arrow(typ, goal)}
	for i, constructor := range typ.Symbol.Constructors {
		branch := t.Branches[i]
		fields, bindings := layOut(r.meter, constructor, typ.Args)
		body := r.bindFields(fields, bindings, branch.Vars, branch.Body)
		for j, v := range branch.Vars {
			if t.Fold && kernel.Folded(t.Type.Type.Constructors[i], j) {
				r.hypotheses[v] = r.recursion(self, fields[j].With(), fields[j].Type)
			}
		}
		match.Clauses = append(match.Clauses, statement.Clause{Constructor: constructor, Vars: fields, Body: r.check(body, goal)})
	}
	if !t.Fold {
		return match
	}
	x := &statement.Symbol{Type: typ}
	match.Body = x.With()
	return statement.Apply(statement.Bind(statement.Fix, self, statement.Bind(statement.Lambda, x, match)), subject)
}

// recursion returns the call of self on a field, which may be a function that gives the datatype.
func (r *replay) recursion(self *statement.Symbol, field, typ *statement.Expr) typed {
	typ = r.force(typ)
	if typ.Kind != statement.Pi {
		return typed{self.With(field), self.Type.Body}
	}
	x := &statement.Symbol{Type: typ.Domain}
	inner := r.recursion(self, statement.Apply(field, x.With()), typ.Body)
	return typed{statement.Bind(statement.Lambda, x, inner.expr), statement.Arrow(typ.Domain, inner.typ)}
}

func (r *replay) unpacking(t *kernel.Unpack, goal *statement.Expr) *statement.Expr {
	subject, typ := r.subject(t.Subject, goal)
	if len(typ.Symbol.Constructors) != 1 {
		reject(mismatch)
	}
	constructor := typ.Symbol.Constructors[0]
	fields, bindings := layOut(r.meter, constructor, typ.Args)
	if len(fields) == 0 || bindings[0] == premise {
		reject(mismatch)
	}
	body := r.bindPackage(fields, bindings, t.Witness, t.Hyp, t.Body)
	clause := statement.Clause{Constructor: constructor, Vars: fields, Body: r.check(body, goal)}
	return &statement.Expr{Kind: statement.Match, Body: subject, Domain: typ, Result: goal, Clauses: []statement.Clause{clause}}
}

// bindFields makes the kernel's vars stand for fields, and returns body with every package among them opened.
func (r *replay) bindFields(fields []*statement.Symbol, bindings []binding, vars []*kernel.Var, body kernel.Term) kernel.Term {
	if len(vars) != width(bindings) {
		reject(mismatch)
	}
	for i, v := range vars {
		if bindings[i] == premise {
			r.assume(v, fields[i])
			continue
		}
		if v.Type.Kind != kernel.Exists {
			reject(mismatch)
		}
		parts, opened := r.open(v, body)
		return r.bindPackage(fields[i:], bindings[i:], parts[0], parts[1], opened)
	}
	return body
}

func (r *replay) bindPackage(fields []*statement.Symbol, bindings []binding, witness, rest *kernel.Var, body kernel.Term) kernel.Term {
	r.assume(witness, fields[0])
	vars := []*kernel.Var{rest}
	if innerWidth(bindings) != 1 {
		vars, body = r.open(rest, body)
	}
	if bindings[0] == guarded && len(vars) > 0 {
		r.assume(vars[0], fields[0])
		vars = vars[1:]
	}
	return r.bindFields(fields[1:], bindings[1:], vars, body)
}
