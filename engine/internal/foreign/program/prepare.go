// Two things in a kernel's term have no pattern in a program, and are spelled out beforehand: a field that
// is packed with an existential, and the fold of what is nested in a field, as the children of a rose tree are.

package program

import (
	"slices"

	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A recursion is the function that a fold becomes, with its formula.
type recursion struct {
	formula  *kernel.Expr
	function *Code
}

// prepare returns t with each packed field taken apart as soon as it is bound, and with
// the folds of nested fields written as calls of a free variable, which stands for the recursion.
func (l *lowering) prepare(t kernel.Term) kernel.Term {
	changed := false
	var rewrite func(kernel.Term) kernel.Term
	rewrite = func(t kernel.Term) kernel.Term {
		l.meter.Descend()
		defer l.meter.Ascend()
		if fold, isCase := t.(*kernel.Case); isCase && fold.Nested() {
			t = withoutNestedResults(l.meter, fold)
			changed = true
		}
		parts := term.Parts(t)
		for i := range parts {
			parts[i].Body = rewrite(parts[i].Body)
		}
		t = term.Rebuild(t, parts, func(e *kernel.Expr) *kernel.Expr { return e })
		match, isCase := t.(*kernel.Case)
		if !isCase {
			return t
		}
		for i, branch := range match.Branches {
			declared := declarationOf(match.Type.Type.Constructors[i])
			if declared != nil && slices.ContainsFunc(declared.Params, isExistential) {
				match.Branches[i].Body = opened(l.meter, branch.Vars, declared.Params, branch.Body)
				changed = true
			}
		}
		return match
	}
	if rewritten := rewrite(t); changed {
		return term.Normalise(l.meter, rewritten)
	}
	return t
}

func withoutNestedResults(m *budget.Meter, fold *kernel.Case) *kernel.Case {
	self := &kernel.Var{Type: kernel.Implies(fold.Type, fold.Result)}
	again := func(part kernel.Term) kernel.Term { return term.Applied(self, part) }
	plain := *fold
	plain.Branches = nil
	for i, c := range fold.Type.Type.Constructors {
		branch := fold.Branches[i]
		results := map[*kernel.Var]kernel.Term{}
		for k, result := range branch.Vars[len(c.Fields):] {
			results[result] = term.FoldNested(m, fold, c, k, branch.Vars[kernel.NestedFields(c)[k]], again)
		}
		plain.Branches = append(plain.Branches, kernel.Branch{Vars: branch.Vars[:len(c.Fields)], Body: term.Substitute(m, branch.Body, results, nil)})
	}
	return &plain
}

// enclosingRecursion returns the function that the free variable of withoutNestedResults stands for.
func (l *lowering) enclosingRecursion(formula *kernel.Expr) *Code {
	var found []*Code
	for _, r := range l.recursions {
		if kernel.Equal(r.formula, formula) {
			found = append(found, r.function)
		}
	}
	if len(found) != 1 {
		Cannot("the term has one fold through nested fields inside another")
	}
	return found[0]
}

// opened returns body with the last of vars, which are the kernel's for fields, unpacked and put together again.
func opened(m *budget.Meter, vars []*kernel.Var, fields []*statement.Symbol, body kernel.Term) kernel.Term {
	first := slices.IndexFunc(fields, isExistential)
	if first < 0 || !term.Uses(m, body, vars[first]) {
		return body
	}
	packed, rest := vars[first], fields[first+1:]
	witness := kernel.Fresh(fields[first].Name)
	contents := &kernel.Var{Type: packed.Type.Open(m, witness.Constant())}
	parts := []*kernel.Var{contents}
	var value kernel.Term = contents
	if width(rest) != 1 {
		parts = term.Hypotheses(contents.Type.Args...)
		tuple := &kernel.Construct{Type: contents.Type, Constructor: contents.Type.Type.Constructors[0]}
		for _, part := range parts {
			tuple.Args = append(tuple.Args, part)
		}
		value = tuple
	}
	repacked := &kernel.Pack{Type: packed.Type, Witness: witness.Constant(), Body: value}
	result := term.TypeOf(m, body)
	body = opened(m, parts, rest, term.Substitute(m, body, map[*kernel.Var]kernel.Term{packed: repacked}, nil))
	if width(rest) != 1 {
		body = &kernel.Case{Subject: contents, Type: contents.Type, Result: result, Branches: []kernel.Branch{{Vars: parts, Body: body}}}
	}
	return &kernel.Unpack{Subject: packed, Witness: witness, Hyp: contents, Body: body}
}
