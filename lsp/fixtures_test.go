package lsp

import (
	"context"
	"fmt"
	"strings"
	"time"
)

const (
	boolType = "type Bool = forall X. X -> X -> X\n"
	natType  = "type Nat = forall X. X -> (X -> X) -> X\n"
)

// hopeless declares the pigeonhole principle for so many holes that no search
// ends, though it is provable. Each name gives a formula of another meaning.
func hopeless(name string) string {
	const holes = 14
	in := func(pigeon, hole int) string { return fmt.Sprintf("%s_%d_%d", name, pigeon, hole) }
	var b strings.Builder
	fmt.Fprintf(&b, "formula %s = ", name)
	for p := range holes + 1 {
		b.WriteString("(")
		for h := range holes {
			fmt.Fprintf(&b, "(%s -> G) -> ", in(p, h))
		}
		b.WriteString("G) -> ")
		for q := range p {
			for h := range holes {
				fmt.Fprintf(&b, "(%s -> %s -> G) -> ", in(p, h), in(q, h))
			}
		}
	}
	return b.String() + "G\n"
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
