package firstorder

// A class is a set of argument places that some variable or function symbol links.
// A proof needs no instance from another class than its variable's.
type class struct {
	link  *class
	terms []*node // the closed ones

	view    int32
	inScope []*node // those of that view, cheap ones first
	digest  uint64
}

func (c *class) find() *class {
	for ; c.link != nil; c = c.link {
		if c.link.link != nil {
			c.link = c.link.link
		}
	}
	return c
}

func merge(a, b *class) *class {
	if a == nil {
		return b.find()
	}
	a, b = a.find(), b.find()
	if a != b {
		b.link, a.terms = a, append(a.terms, b.terms...)
	}
	return a
}

// classOf merges the classes of the places where a quantifier's variable is, and returns nil if there are none.
func (t *table) classOf(quantifier *node) (c *class) {
	pending, seen := []placed{{quantifier.args[0], 0}}, map[placed]bool{}
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if p.node.loose <= p.depth || len(p.node.args) > 1 && p.node.symbol == nil && seen[p] {
			continue
		}
		t.meter.Tick()
		t.steps += 2
		if p.node.symbol == nil {
			seen[p] = true
		}
		if p.node.op == opForall || p.node.op == opExists {
			p.depth++
		}
		for i, arg := range p.node.args {
			if arg.op != opVariable {
				pending = append(pending, placed{arg, p.depth})
			} else if arg.loose == p.depth+1 {
				c = merge(c, p.node.symbol.arguments[i])
			}
		}
	}
	return c
}
