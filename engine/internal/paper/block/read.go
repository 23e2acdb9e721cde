package block

import (
	"strconv"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/positive"
	"poslang/grammar"
	"poslang/internal/budget"
)

// Read returns the grammar that the block def stands for, with the symbols that
// [New] expects. Names, layout and the choice of non-terminals are free. It reports
// false if the block's abstractions, applications or where clause do not fit p.
func Read(m *budget.Meter, p *positive.Problem, def *link.Definition) (g *grammar.Grammar, fits bool) {
	r := reader{meter: m, productions: map[string][]syntax.Expr{}, binders: map[string]positive.Binder{}, numbers: map[position]int{}}
	decl := def.Syntax
	if len(decl.Productions) == 0 {
		return &grammar.Grammar{}, len(decl.Variables) == 0
	}
	r.labelled = map[label]*positive.Hyp{}
	for _, h := range p.Hyps {
		if h.Label != "" {
			r.labelled[label{h.Label, h.Head}] = h
		}
	}
	for _, production := range decl.Productions {
		r.productions[production.Name.Text] = append(r.productions[production.Name.Text], production.Alternatives...)
	}
	r.nonTerminal(&syntax.Name{Ident: decl.Productions[0].Name}, p.Root)
	// A head can come before its binder in the text, so it waits until that has been read.
	for progress := true; progress; {
		waiting := r.applications
		r.applications, progress = nil, false
		for _, a := range waiting {
			if r.apply(a) {
				progress = true
			} else {
				r.applications = append(r.applications, a)
			}
		}
	}
	return &r.grammar, !r.misfit && len(r.applications) == 0 && r.variablesFit(p, def)
}

type reader struct {
	meter        *budget.Meter
	productions  map[string][]syntax.Expr
	binders      map[string]positive.Binder
	labelled     map[label]*positive.Hyp
	numbers      map[position]int
	grammar      grammar.Grammar
	applications []application // still to be made into rules
	misfit       bool
}

// A label is the name of a constructor or a case split, which only its atom makes unique.
type label struct {
	name string
	atom *positive.Atom
}

// A position is a non-terminal's name, or other text, as a proof of a goal after some of its binders.
type position struct {
	name  string
	text  syntax.Expr
	goal  *positive.Goal
	bound int
}

type application struct {
	owner int
	head  string
	args  []syntax.Expr
	atom  *positive.Atom
}

func (r *reader) position(e syntax.Expr, g *positive.Goal, bound int) position {
	if name, ok := syntax.Unparen(e).(*syntax.Name); ok && name.Binder == nil && r.productions[name.Text] != nil {
		return position{name: name.Text, goal: g, bound: bound}
	}
	return position{text: e, goal: g, bound: bound}
}

// nonTerminal returns the number of the non-terminal for e as a proof of g.
func (r *reader) nonTerminal(e syntax.Expr, g *positive.Goal) int {
	start := r.position(e, g, 0)
	if number, known := r.numbers[start]; known {
		return number
	}
	owner := len(r.grammar.Rules)
	r.numbers[start], r.grammar.Rules = owner, append(r.grammar.Rules, nil)
	seen := map[position]bool{}
	for queue := []position{start}; len(queue) > 0; queue = queue[1:] {
		r.meter.Keep(128)
		at := queue[0]
		if seen[at] {
			continue
		}
		seen[at] = true
		for _, alternative := range r.productions[at.name] {
			queue = append(queue, r.position(alternative, g, at.bound))
		}
		if at.text == nil {
			continue
		}
		if binders, body := syntax.Binders(at.text); len(binders) == 0 {
			r.await(owner, at)
		} else if r.bind(binders, g.Written()[at.bound:]) {
			queue = append(queue, r.position(body, g, at.bound+len(binders)))
		}
	}
	return owner
}

func (r *reader) bind(written []*syntax.Binder, binders []positive.Binder) bool {
	r.misfit = r.misfit || len(written) > len(binders)
	for i := 0; i < len(written) && !r.misfit; i++ {
		earlier, known := r.binders[written[i].Text]
		r.misfit = known && earlier != binders[i]
		r.binders[written[i].Text] = binders[i]
	}
	return !r.misfit
}

func (r *reader) await(owner int, at position) {
	head, args := syntax.Spine(at.text)
	if name, ok := head.(*syntax.Name); ok && at.bound == len(at.goal.Written()) {
		r.applications = append(r.applications, application{owner, name.Text, args, at.goal.Atom})
	} else {
		r.misfit = true
	}
}

// apply makes a rule of a, and reports false if its head is not bound yet.
func (r *reader) apply(a application) bool {
	r.meter.Tick()
	binder, known := r.binders[a.head]
	if labelled := r.labelled[label{a.head, a.atom}]; labelled != nil {
		binder.Hyp, known = labelled, true
	}
	if head := binder.Hyp; head != nil && head.Head == a.atom && len(head.Args) == len(a.args) {
		rule := grammar.Rule{Symbol: head.ID}
		for i, arg := range a.args {
			rule.Args = append(rule.Args, r.nonTerminal(arg, head.Args[i]))
		}
		r.grammar.Rules[a.owner] = append(r.grammar.Rules[a.owner], rule)
	} else if known {
		r.misfit = true
	}
	return known
}

func (r *reader) variablesFit(p *positive.Problem, def *link.Definition) bool {
	// No name in a text is a number, so these differ from the formula's constants.
	unique := func(v *positive.Var) string { return strconv.Itoa(v.ID) }
	names := positive.NewNames(p, notation.Style{})
	for _, param := range p.Params {
		if _, known := r.binders[names.Var(param)]; !known {
			r.binders[names.Var(param)] = positive.Binder{Var: param}
		}
	}
	for _, variable := range def.Syntax.Variables {
		stated, _ := def.Read(r.meter, variable.Annotation, func(n *syntax.Name) (kernel.Name, bool) {
			if v := r.binders[n.Text].Var; v != nil {
				return kernel.Named(unique(v)), true
			}
			return kernel.Name{}, false
		})
		hyp := r.binders[variable.Text].Hyp
		if hyp == nil || stated == nil || !kernel.Equal(stated, hyp.Formula.Close(unique)) {
			return false
		}
	}
	return true
}
