// Clausification is Tseitin's, with Plaisted and Greenbaum's use of polarity: a part gets a name, and
// only those clauses for it that the sides on which it occurs call for. A part that is used once
// gets no name at all, and is spelled out in the clause of its user.

package flat

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// A side is where a formula occurs.
type side uint8

const (
	hypothesis side = 1 << iota
	goal
)

// A flattener turns a graph into a problem.
type flattener struct {
	*graph
	*Problem
	formula   *kernel.Expr
	undefined []occurrence
	scope     *Scope   // of the clauses being written
	body      []Symbol // of the clause being written
	path      *path    // of the clause being written, if the graph is traced
	spare     []Symbol // lists are cut from this, to save allocations
}

type occurrence struct {
	id   nodeID
	side side
}

const (
	bytesPerSymbol = 96
	bytesPerClause = 128
	// A longer body is named, not repeated for each part of a product.
	longestRepeated = 3
)

func (f *flattener) flatten(hypotheses []nodeID, conclusion nodeID) {
	f.scope = f.Scopes[0]
	f.scope.Clauses = make([]Clause, 0, len(f.nodes)/2+2)
	f.scope.Symbols = make([]Symbol, 0, cap(f.Symbols))
	f.undefined = make([]occurrence, 0, cap(f.Symbols))
	f.markSides(hypotheses, conclusion)
	for i, h := range hypotheses {
		f.give(h, Given, i)
	}
	f.Goal = f.name(conclusion, goal)
	for i := 0; i < len(f.undefined); i++ {
		o := f.undefined[i]
		name := f.nodes[o.id].symbol
		f.scope = f.Symbols[name].Scope
		f.startFromName(o.id)
		if o.side == hypothesis {
			f.body = append(f.body[:0], name)
			f.eliminate(o.id)
		} else {
			f.introduce(o.id, name)
		}
	}
	for _, s := range f.Scopes {
		s.Formulas = len(s.Symbols)
	}
	if !f.literal {
		f.addSplits()
	}
}

// markSides notes where each node occurs.
func (f *flattener) markSides(hypotheses []nodeID, conclusion nodeID) {
	pending := append(make([]occurrence, 0, 16), occurrence{conclusion, goal})
	for _, h := range hypotheses {
		pending = append(pending, occurrence{h, hypothesis})
	}
	for len(pending) > 0 {
		o := pending[len(pending)-1]
		n := &f.nodes[o.id]
		pending = pending[:len(pending)-1]
		if n.occurs&o.side != 0 {
			continue
		}
		n.occurs |= o.side
		f.meter.Work(1 + len(n.parts)/16)
		for _, part := range n.parts {
			pending = append(pending, occurrence{part, o.side})
		}
		if n.kind == arrow {
			pending[len(pending)-2].side ^= hypothesis | goal
		}
	}
}

// name returns the symbol of a node, and sees that it gets the clauses for that side.
func (f *flattener) name(id nodeID, s side) Symbol {
	n := &f.nodes[id]
	if n.symbol == None {
		n.symbol = f.declare(f.scopeOf(n.innermost))
		f.Symbols[n.symbol].Atom = n.atom
		f.Symbols[n.symbol].node = id
	}
	if n.defined&s == 0 && n.kind != atom {
		n.defined |= s
		f.undefined = append(f.undefined, occurrence{id, s})
	}
	return n.symbol
}

func (f *flattener) declare(in *Scope) Symbol {
	f.meter.Keep(bytesPerSymbol)
	s := Symbol(len(f.Symbols))
	f.Symbols = append(f.Symbols, Meaning{Scope: in, Slot: int32(len(in.Symbols)), Switch: None})
	in.Symbols = append(in.Symbols, s)
	return s
}

func (f *flattener) scopeOf(v *Variable) *Scope {
	if v == nil {
		return f.Scopes[0]
	}
	return v.scope
}

// unnamed reports whether a node is of one of the kinds, and is better spelled out where it is used.
func (f *flattener) unnamed(id nodeID, kinds ...kind) bool {
	n := &f.nodes[id]
	return !f.literal && (n.uses == 1 || id <= falsity) && slices.Contains(kinds, n.kind)
}

// operands appends the symbols of a nest of products, or of sums.
func (f *flattener) operands(list []Symbol, id nodeID, k kind, s side) []Symbol {
	first := len(f.stack)
	for f.push(id); len(f.stack) > first; {
		f.meter.Tick()
		id, f.stack = f.stack[len(f.stack)-1], f.stack[:len(f.stack)-1]
		if f.unnamed(id, k) {
			f.stack = append(f.stack, f.nodes[id].parts...)
		} else {
			list = append(list, f.name(id, s))
		}
	}
	return list
}

func (f *flattener) keep(list []Symbol) []Symbol {
	if len(list) > len(f.spare) {
		f.spare = make([]Symbol, len(list)+min(4*len(f.nodes), 4096))
	}
	kept := f.spare[:len(list):len(list)]
	f.spare = f.spare[copy(kept, list):]
	return kept
}

func (f *flattener) clause(body, heads []Symbol, rule Rule, index int) Clause {
	f.meter.Keep(bytesPerClause + 8*(len(body)+len(heads)))
	return Clause{f.keep(body), f.keep(heads), rule, int32(index), f.path}
}

