// The evaluation of forcing keeps its answers with the formulas that it has met.
// A formula may be huge as a tree, so most are recognised by pointer alone: to meet one
// twice under different pointers only repeats work. An atom, whose value is looked up,
// must be recognised in any copy. So must what comes round again in a recursive
// datatype or after a renaming, or the evaluation would not end. Those are hash-consed.

package kernel

import (
	"hash/maphash"

	"poslang/internal/budget"
)

// A tabled is a closed formula that the checker has met, with the parts that it has needed.
type tabled struct {
	*Expr
	parts     [][]*tabled // the fields of each constructor, or else the links of a chain of arrows
	instances map[Name]*tabled
	truths    []truth // by world
}

type formulaTable struct {
	meter     *budget.Meter
	theory    *Theory
	seed      maphash.Seed
	byPointer map[*Expr]*tabled
	byHash    map[uint64][]*tabled
	hashes    map[*Expr]uint64 // of large parts
}

const bytesPerTabled = 192

func newFormulaTable(m *budget.Meter, theory *Theory) *formulaTable {
	return &formulaTable{
		meter: m, theory: theory, seed: maphash.MakeSeed(),
		byPointer: map[*Expr]*tabled{}, byHash: map[uint64][]*tabled{}, hashes: map[*Expr]uint64{},
	}
}

func (t *formulaTable) of(e *Expr) *tabled {
	// A formula of up to this many nodes is quicker to evaluate again than to look up.
	const small = 4
	interned := e.Kind == Const || e.Kind == Data && e.Type != Either && !e.Type.IsTuple()
	if !interned && e.size <= small {
		t.meter.Keep(bytesPerTabled)
		return &tabled{Expr: e}
	}
	formula := t.byPointer[e]
	if formula != nil {
		return formula
	}
	t.meter.Keep(bytesPerTabled)
	if interned {
		formula = t.intern(e)
	} else {
		formula = &tabled{Expr: e}
	}
	t.byPointer[e] = formula
	return formula
}

// intern returns the same entry for all formulas that are [Equal].
func (t *formulaTable) intern(e *Expr) *tabled {
	hash := t.hash(e)
	for _, formula := range t.byHash[hash] {
		if Equal(formula.Expr, e) {
			return formula
		}
	}
	t.meter.Keep(bytesPerTabled * min(e.Size(), largeSize))
	formula := &tabled{Expr: e}
	t.byHash[hash] = append(t.byHash[hash], formula)
	return formula
}

// hash reads only what [Equal] compares.
func (t *formulaTable) hash(e *Expr) uint64 {
	large := e.size >= largeSize
	if large && t.hashes[e] != 0 {
		return t.hashes[e]
	}
	t.meter.Descend()
	defer t.meter.Ascend()
	var hash uint64
	mix := func(part uint64) { hash = (hash^hash>>29)*0x9e3779b97f4a7c15 + part }
	for node := e; node != nil; node = node.Right {
		t.meter.Tick()
		mix(uint64(node.Kind) + uint64(node.Index)<<8 + node.serial()<<32)
		if node.Kind == Const {
			mix(maphash.Comparable(t.seed, node.Name))
		}
		if node.Kind == Arrow {
			mix(t.hash(node.Left))
		}
		for _, arg := range node.Args {
			mix(t.hash(arg))
		}
	}
	if large {
		t.meter.Keep(bytesPerTabled)
		t.hashes[e] = hash
	}
	return hash
}

func (e *Expr) serial() uint64 {
	if e.Kind != Data {
		return 0
	}
	return e.Type.serial
}

// fields returns those of each constructor of a datatype.
func (t *formulaTable) fields(datatype *tabled) [][]*tabled {
	if datatype.parts == nil {
		for _, c := range datatype.Type.Constructors {
			fields := make([]*tabled, len(c.Fields))
			for i, field := range c.Fields {
				field = Substitute(t.meter, field, datatype.Args...)
				if datatype.Type.family != nil && !Equal(t.theory.Normalise(t.meter, field), field) {
					refuse("it ignores the rewrite rules, which apply to the field %s", field)
				}
				fields[i] = t.of(field)
			}
			datatype.parts = append(datatype.parts, fields)
		}
	}
	return datatype.parts
}

// chain takes A₁ → … → Aₙ → B apart. By persistence it is forced exactly if no later world forces every Aᵢ but not B.
func (t *formulaTable) chain(arrow *tabled) (premises []*tabled, conclusion *tabled) {
	if arrow.parts == nil {
		var links []*tabled
		e := arrow.Expr
		for ; e.Kind == Arrow; e = e.Right {
			t.meter.Keep(16)
			links = append(links, t.of(e.Left))
		}
		arrow.parts = [][]*tabled{append(links, t.of(e))}
	}
	links := arrow.parts[0]
	return links[:len(links)-1], links[len(links)-1]
}

// instance returns the body of a quantifier, with a constant for its variable.
func (t *formulaTable) instance(quantifier *tabled, name Name) *tabled {
	if quantifier.instances == nil {
		quantifier.instances = map[Name]*tabled{}
	}
	if quantifier.instances[name] == nil {
		t.meter.Keep(bytesPerTabled)
		quantifier.instances[name] = t.of(quantifier.Open(t.meter, Constant(name)))
	}
	return quantifier.instances[name]
}

// after returns what a step makes of a formula.
func (t *formulaTable) after(step Step, formula *tabled) *tabled {
	if len(step.Renaming) == 0 {
		return formula
	}
	renamed := Replace(t.meter, formula.Expr, func(name Name) *Expr {
		image := step.Image(name)
		if image == name {
			return nil
		}
		return Constant(image)
	})
	if renamed == formula.Expr {
		return formula
	}
	return t.intern(renamed)
}
