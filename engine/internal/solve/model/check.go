package model

import (
	"encoding/binary"
	"slices"

	"poslang/internal/budget"
)

// refutes reports whether m is a model, and its first world does not force the sentence.
// It goes by the definitions, and uses nothing of the search.
func (m *structure) refutes(meter *budget.Meter, s *sentence) bool {
	if !m.lawful(meter, s) {
		return false
	}
	return m.forcing(meter, s, s.root) != m.everywhere()
}

// forcing returns the worlds that force a closed part of the sentence.
func (m *structure) forcing(meter *budget.Meter, s *sentence, f *formula) int {
	c := &checker{
		structure: m, meter: meter, env: make([][]int, len(s.variables)),
		closed: map[*formula]int{}, assumed: map[instance]int{},
	}
	worlds, _ := c.truth(f)
	return worlds
}

// lawful reports whether the worlds are ordered, all that holds persists, and functions keep to what exists.
func (m *structure) lawful(meter *budget.Meter, s *sentence) bool {
	persists := func(value int) bool { return m.interior(value) == value }
	for w, above := range m.above {
		if above>>w&1 == 0 || !persists(above) {
			return false
		}
	}
	if m.above[0] != m.everywhere() || m.individuals < max(1, 2*m.young) || m.young > 0 && !s.firstOrder || m.exists[0] != m.everywhere() {
		return false
	}
	for d, exists := range m.exists {
		if !persists(exists) || exists&^m.exists[m.older(d)] != 0 || !s.growing && exists != m.everywhere() {
			return false
		}
	}
	for _, symbol := range s.symbols {
		table, predicate := m.tables[symbol.index], symbol.sort.result() == prop
		for i, cell := range table {
			meter.Tick()
			r, later := m.row(symbol.sort, i), cell
			if m.young > 0 {
				later = table[m.olderIndex(r)]
			}
			if predicate && (!persists(cell) || cell&^later != 0) ||
				!predicate && (cell >= m.individuals || later != m.older(cell) || m.whereExist(r)&^m.exists[cell] != 0) {
				return false
			}
		}
	}
	return true
}

// whereExist is the set of worlds that have all the arguments of a row.
func (m *structure) whereExist(r row) int {
	worlds := m.everywhere()
	for i, s := range r.sorts {
		if s == individual {
			worlds &= m.exists[r.args[i]]
		}
	}
	return worlds
}

type checker struct {
	*structure
	meter   *budget.Meter
	env     [][]int // by variable
	closed  map[*formula]int
	assumed map[instance]int // for the datatypes being evaluated, what is known to be in them so far
}

// An instance is a datatype with the values of its arguments.
type instance struct {
	datatype *datatype
	args     string
}

func instanceOf(d *datatype, numbers []int) instance {
	var args []byte
	for _, n := range numbers {
		args = binary.AppendUvarint(args, uint64(n))
	}
	return instance{d, string(args)}
}

// A reliance has a bit for the depth of each variable on which a value rests. A quantifier whose
// body did not rest on its variable need not try another element, which keeps long prefixes feasible.
type reliance uint64

const deepest = 63 // the variables from this depth on share a bit

func relyOn(vars ...*variable) (r reliance) {
	for _, v := range vars {
		r |= 1 << min(v.depth, deepest)
	}
	return r
}

// truth returns the worlds that force f.
func (c *checker) truth(f *formula) (int, reliance) {
	constant := len(f.free) == 0 && len(c.assumed) == 0
	if constant {
		if value, ok := c.closed[f]; ok {
			return value, 0
		}
	}
	c.meter.Descend()
	value, r := c.evaluate(f)
	if c.meter.Ascend(); constant {
		c.closed[f] = value
	}
	return value, r
}

func (c *checker) evaluate(f *formula) (int, reliance) {
	switch f.op {
	case opAnd:
		return c.all(f.args)
	case opOr:
		return c.any(f.args)
	case opExists:
		return c.some(f)
	case opArrow:
		return c.fromNowOn(f, c.implies)
	case opForall:
		return c.fromNowOn(f, c.every)
	case opLeast:
		return c.least(f), relyOn(f.free...)
	}
	return c.value(f)[0], relyOn(f.free...)
}

