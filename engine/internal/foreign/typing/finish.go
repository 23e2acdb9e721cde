// What a declaration leaves open is settled in the most general way: a type of which
// nothing is known becomes a variable, and a name that is only used as a formula, a proposition.

package typing

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// Defaults say how to settle what is still open.
type Defaults struct {
	// Unknown has the names that nothing declares, and Universe is that of those among them that are
	// types but no sorts. Any other type whose universe is open is in [statement.Type].
	Unknown  []*statement.Symbol
	Universe *statement.Expr
}

// Finish solves every hole, so that nothing that was elaborated changes afterwards.
func (c *Checker) Finish(defaults Defaults) {
	c.findInstances()
	for _, v := range c.mentioned {
		sort := statement.Result(c.Meter, v.Type)
		if sort.Kind == statement.Name && !isOpen(sort) {
			c.settleUniverse(c.TypeOf(sort), statement.Type)
		}
	}
	for _, s := range defaults.Unknown {
		if s.Type == nil {
			s.Type = c.Hole(s.At, nil)
		}
		result := statement.Result(c.Meter, s.Type)
		isResult := func(universe *statement.Expr) bool {
			universe = statement.Unfold(c.Meter, universe)
			return isOpen(universe) && universe.Symbol == result.Symbol
		}
		if slices.ContainsFunc(c.universes, isResult) {
			c.settleUniverse(result, defaults.Universe)
		}
	}
	for _, universe := range c.universes {
		c.settleUniverse(universe, statement.Type)
	}
	for _, hole := range c.holes {
		if hole.Body != nil {
			continue
		}
		v := &statement.Symbol{Name: "T", At: hole.At, Type: hole.Type, Note: madeUp{}}
		if v.Type == nil {
			v.Type = statement.Type
		}
		if !statement.IsKind(c.Meter, v.Type) {
			// To make up a value would be to assume that there is one.
			v.Fault = uninferred(hole)
		}
		hole.Body = v.With()
	}
}

func (c *Checker) settleUniverse(e, universe *statement.Expr) {
	if e != nil && c.IsOpen(e) {
		c.Unify(e, universe)
	}
}

// findInstances gives each open hole whose type is a class the latest variable that has that type.
func (c *Checker) findInstances() {
	for _, hole := range c.holes {
		if hole.Body != nil || hole.Type == nil {
			continue
		}
		class := statement.Unfold(c.Meter, hole.Type)
		if class.Kind != statement.Name || !class.Symbol.Class {
			continue
		}
		for _, v := range slices.Backward(c.Instances) {
			if c.Unify(v.Type, class) {
				hole.Body = v.With()
				break
			}
		}
	}
}

func uninferred(hole *statement.Symbol) *scan.Fault {
	return scan.Try(func() { scan.Refuse(hole.At, "an argument that is left out here cannot be inferred") })
}

type madeUp struct{}

// IsMadeUp reports whether s is a variable that stands for what a declaration left open, and so has no name in the text.
func IsMadeUp(s *statement.Symbol) bool {
	_, is := s.Note.(madeUp)
	return is
}
