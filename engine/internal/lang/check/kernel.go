// Package check decides whether a term proves a formula.
//
// [Term] is the kernel, and the only part that has to be trusted: it checks a fully explicit term.
// [Written] elaborates a term as a person writes it, and passes the result to the kernel.
package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// ErrRefused is wrapped by the kernel's errors.
var ErrRefused = errors.New("the checker refuses the term")

// Rules are a file's rewrite rules. A *logic.Definition has those of its file.
type Rules interface {
	// Rewrite returns the normal form of a closed expression.
	Rewrite(*budget.Meter, *logic.Expr) *logic.Expr
}

// Term returns nil if t is a closed normal term, without holes, of the closed formula goal. Formulas are
// compared up to rules, which may be nil. An elimination may stand on a case, as in `fst p x`.
func Term(m *budget.Meter, t term.Term, goal *logic.Expr, rules Rules) (err error) {
	binders := leadingBinders(t)
	k := kernel{
		meter: m, rules: rules, sorts: newSorting(m, goal), trail: make([]shadowed, 0, binders),
		hypotheses: make(map[*term.Var]*logic.Expr, binders), variables: map[string]*logic.Expr{},
	}
	defer func() {
		r := recover()
		if refused, ok := r.(refusal); ok {
			err = refused.error
		} else if r != nil {
			panic(r)
		}
	}()
	k.check(t, goal)
	return nil
}

func leadingBinders(t term.Term) (n int) {
	for lambda, ok := t.(*term.Lambda); ok; lambda, ok = lambda.Body.(*term.Lambda) {
		n++
	}
	return n
}

type refusal struct{ error }

type kernel struct {
	meter      *budget.Meter
	rules      Rules
	hypotheses map[*term.Var]*logic.Expr
	// variables has a constant of the kernel's own making for each quantified variable in scope.
	// No other formula has it, which is the condition on an eigenvariable.
	variables map[string]*logic.Expr
	trail     []shadowed
	sorts     *sorting
}

type shadowed struct {
	v     *term.Var
	outer *logic.Expr
}

func refusef(format string, args ...any) {
	panic(refusal{fmt.Errorf("%w: %s", ErrRefused, fmt.Sprintf(format, args...))})
}

func quote(e *logic.Expr) string { return "`" + logic.Style{}.PrintUpTo(e, 300) + "`" }

// check is the judgement Γ ⊢ t ⇐ goal.
func (k *kernel) check(t term.Term, goal *logic.Expr) {
	k.meter.Descend()
	defer k.meter.Ascend()
	defer k.leave(len(k.trail))
	t, goal = k.abstractions(t, goal)
	switch t := t.(type) {
	case *term.Construct:
		// Γ ⊢ tᵢ ⇐ Aᵢ  for each field Aᵢ of C in D   gives   Γ ⊢ C t₁ … tₙ ⇐ D
		goal = k.datatype(k.agree(t.Type, goal))
		if t.Constructor == nil || t.Constructor.Type != goal.Type || len(t.Args) != len(t.Constructor.Fields) {
			refusef("a constructor or its number of arguments does not fit %s", quote(goal))
		}
		for i, field := range goal.Fields(k.meter, t.Constructor) {
			k.check(t.Args[i], field)
		}
	case *term.Pack:
		// Γ ⊢ t ⇐ A[u/x]   gives   Γ ⊢ (@u, t) ⇐ ∃x A
		goal = k.expose(k.agree(t.Type, goal), logic.Exists)
		k.check(t.Body, goal.Open(k.meter, k.instance(t.Witness, goal)))
	case *term.Unpack:
		// Γ ⊢ t ⇒ ∃x A  and  Γ, h : A[y/x] ⊢ u ⇐ B  with y new   give   Γ ⊢ let (@y, h) = t in u ⇐ B
		packed := k.expose(k.infer(t.Subject), logic.Exists)
		k.assume(t.Hyp, packed.Open(k.meter, k.introduce(t.Witness, term.Telescope{Rest: packed})))
		k.check(t.Body, goal)
	case *term.Case:
		k.branches(t, k.agree(t.Result, goal))
	default:
		k.equal(k.infer(t), goal)
	}
}

