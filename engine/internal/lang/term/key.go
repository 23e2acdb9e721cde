package term

import (
	"encoding/binary"

	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// Key is the same for two normal terms of one formula exactly if they differ
// only in the names of bound variables. Free hypotheses are known by their names.
func Key(m *budget.Meter, t Term) string { return newKeyer(m, nil).of(t) }

type keyer struct {
	meter      *budget.Meter
	key        []byte
	depth      int
	hypotheses map[*Var]int
	quantified map[string]int
	// free, if not nil, numbers the free hypotheses, which are then known by pointer.
	free map[*Var]int
}

func newKeyer(m *budget.Meter, free map[*Var]int) *keyer {
	return &keyer{meter: m, hypotheses: map[*Var]int{}, quantified: map[string]int{}, free: free}
}

func (k *keyer) of(t Term) string {
	k.key = k.key[:0]
	k.term(t)
	return string(k.key)
}

func (k *keyer) put(tag byte, n int) { k.key = binary.AppendUvarint(append(k.key, tag), uint64(n)) }

func (k *keyer) name(tag byte, name string) {
	k.put(tag, len(name))
	k.key = append(k.key, name...)
}

func (k *keyer) term(t Term) {
	if v, ok := t.(*Var); ok {
		k.variable(v)
		return
	}
	k.meter.Descend()
	defer k.meter.Ascend()
	k.put(label(t))
	if instance := Instance(t); instance != nil {
		k.formula(instance)
	}
	for _, part := range Parts(t) {
		k.part(part)
	}
}

// label tells apart the nodes that can stand in one place, leaving aside their parts and formulas.
func label(t Term) (tag byte, n int) {
	switch t := t.(type) {
	case *Lambda:
		return '\\', 0
	case *Apply:
		return ' ', 0
	case *Instantiate:
		return '@', 0
	case *Construct:
		return 'C', t.Constructor.Index
	case *Case:
		if t.Fold {
			return 'F', len(t.Branches)
		}
		return '|', len(t.Branches)
	case *Pack:
		return 'P', 0
	case *Unpack:
		return 'U', 0
	case *Hole:
		return '?', 0
	}
	return 'v', 0
}

func (k *keyer) variable(v *Var) {
	switch level, bound := k.hypotheses[v]; {
	case bound:
		k.put('v', level)
	case k.free == nil:
		k.name('n', v.Name)
	default:
		if k.free[v] == 0 {
			k.free[v] = len(k.free) + 1
		}
		k.put('f', k.free[v])
	}
}

func (k *keyer) part(b Branch) {
	for _, v := range b.Vars {
		if k.depth++; v.Quantified() {
			defer shadow(k.quantified, v.Name, k.depth)()
		} else {
			defer shadow(k.hypotheses, v, k.depth)()
		}
	}
	k.term(b.Body)
	k.depth -= len(b.Vars)
}

func (k *keyer) formula(e *logic.Expr) {
	k.meter.Descend()
	defer k.meter.Ascend()
	for ; e != nil; e = e.Right {
		k.put(byte(e.Kind), len(e.Args))
		switch level := k.quantified[e.Name]; {
		case e.Kind == logic.Arrow:
			k.formula(e.Left)
		case e.Kind == logic.Bound:
			k.put('b', int(e.Index))
		case e.Kind == logic.Const && level > 0:
			k.put('v', level)
		case e.Kind == logic.Const:
			k.name('n', e.Name)
		case e.Kind == logic.Data:
			k.name('d', e.Type.Name)
		}
		for _, arg := range e.Args {
			k.formula(arg)
		}
	}
}
