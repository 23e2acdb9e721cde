package answer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
)

// An Inhabitant is a term or a scheme. Its Text parses back.
type Inhabitant struct {
	Size int
	Text string
}

// List calls each on the first limit terms up to maxSize, of which 0 is no bound, until it fails.
// A text is valid, and may be appended to, until each returns. If only one term is asked for and
// the smallest is out of reach, it gives some other.
func (q *Question) List(ctx context.Context, limit, maxSize int, each func(size int, text []byte) error) (about Listing, err error) {
	failure := q.search(ctx, func(p *panel) {
		if limit <= 0 {
			return
		} else if limit == 1 {
			if size, text, soon := p.firstText(sizeBound(maxSize)); soon {
				if text != nil {
					err = each(size, text)
				}
				return
			}
			if size, t := p.firstTerm(sizeBound(maxSize), &about); t != nil {
				err = each(size, []byte(p.text(t)))
				return
			}
		}
		for size, text := range p.texts(sizeBound(maxSize), &about) {
			err = each(size, text)
			limit--
			if limit == 0 || err != nil {
				return
			}
		}
	})
	return about, cmp.Or(failure, err)
}

// firstText is a short cut to the first term, or to none, for an easy goal of the paper's fragment.
func (p *panel) firstText(maxSize int) (size int, text []byte, soon bool) {
	soon = p.fragment.calculus && p.try(glancingEffort, func(p *panel) {
		for size, text = range p.texts(maxSize, &Listing{}) {
			break
		}
	})
	return size, text, soon
}

func (p *panel) texts(maxSize int, about *Listing) iter.Seq2[int, []byte] {
	if p.fragment.calculus {
		// These are written straight from the space, with no allocation. Property tests stand in for the checker.
		g := p.grading()
		return g.Texts(p.names(g), maxSize)
	}
	return func(yield func(int, []byte) bool) {
		p.terms(maxSize, listingPatience, about)(func(size int, t kernel.Term) bool { return yield(size, []byte(p.text(t))) })
	}
}

var errEnough = errors.New("no more terms are wanted")

// Terms is [Question.List] without a limit. An error ends the list.
func (q *Question) Terms(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error] {
	return func(yield func(Inhabitant, error) bool) {
		_, err := q.List(ctx, math.MaxInt, maxSize, func(size int, text []byte) error {
			if !yield(Inhabitant{size, string(text)}, nil) {
				return errEnough
			}
			return nil
		})
		if err != nil && !errors.Is(err, errEnough) {
			yield(Inhabitant{}, err)
		}
	}
}

// Schemes lists the distinct schemes as [Question.Terms] lists the terms.
func (q *Question) Schemes(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error] {
	return q.listGraded(ctx, func(p *panel, g solver.Grading, yield func(Inhabitant, error) bool) {
		names := p.names(g)
		for size, scheme := range g.Schemes(sizeBound(maxSize)) {
			if !yield(Inhabitant{size, names.Scheme(scheme)}, nil) {
				return
			}
		}
	})
}

// Samples draws terms of exactly that size without end, independently and each with the same chance.
func (q *Question) Samples(ctx context.Context, size int, seed uint64) iter.Seq2[Inhabitant, error] {
	return q.listGraded(ctx, func(p *panel, g solver.Grading, yield func(Inhabitant, error) bool) {
		if size < 1 {
			p.meter.Stop(fmt.Errorf("a size is at least 1, not %d", size))
		}
		write := p.proofWriter(g)
		for proof := range g.Samples(size, seed) {
			if !yield(Inhabitant{size, write(proof)}, nil) {
				return
			}
		}
	})
}

func (q *Question) listGraded(ctx context.Context, each func(*panel, solver.Grading, func(Inhabitant, error) bool)) iter.Seq2[Inhabitant, error] {
	return func(yield func(Inhabitant, error) bool) {
		if err := q.search(ctx, func(p *panel) { each(p, p.grading(), yield) }); err != nil {
			yield(Inhabitant{}, err)
		}
	}
}

func sizeBound(maxSize int) int {
	if maxSize <= 0 {
		return ljplus.Unbounded
	}
	return maxSize
}

// proofWriter returns what writes the proofs of a grading as terms of the goal.
func (p *panel) proofWriter(g solver.Grading) func(*positive.Proof) string {
	if p.fragment.calculus {
		return p.names(g).Term
	}
	return func(proof *positive.Proof) string { return p.text(g.Read(proof)) }
}
