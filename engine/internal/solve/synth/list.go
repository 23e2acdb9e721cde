package synth

import (
	"iter"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// In steps of the search.
const (
	// How long the listing looks for the terms that it puts first.
	thriftyEffort  = 40_000
	weighingEffort = 15_000
	// patience is the least that it goes on without a new term.
	patience = 1_000_000
)

const mostTied = 2

// A listing passes on the terms that are not plainly repeats.
type listing struct {
	*Solver
	yield   func(int, kernel.Term) bool
	seen    map[string]bool
	stopped bool
}

// Terms starts with the smallest terms that ignore nothing, or little, as a person means those, and goes on by size.
// It ends when the search has long found nothing new, so there may be others.
func (s *Solver) Terms() iter.Seq2[int, kernel.Term] {
	return func(yield func(int, kernel.Term) bool) {
		s.listed = 0
		l := &listing{Solver: s, yield: yield, seen: map[string]bool{}}
		l.least(byThrift, thriftyEffort)
		l.least(byWeight, weighingEffort)
		l.bySize()
		if s.listed == 0 && s.Decide() == solver.Inhabited {
			l.add(s.witness)
		}
	}
}

// Smallest is like [Solver.Terms], but goes by size from the start.
func (s *Solver) Smallest() iter.Seq2[int, kernel.Term] {
	return func(yield func(int, kernel.Term) bool) {
		l := &listing{Solver: s, yield: yield, seen: map[string]bool{}}
		l.bySize()
	}
}

// Distinct implements [solver.Lister]. Different normal terms may be one function.
func (s *Solver) Distinct() bool { return s.listed < 2 }

// least lists the first terms that have the least measure.
func (l *listing) least(by measure, effort int) {
	s, before := newSearch(l.meter, l.formula, by), l.listed
	s.pause = func() bool { return s.steps > effort }
	hit := false
	found := func(t kernel.Term) bool {
		l.add(t)
		hit = l.listed > 0
		return l.stopped || l.listed == before+mostTied
	}
	for fuel := 1; !l.stopped && !s.round(fuel, found) && s.starved && !hit; {
		fuel++
	}
}

func (l *listing) bySize() {
	s, progress := newSearch(l.meter, l.formula, bySize), 0
	s.pause = func() bool { return s.steps-progress > max(patience, progress) }
	found := func(t kernel.Term) bool {
		const stepsPerNode = 24 // to check and simplify it
		s.steps += stepsPerNode * term.Size(l.meter, t)
		if l.add(t) {
			progress = s.steps
		}
		return l.stopped
	}
	for size := 1; !l.stopped && !s.round(size, found) && s.starved; {
		size++
	}
}

// add reports whether t is new.
func (l *listing) add(t kernel.Term) bool {
	const bytesPerEntry = 48
	t = l.tidy(t)
	key := term.Key(l.meter, l.erase(t))
	if l.seen[key] || l.idles(t) {
		return false
	}
	l.meter.Keep(bytesPerEntry + len(key))
	l.seen[key] = true
	l.listed++
	l.stopped = !l.yield(term.Size(l.meter, t), t)
	return true
}

// erase drops what seldom or never tells two functions apart: instances, and proofs of ⊥.
func (l *listing) erase(t kernel.Term) kernel.Term {
	l.meter.Descend()
	defer l.meter.Ascend()
	if _, applied := t.(*kernel.Apply); applied && term.TypeOf(l.meter, t).Type == kernel.Void {
		return &term.Hole{Type: kernel.Any}
	}
	parts := term.Parts(t)
	for i := range parts {
		parts[i].Body = l.erase(parts[i].Body)
	}
	return term.Rebuild(t, parts, func(*kernel.Expr) *kernel.Expr { return kernel.Any })
}

// idles reports whether t has a fold that only hands one constant on, such as `fold xs of { [] -> z; _ : r -> r }`.
func (l *listing) idles(t kernel.Term) (found bool) {
	term.Walk(l.meter, t, func(t kernel.Term) bool {
		fold, ok := t.(*kernel.Case)
		found = found || ok && fold.Fold && l.constant(fold)
		return !found
	})
	return found
}

// constant reports whether every branch gives what the first one without recursion does, if the parts have.
func (l *listing) constant(fold *kernel.Case) bool {
	var base kernel.Term
	var results []*kernel.Var
	for i, branch := range fold.Branches {
		before := len(results)
		for j, v := range branch.Vars {
			if kernel.Folded(fold.Type.Type.Constructors[i], j) {
				results = append(results, v)
			}
		}
		if base == nil && len(results) == before && !term.Uses(l.meter, branch.Body, branch.Vars...) {
			base = branch.Body
		}
	}
	if base == nil {
		return false
	}
	values := map[*kernel.Var]kernel.Term{}
	for _, v := range results {
		if kernel.Equal(v.Type, fold.Result) {
			values[v] = base
		}
	}
	// A key knows free variables only by their names, so they are all bound first.
	var vars []*kernel.Var
	term.Walk(l.meter, fold, func(t kernel.Term) bool {
		if v, ok := t.(*kernel.Var); ok {
			vars = append(vars, v)
		}
		return true
	})
	key := func(t kernel.Term) string { return term.Key(l.meter, term.Lambdas(vars, l.tidy(t))) }
	want := key(base)
	return !slices.ContainsFunc(fold.Branches, func(b kernel.Branch) bool { return key(term.Substitute(l.meter, b.Body, values, nil)) != want })
}