func (f *flattener) emit(body, heads []Symbol, rule Rule, index int) {
	// Doubling copies a long list less often than append does.
	if len(f.scope.Clauses) == cap(f.scope.Clauses) {
		f.scope.Clauses = slices.Grow(f.scope.Clauses, len(f.scope.Clauses))
	}
	f.scope.Clauses = append(f.scope.Clauses, f.clause(body, heads, rule, index))
}

// give writes clauses by which the body implies a hypothesis.
func (f *flattener) give(id nodeID, rule Rule, index int) {
	outer := f.descend(id)
	// An arrow that is a goal too has a name anyway, and the search gains if that name can be applied.
	if f.unnamed(id, or, exists) || f.unnamed(id, arrow) && f.nodes[id].occurs != hypothesis|goal ||
		f.unnamed(id, and) && len(f.body) <= longestRepeated {
		f.eliminate(id)
	} else {
		f.emit(f.body, []Symbol{f.name(id, hypothesis)}, rule, index)
	}
	f.path = outer
}

// eliminate writes clauses by which the body implies the parts of a hypothesis.
func (f *flattener) eliminate(id nodeID) {
	f.meter.Descend()
	size, outer := len(f.body), f.path
	switch n := &f.nodes[id]; n.kind {
	case and:
		for i, part := range n.parts {
			f.give(part, Project, i)
		}
	case or:
		for _, part := range n.parts {
			f.body = f.operands(f.body, part, or, hypothesis)
		}
		f.emit(f.body[:size], f.body[size:], Cases, 0)
	case arrow:
		for {
			parts := f.nodes[id].parts
			f.body = f.operands(f.body, parts[0], and, goal)
			id = parts[1]
			if !f.unnamed(id, arrow) {
				break
			}
			f.descend(id)
		}
		f.give(id, Apply, 0)
	case exists:
		f.scopeOf(n.binds.home).adopt(n.binds)
		f.give(n.parts[0], Unpack, 0)
	default:
		f.meter.Stop(ErrNotPositive)
	}
	f.body = f.body[:size]
	f.path = outer
	f.meter.Ascend()
}

// introduce writes clauses by which the parts of a goal imply head.
func (f *flattener) introduce(id nodeID, head Symbol) {
	f.meter.Descend()
	switch n := &f.nodes[id]; n.kind {
	case and:
		f.body = f.body[:0]
		for _, part := range n.parts {
			f.body = f.operands(f.body, part, and, goal)
		}
		f.emit(f.body, []Symbol{head}, Pair, 0)
	case or:
		for i, part := range n.parts {
			outer := f.descend(part)
			if f.unnamed(part, and, or) {
				f.introduce(part, head)
			} else {
				f.emit([]Symbol{f.name(part, goal)}, []Symbol{head}, Inject, i)
			}
			f.path = outer
		}
	case arrow, forall:
		f.challenge(id, head)
	default:
		f.meter.Stop(ErrNotPositive)
	}
	f.meter.Ascend()
}

func (f *flattener) challenge(id nodeID, name Symbol) {
	c := &Challenge{}
	if f.nodes[id].kind == forall {
		c.Opens = &Scope{Parent: f.scope}
		f.Scopes = append(f.Scopes, c.Opens)
	}
	f.body = f.body[:0]
	for more := true; more; more = f.unnamed(id, arrow) || c.Opens != nil && f.unnamed(id, forall) {
		if n := &f.nodes[id]; n.kind == forall {
			c.Opens.adopt(n.binds)
			id = n.parts[0]
		} else {
			f.body = f.operands(f.body, n.parts[0], and, hypothesis)
			id = n.parts[1]
		}
	}
	f.meter.Keep(bytesPerClause + 8*len(f.body))
	c.Premises, c.Conclusion = f.keep(f.body), f.name(id, goal)
	f.Symbols[name].Challenge = c
	if c.Opens == nil {
		f.emit([]Symbol{c.Conclusion}, []Symbol{name}, Constant, 0)
	}
}

// addSplits lets the search assume (A → B) ∨ A while it proves B, or ⊥.
func (f *flattener) addSplits() {
	for name := range Symbol(len(f.Symbols)) {
		c := f.Symbols[name].Challenge
		if c == nil || c.Opens != nil {
			continue
		}
		if f.Classical == None {
			f.Classical = f.declare(f.Scopes[0])
			if absurd := f.nodes[falsity].symbol; absurd != None {
				f.Symbols[absurd].Switch = f.Classical
			}
		}
		on := f.Symbols[c.Conclusion].Switch
		if on == None {
			on = f.declare(f.Symbols[c.Conclusion].Scope)
			f.Symbols[c.Conclusion].Switch = on
		}
		f.split(name, on)
		if on != f.Classical {
			f.split(name, f.Classical)
		}
	}
}

func (f *flattener) split(name, on Symbol) {
	m := &f.Symbols[name]
	for _, premise := range m.Challenge.Premises {
		m.Scope.Splits = append(m.Scope.Splits, f.clause([]Symbol{on}, []Symbol{name, premise}, Split, 0))
	}
}
