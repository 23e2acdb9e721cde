// Coq's expressions. Its levels count down from 200, which binds least tightly, so
// `A <-> B -> C` is `(A <-> B) -> C`, and `A * B * C` is `(A * B) * C`.

package coq

import (
	"strings"

	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

var lexer = &scan.Lexer{
	BlockComments: [][2]string{{"(*", "*)"}},
	Symbols:       strings.Fields(`<-> -> => := :> <: :: /\ \/ <> <= >= ++ && || =? <=? <? {| |} ..`),
	Qualified:     true,
	Special: func(rest string) (scan.Token, int) {
		for _, sign := range []string{"exists!", "exists !", "∃!"} {
			if rest[0] == sign[0] && strings.HasPrefix(rest, sign) {
				return scan.Token{Kind: scan.Symbol, Text: "exists!"}, len(sign)
			}
		}
		return scan.Token{}, 0
	},
}

// The names in the library that no text can write.
const (
	plusSign     = "_+_"
	timesSign    = "_*_"
	notEqual     = "_<>_"
	existsUnique = "exists!"
)

func level(n int, side dependent.Side, name string) dependent.Operator {
	return dependent.Operator{Name: name, Precedence: 200 - n, Associates: side}
}

var grammar = &dependent.Grammar{
	Infix: dependent.BySign(map[string]dependent.Operator{
		"-> →":  level(99, dependent.Right, dependent.Arrow),
		"<-> ↔": level(95, dependent.Neither, "iff"),
		`\/ ∨`:  level(85, dependent.Right, "or"),
		`/\ ∧`:  level(80, dependent.Right, "and"),
		"=":     level(70, dependent.Neither, "eq"),
		"<> ≠":  level(70, dependent.Neither, notEqual),
		"<= ≤":  level(70, dependent.Neither, "le"),
		"<":     level(70, dependent.Neither, "lt"),
		">= ≥":  level(70, dependent.Neither, "ge"),
		">":     level(70, dependent.Neither, "gt"),
		"=?":    level(70, dependent.Neither, "Nat.eqb"),
		"<=?":   level(70, dependent.Neither, "Nat.leb"),
		"<?":    level(70, dependent.Neither, "Nat.ltb"),
		"::":    level(60, dependent.Right, "cons"),
		"++":    level(60, dependent.Right, "app"),
		"+":     level(50, dependent.Left, plusSign),
		"-":     level(50, dependent.Left, "minus"),
		"||":    level(50, dependent.Left, "orb"),
		"*":     level(40, dependent.Left, timesSign),
		"/":     level(40, dependent.Left, "Nat.div"),
		"mod":   level(40, dependent.Left, "Nat.modulo"),
		"&&":    level(40, dependent.Left, "andb"),
		"^":     level(30, dependent.Right, "Nat.pow"),
	}),
	Prefix: dependent.BySign(map[string]dependent.Operator{"~ ¬": level(75, dependent.Right, "not")}),
	Quantifiers: dependent.BySign(map[string]string{
		"forall ∀": dependent.Forall, "fun λ": dependent.Function, "exists ∃": "ex", "exists!": existsUnique,
	}),
	Keywords:    strings.Fields("as at cofix else end exists2 fix for if in let match return then using where with Prop Set Type SProp"),
	Refused:     strings.Fields("cofix exists2 fix if let match SProp"),
	Atom:        atom,
	Postfix:     scopeKey,
	ImportsLast: true,
	Zero:        "O",
	Successor:   "S",
	Pair:        "pair",
}

var universes = map[string]*statement.Expr{"Prop": statement.Prop, "Set": statement.Set, "Type": statement.Type}

func atom(r *dependent.Reader) *statement.Expr {
	t := r.Peek()
	switch {
	case universes[t.Text] != nil:
		r.Next()
		return &statement.Expr{Kind: statement.Universe, Level: universes[t.Text].Level, At: t.At}
	case t.Is("["):
		return r.List(";", "nil", "cons")
	case t.Is("{"):
		inside := r.Bracketed()
		at := r.Since(t.At)
		if subset := r.Comprehension(at, inside, map[string]string{"|": "sig", "&": "sigT"}); subset != nil {
			return subset
		}
		return statement.Ref(at, braces, r.ExpressionOf(inside))
	}
	return nil
}

// scopeKey reads the %type of (A * B)%type. Any other key leaves the signs those of numbers.
func scopeKey(r *dependent.Reader, e *statement.Expr) *statement.Expr {
	if r.Accept("%") && r.Word().Is("type") {
		return dependent.Ascribed(e, statement.Type)
	}
	return e
}
