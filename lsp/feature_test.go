package lsp

import (
	"context"
	"testing"
	"time"
)

func TestOnlyAClientWithSettingsIsPointedToThem(t *testing.T) {
	for fixed, want := range map[bool]string{
		false: "the search did not finish in 1s; the setting pos.timeout allows more time",
		true:  "the search did not finish in 1s",
	} {
		r := &request{server: newServer(Options{FixedBudget: fixed})}
		r.timeout = time.Second
		if got := r.explainFailure(context.DeadlineExceeded); got.Error() != want {
			t.Errorf("with FixedBudget %v: %v", fixed, got)
		}
	}
}
