package ljplus

import (
	"iter"

	"poslang/engine/internal/paper/positive"
)

// maxBacktrackSize bounds the terms that are listed by backtracking, which
// recurses once for each node. Larger ones are unranked.
const maxBacktrackSize = 2000

// Texts lists each term up to maxSize once, with its size, as names prints it.
// Terms go by size, then by head from the outermost, then by first argument, and so on.
// Each text is valid, and may be appended to, until the next is asked for.
func (s *Space) Texts(names *positive.Names, maxSize int) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		e := enumerator{walker: s.newWalker(names), yield: yield}
		for e.size = range s.Sizes(maxSize) {
			if !e.list() {
				return
			}
		}
	}
}

// An enumerator writes terms left to right into one buffer and backtracks, so
// that each costs only the text in which it differs from the one before.
type enumerator struct {
	*walker
	yield func(int, []byte) bool
	size  int
	text  []byte
	// remainders has room for those of one term, so that none is allocated.
	remainders []remainder
}

// A remainder is the arguments still to be written after the current one.
type remainder struct {
	choice  *choice
	from    int
	size    int // of them all
	closers int // parentheses to close after them
	outer   *remainder
}

func (e *enumerator) list() bool {
	if e.size > maxBacktrackSize {
		return e.unrankAll(e.size, func(t *positive.Proof) bool { return e.yield(e.size, []byte(e.names.Term(t))) })
	}
	e.text, e.remainders = e.text[:0], make([]remainder, 0, e.size)
	return e.terms(e.root, e.size, 0, nil)
}

// terms writes each term of that size at p, then closers, then each way to finish.
func (e *enumerator) terms(p *place, size, closers int, rest *remainder) bool {
	e.text = append(e.text, p.binders...)
	start, choices := len(e.text), e.choices(p)
	for i := range choices {
		c := &choices[i]
		if !c.has(size) {
			continue
		}
		e.text = append(e.text[:start], c.head.name...)
		if size > 1 {
			if !e.arguments(c, 0, size-1, closers, rest) {
				return false
			}
			continue
		}
		for range closers {
			e.text = append(e.text, ')')
		}
		if !e.finish(rest) {
			return false
		}
	}
	return true
}

// finish writes each way to complete the term, and yields it.
func (e *enumerator) finish(r *remainder) bool {
	if r != nil {
		return e.arguments(r.choice, r.from, r.size, r.closers, r.outer)
	}
	e.space.meter.Work(1 + len(e.text)/256)
	return e.yield(e.size, e.text)
}

// arguments writes the arguments of c from that one on, in each way that they have that size together.
func (e *enumerator) arguments(c *choice, from, size, closers int, outer *remainder) bool {
	arg := c.args[from]
	if from == len(c.args)-1 {
		return e.argument(arg, size, closers, outer)
	}
	start, later, depth := len(e.text), c.tuples[from+1], len(e.remainders)
	e.remainders = append(e.remainders, remainder{c, from + 1, 0, closers, outer})
	rest := &e.remainders[depth]
	for first, most := 1, size-later.Least(); first <= most; first++ {
		rest.size = size - first
		if !arg.terms.Has(first) || !later.Has(rest.size) {
			continue
		}
		e.text = e.text[:start]
		if !e.argument(arg, first, 0, rest) {
			return false
		}
	}
	e.remainders = e.remainders[:depth]
	return true
}

func (e *enumerator) argument(p *place, size, closers int, rest *remainder) bool {
	if size == 1 && len(p.binders) == 0 {
		e.text = append(e.text, ' ')
		return e.terms(p, size, closers, rest)
	}
	e.text = append(e.text, ' ', '(')
	return e.terms(p, size, closers+1, rest)
}
