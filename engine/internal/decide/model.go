package decide

import "poslang/engine/internal/logic"

// A Model is a finite Kripke model. Worlds[0] is its root, and a world comes
// before those above it, so the slice can be drawn bottom up.
type Model struct {
	Worlds []World
}

// A World is one state of knowledge in a [Model].
type World struct {
	True  []*logic.Atom // in order of ID; they are true in the worlds above too
	Above []int         // the worlds immediately above, as indices of Worlds
}
