package logic

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

const (
	// maxSteps bounds unfolding that takes long yet builds little.
	maxSteps = 4 * MaxNodes
	// maxUnfoldings bounds the recursion through all the declarations under way.
	maxUnfoldings = 4 * maxDepth
)

// A normaliser finds the βη-normal form of one declaration under the file's
// rules, by evaluating it (eval.go) and quoting the value back.
type normaliser struct {
	meter     *budget.Meter
	theory    *theory
	at        syntax.Span // where to report a limit
	level     int32
	variables *env    // the binders passed so far, each standing for itself
	family    *family // whose fields are being normalised, or nil
	calls     map[call]*Expr

	steps, nodes, rewrites int
	depth, outerDepth      int
	applications           map[*Definition]int // of each rule
	rewriteAt              syntax.Span
}

// A call identifies an application of a declared name, so that its normal form is shared.
type call struct {
	def   *Definition
	site  *syntax.Span
	args  [4]*thunk
	level int32
}

// normalise returns the normal form of e, in which params variables are free.
func (n *normaliser) normalise(e *Expr, params int) *Expr {
	if !e.reducible && n.theory.empty() {
		return e
	}
	for n.level < int32(params) {
		n.bind()
	}
	return n.normal(suspension{expr: e, env: n.variables})
}

func (n *normaliser) bind() *thunk {
	v := variable(n.level)
	n.variables = &env{v, n.variables}
	n.level++
	return v
}

func (n *normaliser) unbind() {
	n.variables = n.variables.rest
	n.level--
}

// normal quotes s, and remembers the result where s may be met again.
func (n *normaliser) normal(s suspension) *Expr {
	if s.expr.Kind == Bound && len(s.expr.Args) == 0 {
		return n.quoteThunk(n.delay(s))
	}
	e := n.chain(s)
	if key, ok := n.call(s); ok {
		if n.calls == nil {
			n.calls = map[call]*Expr{}
		}
		n.calls[key] = e
	}
	return e
}

func (n *normaliser) quoteThunk(t *thunk) *Expr {
	if e := n.quoted(t); e != nil {
		return e
	}
	if t.expr == nil {
		t.normal = n.quote(*t.value)
	} else {
		t.normal = n.chain(suspension{expr: innermost, env: &env{first: t}})
	}
	t.level = n.level
	return t.normal
}

var innermost = build(Expr{Kind: Bound})

func (n *normaliser) quoted(t *thunk) *Expr {
	if t.normal != nil && (t.level == n.level || t.normal.free == 0) {
		return t.normal
	}
	return nil
}

func (n *normaliser) call(s suspension) (key call, ok bool) {
	e := s.expr
	if e.Kind != Ref || s.site == nil || len(e.Args) == 0 || len(e.Args) > len(key.args) {
		return key, false
	}
	for i, arg := range e.Args {
		if arg.Kind != Bound || len(arg.Args) > 0 {
			return key, false
		}
		key.args[i] = n.lookup(s.env, arg.Index)
	}
	key.def, key.site, key.level = e.Def, s.site, n.level
	return key, true
}

// known returns the normal form of s if it can be shared, and otherwise nil.
func (n *normaliser) known(s suspension) *Expr {
	if s.expr.Kind == Bound && len(s.expr.Args) == 0 {
		t := n.delay(s)
		if e := n.quoted(t); e != nil || t.expr == nil {
			return e
		}
		s = t.suspension
	}
	if key, ok := n.call(s); ok {
		return n.calls[key]
	}
	e := s.expr
	if e.Kind != Ref || len(e.Args) > 0 || len(e.Def.Syntax.Params) > 0 || e.Def.Syntax.Kind.IsData() {
		return nil
	}
	// What may lead back to an unfinished datatype must not be kept as it is now.
	if n.family != nil && !e.Def.Syntax.Builtin && (n.family.recursive || !n.theory.empty()) {
		return nil
	}
	form := e.Def.normalForm(n.meter, n.outerDepth+n.depth)
	n.requireNormalisable(e.Def, s)
	shared := *form.expr
	shared.At, shared.Def = *s.at(), e.Def
	return &shared
}

// requireNormalisable passes on the failure of def, if it has been tried, rather than repeat it.
func (n *normaliser) requireNormalisable(def *Definition, use suspension) {
	if form := def.form.Load(); form != nil && form.refused != nil {
		refused := *form.refused
		refused.fault.At = *use.at()
		panic(&refused)
	}
}

// chain quotes s, looping along its arrows.
func (n *normaliser) chain(s suspension) *Expr {
	n.descend()
	var arrows []*Expr
	result := n.known(s)
	for result == nil {
		v := n.eval(s, nil)
		if !v.is(Arrow) {
			result = n.quote(v)
			break
		}
		n.count()
		arrows = append(arrows, &Expr{Kind: Arrow, At: *v.at(), Left: n.normal(v.part(v.expr.Left))})
		n.weigh(arrows)
		s = v.part(v.expr.Right)
		result = n.known(s)
	}
	for _, arrow := range slices.Backward(arrows) {
		arrow.Right = result
		result = n.limit(arrow.derive())
	}
	n.ascend()
	return result
}

