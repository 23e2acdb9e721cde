package elaborate

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
)

// A matching is a written case, fold or let.
type matching struct {
	at, keyword syntax.Span
	subject     syntax.Expr
	branches    []syntax.Branch
	fold        bool
	braced      bool
}

type clause struct {
	pattern *pattern
	body    kernel.Term
	reached bool
}

func (c *elaborator) match(e matching, goal *kernel.Expr) kernel.Term {
	subject, formula := c.subject(e)
	if formula == nil {
		return faulty
	}
	var folded *kernel.Expr
	if e.fold {
		folded = goal
		if c.expose(formula, nil).Kind != kernel.Data && !c.flexible(formula) {
			return c.faultf(e.subject.Span(), "expected a datatype to fold, found %s", c.show(formula))
		}
	}
	var clauses []*clause
	for _, b := range e.branches {
		outer := c.scope
		if p := c.pattern(b.Pattern, formula, folded); p != nil {
			clauses = append(clauses, &clause{pattern: p, body: c.check(b.Body, goal)})
		}
		c.leave(outer)
	}
	if len(clauses) < len(e.branches) {
		return faulty
	}
	t := c.compile(e, subject, formula, clauses, goal)
	for i, clause := range clauses {
		if !clause.reached {
			f := syntax.Faultf(e.branches[i].Pattern.Span(), syntax.CodeIllTyped, "this branch is never taken: those before it cover all that it matches")
			f.Warning, f.Fix = true, &syntax.Fix{
				Title: "Remove the branch", At: syntax.Span{Start: e.branches[i-1].Body.Span().End, End: e.branches[i].Body.Span().End},
			}
			c.Warnings = append(c.Warnings, link.Fault{Fault: f})
		}
	}
	return t
}

// subject elaborates what is taken apart. A tuple of such, as in `case (x, y) of`, is matched part by part.
func (c *elaborator) subject(e matching) (kernel.Term, *kernel.Expr) {
	tuple, ok := syntax.Unparen(e.subject).(*syntax.Tuple)
	if !ok || len(e.branches) < 2 || e.fold || len(tuple.Parts) == 0 || isPack(tuple) {
		return c.infer(e.subject)
	}
	made, formulas := &kernel.Construct{Constructor: kernel.Tuple(len(tuple.Parts)).Constructors[0]}, make([]*kernel.Expr, len(tuple.Parts))
	for i, part := range tuple.Parts {
		var t kernel.Term
		t, formulas[i] = c.infer(part)
		made.Args = append(made.Args, t)
	}
	if slices.Contains(formulas, nil) {
		return faulty, nil
	}
	made.Type = made.Constructor.Type.Of(formulas...)
	return made, made.Type
}

// A column is a value that the clauses may take apart, and what the path in hand has found it to be.
type column struct {
	value       kernel.Term
	formula     *kernel.Expr
	constructor *kernel.Constructor
	fields      []*column
}

// A row is what a clause has still to test, and the variables that it has bound.
type row struct {
	*clause
	tests, bound []test
}

type test struct {
	*column
	*pattern
}

// A tree compiles clauses to flat cases, testing first what the first clause that is left asks first.
type tree struct {
	*elaborator
	root    *column
	fold    bool
	result  *kernel.Expr
	missing []*term.Pattern
}

func (c *elaborator) compile(e matching, subject kernel.Term, formula *kernel.Expr, clauses []*clause, result *kernel.Expr) kernel.Term {
	t := tree{elaborator: c, root: &column{value: subject, formula: formula}, fold: e.fold, result: result}
	rows := make([]row, len(clauses))
	for i, clause := range clauses {
		rows[i] = row{clause: clause}.with(nil, test{t.root, clause.pattern})
	}
	var compiled kernel.Term
	if len(rows) > 0 {
		compiled = t.rows(rows)
	} else if t.root.formula = c.expose(formula, func() *kernel.Expr { return kernel.Void.Of() }); t.root.formula.Kind == kernel.Data {
		compiled = t.split(t.root, nil)
	} else {
		t.missing = []*term.Pattern{{}}
	}
	if len(t.missing) > 0 {
		return c.uncovered(e, t.missing, result)
	}
	return compiled
}

// with returns r with more tests, which come before the rest.
func (r row) with(rest []test, more ...test) row {
	r.tests = nil
	for _, t := range more {
		if t.refines() {
			r.tests = append(r.tests, t)
		} else if t.v != nil {
			r.bound = append(slices.Clip(r.bound), t)
		}
	}
	r.tests = append(r.tests, rest...)
	return r
}

const mostMissing = 8

func (t *tree) rows(rows []row) kernel.Term {
	t.meter.Descend()
	defer t.meter.Ascend()
	t.cases += 1 + len(rows)/16
	if t.cases > mostNodes {
		t.meter.Stop(errTooLarge)
	}
	switch {
	case len(t.missing) > mostMissing:
		for _, r := range rows {
			r.reached = true
		}
		return faulty
	case len(rows) == 0:
		t.missing = append(t.missing, t.root.pattern())
		return faulty
	case len(rows[0].tests) > 0:
		return t.split(rows[0].tests[0].column, rows)
	}
	// Each variable is bound by a redex, which is contracted once the whole term is there.
	first := rows[0]
	body := first.body
	for _, b := range slices.Backward(first.bound) {
		if lambda := (&kernel.Lambda{Var: b.v, Body: body}); b.v.Quantified() {
			body = &kernel.Instantiate{Fun: lambda, With: b.value.(*kernel.Var).Constant()}
		} else {
			body = &kernel.Apply{Fun: lambda, Arg: b.value}
		}
	}
	first.reached, t.aliased = true, true
	return body
}

