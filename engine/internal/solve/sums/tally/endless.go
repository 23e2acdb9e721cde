package tally

import (
	"slices"
)

// An outcome is familiar if the context has all its heads already. Taking one changes
// numbers only, so it can be taken again; any other is an exit, of which a path has finitely many.
//
// Splitting is endless where familiar outcomes feed a cycle of calls, or a call has infinitely many
// applications. The count is still the product over all paths, now infinite ones too. A path
// that takes an exit has infinitely many variants, which go round first; so each must have one value.

// A flow is what familiar outcomes can do from a state.
type flow struct {
	// next is a pending call to split before the rest can be judged.
	next  *head
	calls []*station // those that are pending or that familiar outcomes lead to
	loose bool
}

type station struct {
	call     *head
	familiar []branch
	exits    []branch
	feeds    []*station
	endless  bool
}

func (c *counter) flow(s state) (f flow) {
	stations := map[*head]*station{}
	at := func(call *head) *station {
		if stations[call] == nil {
			stations[call] = c.station(s, call)
			f.calls = append(f.calls, stations[call])
		}
		return stations[call]
	}
	for _, e := range s.pending {
		if len(at(e.head).familiar) == 0 {
			return flow{next: e.head}
		}
	}
	for i := 0; i < len(f.calls); i++ {
		from := f.calls[i]
		for _, b := range from.familiar {
			g := c.grow(s.context, b.heads, lambda{})
			f.loose = f.loose || g.loose
			for _, e := range g.pending {
				from.feeds = append(from.feeds, at(e.head))
			}
		}
	}
	for _, from := range f.calls {
		if downstream := from.downstream(); s.pending.copies(from.call).isInfinite() || slices.Contains(downstream, from) {
			for _, to := range append(downstream, from) {
				to.endless = true
			}
		}
	}
	// A call that feeds others goes first, so that theirs are split in one go.
	for _, e := range s.pending {
		if from := stations[e.head]; !from.endless && (f.next == nil || slices.Contains(from.downstream(), stations[f.next])) {
			f.next = e.head
		}
	}
	return f
}

func (c *counter) station(s state, call *head) *station {
	st := &station{call: call}
	outcomes := c.outcomes(s.context, call, s.core)
	// An outcome with a variable of its own is familiar as an earlier application's, whose variable can stand in for it.
	earlier := func(i int) (branch, bool) {
		for serial := int64(0); s.unpacked.copies(call).exceeds(natural(serial)); serial++ {
			if then := c.instance(s.context, call, s.core, serial); len(then) == len(outcomes) && s.heads.covers(then[i].heads) {
				return branch{heads: then[i].heads, copies: then[i].copies}, true
			}
		}
		return branch{}, false
	}
	for i, b := range outcomes {
		if !b.opens && s.heads.covers(b.heads) {
			st.familiar = append(st.familiar, b)
		} else if then, ok := earlier(i); ok {
			st.familiar = append(st.familiar, then)
		} else {
			st.exits = append(st.exits, b)
		}
	}
	return st
}

func (st *station) downstream() (reached []*station) {
	for queue := slices.Clone(st.feeds); len(queue) > 0; queue = queue[1:] {
		if !slices.Contains(reached, queue[0]) {
			reached, queue = append(reached, queue[0]), append(queue, queue[0].feeds...)
		}
	}
	return reached
}

// endless counts a state in which every pending call can be split again and again.
func (c *counter) endless(s state, f flow) number {
	if slices.ContainsFunc(f.calls, func(st *station) bool { return len(st.familiar) == 0 }) {
		return c.orProved(c.values(s.context, s.core)).loosely(true)
	}
	most, loose := c.ceiling(s, f)
	staying := c.orProved(c.values(most.context, s.core)).loosely(loose || f.loose)
	if slices.ContainsFunc(f.calls, func(st *station) bool { return choices(st.familiar).atLeast(2) }) && staying.atLeast(2) {
		// Infinitely many paths stay, so a choice on one of them is enough.
		if c.chooses(s, f, func(next state, _ *station) bool { return c.values(next.context, s.core).atLeast(2) }) {
			return omega
		}
		staying = one.loosely(true)
	}
	if staying.isInfinite() {
		return staying
	}
	for _, st := range f.calls {
		leaving := c.leave(most, st.call, st.exits)
		if leaving.atLeast(2) && c.chooses(s, f, func(next state, at *station) bool {
			return at == st && c.leave(next, st.call, c.station(next, st.call).exits).atLeast(2)
		}) {
			return omega
		} else if leaving.isZero() {
			return leaving
		}
		staying = staying.loosely(leaving.loose || leaving.atLeast(2))
	}
	return staying
}

func (c *counter) leave(s state, call *head, exits []branch) number {
	n := one
	for _, b := range exits {
		next, loose := c.after(s, call, b, one)
		n = n.times(c.count(next).loosely(loose))
	}
	return n
}

// ceiling returns a state with at least as much of everything as familiar outcomes can give.
// If each call has one familiar outcome, its context is exactly their limit.
func (c *counter) ceiling(s state, f flow) (most state, loose bool) {
	most = s
	for _, st := range f.calls {
		for _, b := range st.familiar {
			most.context = most.plus(b.heads.scaled(omega))
		}
	}
	// Where no split gives more than one new application, there are never more than now.
	waiting := zero
	for _, e := range s.pending {
		waiting = waiting.plus(e.copies)
	}
	for _, st := range f.calls {
		for _, b := range st.familiar {
			g, gained := c.grow(most.context, b.heads, lambda{}), zero
			for _, e := range g.pending {
				gained = gained.plus(e.copies)
			}
			if loose = loose || g.loose; gained.atLeast(2) {
				waiting = omega
			}
		}
	}
	for _, st := range f.calls {
		most.pending = most.pending.with(st.call, waiting)
	}
	return most, loose
}

// chooses looks among the states that familiar outcomes lead to for one, with a call pending there, that passes the test.
func (c *counter) chooses(s state, f flow, test func(state, *station) bool) bool {
	const mostStates = 256
	seen := map[[2]string]bool{}
	for queue := []state{s}; len(queue) > 0 && len(seen) < mostStates; queue = queue[1:] {
		now := queue[0]
		key := [2]string{now.key(), now.pending.key()}
		if seen[key] {
			continue
		}
		seen[key] = true
		if len(now.pending) == 0 && test(now, nil) {
			return true
		}
		for _, st := range f.calls {
			if now.pending.copies(st.call).isZero() {
				continue
			}
			if test(now, st) {
				return true
			}
			for _, b := range st.familiar {
				next, _ := c.after(now, st.call, b, one)
				queue = append(queue, next)
			}
		}
	}
	return false
}
