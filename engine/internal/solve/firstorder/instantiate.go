package firstorder

import "slices"

// A matcher finds the cheapest instances that the view's model violates.
type matcher struct {
	*search
	block   *block
	trigger *trigger
	values  []*node // by slot
	trail   []int
	limit   int32 // on the price
	found   []instance
	offers  int // how many have been found, the dearer ones included
	quota   int // how many more this block may have at that price
}

type instance struct {
	block  *block
	values []*node
	hash   uint64
}

// instantiate adds instances that the view violates, and reports whether there are any within the bound.
func (s *search) instantiate() bool {
	m := matcher{search: s, limit: s.bound}
	for _, n := range s.view.open {
		m.block = s.block(n)
		m.quota = 32 + len(m.block.made)/2
		m.values = slices.Grow(m.values[:0], m.block.slots)[:m.block.slots]
		for i := range m.block.triggers[s.view.mode] {
			m.try(&m.block.triggers[s.view.mode][i])
		}
	}
	for _, i := range m.found {
		s.addInstance(i)
	}
	return len(m.found) > 0
}

// try matches a trigger, unless it found nothing when all that it reads was last as it is now.
func (m *matcher) try(t *trigger) {
	m.trigger = t
	m.steps++
	if slices.ContainsFunc(t.needs, func(p *pattern) bool { return len(m.atoms(p.symbol).facts) == 0 }) {
		return
	}
	state := mix(1, m.round)
	for _, atoms := range [][]*pattern{t.needs, t.hints} {
		for _, p := range atoms {
			state = mix(state+m.atoms(p.symbol).digest, 0)
		}
	}
	for slot, c := range m.block.classes {
		if c == nil {
			continue
		}
		state = mix(state, m.terms(c)[0].id)
		if slices.Contains(t.guessed, slot) {
			state += c.find().digest
		}
	}
	m.steps += len(t.needs) + len(t.hints) + len(m.block.classes)
	if state == t.idle && m.limit <= t.idleUpTo {
		return
	}
	offers := m.offers
	m.join(t.needs)
	if m.offers == offers && m.quota > 0 {
		t.idle, t.idleUpTo = state, m.limit
	}
}

// addInstance reports whether the instance is new.
func (s *search) addInstance(i instance) bool {
	b := i.block
	if b.made[i.hash] {
		return false
	}
	b.made[i.hash], s.cost = true, b.formula.cost
	s.instances++
	for _, value := range i.values {
		s.cost = max(s.cost, value.cost+1)
	}
	body := s.substitute(b.body, i.values)
	if b.formula.op == opForall {
		s.add(clause{rule: ruleInstantiate, body: []*node{b.formula}, heads: []*node{body}, instances: i.values})
		s.assume(body)
		return true
	}
	s.add(clause{rule: rulePack, body: []*node{body}, heads: []*node{b.formula}, instances: i.values})
	s.seek(body)
	b.bodies = append(b.bodies, body)
	return true
}

// price is what the values so far cost, with a number of blind guesses among them.
func (m *matcher) price(guesses int32) int32 {
	var sum, most int32
	values := m.values[:len(m.block.classes)]
	for i, value := range values {
		if value != nil && value.cost > 0 && !slices.Contains(values[:i], value) {
			sum, most = sum+value.cost, max(most, value.cost)
		}
	}
	if m.deep {
		sum = most
	}
	return sum + guesses + m.trigger.penalty
}

// affordable reports whether to go on with the values so far.
func (m *matcher) affordable(guesses int32) bool {
	m.steps += 2
	m.meter.Work(len(m.block.classes) / 16)
	m.pause()
	price := m.price(guesses)
	if price > m.bound {
		m.nextBound = min(m.nextBound, price)
	}
	return price < m.limit || price == m.limit && m.quota > 0
}

// join matches the patterns with true atoms.
func (m *matcher) join(needs []*pattern) {
	m.steps++
	for ; len(needs) > 0; needs = needs[1:] {
		atom, closed := m.lookup(needs[0])
		if !closed {
			break
		} else if atom == nil || !m.holds(atom) {
			return
		}
	}
	if len(needs) == 0 {
		m.guess(m.trigger.guessed, 0)
	} else {
		m.each(needs[0], m.candidates(needs[0]), 0, func() { m.join(needs[1:]) })
	}
}

// each goes on from every affordable match of p with one of the atoms.
func (m *matcher) each(p *pattern, atoms []*node, guesses int32, then func()) {
	m.meter.Descend()
	defer m.meter.Ascend()
	mark := len(m.trail)
	m.steps += len(atoms)
	for _, atom := range atoms {
		if m.match(p, atom) && m.affordable(guesses) {
			then()
		}
		m.undo(mark)
	}
}

