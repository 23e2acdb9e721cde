package firstorder

// A copied pattern has its slots at an offset among a unifier's variables. One without a pattern is a closed node.
type copied struct {
	pattern *pattern
	offset  int
	closed  *node
}

func (c copied) symbol() *symbol {
	if c.closed != nil {
		return c.closed.symbol
	}
	return c.pattern.symbol
}

func (c copied) arg(i int) copied {
	if c.closed != nil {
		return copied{closed: c.closed.args[i]}
	}
	return copied{pattern: c.pattern.args[i], offset: c.offset}
}

// A unifier solves equations between copies of patterns, within an allowance of steps.
type unifier struct {
	*search
	values []copied // by variable; zero if it has none
	trail  []int
	fuel   int
}

func (u *unifier) spend() bool {
	u.steps++
	u.meter.Tick()
	u.fuel--
	return u.fuel >= 0
}

// resolve follows the values of variables. It returns the number of the variable that it ends at, or -1.
func (u *unifier) resolve(c copied) (copied, int) {
	for c.closed == nil {
		if c.pattern.closed != nil {
			return copied{closed: c.pattern.closed}, -1
		} else if c.pattern.op != opVariable {
			break
		}
		v := c.offset + c.pattern.slot
		if u.values[v] == (copied{}) {
			return c, v
		}
		c = u.values[v]
	}
	return c, -1
}

func (u *unifier) unify(a, b copied) bool {
	a, v := u.resolve(a)
	b, w := u.resolve(b)
	switch {
	case !u.spend():
		return false
	case a == b || v >= 0 && v == w:
		return true
	case v >= 0:
		if u.occurs(v, b) {
			return false
		}
		u.values[v], u.trail = b, append(u.trail, v)
		return true
	case w >= 0:
		return u.unify(b, a)
	case a.symbol() != b.symbol() || a.closed != nil && b.closed != nil:
		return false
	}
	u.meter.Descend()
	defer u.meter.Ascend()
	for i := range a.symbol().arguments {
		if !u.unify(a.arg(i), b.arg(i)) {
			return false
		}
	}
	return true
}

// occurs is also true once the fuel is spent.
func (u *unifier) occurs(v int, in copied) bool {
	in, w := u.resolve(in)
	if w >= 0 || in.closed != nil {
		return v == w
	}
	u.meter.Descend()
	defer u.meter.Ascend()
	for i := range in.pattern.args {
		if !u.spend() || u.occurs(v, in.arg(i)) {
			return true
		}
	}
	return false
}

func (u *unifier) undo(mark int) {
	for _, v := range u.trail[mark:] {
		u.values[v] = copied{}
	}
	u.trail = u.trail[:mark]
}

// ground makes the term, with the individual that there always is for each variable that is left.
func (u *unifier) ground(c copied, made map[copied]*node) *node {
	c, v := u.resolve(c)
	switch {
	case v >= 0:
		return u.anyone
	case c.closed != nil:
		return c.closed
	case made[c] == nil:
		u.meter.Descend()
		args := make([]*node, len(c.pattern.args))
		for i := range args {
			args[i] = u.ground(c.arg(i), made)
		}
		u.meter.Ascend()
		made[c] = u.node(opTerm, c.pattern.symbol, args...)
	}
	return made[c]
}
