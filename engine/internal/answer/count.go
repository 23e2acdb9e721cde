package answer

import (
	"context"
	"math/big"

	"poslang/engine/internal/decide"
	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A Verdict says how many proofs a formula has, as far as that is known.
type Verdict string

// The verdicts.
const (
	Empty     Verdict = "empty"
	Finite    Verdict = "finite" // and not empty
	Infinite  Verdict = "infinite"
	Inhabited Verdict = "inhabited" // finite or infinite
	Unknown   Verdict = "unknown"   // the budget ran out first
	Invalid   Verdict = "invalid"   // the declaration has an error
)

// Decide returns Inhabited or Empty, without building the grammar. With an error it
// returns Unknown or Invalid.
func (q *Question) Decide(ctx context.Context) (Verdict, error) {
	verdict := Unknown
	err := q.compile(ctx, func(m *budget.Meter, p *logic.Problem) { verdict = inhabitation(decide.New(p, m).Inhabited()) })
	if q.err != nil {
		verdict = Invalid
	}
	return verdict, err
}

func inhabitation(inhabited bool) Verdict {
	if inhabited {
		return Inhabited
	}
	return Empty
}

// Totals are a verdict and the exact numbers of terms and of distinct schemes.
// A number is nil if it is infinite or was not reached.
type Totals struct {
	Verdict        Verdict
	Terms, Schemes *big.Int
	AtLeast        *big.Int // for Inhabited: how many different functions are known, or nil
	Parametric     bool     // the total takes polymorphic arguments to be parametric
	Graded         bool     // counts by size, schemes, a grammar and samples are known to apply
	Final          bool     // more searching would change neither Verdict nor Terms
	Tried          string   // for Unknown: how far the incomplete searches got
}

// Settled reports whether it is known if there are finitely many terms.
func (t Totals) Settled() bool {
	return t.Verdict == Empty || t.Verdict == Finite || t.Verdict == Infinite
}

// Counted reports whether the number of terms is known, be it infinite.
func (t Totals) Counted() bool { return t.Terms != nil || t.Verdict == Infinite }

func (t *Totals) decide(s *ljplus.Space) {
	if t.Verdict == Unknown {
		t.Verdict = inhabitation(s.Inhabited())
	}
	if t.Verdict == Empty {
		t.Terms, t.Schemes = new(big.Int), new(big.Int)
	}
}

func (t *Totals) settle(s *ljplus.Space) {
	if t.Verdict == Inhabited && s.Finite() {
		t.Verdict = Finite
	} else if t.Verdict == Inhabited {
		t.Verdict = Infinite
	}
}

func (t *Totals) countTerms(s *ljplus.Space) {
	if t.settle(s); t.Verdict == Finite && t.Terms == nil {
		t.Terms = s.TotalTerms()
	}
}

func (t *Totals) countSchemes(s *ljplus.Space) {
	if t.settle(s); t.Verdict == Finite && t.Schemes == nil {
		t.Schemes = s.TotalSchemes()
	}
}

// Counts are the totals, and the counts for each size: that for size n is at index
// n-1, and is nil if it was not reached. A size is a number of hypothesis occurrences.
type Counts struct {
	Totals
	TermsBySize, SchemesBySize []*big.Int
}

// Count counts the terms and schemes, in total and for sizes 1 to maxSize. If the
// budget runs out it returns, with the error, all that it has established.
func (q *Question) Count(ctx context.Context, maxSize int) (Counts, error) {
	maxSize = max(maxSize, 0)
	c := Counts{Totals{Verdict: Unknown}, make([]*big.Int, maxSize), make([]*big.Int, maxSize)}
	if err := q.err; err != nil {
		c.Verdict = Invalid
		return c, err
	}
	bySize := func(counts []*big.Int, count func(*ljplus.Space, int) *big.Int) stage {
		return func(s *ljplus.Space) {
			for i := range counts {
				if counts[i] == nil {
					counts[i] = count(s, i+1)
				}
			}
		}
	}
	err := pursue(ctx, q.search, 0, c.decide, c.settle,
		bySize(c.TermsBySize, (*ljplus.Space).CountTerms), bySize(c.SchemesBySize, (*ljplus.Space).CountSchemes), c.countSchemes, c.countTerms)
	return c, err
}
