// To the graph every datatype is a sum of products. The built-in ones nest, as in A ∨ (B ∨ C), and a
// nest becomes one node. A declared one is unfolded once for each list of arguments that it is given.

package flat

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// addData reads a datatype with one constructor as the product of its fields, and any other as a
// sum. A case of the sum is the constructor's only field, or else the product of its fields.
func (g *graph) addData(e *kernel.Expr, env *Variable) nodeID {
	first := len(g.stack)
	if isBuiltIn(e) {
		g.pushOperands(e, env)
		return g.join(connective(e.Type), first)
	}

	id, known, mentioned := g.lookUp(e, env)
	spelling := string(g.text)
	if known {
		g.noteAgain(g.unfolded[spelling]...)
		return id
	}
	if !e.Type.Recursive() {
		firstReading := len(g.readings)
		g.unfold(e, env)
		g.unfolded[spelling] = slices.Clone(g.readings[firstReading:])
		id = g.join(connective(e.Type), first)
		g.remember(spelling, id)
		return id
	}

	// It recurs only at its own parameters, so unfolding it leads back to this node.
	id = g.use(g.create(node{kind: connective(e.Type), free: mentioned}))
	g.remember(spelling, id)
	g.unfold(e, env)
	g.setParts(id, g.stack[first:])
	g.stack = g.stack[:first]
	return id
}

func isBuiltIn(e *kernel.Expr) bool {
	return e.Kind == kernel.Data && (e.Type == kernel.Either || e.Type == kernel.Void || e.Type.IsTuple())
}

// A nest of this many operands is one node, whatever their order and grouping. A longer one is
// followed only to the right and through new formulas, since its parts may be shared.
const mostRegrouped = 64

// pushOperands pushes the parts of a tuple or a sum, and of those of its kind inside it.
func (g *graph) pushOperands(e *kernel.Expr, env *Variable) {
	k := connective(e.Type)
	for pending, opened := append(make([]*kernel.Expr, 0, 8), e), 0; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		nested := !g.literal && isBuiltIn(next) && connective(next.Type) == k
		g.meter.Tick()
		if opened == 0 || nested && (opened < mostRegrouped || len(pending) == 0 && !g.isAdded(next, env)) {
			for _, arg := range slices.Backward(next.Args) {
				pending = append(pending, arg)
			}
			if opened > 0 {
				g.noteSplice()
			}
			opened++
		} else {
			g.push(g.add(next, env))
		}
	}
}

func connective(t *kernel.Datatype) kind {
	if len(t.Constructors) == 1 {
		return and
	}
	return or
}

// unfold pushes the parts of a datatype.
func (g *graph) unfold(e *kernel.Expr, env *Variable) {
	for _, c := range e.Type.Constructors {
		first, firstReading := len(g.stack), len(g.readings)
		for _, field := range e.Fields(g.meter, c) {
			g.push(g.add(field, env))
		}
		if connective(e.Type) == or && len(c.Fields) != 1 {
			product := g.join(and, first)
			g.note(product, firstReading)
			g.push(product)
		}
	}
}
