package tptp

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

var library = map[string]string{
	"two.ax":   "fof(a, axiom, a). fof('b', axiom, b).",
	"mixed.ax": "fof(a, axiom, a). fof(e, axiom, f(c) = c).",
	"outer.ax": "include('two.ax'). fof(c, axiom, c).",
	"bare":     "fof(1, axiom, n). fof('1', axiom, w).",
	"loop.ax":  "include('loop.ax').",
}

func read(text string) (p Problem, fault *Fault, err error) {
	err = budget.Run(budget.WithMemory(context.Background(), 1<<28), func(m *budget.Meter) {
		p, fault = Read(m, File{"main.p", text}, func(_, name string) (File, error) {
			if text, ok := library[name]; ok {
				return File{name, text}, nil
			}
			return File{}, errors.New("no such file")
		})
	})
	return p, fault, err
}

// prefix writes a formula with its connectives first and its variables as numbers.
func prefix(e *kernel.Expr) string {
	head, parts := e.Name.Text, e.Args
	switch e.Kind {
	case kernel.Arrow:
		head, parts = ">", []*kernel.Expr{e.Left, e.Right}
	case kernel.Forall:
		head, parts = "!", []*kernel.Expr{e.Right}
	case kernel.Exists:
		head, parts = "?", []*kernel.Expr{e.Right}
	case kernel.Bound:
		head = fmt.Sprint(e.Index)
	case kernel.Data:
		head = map[*kernel.Datatype]string{kernel.Void: "F", kernel.Tuple(0): "T", kernel.Tuple(2): "&", kernel.Either: "|"}[e.Type]
	}
	if len(parts) == 0 {
		return head
	}
	for _, part := range parts {
		head += " " + prefix(part)
	}
	return "(" + head + ")"
}

func conjecture(formula string) string { return "fof(c, conjecture, " + formula + ")." }