// split takes the value of a column apart.
func (t *tree) split(col *column, rows []row) kernel.Term {
	defer func() { col.constructor, col.fields = nil, nil }()
	formula := t.expose(col.formula, nil)
	if formula.Kind == kernel.Exists {
		witness := kernel.Fresh(t.hint(col, 0, rows, formula.Name.Text))
		hyp := &kernel.Var{Name: kernel.Named(t.hint(col, 1, rows, "")), Type: formula.Open(t.meter, witness.Constant())}
		col.fields = []*column{{value: witness}, {value: hyp, formula: hyp.Type}}
		return &kernel.Unpack{Subject: col.value, Witness: witness, Hyp: hyp, Body: t.rows(col.specialise(rows))}
	}
	if made, ok := col.value.(*kernel.Construct); ok {
		col.constructor = made.Constructor
		for i, arg := range made.Args {
			col.fields = append(col.fields, &column{value: arg, formula: formula.Args[i]})
		}
		return t.rows(col.specialise(rows))
	}
	result := &kernel.Case{Subject: col.value, Type: formula, Result: t.result, Fold: t.fold && col == t.root}
	var folded *kernel.Expr
	if result.Fold {
		folded = t.result
	}
	for _, constructor := range formula.Type.Constructors {
		vars := term.Hypotheses(t.fields(formula, constructor, folded, col.mostArgs(constructor, rows))...)
		col.constructor, col.fields = constructor, nil
		for i, v := range vars {
			v.Name, col.fields = kernel.Named(t.hint(col, i, rows, "")), append(col.fields, &column{value: v, formula: v.Type})
		}
		result.Branches = append(result.Branches, kernel.Branch{Vars: vars, Body: t.rows(col.specialise(rows))})
	}
	return result
}

// hint returns what the first clause that names field i of col calls it.
func (t *tree) hint(col *column, i int, rows []row, otherwise string) string {
	for _, r := range rows {
		if at := col.in(r); at >= 0 && r.tests[at].pattern.constructor == col.constructor && i < len(r.tests[at].args) && r.tests[at].args[i].v != nil {
			return r.tests[at].args[i].v.Name.Text
		}
	}
	return otherwise
}

// mostArgs is the most arguments that a pattern for col gives to a constructor.
func (col *column) mostArgs(constructor *kernel.Constructor, rows []row) (most int) {
	for _, r := range rows {
		if at := col.in(r); at >= 0 && r.tests[at].pattern.constructor == constructor {
			most = max(most, len(r.tests[at].args))
		}
	}
	return most
}

func (col *column) in(r row) int {
	return slices.IndexFunc(r.tests, func(t test) bool { return t.column == col })
}

// specialise returns the rows that fit what col has been found to be.
func (col *column) specialise(rows []row) (fitting []row) {
	for _, r := range rows {
		at := col.in(r)
		if at < 0 {
			fitting = append(fitting, r)
			continue
		} else if r.tests[at].pattern.constructor != col.constructor {
			continue
		}
		more := slices.Clone(r.tests[:at])
		for i, arg := range r.tests[at].args {
			more = append(more, test{col.fields[i], arg})
		}
		fitting = append(fitting, r.with(r.tests[at+1:], more...))
	}
	return fitting
}

// pattern returns what col has been found to be.
func (col *column) pattern() *term.Pattern {
	p := &term.Pattern{Constructor: col.constructor}
	for _, field := range col.fields {
		p.Args = append(p.Args, field.pattern())
	}
	if col.constructor == nil && col.fields != nil {
		p.Args[0].Var = col.fields[0].value.(*kernel.Var)
	}
	return p
}

// uncovered notes the missing cases, with a fix that adds a branch for each.
func (c *elaborator) uncovered(e matching, missing []*term.Pattern, result *kernel.Expr) kernel.Term {
	var texts []string
	for _, p := range missing[:min(len(missing), mostMissing)] {
		texts = append(texts, term.NewPrinter(c.meter, result, c.style).Pattern(p))
	}
	list, verb := syntax.Quote(texts[0]), "is"
	for _, text := range texts[1:] {
		list, verb = list+", "+syntax.Quote(text), "are"
	}
	if len(missing) > mostMissing {
		list += " and more"
	}
	if !e.braced {
		return c.faultf(e.keyword, "this pattern does not cover every case: %s %s missing; use `case`", list, verb)
	}
	c.faultf(e.keyword, "this %s does not cover every case: %s %s missing", syntax.Quote(e.keyword.In(c.decl.Text)), list, verb)
	at, added := e.at.End-len("}"), " "+strings.Join(texts, c.style.Arrow()+"?; ")+c.style.Arrow()+"?"
	if len(e.branches) > 0 {
		at, added = e.branches[len(e.branches)-1].Body.Span().End, ";"+added
	}
	c.fix("Add the missing branches", syntax.Span{Start: at, End: at}, added)
	return faulty
}
