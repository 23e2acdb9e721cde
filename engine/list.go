package engine

import (
	"context"
	"io"
	"iter"

	"poslang/engine/internal/answer"
)

// An Inhabitant is a term or a scheme. Its Text parses back.
type Inhabitant struct {
	Size int // the number of hypothesis occurrences and constructors
	Text string
}

func inhabitant(i answer.Inhabitant) Inhabitant { return Inhabitant(i) }

func inhabitants(list iter.Seq2[answer.Inhabitant, error]) iter.Seq2[Inhabitant, error] {
	return func(yield func(Inhabitant, error) bool) {
		list(func(i answer.Inhabitant, err error) bool { return yield(inhabitant(i), err) })
	}
}

// Terms lists a term for each function, simple ones first and in the same order on every run.
// With only arrows and quantifiers, those are the β-normal η-long terms by size.
// A maxSize of 0 is no bound. An error ends the list.
func (x *Formula) Terms(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error] {
	return inhabitants(x.question().Terms(ctx, maxSize))
}

// A Listing says what a reader should know about the terms that were listed.
type Listing struct {
	MayCoincide bool // two of them may be the same function
	NotSmallest bool // the first is some term, as the smallest was out of reach
	Unfinished  bool // an incomplete search gave up, so there may be others
}

// List calls each on the first limit of [Formula.Terms], until it fails. A text is valid, and may be
// appended to, until each returns. For a formula with only arrows and quantifiers nothing is allocated
// for a term, which makes this the faster way to list many. If the limit is 1 and the smallest term is
// out of reach, some other takes its place.
func (x *Formula) List(ctx context.Context, limit, maxSize int, each func(size int, text []byte) error) (Listing, error) {
	about, err := x.question().List(ctx, limit, maxSize, each)
	return Listing(about), err
}

// WriteTerms writes what [Formula.List] gives to w, each term as one line in one call.
func (x *Formula) WriteTerms(ctx context.Context, w io.Writer, limit, maxSize int) error {
	_, err := x.List(ctx, limit, maxSize, func(_ int, text []byte) error {
		_, err := w.Write(append(text, '\n'))
		return err
	})
	return err
}

// Best returns up to n terms that a person is likely to mean: those that use most of their arguments,
// and ignore least else, come first. Half are chosen among many, and the rest are the simplest.
// If the budget runs out it returns, with the error, those that it has.
func (x *Formula) Best(ctx context.Context, n int) ([]Inhabitant, error) {
	best, err := x.question().Best(ctx, n)
	return each(best, inhabitant), err
}

// Schemes lists the distinct schemes as [Formula.Terms] lists the terms.
func (x *Formula) Schemes(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error] {
	return inhabitants(x.question().Schemes(ctx, maxSize))
}

// Samples draws terms of exactly that size without end, independently and each with
// the same chance. The same seed draws the same terms. If there is no term of that
// size, the list is empty.
func (x *Formula) Samples(ctx context.Context, size int, seed uint64) iter.Seq2[Inhabitant, error] {
	return inhabitants(x.question().Samples(ctx, size, seed))
}

// Expand lists the terms of one scheme, each once and written as [Formula.Terms]
// writes it: the paper's function ℋ. The scheme's variables may have any names, so
// a term stands for its own scheme. An error ends the list.
func (x *Formula) Expand(ctx context.Context, scheme string) iter.Seq2[Inhabitant, error] {
	return inhabitants(x.question().Expand(ctx, scheme))
}

// A Grammar generates exactly the schemes of a formula.
type Grammar struct {
	Text      string // the grammar block, with \n between lines and none after the last
	Start     string
	Rules     []GrammarRule // one for each alternative; none if the formula is empty
	Variables []GrammarVariable
	Sequents  map[string]string // by non-terminal; only from [Formula.RawGrammar]
}

func grammar(g *answer.Grammar, err error) (*Grammar, error) {
	if err != nil {
		return nil, err
	}
	rules := each(g.Rules, func(r answer.GrammarRule) GrammarRule { return GrammarRule(r) })
	variables := each(g.Variables, func(v answer.GrammarVariable) GrammarVariable { return GrammarVariable(v) })
	return &Grammar{g.Text, g.Start, rules, variables, g.Sequents}, nil
}

// A GrammarRule is one alternative of a non-terminal.
type GrammarRule struct{ LHS, RHS string }

// A GrammarVariable is a canonical variable and the formula that it stands for.
type GrammarVariable struct{ Name, Formula string }

// Grammar returns the scheme grammar, without useless non-terminals, with equivalent
// ones merged and with those used once inlined. It can be exponentially large.
func (x *Formula) Grammar(ctx context.Context) (*Grammar, error) {
	return grammar(x.question().Grammar(ctx))
}

// RawGrammar returns the scheme grammar as the paper defines it, with one non-terminal
// for each sequent of LJB that occurs in a proof. Its Text shows the sequents as
// comments. It can be far larger than what [Formula.Grammar] returns.
func (x *Formula) RawGrammar(ctx context.Context) (*Grammar, error) {
	return grammar(x.question().RawGrammar(ctx))
}
