package kernel_test

import (
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

func TestAnAxiomProvesAndSpoilsARefutation(t *testing.T) {
	p := kernel.Opaque("P")
	raa := &kernel.Var{Name: kernel.Named("raa"), Type: linktest.Expr(t, "forall A. ~~A -> A")}
	goal := linktest.Expr(t, "~~P -> P")
	proof := &kernel.Instantiate{Fun: raa, With: p}
	model := &kernel.Kripke{Worlds: []kernel.World{{Steps: []kernel.Step{{To: 1}}}, {True: []*kernel.Expr{p}}}}
	linktest.Run(t, func(m *budget.Meter) {
		classical, err := (*kernel.Environment)(nil).Assume(m, raa)
		if err != nil {
			t.Fatal(err)
		}
		if kernel.CheckTerm(m, proof, goal, nil) == nil || kernel.CheckRefutation(m, model, goal, nil) != nil {
			t.Error("without the axiom, the formula should be refuted and not proved")
		}
		if kernel.CheckTerm(m, proof, goal, classical) != nil || kernel.CheckRefutation(m, model, goal, classical) == nil {
			t.Error("with the axiom, the formula should be proved and not refuted")
		}
	})
}

func TestALemmaNeedsAProofFromWhatCameBefore(t *testing.T) {
	identity, formula := prove(t, "forall X. X -> X", `\X x. x`)
	id, absurd := &kernel.Var{Type: formula}, &kernel.Var{Type: kernel.Void.Of()}
	a := kernel.Opaque("a")
	linktest.Run(t, func(m *budget.Meter) {
		env, err := (*kernel.Environment)(nil).Define(m, id, identity)
		if err != nil {
			t.Fatal(err)
		}
		if err := kernel.CheckTerm(m, &kernel.Instantiate{Fun: id, With: a}, kernel.Implies(a, a), env); err != nil {
			t.Error(err)
		}
		for name, body := range map[string]kernel.Term{"itself": absurd, "another formula's proof": id, "nothing": nil} {
			if _, err := env.Define(m, absurd, body); err == nil {
				t.Errorf("⊥ is defined by %s", name)
			}
		}
		if _, err := env.Assume(m, &kernel.Var{Type: kernel.Abstract(kernel.Abstraction, "x", a)}); err == nil {
			t.Error("a function is assumed")
		}
	})
}

// On its own, the lemma's formula leaves the sorts of c and d open, so both are individuals.
func TestALemmaHoldsOnlyAtTheSortsOfItsProof(t *testing.T) {
	const statement = "(forall x. P x) -> P c -> (P c, Q d -> Q d)"
	proof, formula := prove(t, statement, `\h p. (p, \q. q)`)
	h := proof.(*kernel.Lambda)
	// This proof also puts d for x, though it has no use for the result.
	instance := &kernel.Instantiate{Fun: h.Var, With: kernel.Opaque("d")}
	detour := &kernel.Lambda{Var: h.Var, Body: kernel.Let(&kernel.Var{Type: kernel.Opaque("P", instance.With)}, instance, h.Body)}
	// Beside this hypothesis, d is a proposition.
	d := &kernel.Var{Type: kernel.Opaque("d")}
	linktest.Run(t, func(m *budget.Meter) {
		for body, valid := range map[kernel.Term]bool{proof: true, detour: false} {
			lemma := &kernel.Var{Type: formula}
			env, err := (*kernel.Environment)(nil).Define(m, lemma, body)
			if err != nil {
				t.Fatal(err)
			}
			err = kernel.CheckTerm(m, term.Lambdas([]*kernel.Var{d}, lemma), kernel.Implies(d.Type, formula), env)
			if (err == nil) != valid {
				t.Errorf("valid is %v, but the kernel says %v", valid, err)
			}
		}
	})
}