// weigh keeps, in the last of the unfinished arrows, the size of them all.
func (n *normaliser) weigh(arrows []*Expr) {
	last := arrows[len(arrows)-1]
	if last.size = 1 + last.Left.size; len(arrows) > 1 {
		last.size += arrows[len(arrows)-2].size
	}
	n.limit(last)
}

// quote reads back a value that is not an arrow.
func (n *normaliser) quote(v value) *Expr {
	n.count()
	node := Expr{Kind: Bound, Index: n.level - 1 - v.level}
	if v.expr != nil {
		node = Expr{Kind: v.expr.Kind, Name: v.expr.Name, Type: v.expr.Type, At: *v.at(), Origin: v.expr.Origin}
	}
	switch {
	case node.Kind == Forall || node.Kind == Exists || node.Kind == Lambda:
		node.Right = n.normal(suspension{v.expr.Right, &env{n.bind(), v.env}, v.site})
		n.unbind()
	case node.Kind == Const && n.awaitsArguments(v):
		// η-expanding lets a rule fire, so that F and λx. F x agree.
		node.Kind, node.Name = Lambda, "x"
		node.Right = n.chain(suspension{applyOuter, &env{n.bind(), &env{first: &thunk{value: &v}}}, v.at()})
		n.unbind()
	default:
		if v.expr == bothWays {
			// Quoted first, each side is shared by the two arrows.
			n.quoteThunk(v.env.rest.first)
			n.quoteThunk(v.env.first)
		}
		for _, arg := range v.args {
			node.Args = append(node.Args, n.quoteThunk(arg))
		}
	}
	e := n.limit(build(node))
	if e.Kind == Lambda {
		return etaReduce(e)
	}
	// Fields are instantiated without the rules. Those of a class give a parameter only variables, which no rule waits for.
	if t := e.Type; t != nil && t.contents != nil && t.contents.higher && !t.Class && n.theory.touches(e) {
		refuse(faultf(e.At, syntax.CodeDatatype, "%s applies a parameter, so it cannot be used with a constant that has rewrite rules; declare it with `def`", syntax.Quote(t.Name)))
	}
	return e
}

var applyOuter = build(Expr{Kind: Bound, Index: 1, Args: []*Expr{innermost}})

func (n *normaliser) awaitsArguments(v value) bool {
	return slices.ContainsFunc(n.rulesFor(v.expr.Name), func(rule *Definition) bool { return len(rule.body.Args) > len(v.args) })
}

func (n *normaliser) limit(e *Expr) *Expr {
	if e.size > MaxNodes {
		n.stop(tooLarge(n.at))
	} else if e.depth > maxDepth {
		n.stop(tooDeep(n.at))
	}
	return e
}

func tooDeep(at syntax.Span) Fault {
	return faultf(at, syntax.CodeLimit, "this nests more than 100,000 deep once its names are unfolded")
}

func (n *normaliser) count() {
	if n.nodes++; n.nodes > MaxNodes {
		n.stop(tooLarge(n.at))
	}
}

func (n *normaliser) step() { n.pend(1) }

// pend counts steps, of which handling one argument is one.
func (n *normaliser) pend(steps int) {
	n.meter.Tick()
	if n.steps += steps; n.steps > maxSteps {
		n.stop(faultf(n.at, syntax.CodeLimit, "unfolding this takes more than 20,000,000 steps"))
	}
}

func (n *normaliser) descend() {
	if n.depth++; n.depth > maxDepth || n.outerDepth+n.depth > maxUnfoldings {
		n.stop(tooDeep(n.at))
	}
}

func (n *normaliser) ascend() { n.depth-- }

func (n *normaliser) countRewrite(rule *Definition, at *syntax.Span) {
	if n.applications == nil {
		n.applications = map[*Definition]int{}
	}
	n.applications[rule]++
	n.rewriteAt = *at
	if n.rewrites++; n.rewrites > MaxRewrites {
		n.stop(faultf(n.at, syntax.CodeLimit, "rewriting this takes more than 1,000,000 steps"))
	}
}

// stop refuses with f, naming the busiest rule if rewriting is a likely cause.
func (n *normaliser) stop(f Fault) {
	var busiest *Definition
	for _, rule := range n.theory.all {
		if n.applications[rule] > n.applications[busiest] {
			busiest = rule
		}
	}
	if busiest != nil {
		decl := busiest.Syntax
		f.At = n.rewriteAt
		f.Message += "; rewriting with " + syntax.Quote(decl.Text) + " may never end"
		f = f.noting(decl, decl.Body.Span(), "the rule that was applied most")
	}
	refuse(f)
}
