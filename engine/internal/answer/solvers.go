package answer

import (
	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/paper"
	"poslang/engine/internal/solve/decide"
	"poslang/engine/internal/solve/firstorder"
	"poslang/engine/internal/solve/model"
	"poslang/engine/internal/solve/parametric"
	"poslang/engine/internal/solve/sums"
	"poslang/engine/internal/solve/synth"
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