// undo takes back the values that were given since the trail had a length.
func (m *matcher) undo(mark int) {
	for _, slot := range m.trail[mark:] {
		m.values[slot] = nil
	}
	m.trail = m.trail[:mark]
}

// candidates is a short list with all the true atoms that p may match.
func (m *matcher) candidates(p *pattern) []*node {
	atoms := m.atoms(p.symbol).facts
	for _, arg := range p.args {
		switch t, closed := m.lookup(arg); {
		case !closed:
		case t == nil || t.used != m.view.number:
			return nil
		case len(t.facts) < len(atoms):
			atoms = t.facts
		}
	}
	return atoms
}

// guess gives values to the variables that no true atom has bound.
func (m *matcher) guess(slots []int, guesses int32) {
	for len(slots) > 0 && m.values[slots[0]] != nil {
		slots = slots[1:]
	}
	for _, blocker := range m.trigger.blockers {
		if atom, _ := m.lookup(blocker); atom != nil && m.holds(atom) {
			return
		}
	}
	if len(slots) == 0 {
		m.offer(guesses)
		return
	}
	m.meter.Descend()
	defer m.meter.Ascend()
	slot := slots[0]
	hinted := m.hinted(slot, guesses)
	for _, t := range hinted {
		m.values[slot] = t
		if m.affordable(guesses) {
			m.guess(slots[1:], guesses)
		}
	}
	for _, t := range m.terms(m.block.classes[slot]) {
		m.values[slot] = t
		if !m.affordable(guesses + 1) {
			if t.cost+guesses >= m.limit {
				break
			}
		} else if !has(hinted, t) {
			m.guess(slots[1:], guesses+1)
		}
	}
	m.values[slot] = nil
}

// hinted lists by id the values of a variable that make one of the trigger's other atoms a true or a wanted one.
func (m *matcher) hinted(slot int, guesses int32) (values []*node) {
	collect := func() { values = append(values, m.values[slot]) }
	for _, hint := range m.trigger.hints {
		binds := false
		hint.variables(func(other int) { binds = binds || other == slot })
		m.steps++
		if !binds {
			continue
		}
		m.each(hint, m.atoms(hint.symbol).desired, guesses, collect)
		if !slices.Contains(m.trigger.blockers, hint) {
			m.each(hint, m.candidates(hint), guesses, collect)
		}
	}
	slices.SortFunc(values, byID)
	return slices.Compact(values)
}

// offer notes the instance if it is new. Any value does for a variable that the trigger does not mention.
func (m *matcher) offer(guesses int32) {
	if !m.affordable(guesses) {
		return
	}
	value := func(slot int) *node {
		switch {
		case m.values[slot] != nil:
			return m.values[slot]
		case m.block.classes[slot] == nil:
			return m.anyone
		}
		return m.terms(m.block.classes[slot])[0]
	}
	i := instance{block: m.block}
	for slot := range m.block.classes {
		i.hash = mix(i.hash, value(slot).id)
	}
	m.steps += 2
	if m.block.made[i.hash] {
		return
	}
	for slot := range m.block.classes {
		i.values = append(i.values, value(slot))
	}
	if price := m.price(guesses); price < m.limit {
		m.limit, m.found, m.quota = price, m.found[:0], 32+len(m.block.made)/2
	}
	m.steps += 4
	m.found, m.offers, m.quota = append(m.found, i), m.offers+1, m.quota-1
}

// lookup reports whether all the variables of p have values, and if so returns its node, if that has been made.
func (m *matcher) lookup(p *pattern) (n *node, closed bool) {
	if p.closed != nil {
		return p.closed, true
	} else if p.op == opVariable {
		return m.values[p.slot], m.values[p.slot] != nil
	}
	args, made := make([]*node, 0, 4), true
	for _, arg := range p.args {
		n, closed = m.lookup(arg)
		if !closed {
			return nil, false
		}
		args, made = append(args, n), made && n != nil
	}
	if !made {
		return nil, true
	}
	return m.find(p.op, p.symbol, args), true
}

func (m *matcher) match(p *pattern, n *node) bool {
	switch {
	case p.closed != nil:
		return p.closed == n
	case p.op != opVariable:
		return p.symbol == n.symbol && slices.EqualFunc(p.args, n.args, m.match)
	case m.values[p.slot] == nil:
		m.values[p.slot], m.trail = n, append(m.trail, p.slot)
	}
	return m.values[p.slot] == n
}
