package draft

import (
	"iter"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/sums/form"
)

// List gives the drafts of the goal by size: the number of heads, constructors and
// absurdities in them. It cannot tell when it has found the last.
func (s *Interner) List(maxSize int) iter.Seq2[int, *Draft] {
	return func(yield func(int, *Draft) bool) {
		l := lister{s, map[sized]bool{}}
		root := request{scope: &scope{consistent: true}, goal: s.Goal}
		var listed []*Draft
		for size, more := 1, true; more && size <= maxSize; size++ {
			more = l.each(root, size, func(d *Draft) bool {
				if !s.Negates {
					return yield(size, d)
				} else if slices.ContainsFunc(listed, func(earlier *Draft) bool { return s.same(earlier, d) }) {
					return true
				}
				listed = append(listed, d)
				return yield(size, d)
			})
		}
	}
}

// A scope is the hypotheses at a place in a draft.
type scope struct {
	level      int // of the next variable
	hyps       []*form.Form
	heads      []head
	consistent bool

	inner    map[*Draft]*scope // by the hypothesis that it adds; nil for a quantified variable
	provable map[*form.Form]bool
	subjects map[int][]*Draft    // by size
	branches map[*Draft][]*scope // by subject
}

// A request is for the drafts of a goal whose tests come after the subject with the id
// `after`, and each mention a variable from the level `since` on. Any other would stand further out.
type request struct {
	scope        *scope
	goal         *form.Form
	since, after int
}

type sized struct {
	request
	size int
}

type lister struct {
	*Interner
	exists map[sized]bool
}

func (l lister) assume(outer *scope, hyp *Draft) *scope {
	if known := outer.inner[hyp]; known != nil {
		return known
	}
	l.Meter.Keep(256 + 8*len(outer.hyps) + 72*len(outer.heads))
	in := &scope{level: outer.level, hyps: outer.hyps, heads: outer.heads}
	if hyp == nil || hyp.kind == variable {
		in.level++
	}
	if hyp != nil {
		in.hyps, in.heads = append(slices.Clip(in.hyps), hyp.proves), slices.Concat(in.heads, l.heads(hyp))
	}
	in.consistent = outer.consistent && l.Consistent(in.hyps)
	put(&outer.inner, hyp, in)
	return in
}

func put[K comparable, V any](table *map[K]V, key K, value V) {
	if *table == nil {
		*table = map[K]V{}
	}
	(*table)[key] = value
}

// each yields the drafts of that size, and reports false if yield stopped it.
func (l lister) each(r request, size int, yield func(*Draft) bool) bool {
	l.Meter.Descend()
	defer l.Meter.Ascend()
	in, goal := r.scope, r.goal
	switch {
	case goal.Kind == kernel.Arrow:
		x := l.variable(in.level, l.Of(goal.Left))
		return l.each(request{l.assume(in, x), l.Of(goal.Right), r.since, 0}, size, func(body *Draft) bool {
			return yield(l.make(Draft{kind: lambda, proves: goal, parts: []*Draft{x, body}}))
		})
	case goal.Kind == kernel.Forall:
		opened, _ := l.open(goal, in.level)
		return l.each(request{l.assume(in, nil), opened, r.since, 0}, size, func(body *Draft) bool {
			return yield(l.make(Draft{kind: general, proves: goal, index: in.level, parts: []*Draft{body}}))
		})
	case !in.consistent:
		return size != 1 || yield(l.make(Draft{kind: absurd, proves: goal}))
	case goal.IsProduct():
		return l.constructions(r, r.since, size, yield)
	case goal.Kind == kernel.Data:
		return l.constructions(r, in.level, size, yield) && l.tests(r, size, yield)
	}
	return l.neutrals(in, func(result *form.Form) bool { return result == goal }, size, yield) &&
		(l.settled(in, goal) || l.tests(r, size, yield))
}

// settled reports whether an atom has just one proof however the tests come out, so that none is needed.
func (l lister) settled(in *scope, atom *form.Form) bool {
	heads := 0
	for _, h := range in.heads {
		if h.result == atom {
			heads += 1 + len(h.args)
		} else if len(h.args) == 0 && h.result.Kind != kernel.Const {
			return false
		}
	}
	return heads == 1 && l.Indifferent(atom)
}

func requests(in *scope, goals []*form.Form, since int) []request {
	rs := make([]request, len(goals))
	for i, goal := range goals {
		rs[i] = request{in, goal, since, 0}
	}
	return rs
}

