// A reply is a term for `exact`, or for after `:=`.
//
//	fun h => match h with ex_intro _ x p => ex_intro Q x (f x p) end

package coq

import (
	"strings"

	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/statement"
)

type piece = dependent.Piece

var syntax = &dependent.Syntax{
	Grammar: grammar,
	Arrow:   " -> ",
	Not:     "~ ",
	Forall:  "forall ",
	Hidden: func(s *statement.Symbol) string {
		if !s.Standard || modules[s.Name] == "" {
			return ""
		}
		return modules[s.Name] + "." + s.Name
	},
	Anonymous: func(typ piece) piece { return dependent.Call("(ltac:(assumption) : " + typ.Text + ")") },
	Universe: func(level statement.Level) piece {
		for name, universe := range universes {
			if universe.Level == level {
				return dependent.Call(name)
			}
		}
		return dependent.Call("Type")
	},
	Special:        special,
	Projection:     projection,
	Pattern:        pattern,
	Match:          match,
	ImplicitLambda: "fun",
	InfersInward:   true,
	Fix: func(name, variable string, domain, result, body piece) piece {
		return piece{Text: "fix " + name + " (" + variable + " : " + domain.Text + ") : " + result.Text + " := " + body.Text}
	},
}

func special(p *dependent.Printer, e *statement.Expr) (piece, bool) {
	if !e.Symbol.Standard {
		return piece{}, false
	}
	switch name := e.Symbol.Name; {
	case name == "and" && len(e.Args) == 2:
		return p.Operation(e.Args[0], `/\`, e.Args[1]), true
	case name == "or" && len(e.Args) == 2:
		return p.Operation(e.Args[0], `\/`, e.Args[1]), true
	case name == "ex" && len(e.Args) == 2 && e.Args[1].Kind == statement.Lambda:
		binder, body := p.Binder(e.Args[1])
		return piece{Text: "exists " + binder + ", " + body.Text}, true
	case name == "pair" && len(e.Args) == 4:
		components := p.Shown(e)
		return dependent.Call("(" + components[0].Text + ", " + components[1].Text + ")"), true
	case e.Symbol.Role == statement.Constructor && len(e.Symbol.Params) == 2 && len(e.Args) == 4 && name != "conj":
		// The family is given, so the witness and its proof are checked against known types.
		return dependent.Call(p.Name(e.Symbol).Text, p.Under(true, e.Args[1]), p.Under(false, e.Args[2]), p.Under(false, e.Args[3])), true
	}
	return piece{}, false
}

var projections = map[string][2]string{"and": {"proj1", "proj2"}, "prod": {"fst", "snd"}}

func projection(p *dependent.Printer, datatype *statement.Symbol, i int, pair piece) (piece, bool) {
	names, has := projections[datatype.Name]
	if !has || !datatype.Standard {
		return piece{}, false
	}
	return dependent.Call(p.Standard(names[i]), pair), true
}

// pattern has a _ for each of the datatype's parameters that is not implicit.
func pattern(p *dependent.Printer, constructor *statement.Symbol, vars []piece) string {
	params := len(constructor.Owner.Params)
	implicit, hasImplicit := dependent.Implicit(p.Meter, constructor, params)
	head := p.Name(constructor).Text
	spelledOut := !constructor.Standard && p.NeedsAt(constructor, hasImplicit)
	if spelledOut {
		head = "@" + head
	}
	var args []piece
	for i := range params {
		if spelledOut || !implicit[i] {
			args = append(args, dependent.Call("_"))
		}
	}
	return dependent.Call(head, append(args, vars...)...).Text
}

func match(p *dependent.Printer, e *statement.Expr, subject piece, patterns []string, bodies []piece) piece {
	text := "match " + subject.At(dependent.Infixed)
	if p.Inferring && len(patterns) > 0 {
		text += " return " + p.Under(false, e.Result).At(dependent.Infixed)
	}
	var clauses []string
	for i, pattern := range patterns {
		clauses = append(clauses, " "+pattern+" => "+bodies[i].Text)
	}
	return piece{Text: text + " with" + strings.Join(clauses, " |") + " end", Level: dependent.Infixed}
}
