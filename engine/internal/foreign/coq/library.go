// Coq's standard names are declared in library.v. What that cannot say of them is added here.

package coq

import (
	_ "embed"
	"sync"

	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/foreign/typing"
	"poslang/engine/internal/kernel"
)

//go:embed library.v
var libraryText string

var library = sync.OnceValue(func() *dependent.Environment {
	env := dependent.ReadLibrary(grammar, libraryText, readSentences)
	env.Each("True False and or ex Empty_set unit list prod sum sumbool sumor sig sigT", dependent.MarkStructural)
	env.Each("eq", dependent.MarkOpaque(statement.Equality))
	env.Each("le lt", dependent.MarkOpaque(statement.Order))
	env.Each("plus minus mult pred Nat.div Nat.modulo Nat.pow Nat.eqb Nat.leb Nat.ltb", dependent.MarkOpaque(statement.Arithmetic))
	env.AddPrimitive("string", "String.EmptyString")
	env.NoteOperators(grammar, func(sign string) bool { return sign[0] < 0x80 })
	env.Lookup("plus").Note = dependent.Infix("+")
	env.Lookup("mult").Note = dependent.Infix("*")
	env.Bind(plusSign, overloaded(env, "sum", "plus"))
	env.Bind(timesSign, overloaded(env, "prod", "mult"))

	// These are this file's names for what Coq has only notations for.
	env.Rename("neq", notEqual)
	env.Rename("ex_unique", existsUnique)
	for _, s := range env.Symbols() {
		if module := modules[s.Name]; module != "" {
			env.Bind(module+"."+s.Name, s)
			env.Bind("Coq.Init."+module+"."+s.Name, s)
		}
	}
	return env
})

// modules has that of each name which a reply may have to qualify.
var modules = dependent.BySign(map[string]string{
	"True I False not and conj or or_introl or_intror iff ex ex_intro inhabited inhabits proj1 proj2 eq":                                         "Logic",
	"Empty_set unit tt bool true false comparison Eq Lt Gt nat O S option Some None list nil cons prod pair sum inl inr fst snd length app negb": "Datatypes",
	"sumbool left right sumor inleft inright sig exist sigT existT proj1_sig projT1":                                                             "Specif",
	"classic NNPP": "Classical_Prop",
})

// overloaded returns the meaning of a sign that joins types, or else numbers. In {A} + {B} and A + {B} the braces choose the sum.
func overloaded(env *dependent.Environment, onTypes, onNumbers string) *statement.Symbol {
	return dependent.NewMacro(onTypes, func(c *typing.Checker, use, expected *statement.Expr) *statement.Expr {
		name := onNumbers
		left, right := use.Args[0], use.Args[1]
		switch {
		case onTypes == "sum" && left.Symbol == braces && right.Symbol == braces:
			name, left, right = "sumbool", left.Args[0], right.Args[0]
		case onTypes == "sum" && right.Symbol == braces:
			name, right = "sumor", right.Args[0]
		case dependent.ExpectsType(c, expected) || dependent.LooksLikeType(c.Meter, left):
			name = onTypes
		}
		return statement.Ref(use.At, env.Lookup(name), append([]*statement.Expr{left, right}, use.Args[2:]...)...)
	})
}

// braces stands for {A}, which means something only beside a +.
var braces = dependent.NewMacro("{}", func(_ *typing.Checker, use, _ *statement.Expr) *statement.Expr {
	scan.Fail(use.At, "a formula in braces must be part of a sum, as in `{A} + {B}`")
	return nil
})

var connectives = sync.OnceValue(func() *translate.Connectives {
	named := library().Lookup
	return &translate.Connectives{
		Truth: named("True"),
		Unit:  named("unit"),
		Logical: map[*kernel.Datatype]*statement.Symbol{
			kernel.Void: named("False"), kernel.Tuple(0): named("True"), kernel.Tuple(2): named("and"), kernel.Either: named("or"), nil: named("ex"),
		},
		Computational: map[*kernel.Datatype]*statement.Symbol{
			kernel.Void: named("False"), kernel.Tuple(0): named("unit"), kernel.Tuple(2): named("prod"), kernel.Either: named("sum"), nil: named("sigT"),
			kernel.List: named("list"),
		},
		ExcludedMiddle: named("classic"),
		Reductio:       named("NNPP"),
	}
})
