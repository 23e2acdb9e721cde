package answer

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// maxInsertedSize is the largest term that is put into a file.
const maxInsertedSize = 100_000

// Present is the terms of a question that a file has already. The zero value has none.
type Present struct{ keys map[string]bool }

// Add adds a finished term.
func (p *Present) Add(checked *Checked) {
	if p.keys == nil {
		p.keys = map[string]bool{}
	}
	p.keys[string(termKey(nil, checked.Term))] = true
}

// Len returns the number of different terms.
func (p *Present) Len() int { return len(p.keys) }

func (p *Present) has(t *logic.Proof) bool { return p.keys[string(termKey(nil, t))] }

// Found is some terms to insert, at least one.
type Found struct {
	Terms  []string
	Remark string // what a reader should know of them, if anything
}

// Over returns the question with other names for the declaration's parameters.
func (q *Question) Over(params []string) *Question {
	over := *q
	over.params = params
	return &over
}

// NextTerms returns the terms that are not present: every one if there are at most all
// in total, and otherwise the next few.
func (q *Question) NextTerms(ctx context.Context, present Present, all, next int) (Found, error) {
	return q.find(ctx, present, func(s *ljplus.Space) (fresh []*logic.Proof) {
		total := 0
		for _, term := range s.Terms(maxInsertedSize) {
			if total++; !present.has(term) {
				fresh = append(fresh, term)
			}
			if total > all && len(fresh) >= next {
				return fresh[:max(next, 0)]
			}
		}
		return fresh
	})
}

// RandomTerm returns a term that is not present: seed picks one of the first dozen
// sizes that have any, and then uniformly a term of that size.
func (q *Question) RandomTerm(ctx context.Context, present Present, seed uint64) (Found, error) {
	const sizesToPickFrom, tries = 12, 200
	return q.find(ctx, present, func(s *ljplus.Space) []*logic.Proof {
		var sizes []int
		for size := range s.Sizes(maxInsertedSize) {
			if sizes = append(sizes, size); len(sizes) == sizesToPickFrom+present.Len()/2 {
				break
			}
		}
		random := rand.New(rand.NewPCG(seed, 0))
		for i := 0; i < tries && len(sizes) > 0; i++ {
			for term := range s.Samples(sizes[random.IntN(len(sizes))], random.Uint64()) {
				if !present.has(term) {
					return []*logic.Proof{term}
				}
				break
			}
		}
		// Nearly all are in the file, so the few that are left come soon in order.
		for _, term := range s.Terms(maxInsertedSize) {
			if !present.has(term) {
				return []*logic.Proof{term}
			}
		}
		return nil
	})
}

func (q *Question) find(ctx context.Context, present Present, choose func(*ljplus.Space) []*logic.Proof) (found Found, err error) {
	failure := q.search(ctx, func(s *ljplus.Space) {
		switch terms := choose(s); {
		case len(terms) > 0:
			names := logic.NewNames(s.Problem(), q.style)
			for _, term := range terms {
				found.Terms = append(found.Terms, names.Term(term))
			}
		case !s.Inhabited():
			err = fmt.Errorf("%s has no inhabitants", syntax.Quote(q.name))
		case s.Finite() && s.TotalTerms().IsInt64() && s.TotalTerms().Int64() == int64(present.Len()):
			err = fmt.Errorf("every inhabitant of %s is in the file already", syntax.Quote(q.name))
		default:
			err = fmt.Errorf("the next inhabitant of %s is too large to insert", syntax.Quote(q.name))
		}
	})
	return found, errors.Join(failure, err)
}
