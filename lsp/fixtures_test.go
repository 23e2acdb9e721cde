package lsp

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"
)

const (
	boolType = "type Bool = forall X. X -> X -> X\n"
	natType  = "type Nat = forall X. X -> (X -> X) -> X\n"
)

// hopeless declares that every choice of p or n for each of many variables has one of some random
// triples. That is random 3-SAT near its threshold, with no symmetry to use, so no search ends.
// Each name gives a formula of another meaning.
func hopeless(name string) string {
	const variables, triples = 600, 2800
	random := rand.New(rand.NewPCG(1, 2))
	literal := func() string { return fmt.Sprintf("%c%d", "pn"[random.IntN(2)], random.IntN(variables)) }
	var b strings.Builder
	fmt.Fprintf(&b, "formula %s = Of%s -> ", name, name)
	for v := range variables {
		fmt.Fprintf(&b, "((p%d->G)->(n%d->G)->G)->", v, v)
	}
	for range triples {
		fmt.Fprintf(&b, "(%s->%s->%s->G)->", literal(), literal(), literal())
	}
	return b.String() + "G\n"
}

// hopelessQueryCheck has neither a proof nor a finite counter-model, and a claim that therefore cannot be checked.
func hopelessQueryCheck(name string) string {
	return strings.ReplaceAll("query # = (forall x. exists y. R# x y) -> (forall x y z. R# x y -> R# y z -> R# x z) -> (forall x. ~R# x x) -> G\nexpect # empty\n", "#", name)
}

// hopelessCheck is a hopeless formula with a claim that cannot be checked.
func hopelessCheck(name string) string { return hopeless(name) + "expect " + name + " empty\n" }

// withRequest adds a request to the server.
func withRequest[R any](method string, handle func(context.Context, *request) (R, error)) func(*server) {
	return func(s *server) {
		s.features = append(s.features, feature{requests: map[string]handler{
			method: onDocument(func(ctx context.Context, r *request, _ *struct{}) (R, error) { return handle(ctx, r) }),
		}})
	}
}

var withTextRequest = withRequest("test/text", func(_ context.Context, r *request) ([]byte, error) {
	return []byte(r.file.Text()), nil
})

// withEndlessRequest adds a search that ends only with its context.
var withEndlessRequest = withRequest("test/endless", func(ctx context.Context, r *request) (any, error) {
	r.timeout = time.Hour
	ctx, done := r.search(ctx, "Waiting")
	defer done()
	<-ctx.Done()
	return nil, context.Cause(ctx)
})

// withSlices sets the time slices, so that a busy machine cannot make a quick search look slow.
func withSlices(slices ...time.Duration) func(*server) {
	return func(s *server) { s.scheduler.slices = slices }
}
