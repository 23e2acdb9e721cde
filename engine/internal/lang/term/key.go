package term

import (
	"encoding/binary"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Key is the same for two normal terms of one formula exactly if they differ
// only in the names of bound variables. Free hypotheses are known by their names.
func Key(m *budget.Meter, t kernel.Term) string { return newKeyer(m, nil).of(t) }

type keyer struct {
	meter      *budget.Meter
	key        []byte
	depth      int
	hypotheses map[*kernel.Var]int
	quantified map[kernel.Name]int
	// free, if not nil, numbers the free hypotheses, which are then known by pointer.
	free map[*kernel.Var]int
}

func newKeyer(m *budget.Meter, free map[*kernel.Var]int) *keyer {
	return &keyer{meter: m, hypotheses: map[*kernel.Var]int{}, quantified: map[kernel.Name]int{}, free: free}
}

func (k *keyer) of(t kernel.Term) string {
	k.key = k.key[:0]
	k.term(t)
	return string(k.key)
}

func (k *keyer) put(tag byte, n int) { k.key = binary.AppendUvarint(append(k.key, tag), uint64(n)) }

func (k *keyer) name(tag byte, name kernel.Name) {
	k.key = name.AppendKey(append(k.key, tag))
}

func (k *keyer) term(t kernel.Term) {
	if v, ok := t.(*kernel.Var); ok {
		k.variable(v)
		return
	}
	k.meter.Descend()
	defer k.meter.Ascend()
	k.put(label(t))
	if instance := kernel.Instance(t); instance != nil {
		k.formula(instance)
	}
	for _, part := range Parts(t) {
		k.part(part)
	}
}

// label tells apart the nodes that can stand in one place, leaving aside their parts and formulas.
func label(t kernel.Term) (tag byte, n int) {
	switch t := t.(type) {
	case *kernel.Lambda:
		return '\\', 0
	case *kernel.Apply:
		return ' ', 0
	case *kernel.Instantiate:
		return '@', 0
	case *kernel.Construct:
		return 'C', t.Constructor.Index
	case *kernel.Case:
		if t.Fold {
			return 'F', len(t.Branches)
		}
		return '|', len(t.Branches)
	case *kernel.Pack:
		return 'P', 0
	case *kernel.Unpack:
		return 'U', 0
	case *Hole:
		return '?', 0
	}
	return 'v', 0
}

func (k *keyer) variable(v *kernel.Var) {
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

func (k *keyer) part(b kernel.Branch) {
	for _, v := range b.Vars {
		k.depth++
		if v.Quantified() {
			defer shadow(k.quantified, v.Name, k.depth)()
		} else {
			defer shadow(k.hypotheses, v, k.depth)()
		}
	}
	k.term(b.Body)
	k.depth -= len(b.Vars)
}

func (k *keyer) formula(e *kernel.Expr) {
	k.meter.Descend()
	defer k.meter.Ascend()
	for ; e != nil; e = e.Right {
		k.put(byte(e.Kind), len(e.Args))
		switch level := k.quantified[e.Name]; {
		case e.Kind == kernel.Arrow:
			k.formula(e.Left)
		case e.Kind == kernel.Bound:
			k.put('b', int(e.Index))
		case e.Kind == kernel.Const && level > 0:
			k.put('v', level)
		case e.Kind == kernel.Const:
			k.name('n', e.Name)
		case e.Kind == kernel.Data:
			k.name('d', kernel.Named(e.Type.Name))
		}
		for _, arg := range e.Args {
			k.formula(arg)
		}
	}
}