// abstractions applies →I and ∀I for as long as t starts with a λ, and returns what is left.
func (k *kernel) abstractions(t term.Term, goal *logic.Expr) (term.Term, *logic.Expr) {
	rest := term.Telescope{Rest: goal}
	for lambda, ok := t.(*term.Lambda); ok; lambda, ok = t.(*term.Lambda) {
		if t = lambda.Body; lambda.Var.Quantified() {
			k.reach(&rest, logic.Forall)
			rest.Instantiate(k.introduce(lambda.Var, rest))
		} else {
			k.reach(&rest, logic.Arrow)
			k.assume(lambda.Var, rest.Premise(k.meter))
		}
	}
	return t, rest.Closed(k.meter)
}

// branches checks a case or a fold: Γ ⊢ t ⇒ D, and Γ, xs : fields of C ⊢ u ⇐ result for each constructor C of D.
func (k *kernel) branches(t *term.Case, result *logic.Expr) {
	subject := k.datatype(k.agree(t.Type, k.infer(t.Subject)))
	if len(t.Branches) != len(subject.Type.Constructors) {
		refusef("a case on %s has %d branches", quote(subject), len(t.Branches))
	}
	for i, c := range subject.Type.Constructors {
		var fields []*logic.Expr
		if t.Fold {
			fields = term.FoldFields(k.meter, subject, c, result)
		} else {
			fields = subject.Fields(k.meter, c)
		}
		if len(t.Branches[i].Vars) != len(fields) {
			refusef("the branch for %s binds %d variables", c.Name, len(t.Branches[i].Vars))
		}
		depth := len(k.trail)
		for j, v := range t.Branches[i].Vars {
			k.assume(v, fields[j])
		}
		k.check(t.Branches[i].Body, result)
		k.leave(depth)
	}
}

// infer is the judgement Γ ⊢ t ⇒ A, for a term that may be eliminated.
func (k *kernel) infer(t term.Term) *logic.Expr {
	head, steps := term.Spine(t)
	rest := term.Telescope{Rest: k.head(head)}
	for _, step := range steps {
		if apply, ok := step.(*term.Apply); ok {
			k.reach(&rest, logic.Arrow)
			k.check(apply.Arg, rest.Premise(k.meter))
		} else {
			k.reach(&rest, logic.Forall)
			rest.Instantiate(k.instance(term.Instance(step), rest.Closed(k.meter)))
		}
	}
	return rest.Closed(k.meter)
}

func (k *kernel) head(t term.Term) (formula *logic.Expr) {
	switch t := t.(type) {
	case *term.Var:
		if formula = k.hypotheses[t]; formula == nil {
			refusef("the variable %q is no hypothesis in scope", t.Name)
		}
	case *term.Case, *term.Unpack:
		// What the term claims is read outside it, so the witness of an unpack cannot escape.
		if !k.meter.Attempt(math.MaxInt64, func(m *budget.Meter) { formula = term.TypeOf(m, t) }) {
			refusef("a match has no formula")
		}
		if formula = k.read(formula); !k.sorts.proposition(formula) {
			refusef("%s is no proposition", quote(formula))
		}
		k.check(t, formula)
	case *term.Lambda, *term.Construct, *term.Pack:
		refusef("it is not normal")
	default:
		refusef("it has a hole")
	}
	return formula
}

// read returns a formula of the term in the kernel's own constants.
func (k *kernel) read(e *logic.Expr) *logic.Expr {
	if e == nil || !e.Closed() {
		refusef("a formula in it is missing or not closed")
	} else if len(k.variables) == 0 {
		return e
	}
	return logic.Replace(k.meter, e, func(name string) *logic.Expr { return k.variables[name] })
}

