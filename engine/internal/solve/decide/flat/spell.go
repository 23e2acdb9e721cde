// Atoms and declared datatypes are hash-consed by a text, since their arguments may be any expressions.

package flat

import (
	"encoding/binary"

	"poslang/engine/internal/kernel"
)

// A speller writes expressions so that two have one text exactly if they are α-equivalent.
type speller struct {
	text      []byte
	mentioned free
	numbers   map[any]int // of variables and datatypes
}

// lookUp spells e, and returns the node remembered for that text.
func (g *graph) lookUp(e *kernel.Expr, env *Variable) (id nodeID, known bool, mentioned free) {
	if g.spelled == nil {
		g.spelled = map[string]nodeID{}
		g.unfolded = map[string][]*reading{}
		g.numbers = map[any]int{}
	}
	g.text, g.mentioned = g.text[:0], free{}
	g.spell(e, env, 0)
	id, known = g.spelled[string(g.text)]
	return id, known, g.mentioned
}

func (g *graph) remember(spelling string, id nodeID) {
	g.meter.Keep(64 + len(spelling))
	g.spelled[spelling] = id
}

// spell writes e, which is under the given number of binders of its own.
func (g *graph) spell(e *kernel.Expr, env *Variable, binders int32) {
	g.meter.Descend()
	for ; e != nil; e = e.Right {
		g.meter.Tick()
		if len(g.text)+64 > cap(g.text) {
			g.meter.Keep(len(g.text))
			g.text = append(make([]byte, 0, 2*len(g.text)+128), g.text...)
		}
		g.write(int(e.Kind), len(e.Args))
		switch {
		case e.Kind == kernel.Const:
			g.text = e.Name.AppendKey(g.text)
			if _, listed := g.constants[e.Name]; !listed {
				g.constants[e.Name] = truth
			}
		case e.Kind == kernel.Bound && e.Index < binders:
			g.write(0, int(e.Index))
		case e.Kind == kernel.Bound:
			v := env
			g.meter.Work(int(e.Index-binders) / 64)
			for range e.Index - binders {
				v = v.outer
			}
			g.mentioned = g.mentioned.with(free{v, 1 << min(v.level, lastLevel)})
			g.write(1, g.number(v))
		case e.Kind == kernel.Data:
			g.write(g.number(e.Type))
		case e.Kind == kernel.Arrow:
			g.spell(e.Left, env, binders)
		default:
			binders++
		}
		for _, arg := range e.Args {
			g.spell(arg, env, binders)
		}
	}
	g.meter.Ascend()
}

func (s *speller) write(numbers ...int) {
	for _, n := range numbers {
		s.text = binary.AppendUvarint(s.text, uint64(n))
	}
}

func (s *speller) number(thing any) int {
	n, known := s.numbers[thing]
	if !known {
		n = len(s.numbers)
		s.numbers[thing] = n
	}
	return n
}
