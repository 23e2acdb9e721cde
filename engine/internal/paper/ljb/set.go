package ljb

import (
	"slices"

	"poslang/internal/budget"
)

// A set is a lazy sequence of distinct proofs, which can be read any number of
// times. It is empty if it is nil, or if it returns a nil first.
//
// Nested iter.Seq values would hold a stack frame for every node of every
// intermediate term, which is quadratic in the size of the scheme.
type set func() (first *proof, rest set)

func (s set) next() (*proof, set) {
	if s == nil {
		return nil, nil
	}
	return s()
}

// lazily is the set that build returns, built only when it is read.
func lazily(m *budget.Meter, build func() set) set {
	return func() (*proof, set) {
		m.Descend()
		defer m.Ascend()
		return build().next()
	}
}

// union is S ∪ T for disjoint sets.
func union(s, t set) set {
	if s == nil {
		return t
	} else if t == nil {
		return s
	}
	return func() (*proof, set) {
		if first, rest := s(); first != nil {
			return first, union(rest, t)
		}
		return t()
	}
}

// unionOver is ⋃ { f(t) | t ∈ S }, where the f(t) are disjoint.
func unionOver(m *budget.Meter, s set, f func(*proof) set) set {
	if s == nil {
		return nil
	}
	return func() (*proof, set) {
		m.Descend()
		defer m.Ascend()
		for t, others := s(); t != nil; t, others = others.next() {
			if first, rest := f(t).next(); first != nil {
				return first, union(rest, unionOver(m, others, f))
			}
		}
		return nil, nil
	}
}

// abstractions is { λα t | t ∈ S }, or { λx t | t ∈ S } if α is nil.
func abstractions(m *budget.Meter, alpha *declaration, s set) set {
	if s == nil {
		return nil
	}
	return func() (*proof, set) {
		m.Descend()
		defer m.Ascend()
		body, rest := s()
		if body == nil {
			return nil, nil
		}
		return &proof{variable: alpha, body: body}, abstractions(m, alpha, rest)
	}
}

// applications is { (α t₁ … tₙ) | t₁ ∈ S₁, …, tₙ ∈ Sₙ }.
func applications(m *budget.Meter, alpha *declaration, sets []set) set {
	return lazily(m, func() set {
		start := tuple{make([]*proof, len(sets)), make([]set, len(sets))}
		for i, s := range sets {
			start.args[i], start.rests[i] = s.next()
			if start.args[i] == nil {
				return nil
			}
		}
		return func() (*proof, set) {
			return &proof{variable: alpha, args: start.args}, start.following(m, alpha, start)
		}
	})
}

// A tuple is one choice of arguments, with what remains to be tried for each.
type tuple struct {
	args  []*proof
	rests []set
}

// following counts on from t like an odometer, whose wheels return to start.
func (t tuple) following(m *budget.Meter, alpha *declaration, start tuple) set {
	if !slices.ContainsFunc(t.rests, func(s set) bool { return s != nil }) {
		return nil
	}
	return func() (*proof, set) {
		m.Descend()
		defer m.Ascend()
		for i, s := range slices.Backward(t.rests) {
			if arg, rest := s.next(); arg != nil {
				next := tuple{
					slices.Concat(t.args[:i], []*proof{arg}, start.args[i+1:]),
					slices.Concat(t.rests[:i], []set{rest}, start.rests[i+1:]),
				}
				return &proof{variable: alpha, args: next.args}, next.following(m, alpha, start)
			}
		}
		return nil, nil
	}
}
