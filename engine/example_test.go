package engine_test

import (
	"context"
	"fmt"
	"time"

	"poslang/engine"
)

func Example() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	file, err := engine.Load(ctx, "type Bool = forall X. X -> X -> X\ntype Not = Bool -> Bool")
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, d := range file.Diagnostics() {
		fmt.Println(d.Severity, d.Code, d.Span)
	}
	counts, err := file.Formula("Bool").Count(ctx, 3)
	fmt.Println(counts.Verdict, counts.Terms, counts.Schemes, counts.TermsBySize, err)
	for term, err := range file.Formula("Bool").Terms(ctx, 0) {
		fmt.Println(term.Text, err)
	}
	// Output:
	// error non-positive-quantifier {45 49}
	// finite 2 1 [2 0 0] <nil>
	// /\X. \x y. x <nil>
	// /\X. \x y. y <nil>
}
