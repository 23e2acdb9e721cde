// Each node of a traced problem stands for a formula, its canonical form: an atom, an arrow, or
// the tuple or the balanced sum of its parts. A proof of the problem is written in those alone.
// The premises are converted to them on the way in, and the conclusion from one on the way out.

package flat

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide/balanced"
	"poslang/internal/budget"
)

// A Builder writes the terms that a proof of a traced problem is made of.
type Builder struct {
	*flattener
	meter *budget.Meter

	binders    []*kernel.Var // of the outermost quantifiers and premises
	constants  map[*Variable]kernel.Name
	conclusion *kernel.Expr
	premises   map[nodeID]*premise

	formulas    []*kernel.Expr // by node
	conversions map[conversion]*kernel.Var
	lemmas      term.Lemmas
}

// A premise is one of the outermost.
type premise struct {
	reading   *reading
	written   *kernel.Var
	canonical *kernel.Var // once it is needed
}

// bytesPerPart is about what the terms for one part of a formula or of a clause take.
const bytesPerPart = 256

// Traced reports whether the problem can have a [Builder].
func (p *Problem) Traced() bool { return p.trace != nil }

// NewBuilder returns one for a traced problem.
func (p *Problem) NewBuilder(m *budget.Meter) *Builder {
	f := p.trace
	m.Keep(8 * len(f.nodes))
	b := &Builder{
		flattener: f, meter: m, formulas: make([]*kernel.Expr, len(f.nodes)),
		constants: map[*Variable]kernel.Name{}, premises: map[nodeID]*premise{}, conversions: map[conversion]*kernel.Var{},
	}
	variables, readings := p.Scopes[0].Variables, f.readings
	rest := kernel.Telescope{Rest: f.formula}
	for rest.Rest.Kind == kernel.Arrow || rest.Rest.Kind == kernel.Forall {
		m.Keep(bytesPerPart)
		var v *kernel.Var
		if rest.Rest.Kind == kernel.Arrow {
			v = &kernel.Var{Type: rest.Premise(m)}
			b.premises[readings[0].node] = &premise{reading: readings[0], written: v}
			readings = readings[1:]
		} else {
			v = kernel.Fresh(variables[0].Name)
			b.constants[variables[0]] = v.Name
			rest.Instantiate(v.Constant())
			variables = variables[1:]
		}
		b.binders = append(b.binders, v)
	}
	b.conclusion = rest.Closed(m)
	return b
}

// Finish turns a proof of the problem's goal into one of the formula that was flattened.
func (b *Builder) Finish(proof kernel.Term) kernel.Term {
	last := b.readings[len(b.readings)-1]
	goal := &kernel.Var{Type: b.canonical(last.node)}
	body := kernel.Let(goal, proof, b.fromCanonical(last, b.conclusion, goal))
	return term.Lambdas(b.binders, b.lemmas.Around(body))
}

// Formula returns what a symbol stands for. A switch stands for nothing.
func (b *Builder) Formula(s Symbol) *kernel.Expr { return b.canonical(b.Symbols[s].node) }

func (b *Builder) canonical(id nodeID) *kernel.Expr {
	if b.formulas[id] != nil {
		return b.formulas[id]
	}
	b.meter.Descend()
	defer b.meter.Ascend()
	n := &b.nodes[id]
	b.meter.Keep(bytesPerPart * len(n.parts))
	parts := make([]*kernel.Expr, len(n.parts))
	for i, part := range n.parts {
		parts[i] = b.canonical(part)
	}
	switch n.kind {
	case and:
		b.formulas[id] = kernel.Tuple(len(parts)).Of(parts...)
	case or:
		b.formulas[id] = balanced.New(parts).Formula
	case arrow:
		b.formulas[id] = kernel.Implies(parts[0], parts[1])
	default:
		b.formulas[id] = n.atom.Close(func(v *Variable) kernel.Name { return b.constants[v] })
	}
	return b.formulas[id]
}

// sum returns the canonical form of a sum.
func (b *Builder) sum(id nodeID) balanced.Sum {
	return balanced.Sum{Formula: b.canonical(id), Parts: len(b.nodes[id].parts)}
}

// construct proves the canonical form of a product, from a proof of each part.
func (b *Builder) construct(id nodeID, parts []kernel.Term) kernel.Term {
	tuple := b.canonical(id)
	return &kernel.Construct{Type: tuple, Constructor: tuple.Type.Constructors[0], Args: parts}
}

func (b *Builder) unit() kernel.Term { return b.construct(truth, nil) }

// project proves a part of a product, from a proof of the whole.
func (b *Builder) project(whole, part nodeID, t kernel.Term) kernel.Term {
	i, _ := b.index(whole, part)
	return &kernel.Select{Tuple: t, Index: i}
}

// index finds a part of a product or a sum, whose parts are sorted.
func (b *Builder) index(whole, part nodeID) (i int, found bool) {
	return slices.BinarySearch(b.nodes[whole].parts, part)
}

// given proves the canonical form of one of the outermost premises.
func (b *Builder) given(id nodeID) kernel.Term {
	p := b.premises[id]
	if p.canonical == nil {
		converted := b.toCanonical(p.reading, p.written.Type, p.written)
		p.canonical = p.written
		if converted != p.written {
			p.canonical = b.lemmas.Define(b.canonical(id), converted)
		}
	}
	return p.canonical
}