// agree checks that the term has stated formula, and returns it.
func (k *kernel) agree(stated, formula *logic.Expr) *logic.Expr {
	if stated == nil || stated.Size() > smallFormula || !k.reads(stated, formula) {
		k.equal(k.read(stated), formula)
	}
	return formula
}

const smallFormula = 256

// reads is a quick way to see that formula is what read makes of stated.
func (k *kernel) reads(stated, formula *logic.Expr) bool {
	if stated == nil || formula == nil {
		return stated == formula
	}
	name := stated.Name
	if own := k.variables[name]; own != nil {
		name = own.Name
	}
	return stated.Kind == formula.Kind && stated.Index == formula.Index && stated.Type == formula.Type &&
		(stated.Kind != logic.Const || name == formula.Name) &&
		k.reads(stated.Left, formula.Left) && k.reads(stated.Right, formula.Right) && slices.EqualFunc(stated.Args, formula.Args, k.reads)
}

func (k *kernel) equal(found, expected *logic.Expr) {
	if found != expected {
		k.meter.Work(min(expected.Size(), 1<<16) / 16)
	}
	if !logic.Equal(found, expected) && !logic.Equal(k.rewrite(found), k.rewrite(expected)) {
		refusef("expected %s, found %s", quote(expected), quote(found))
	}
}

func (k *kernel) rewrite(e *logic.Expr) *logic.Expr {
	if k.rules == nil {
		return e
	}
	return k.rules.Rewrite(k.meter, e)
}

// expose returns e as a formula of that kind.
func (k *kernel) expose(e *logic.Expr, kind logic.Kind) *logic.Expr {
	if e.Kind != kind {
		if e = k.rewrite(e); e.Kind != kind {
			refusef("a rule is applied to %s, which has another connective", quote(e))
		}
	}
	return e
}

func (k *kernel) reach(t *term.Telescope, kind logic.Kind) {
	if k.meter.Tick(); t.Rest.Kind != kind {
		*t = term.Telescope{Rest: k.expose(t.Closed(k.meter), kind)}
	}
}

func (k *kernel) datatype(e *logic.Expr) *logic.Expr {
	if e = k.expose(e, logic.Data); len(e.Args) != len(e.Type.Params) {
		refusef("%s lacks arguments", quote(e))
	}
	return e
}

// instance checks that e has the sort of the variable of quantifier.
func (k *kernel) instance(e, quantifier *logic.Expr) *logic.Expr {
	e = k.read(e)
	if want, ok := k.sorts.instance(e, quantifier); !ok {
		refusef("%s is put for %s in %s", quote(e), want.Describe(), quote(quantifier))
	}
	return e
}

func (k *kernel) assume(v *term.Var, formula *logic.Expr) {
	k.agree(v.Type, formula)
	k.trail = append(k.trail, shadowed{v, k.hypotheses[v]})
	k.hypotheses[v] = formula
}

// introduce binds v as the variable of the quantifier that starts at.
func (k *kernel) introduce(v *term.Var, at term.Telescope) *logic.Expr {
	if !v.Quantified() || v.Name == term.Any.Name {
		refusef("a quantifier is given a binder that is no quantified variable")
	}
	own := term.Fresh(v.Name)
	k.sorts.declare(own.Name, at)
	k.trail = append(k.trail, shadowed{v, k.variables[v.Name]})
	k.variables[v.Name] = own.Constant()
	return k.variables[v.Name]
}

func (k *kernel) leave(depth int) {
	for ; len(k.trail) > depth; k.trail = k.trail[:len(k.trail)-1] {
		switch last := k.trail[len(k.trail)-1]; {
		case !last.v.Quantified():
			k.hypotheses[last.v] = last.outer
		case last.outer != nil:
			k.variables[last.v.Name] = last.outer
		default:
			delete(k.variables, last.v.Name)
		}
	}
}