func (l lister) constructions(r request, since, size int, yield func(*Draft) bool) bool {
	for i, c := range r.goal.Type.Constructors {
		if fields := l.Fields(r.goal, c); l.proves(r.scope, fields) && !l.tuples(requests(r.scope, fields, since), size-1, func(parts []*Draft) bool {
			return yield(l.make(Draft{kind: construct, proves: r.goal, index: i, parts: parts}))
		}) {
			return false
		}
	}
	return true
}

func (l lister) neutrals(in *scope, wanted func(*form.Form) bool, size int, yield func(*Draft) bool) bool {
	l.Meter.Work(1 + len(in.heads)/16)
	for _, h := range in.heads {
		if wanted(h.result) && len(h.args) < size && l.proves(in, h.args) &&
			!l.tuples(requests(in, h.args, in.level), size-1, func(args []*Draft) bool { return yield(l.use(h, args)) }) {
			return false
		}
	}
	return true
}

func (l lister) proves(in *scope, goals []*form.Form) bool {
	return !slices.ContainsFunc(goals, func(goal *form.Form) bool {
		if _, known := in.provable[goal]; !known {
			put(&in.provable, goal, l.Proves(in.hyps, goal))
		}
		return !in.provable[goal]
	})
}

func (l lister) tests(r request, size int, yield func(*Draft) bool) bool {
	for subjectSize := 1; subjectSize < size && r.since < r.scope.level; subjectSize++ {
		for _, subject := range l.subjects(r.scope, subjectSize) {
			l.Meter.Tick()
			if subject.id <= r.after || subject.free[len(subject.free)-1] < r.since {
				continue
			}
			var branches []request
			for _, in := range l.branches(r.scope, subject) {
				branches = append(branches, request{in, r.goal, r.since, subject.id})
			}
			if !l.tuples(branches, size-subjectSize, func(parts []*Draft) bool {
				return needless(subject, parts) != nil || yield(l.test(r.goal, subject, parts))
			}) {
				return false
			}
		}
	}
	return true
}

// subjects returns what can be tested. Each is made after the tests whose fields it uses, so ids can order them.
func (l lister) subjects(in *scope, size int) []*Draft {
	found, known := in.subjects[size]
	if !known {
		l.neutrals(in, func(result *form.Form) bool { return result.Kind != kernel.Const && !result.IsVoid() }, size, func(d *Draft) bool {
			l.Meter.Keep(16)
			found = append(found, d)
			return true
		})
		put(&in.subjects, size, found)
	}
	return found
}

func (l lister) branches(outer *scope, subject *Draft) []*scope {
	scopes, known := outer.branches[subject]
	if !known {
		for _, fields := range l.fields(subject) {
			in := outer
			for _, f := range fields {
				in = l.assume(in, f)
			}
			scopes = append(scopes, in)
		}
		l.Meter.Keep(64)
		put(&outer.branches, subject, scopes)
	}
	return scopes
}

func (l lister) has(r request, size int) bool {
	found, known := l.exists[sized{r, size}]
	if !known {
		found = !l.each(r, size, func(*Draft) bool { return false })
		l.Meter.Keep(80)
		l.exists[sized{r, size}] = found
	}
	return found
}

// tuples yields a draft for each request, in each way that they have that size together.
func (l lister) tuples(rs []request, size int, yield func([]*Draft) bool) bool {
	if len(rs) == 0 || size < len(rs) {
		return size != len(rs) || yield(nil)
	}
	parts, fitting := make([]*Draft, len(rs)), map[[2]int]bool{}
	var fits func(from, size int) bool
	// splits reports whether the first can have that much of the size, asking about the smaller share first.
	splits := func(from, first, size int) bool {
		l.Meter.Tick()
		if 2*first <= size {
			return l.has(rs[from], first) && fits(from+1, size-first)
		}
		return fits(from+1, size-first) && l.has(rs[from], first)
	}
	fits = func(from, size int) bool {
		if from == len(rs)-1 {
			return l.has(rs[from], size)
		}
		found, known := fitting[[2]int{from, size}]
		for first := 1; !known && !found && first <= size-(len(rs)-1-from); first++ {
			found = splits(from, first, size)
		}
		fitting[[2]int{from, size}] = found
		return found
	}
	var fill func(from, size int) bool
	fill = func(from, size int) bool {
		if from == len(rs)-1 {
			return !fits(from, size) || l.each(rs[from], size, func(d *Draft) bool {
				parts[from] = d
				return yield(parts)
			})
		}
		for first := 1; first <= size-(len(rs)-1-from); first++ {
			if splits(from, first, size) && !l.each(rs[from], first, func(d *Draft) bool {
				parts[from] = d
				return fill(from+1, size-first)
			}) {
				return false
			}
		}
		return true
	}
	return fill(0, size)
}
