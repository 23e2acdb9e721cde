// Some questions about a formula can be settled only once all of it has been read: whether T is
// a letter, whether a binder is a hypothesis, and whether a name is used in two ways by a slip.

package formula

import (
	"math/big"
	"slices"
	"strings"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/words"
)

// findings are what a parser notes on its way.
type findings struct {
	remarks      []string
	steps        []statement.Step
	isSurprising bool

	isUsed     map[*statement.Symbol]bool
	isKinded   map[*statement.Symbol]bool // the variables that are said to be types or predicates
	boundNames map[string]bool
	sorted     []sortedBinder
	guards     map[*statement.Symbol]*statement.Expr
	// undecided has, for each F (a, b), its arguments if the pair is none.
	undecided map[*statement.Expr][]*statement.Expr
	// related has the heads of the operands of relations, and equivalents the operands of ≡.
	related     map[*statement.Symbol]scan.Token
	equivalents []*statement.Expr
}

// A sortedBinder is a quantifier whose variable was given a sort.
type sortedBinder struct{ quantifier, sort *statement.Expr }

func newFindings() findings {
	return findings{
		isUsed:     map[*statement.Symbol]bool{},
		isKinded:   map[*statement.Symbol]bool{},
		boundNames: map[string]bool{},
		guards:     map[*statement.Symbol]*statement.Expr{},
		undecided:  map[*statement.Expr][]*statement.Expr{},
		related:    map[*statement.Symbol]scan.Token{},
	}
}

// note adds a sentence on how the formula is read.
func (f *findings) note(sentence string) {
	const most = 8
	if len(f.remarks) < most && !slices.Contains(f.remarks, sentence) {
		f.remarks = append(f.remarks, sentence)
	}
}

// remark is like note, and has the reading shown too.
func (f *findings) remark(sentence string) {
	f.note(sentence)
	f.isSurprising = true
}

// An atom is a place where a name stands as a proposition.
type atom struct {
	*statement.Expr
	isGoal bool // it may have to be proved
}

// review settles and checks the formula e, which it changes in place.
func (p *parser) review(e *statement.Expr) {
	p.settleTuples(e)
	sorts := p.settleSorts()
	atoms := p.atomsOf(e)
	isArgument := map[*statement.Symbol]bool{}
	arities := map[*statement.Symbol]int{}
	for _, a := range atoms {
		p.checkAtom(a, sorts, arities)
		for _, arg := range a.Args {
			isArgument[arg.Symbol] = arg.Kind == statement.Name
		}
	}
	for _, operand := range p.equivalents {
		if operand.Kind == statement.Name && isArgument[operand.Symbol] && isLower(operand.Symbol.Name) {
			scan.Refuse(operand.At, "%s is an individual, and `≡` is read as \"if and only if\"; write `=` for equality", scan.Quote(operand.Symbol.Name))
		}
	}
	for _, a := range atoms {
		if p.isLogic && isArgument[a.Symbol] && isUpper(a.Symbol.Name) && a.Symbol.Note == (free{}) {
			p.remark(scan.Quote(a.Symbol.Name) + " is both a formula and an argument. Is a connective missing?")
		}
	}
	p.settleTruthValues(atoms)
}

// atomsOf lists the atoms of e, once for each side of an arrow that they are on.
func (p *parser) atomsOf(e *statement.Expr) (atoms []atom) {
	seen := map[atom]bool{}
	pending := []atom{{e, true}}
	for len(pending) > 0 {
		p.meter.Tick()
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.Expr == nil || seen[next] {
			continue
		}
		seen[next] = true
		switch {
		case next.Kind == statement.Pi || next.Kind == statement.Exists:
			pending = append(pending, atom{next.Body, next.isGoal}, atom{next.Domain, !next.isGoal})
		case next.Kind != statement.Name:
		case isTuple(next.Expr) || next.Symbol == statement.Either || next.Symbol == statement.Void || next.Symbol == statement.List:
			for _, part := range slices.Backward(next.Args) {
				pending = append(pending, atom{part, next.isGoal})
			}
		default:
			atoms = append(atoms, next)
		}
	}
	return atoms
}

