package main

import (
	"math"
	"os"
	"testing"

	"poslang/engine"
)

func BenchmarkEnumLambdaTo13(b *testing.B) {
	sink, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		b.Fatal(err)
	}
	defer sink.Close()
	file, err := engine.LoadExpression(b.Context(), "forall X. (X -> X -> X) -> ((X -> X) -> X) -> X")
	if err != nil {
		b.Fatal(err)
	}
	out, x := newOutput(sink, os.Stderr), file.Formulas()[0]
	for b.Loop() {
		if err := x.WriteTerms(b.Context(), out, math.MaxInt, 13); err != nil {
			b.Fatal(err)
		}
	}
}
