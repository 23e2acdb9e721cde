package answer

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
)

// An Inhabitant is a term or a scheme. Its Text parses back.
type Inhabitant struct {
	Size int // the number of hypothesis occurrences
	Text string
}

// Terms lists the β-normal η-long proof-terms, each once, by size and in the same
// order on every run. A maxSize of 0 is no bound. An error ends the list.
func (q *Question) Terms(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error] {
	return q.list(ctx, func(s *ljplus.Space, names *logic.Names, yield func(Inhabitant, error) bool) {
		for size, text := range s.Texts(names, sizeBound(maxSize)) {
			if !yield(Inhabitant{size, string(text)}, nil) {
				return
			}
		}
	})
}

// WriteTerms writes the first limit of [Question.Terms] to w, each as one line in one
// call. It allocates nothing for a term, which makes it the faster way to list many.
func (q *Question) WriteTerms(ctx context.Context, w io.Writer, limit, maxSize int) (err error) {
	failure := q.search(ctx, func(s *ljplus.Space) {
		if limit <= 0 {
			return
		}
		for _, text := range s.Texts(logic.NewNames(s.Problem(), q.style), sizeBound(maxSize)) {
			_, err = w.Write(append(text, '\n'))
			if limit--; limit == 0 || err != nil {
				return
			}
		}
	})
	return cmp.Or(failure, err)
}

// Schemes lists the distinct schemes as [Question.Terms] lists the terms.
func (q *Question) Schemes(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error] {
	return q.list(ctx, func(s *ljplus.Space, names *logic.Names, yield func(Inhabitant, error) bool) {
		for size, scheme := range s.Schemes(sizeBound(maxSize)) {
			if !yield(Inhabitant{size, names.Scheme(scheme)}, nil) {
				return
			}
		}
	})
}

// Samples draws terms of exactly that size without end, independently and each with
// the same chance. The same seed draws the same terms. If there is no term of that
// size, the list is empty.
func (q *Question) Samples(ctx context.Context, size int, seed uint64) iter.Seq2[Inhabitant, error] {
	return q.list(ctx, func(s *ljplus.Space, names *logic.Names, yield func(Inhabitant, error) bool) {
		if size < 1 {
			yield(Inhabitant{}, fmt.Errorf("a size is at least 1, not %d", size))
			return
		}
		for term := range s.Samples(size, seed) {
			if !yield(Inhabitant{size, names.Term(term)}, nil) {
				return
			}
		}
	})
}

func (q *Question) list(ctx context.Context, each func(*ljplus.Space, *logic.Names, func(Inhabitant, error) bool)) iter.Seq2[Inhabitant, error] {
	return func(yield func(Inhabitant, error) bool) {
		if err := q.search(ctx, func(s *ljplus.Space) { each(s, logic.NewNames(s.Problem(), q.style), yield) }); err != nil {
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
