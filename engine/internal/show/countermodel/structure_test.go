package countermodel

import (
	"flag"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/solve/model"
	"poslang/internal/budget"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func TestStructuresAndIntervals(t *testing.T) {
	const path = "testdata/structures.txtar"
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for i, file := range archive.Files {
		goal := linktest.Expr(t, file.Name)
		linktest.Run(t, func(m *budget.Meter) {
			s := model.Open(m, solver.Goal{Formula: goal})
			s.Decide()
			text := Draw(m, s.(solver.Certifier).Evidence().Refutation, "Goal", goal, nil, notation.Style{SystemF: true}).Text()
			archive.Files[i].Data = []byte(text)
			if diff := cmp.Diff(string(file.Data), text); diff != "" && !*update {
				t.Errorf("%s:\n%s", file.Name, diff)
			}
		})
	}
	if *update {
		if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}
