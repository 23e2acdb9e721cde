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
	a, x := &app{out: newOutput(sink, os.Stderr)}, file.Formulas()[0]
	for b.Loop() {
		if n, err := a.printInhabitants(a.out, &target{}, x, x.Terms(b.Context(), 13), math.MaxInt); n != 753_908 || err != nil {
			b.Fatal(n, err)
		}
	}
}
