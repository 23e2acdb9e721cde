// Flattening simplifies a formula and spells parts of it out inside clauses, which loses
// how the clauses follow from the formula. A traced problem keeps two records of that: a
// reading says which node each part of the formula became, and a path says from where in a
// node a clause was written. A [Builder] turns both into terms.

package flat

import "slices"

// A reading is the node that one occurrence of a formula became, with the readings of its operands:
//
//	an arrow                  its premises, as one product; then its conclusion
//	a product                 its fields
//	a sum                     for each constructor its only field, or else its fields as one product
//
// An operand that is [spliced] is of the same connective, and its own operands follow in its place.
type reading struct {
	node     nodeID
	shared   bool // whether it is an operand more than once
	operands []*reading
}

var spliced = &reading{}

const bytesPerReading = 64

// note makes the readings from first on the operands of a new one, which takes their place.
func (g *graph) note(id nodeID, first int) *reading {
	if !g.traced {
		return nil
	}
	g.meter.Keep(bytesPerReading)
	r := &reading{node: id, operands: slices.Clone(g.readings[first:])}
	g.readings = append(g.readings[:first], r)
	return r
}

// noteAgain adds readings that are operands elsewhere too.
func (g *graph) noteAgain(readings ...*reading) {
	if !g.traced {
		return
	}
	g.meter.Keep(8 * len(readings))
	for _, r := range readings {
		r.shared = true
	}
	g.readings = append(g.readings, readings...)
}

func (g *graph) noteSplice() {
	if g.traced {
		g.readings = append(g.readings, spliced)
	}
}

// A path leads from a node that has a name, or is one of the outermost premises, down to a part of it.
type path struct {
	parent *path
	node   nodeID
	named  bool // of the first node: whether the clause speaks of it by its name
}

// descend extends the path of the clauses being written, and returns what that was.
func (f *flattener) descend(id nodeID) (outer *path) {
	outer = f.path
	if f.traced {
		f.meter.Keep(16)
		f.path = &path{parent: outer, node: id}
	}
	return outer
}

// startFromName begins the path of the clauses that define the name of a node.
func (f *flattener) startFromName(id nodeID) {
	if f.traced {
		f.path = &path{node: id, named: true}
	}
}
