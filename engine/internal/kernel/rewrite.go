// Rewrite rules make formulas equal, as in deduction modulo: under the rule
// Null Z = ⊤, a proof of ⊤ is a proof of Null Z. The checker compares two
// formulas by their normal forms.
//
// Rewriting is outermost and lazy. An argument is reduced only as far as a pattern
// looks into it, and only once, so a normal form is found even if an unused argument has none.

package kernel

import (
	"errors"
	"slices"

	"poslang/internal/budget"
)

// A Rule rewrites the instances of Left to those of Right. Both have Vars free variables. Left is a constant
// applied to patterns, which are made of arrows, constants, datatypes and those variables, each at most once.
type Rule struct {
	Vars        int
	Left, Right *Expr
}

// A Theory is a set of rules, no two of which overlap. The nil theory has none.
type Theory struct {
	rules    []*Rule
	byHead   map[Name][]*Rule
	withheld map[Name]error
}

// NewTheory returns the theory of some rules. Withheld has the constants whose rules could
// not be stated, and why. Rewriting one stops the meter, since any result might be wrong.
func NewTheory(rules []*Rule, withheld map[Name]error) *Theory {
	t := &Theory{rules: rules, byHead: map[Name][]*Rule{}, withheld: withheld}
	for _, rule := range rules {
		t.byHead[rule.Left.Name] = append(t.byHead[rule.Left.Name], rule)
	}
	return t
}

// Rules returns them all, and reports whether none is withheld.
func (t *Theory) Rules() (rules []*Rule, complete bool) {
	if t == nil {
		return nil, true
	}
	return t.rules, len(t.withheld) == 0
}

// Rewrites reports whether a constant is at the head of some rule.
func (t *Theory) Rewrites(constant Name) bool {
	return t != nil && (t.byHead[constant] != nil || t.withheld[constant] != nil)
}

// Touches reports whether e, or a field of one of its datatypes, has such a constant.
func (t *Theory) Touches(e *Expr) bool {
	return t != nil && slices.ContainsFunc(Constants(e), t.Rewrites)
}

// MaxRewrites bounds the steps towards one normal form.
const MaxRewrites = 1_000_000

// ErrEndless stops a meter when rewriting passes MaxRewrites steps, or MaxNodes nodes.
var ErrEndless = errors.New("rewriting this takes more than 1,000,000 steps or 5,000,000 nodes, and may never end")

// Normalise returns the normal form of e under the rules. It is e itself if no rule applies.
func (t *Theory) Normalise(m *budget.Meter, e *Expr) *Expr {
	if !t.Touches(e) {
		return e
	}
	r := rewriter{Theory: t, meter: m, heads: map[*Expr]*Expr{}, normals: map[*Expr]*Expr{}}
	return r.normal(e)
}

type rewriter struct {
	*Theory
	meter          *budget.Meter
	heads, normals map[*Expr]*Expr // the results of head and of normal
	steps          int
}

// normal loops along arrows, and leaves the rest to [rewriter.parts].
func (r *rewriter) normal(whole *Expr) *Expr {
	if known := r.normals[whole]; known != nil {
		return known
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	var arrows []*Expr
	e := r.head(whole)
	for ; e.Kind == Arrow; e = r.head(e.Right) {
		arrows = append(arrows, e)
	}
	e = r.parts(e)
	for _, arrow := range slices.Backward(arrows) {
		left := r.normal(arrow.Left)
		if left == arrow.Left && e == arrow.Right {
			e = arrow
		} else {
			e = Implies(left, e)
		}
	}
	if e != whole && e.Size() > MaxNodes {
		r.meter.Stop(ErrEndless)
	}
	r.meter.Keep(32)
	r.normals[whole] = e
	return e
}

// parts normalises those of a binder or an application whose head no rule rewrites.
func (r *rewriter) parts(e *Expr) *Expr {
	if e.Binds() {
		body := r.normal(e.Right)
		if body == e.Right {
			return e
		}
		return Abstract(e.Kind, e.Name.Text, body)
	}
	args := make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = r.normal(arg)
	}
	if !slices.Equal(args, e.Args) {
		e = New(Expr{Kind: e.Kind, Index: e.Index, Name: e.Name, Type: e.Type, Args: args})
	}
	return r.expanded(e)
}

// expanded η-expands a constant that lacks arguments for one of its rules, so that F and λx. F x agree.
func (r *rewriter) expanded(e *Expr) *Expr {
	awaits := func(rule *Rule) bool { return len(rule.Left.Args) > len(e.Args) }
	if e.Kind != Const || !slices.ContainsFunc(r.byHead[e.Name], awaits) {
		return e
	}
	applied := Application(r.meter, Shift(e, 1), Variable(0, "x"))
	body := r.normal(applied)
	if body == applied {
		return e
	}
	return Abstract(Abstraction, "x", body)
}

// head returns the weak head normal form of e: it rewrites at the root for as long as it can.
func (r *rewriter) head(start *Expr) *Expr {
	if start.Kind != Const || !r.Rewrites(start.Name) {
		return start
	}
	if known := r.heads[start]; known != nil {
		return known
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	e := start
	for next := r.step(e); next != nil; next = r.step(e) {
		e = next
	}
	r.heads[start] = e
	return e
}

// step applies the rule that matches e, or returns nil. Rules do not overlap, so there is no choice.
func (r *rewriter) step(e *Expr) *Expr {
	if e.Kind != Const {
		return nil
	}
	if err := r.withheld[e.Name]; err != nil {
		r.meter.Stop(err)
	}
	for _, rule := range r.byHead[e.Name] {
		r.meter.Tick()
		patterns := rule.Left.Args
		values := make([]*Expr, rule.Vars)
		if len(patterns) > len(e.Args) || !r.matchAll(patterns, e.Args, values) {
			continue
		}
		r.steps++
		if r.steps > MaxRewrites {
			r.meter.Stop(ErrEndless)
		}
		r.meter.Keep(128)
		return Application(r.meter, Substitute(r.meter, rule.Right, values...), e.Args[len(patterns):]...)
	}
	return nil
}

func (r *rewriter) matchAll(patterns, args, values []*Expr) bool {
	for i, pattern := range patterns {
		if !r.match(pattern, args[i], values) {
			return false
		}
	}
	return true
}

// match fills in the values, outermost first, of the variables in pattern.
func (r *rewriter) match(pattern, e *Expr, values []*Expr) bool {
	r.meter.Descend()
	defer r.meter.Ascend()
	for ; pattern.Kind == Arrow; pattern = pattern.Right {
		e = r.head(e)
		if e.Kind != Arrow || !r.match(pattern.Left, e.Left, values) {
			return false
		}
		e = e.Right
	}
	if pattern.Kind == Bound {
		values[len(values)-1-int(pattern.Index)] = e
		return true
	}
	e = r.head(e)
	if e.Kind == Abstraction {
		// Rewriting its body may make it an η-redex.
		e = r.normal(e)
	}
	sameHead := e.Kind == pattern.Kind && e.Type == pattern.Type && (e.Kind == Data || e.Name == pattern.Name)
	return sameHead && len(e.Args) == len(pattern.Args) && r.matchAll(pattern.Args, e.Args, values)
}
