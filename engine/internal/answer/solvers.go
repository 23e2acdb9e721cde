package answer

import (
	"poslang/engine/internal/decide"
	"poslang/engine/internal/firstorder"
	"poslang/engine/internal/model"
	"poslang/engine/internal/paper"
	"poslang/engine/internal/parametric"
	"poslang/engine/internal/solver"
	"poslang/engine/internal/sums"
	"poslang/engine/internal/synth"
)

// The solvers, each list in order of preference. A new one needs only its line here.
var (
	// The first exact solver that takes a goal answers for it alone.
	exact = []solver.Opener{
		paper.Open,
		sums.Open,
		parametric.Open,
	}
	// A decider takes the exact solver's place if only the verdict is wanted.
	deciders = []solver.Opener{
		decide.Open,
	}
	// Any other goal goes to the provers and the refuters side by side. Each starts when the one before it gives up.
	provers = []solver.Opener{
		firstorder.Open,
		synth.Open,
	}
	refuters = []solver.Opener{
		model.Open,
	}
)