func (c *checker) all(args []*formula) (int, reliance) {
	worlds, rests := c.everywhere(), reliance(0)
	for _, arg := range args {
		value, r := c.truth(arg)
		if value == 0 {
			return value, r
		}
		worlds, rests = worlds&value, rests|r
	}
	return worlds, rests
}

func (c *checker) any(args []*formula) (worlds int, rests reliance) {
	for _, arg := range args {
		value, r := c.truth(arg)
		if value == c.everywhere() {
			return value, r
		}
		worlds, rests = worlds|value, rests|r
	}
	return worlds, rests
}

// fromNowOn returns the worlds from which on f holds locally, also once its individuals are older.
func (c *checker) fromNowOn(f *formula, locally func(*formula) (int, reliance)) (int, reliance) {
	worlds, rests := locally(f)
	if c.young > 0 && slices.ContainsFunc(f.free, func(v *variable) bool { return c.older(c.env[v.index][0]) != c.env[v.index][0] }) {
		now := slices.Clone(c.env)
		for _, v := range f.free {
			c.env[v.index] = []int{c.older(now[v.index][0])}
		}
		later, r := locally(f)
		c.env, worlds, rests = now, worlds&later, rests|r
	}
	if c.young > 0 {
		rests |= relyOn(f.free...) // whether they age depends on them all
	}
	return c.interior(worlds), rests
}

func (c *checker) implies(f *formula) (int, reliance) {
	premises, conclusion := f.split()
	given, r := c.all(premises)
	if given == 0 {
		return c.everywhere(), r
	}
	value, rests := c.truth(conclusion)
	if value == c.everywhere() {
		return value, rests
	}
	return c.everywhere()&^given | value, r | rests
}

func (c *checker) some(f *formula) (int, reliance) { return c.witnessed(f, 0) }

func (c *checker) every(f *formula) (int, reliance) {
	failing, r := c.witnessed(f, c.everywhere())
	return c.everywhere() &^ failing, r
}

// witnessed returns the worlds that have an element for which the body of f holds, or at the worlds in flip fails.
func (c *checker) witnessed(f *formula, flip int) (worlds int, rests reliance) {
	v, own := f.variable, reliance(0)
	if v.depth < deepest {
		own = relyOn(v)
	}
	defer func(outer []int) { c.env[v.index] = outer }(c.env[v.index])
	for _, element := range c.elements(v.sort) {
		c.env[v.index] = element
		value, r := c.truth(f.args[0])
		if value ^= flip; r&relyOn(v) == 0 {
			return value, r
		} else if v.sort == individual {
			value &= c.exists[element[0]]
		}
		if value == c.everywhere() {
			return value, r &^ own
		}
		worlds, rests = worlds|value, rests|r&^own
	}
	return worlds, rests
}

// least iterates a datatype's constructors from ⊥ until they give nothing new.
func (c *checker) least(f *formula) int {
	env, numbers := make([][]int, len(c.env)), make([]int, len(f.args))
	for i, param := range f.datatype.params {
		env[param.index] = c.value(f.args[i])
		numbers[i] = c.number(param.sort, env[param.index])
	}
	key := instanceOf(f.datatype, numbers)
	if value, ok := c.assumed[key]; ok {
		return value
	}
	defer func(outer [][]int) { c.env = outer; delete(c.assumed, key) }(c.env)
	for c.env, c.assumed[key] = env, 0; ; {
		value, _ := c.truth(f.datatype.body)
		if value&^c.assumed[key] == 0 {
			return c.assumed[key]
		}
		c.assumed[key] |= value
	}
}

// value returns the cells of an expression of any sort.
func (c *checker) value(f *formula) (cells []int) {
	c.meter.Tick()
	switch f.op {
	case opApply:
		if f.symbol != nil {
			cells = c.tables[f.symbol.index]
		} else {
			cells = c.env[f.variable.index]
		}
		s := f.head()
		for _, arg := range f.args {
			stride := len(cells) / int(c.size(s.from))
			cells, s = cells[stride*c.number(s.from, c.value(arg)):][:stride], s.to
		}
		return cells
	case opLambda:
		defer func(outer []int) { c.env[f.variable.index] = outer }(c.env[f.variable.index])
		for _, element := range c.elements(f.variable.sort) {
			c.env[f.variable.index] = element
			cells = append(cells, c.value(f.args[0])...)
		}
		return cells
	}
	worlds, _ := c.truth(f)
	return []int{worlds}
}