func TestReadings(t *testing.T) {
	for text, want := range map[string]string{
		"": "F",
		"\uFEFF% note\n/* a */ fof(1, axiom, p).":                                         "(> p F)",
		conjecture("a & b & (c | d | e)"):                                                 "(& a (& b (| c (| d e))))",
		conjecture("(a <= b) => ~ ~ $true"):                                               "(> (> b a) (> (> T F) F))",
		conjecture("a <=> $false"):                                                        "(& (> a F) (> F a))",
		conjecture("a <~> b"):                                                             "(> (& (> a b) (> b a)) F)",
		conjecture("a & b | c & d => e => f"):                                             "(> (| (& a b) (& c d)) (> e f))",
		conjecture("! [X] : p(X) & q(X)"):                                                 "(! (& (! (p 0)) (q 0)))",
		conjecture("! [X] : r(Y, X, Z, Y)"):                                               "(! (! (! (r 1 0 2 1))))",
		conjecture("(a ~| b) ~& c"):                                                       "(> (& (> (| a b) F) c) F)",
		conjecture("! [X, Y] : ? [X] : r(X, f(Y))"):                                       "(! (! (? (r 0 (f 1)))))",
		conjecture("! [X] : p(X) => q"):                                                   "(> (! (p 0)) q)",
		conjecture("! [X] : p(X, 'X')"):                                                   "(! (p 0 X'))",
		conjecture(`p & 'p' & p(p) & p(p, "p")`):                                          "(& p (& p (& (p'3 p'2) (p'5 p'2 p'4))))",
		conjecture(`r('a b', 'a\'b', a_b, type, 1, -1.5e-3)`):                             "(r a_b' a_b''2 a_b type' c1' c_3_2000')",
		conjecture("a") + conjecture("b") + "fof(h, lemma, c).":                           "(> c (& a b))",
		"fof(a, axiom, p, file('x', (y)), [z = 1]).":                                      "(> p F)",
		"include('outer.ax')." + conjecture("d"):                                          "(> a (> b (> c d)))",
		"include('outer.ax', [c, b]).":                                                    "(> b (> c F))",
		conjecture("r(1, +1, 2/2, 10e-1, 1/2, 2/4, 0.5, '1')"):                            "(r c1' c1' c1' c1' c1_2' c1_2' c1_2' c1''2)",
		conjecture("r(0, -0, \"\", `X, 'X')"):                                             "(r c0' c0' c' X' X')",
		conjecture("[a, a => b] --> [b, c]"):                                              "(> (& a (> a b)) (| b c))",
		conjecture("(([] --> [p(X)]))"):                                                   "(! (p 0))",
		conjecture("{a} --> {}"):                                                          "(> a F)",
		"fof(a, axiom-local, a). fof(b, axiom-1, b). fof(c, conjecture-f(x, [y, z]), c).": "(> a (> b c))",
		"include('two.ax', *).":                                                           "(> a (> b F))",
		"include('two.ax', b, space).":                                                    "(> b F)",
		"include(bare, [1]).":                                                             "(> n F)",
		"include('two.ax', [b]). include('outer.ax').":                                    "(> b (> a (> c F)))",
		"include('mixed.ax', [a]).":                                                       "(> a F)",
	} {
		p, fault, err := read(text)
		if fault != nil || err != nil {
			t.Errorf("%s: %v, %v", text, fault, err)
		} else if got := prefix(p.Formula); got != want || p.Conjectured != strings.Contains(text, "conjecture") {
			t.Errorf("%s reads as %s (conjectured: %v), want %s", text, got, p.Conjectured, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, c := range []struct{ text, at, message string }{
		{conjecture("a = b"), "=", "equality"},
		{conjecture("! [X] : X != b"), "!=", "equality"},
		{conjecture("$distinct(a, b)"), "$distinct", "equality"},
		{conjecture("$less(1, 2)"), "$less", "built-in"},
		{"include('mixed.ax').", "=", "equality"},
		{"cnf(a, axiom, p).", "cnf", "`cnf` dialect"},
		{conjecture("! [X : $i] : p"), ":", "typed"},
		{"fof(a, type, p).", "type", "role"},
		{conjecture("a <=> b <=> c"), "<=>", "parentheses"},
		{conjecture("P"), "P", "not a formula"},
		{conjecture("'a"), "'", "not closed"},
		{conjecture("p('')"), "''", "empty"},
		{conjecture(`p('a\b')`), `\`, "backslash"},
		{conjecture("p('a\tb')"), "\t", "control character"},
		{conjecture("1 => 1"), "1", "not a formula"},
		{conjecture("p(1(a))"), "(", "expected"},
		{conjecture("p(01)"), "01", "not a number"},
		{conjecture("p(1/0)"), "1/0", "not a number"},
		{conjecture("p(1e99999)"), "1e99999", "digits"},
		{conjecture("a & [b] --> [c]"), "[", "part of another"},
		{conjecture("([a] --> [b]) & c"), "&", "end of the sequent"},
		{"fof(a, axiom-, p).", ",", "subrole"},
		{"include('mixed.ax', [a]). include('mixed.ax').", "=", "equality"},
		{"/* a", "/*", "never closed"},
		{"fof(a, axiom, p)", "", "end of the file"},
		{"include('none.ax').", "'none.ax'", "no such file"},
		{"include('loop.ax').", "'loop.ax'", "itself"},
		{"include('two.ax', [a, z]).", "z", "no formula"},
		{conjecture(strings.Repeat("~", maxNesting+1) + "p"), "~", "nested"},
	} {
		_, fault, _ := read(c.text)
		if fault == nil {
			t.Errorf("%.50s has no fault", c.text)
		} else if at := fault.At.In(fault.File.Text); at != c.at || !strings.Contains(fault.Message, c.message) {
			t.Errorf("%.50s: %q at %q, want %q at %q", c.text, fault.Message, at, c.message, c.at)
		}
	}
}

func TestAFileIsReadOnceHoweverOftenItIsIncluded(t *testing.T) {
	const files = 60
	include := func(_, name string) (File, error) {
		if len(name) == files {
			return File{name, "fof(a, axiom, a)."}, nil
		}
		return File{name, strings.Repeat("include("+name+"x).", 2)}, nil
	}
	err := budget.Run(t.Context(), func(m *budget.Meter) {
		p, fault := Read(m, File{"main.p", "include(x)."}, include)
		if fault != nil || prefix(p.Formula) != "(> a F)" {
			t.Errorf("got %+v and %v", p, fault)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("include(bare, 1, s). fof(a, axiom-l(1), ([p(`X, -1.5e3)] --> [q, r])).")
	f.Add("include('outer.ax', [a]). " + conjecture(`! [X] : ((p(X, 'a b', "c") <=> ~ q) | ? [Y] : r(f(Y), 1/2))`))
	f.Fuzz(func(t *testing.T, text string) {
		p, fault, err := read(text)
		switch {
		case err != nil:
		case fault != nil:
			if fault.At.Start > fault.At.End || fault.At.End > len(fault.File.Text) {
				t.Errorf("the fault %v is outside its file", fault)
			}
		case !p.Formula.Closed():
			t.Error("the formula is open")
		case p.Formula.Size() < 10_000:
			for _, name := range kernel.Constants(p.Formula) {
				if !syntax.IsName(name.Text) {
					t.Errorf("%q is no name", name)
				}
			}
		}
	})
}