func (p *parser) checkAtom(a atom, sorts map[*statement.Symbol]bool, arities map[*statement.Symbol]int) {
	name := scan.Quote(a.Symbol.Name)
	sign, isRelated := p.related[a.Symbol]
	isSetAsPredicate := sign.Is("∈", "∉") && len(a.Args) > 0
	arity, isMet := arities[a.Symbol]
	switch {
	case isNumeric(a.Symbol):
		scan.Refuse(a.At, "%s is not a type or a formula; write `()` or `⊤` for one value, and `Void` or `⊥` for none", scan.Quote(a.At.In(p.text)))
	case isRelated && !isSetAsPredicate:
		betweenFormulas(sign)
	case sorts[a.Symbol] && a.isGoal:
		scan.Refuse(a.At, "%s is to be proved, and is also a sort; a bare formula has one sort, so ask this in Coq, Lean or Agda", name)
	case isMet && arity != len(a.Args):
		scan.Fail(a.At, "%s has %s here, and %s elsewhere", name, inArguments(len(a.Args)), inArguments(arity))
	case hasArity(a.Symbol) && a.Symbol.Role != statement.Alias && len(a.Args) != len(a.Symbol.Params):
		scan.Fail(a.At, "%s takes %s, and is given %d", name, inArguments(len(a.Symbol.Params)), len(a.Args))
	}
	arities[a.Symbol] = len(a.Args)
}

func inArguments(n int) string { return words.Quantity(big.NewInt(int64(n)), "argument") }

var numberSorts = strings.Fields("ℕ ℤ ℚ ℝ ℂ nat Nat int Int Integer Natural real Real")

// settleSorts makes a hypothesis of each binder whose variable is not used, and returns the sorts of the others.
func (p *parser) settleSorts() (sorts map[*statement.Symbol]bool) {
	sorts = map[*statement.Symbol]bool{}
	for _, b := range p.sorted {
		if !p.isUsed[b.quantifier.Symbol] {
			continue
		}
		sort := b.sort
		for sort.Kind == statement.Pi {
			sort = sort.Body
		}
		switch {
		case sort.Kind == statement.Name && slices.Contains(numberSorts, sort.Symbol.Name):
			p.steps = append(p.steps, *statement.Induction)
		case sort.Kind != statement.Name || hasArity(sort.Symbol):
			scan.Refuse(sort.At, "%s ranges over a datatype; a bare formula has one sort, so ask this in Coq, Lean or Agda", scan.Quote(b.quantifier.Symbol.Name))
		default:
			p.note("A bare formula has one sort, which is not empty.")
		}
		sorts[sort.Symbol] = true
	}
	for _, b := range p.sorted {
		q := b.quantifier
		isIndividual := b.sort.Kind == statement.Name && sorts[b.sort.Symbol]
		if !p.isUsed[q.Symbol] && !isIndividual {
			*q = *restricted(q.Kind, b.sort, q.Body)
		}
	}
	return sorts
}

// settleTruthValues decides whether T and F are ⊤ and ⊥. They are where they stand out among the
// other letters: those are all small, or are P, Q and R in an equivalence. Either way it is said.
func (p *parser) settleTruthValues(atoms []atom) {
	var candidates []atom
	hasOthers, allSmall, allUsual := false, true, p.whole.Has("≡", "⇔")
	for _, a := range atoms {
		name := a.Symbol.Name
		if (name == "T" || name == "F") && len(a.Args) == 0 && a.Symbol.Note == (free{}) {
			candidates = append(candidates, a)
			continue
		}
		hasOthers = true
		allSmall = allSmall && isLower(name)
		allUsual = allUsual && slices.Contains([]string{"P", "Q", "R"}, name)
	}
	areValues := p.isLogic && hasOthers && (allSmall || allUsual)
	for _, a := range candidates {
		if a.Symbol.Role == statement.Ready {
			continue
		}
		value, meaning := statement.Tuple(a.At), "`⊤`, which is true"
		if a.Symbol.Name == "F" {
			value, meaning = statement.Ref(a.At, statement.Void), "`⊥`, which is false"
		}
		if !areValues {
			p.note(scan.Quote(a.Symbol.Name) + " is read as a letter like any other, and not as " + meaning + ".")
			continue
		}
		p.remark(scan.Quote(a.Symbol.Name) + " is read as " + meaning + ".")
		*a.Expr = *value
	}
}
