// Rewriting is cut off after a million steps. That takes a tenth of a second, which
// a file with a looping rule would pay for every formula that uses it. Most loops can be seen sooner:
//
//	rule forall x. F x = F (S x)
//
// Rewrite the left side as it stands, with x a variable. If the same rule fires again, and
// nothing on the way has depended on what x is, then every instance does the same, for ever.
// This is the loop criterion of term rewriting. It never calls a finite rewriting endless.

package link

import "poslang/engine/internal/lang/syntax"

// A divergence says how much of a rule's result can be asked for before that never ends.
type divergence int32

const (
	notProbed divergence = iota
	noLoopSeen
	// As with From n = Cons n (From (S n)), the head of the result is found, so a pattern can match it.
	inFull
	atTheHead
)

const (
	// rewritesBeforeProbing spares the probe where rewriting soon ends.
	rewritesBeforeProbing = 64
	mostProbedRewrites    = 1000
)

// A probe is the rewriting of a rule's own left side.
type probe struct {
	rule  *Definition
	found divergence
}

// watchForLoops is called whenever a rule fires. It refuses if that is known never to end.
func (n *normaliser) watchForLoops(rule *Definition) {
	if n.probe != nil {
		n.observe(rule)
		return
	}
	if n.rewrites < rewritesBeforeProbing {
		return
	}
	if d := n.divergenceOf(rule); d == atTheHead || d == inFull && n.matching == 0 {
		decl := rule.Syntax
		refuse(faultf(n.rewriteAt, syntax.CodeLimit, "rewriting this would never end, since %s leads back to its own left side", syntax.Quote(decl.Text)).
			noting(decl, decl.Body.Span(), "the rule that loops"))
	}
}

func (n *normaliser) divergenceOf(rule *Definition) divergence {
	if known := divergence(rule.divergence.Load()); known != notProbed {
		return known
	}
	p := &probe{rule: rule, found: noLoopSeen}
	prober := normaliser{meter: n.meter, theory: n.theory, probe: p}
	// However the probe ends, p says what it has shown.
	_ = attempt(func() { prober.normalise(rule.body, len(rule.Syntax.Params)) })
	rule.divergence.Store(int32(p.found))
	return p.found
}

// observe ends a probe once its rule fires again in a place that matters.
func (n *normaliser) observe(rule *Definition) {
	again := rule == n.probe.rule && n.applications[rule] > 1
	switch {
	case again && n.nodes == 0:
		n.probe.found = atTheHead
	case again && n.matching == 0:
		n.probe.found = inFull
	case n.rewrites < mostProbedRewrites:
		return
	}
	n.endProbe()
}

// endProbe is also called where the next step depends on a variable, so that an instance might go another way.
func (n *normaliser) endProbe() {
	if n.probe != nil {
		panic(&refusal{})
	}
}
