package flat

import "poslang/engine/internal/logic"

// addData reads a datatype with one constructor as the product of its fields, and any other as a
// sum. A case of the sum is the constructor's only field, or else the product of its fields.
func (g *graph) addData(e *logic.Expr, env *Variable) nodeID {
	first := len(g.stack)
	if e.Type == logic.Void || e.Type.IsTuple() {
		for _, arg := range e.Args {
			g.push(g.add(arg, env))
		}
		return g.join(connective(e.Type), first)
	}

	id, known, mentioned := g.lookUp(e, env)
	if known {
		return id
	}
	spelling := string(g.text)
	if !e.Type.Recursive {
		g.unfold(e, env)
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

func connective(t *logic.Datatype) kind {
	if len(t.Constructors) == 1 {
		return and
	}
	return or
}

// unfold pushes the parts of a datatype.
func (g *graph) unfold(e *logic.Expr, env *Variable) {
	for _, c := range e.Type.Constructors {
		first := len(g.stack)
		for _, field := range e.Fields(g.meter, c) {
			g.push(g.add(field, env))
		}
		if connective(e.Type) == or && len(c.Fields) != 1 {
			g.push(g.join(and, first))
		}
	}
}
