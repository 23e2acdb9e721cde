// Of a value's equations only two things are read: the name that they define, and whether they are unfinished.

package haskell

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// valueNamed returns the name that tokens are: `f`, or `(<+>)` without its parentheses.
func valueNamed(tokens scan.Tokens) (name scan.Token, ok bool) {
	switch {
	case len(tokens) == 1:
		return tokens[0], tokens[0].Kind == scan.Word
	case len(tokens) == 3 && tokens[0].Extent == 2 && tokens[0].Is("("):
		return tokens[1], isInfix(tokens[1])
	}
	return name, false
}

// signatureOf parts `f, (<+>) :: t`.
func signatureOf(item scan.Tokens) (names []scan.Token, typ scan.Tokens, ok bool) {
	written, typ, found := item.Cut("::")
	if !found {
		return nil, nil, false
	}
	for _, part := range written.Split(",") {
		name, ok := valueNamed(part)
		if !ok {
			return nil, nil, false
		}
		names = append(names, name)
	}
	return names, typ, names != nil
}

// defined returns the name that an equation defines: `f x = …`, `x <+> y = …`, `(f . g) x | … = …`.
func defined(item scan.Tokens) (name scan.Token, ok bool) {
	end := item.Find("=", "|")
	if end <= 0 || item.Find("=") < 0 {
		return name, false
	}
	left, _, _ := item[:end].Cut("::")
	for len(left) > 0 {
		for i := 0; i < len(left); i += left[i].Extent + 1 {
			isStrictness := left[i].Is("!", "~") && !left.At(i+1).Spaced && (i == 0 || left[i].Spaced)
			switch {
			case left[i].Is("`"):
				return left.At(i + 1), true
			case isInfix(left[i]) && !isStrictness:
				return left[i], true
			}
		}
		if left[0].Extent == 0 {
			return left[0], true
		}
		left = left[1:left[0].Extent]
	}
	return name, false
}

// An unfinished says how the equations of one name leave it unfinished.
type unfinished struct {
	hole, stub bool
	// works is set if some equation is more than a call of error, which is then a case that the author means to fail.
	fails, works bool
}

func (u unfinished) mark() statement.Mark {
	switch {
	case u.hole:
		return statement.Holed
	case u.stub || u.fails && !u.works:
		return statement.Stubbed
	}
	return statement.Unmarked
}

func (u *unfinished) add(m *module, equation scan.Tokens) {
	_, right, _ := equation.Cut("=")
	u.hole = u.hole || m.hasHole(equation)
	u.fails = u.fails || right.At(0).Is("error")
	u.works = u.works || !right.At(0).Is("error")
	for i, t := range right {
		isNote := t.Is("error") && program.PutsOff(right[i:min(i+3, len(right))])
		u.stub = u.stub || isNote || t.Is("undefined", "todo", "notImplemented", "unimplemented", "Prelude.undefined", "P.undefined")
	}
}

// hasHole reports whether an equation has `_`, `_name`, `?name` or `???` where an expression goes. An
// underscore is a pattern if an `=`, `->` or `<-` ends the stretch that it is in, and no expression has begun there.
func (m *module) hasHole(equation scan.Tokens) bool {
	var pending, used []string
	bound := map[string]bool{}
	inExpression := false
	settle := func(arePatterns bool) {
		for _, name := range pending {
			if arePatterns {
				bound[name] = true
			} else {
				used = append(used, name)
			}
		}
		pending = nil
	}
	for i, t := range equation {
		if t.StartsLine && (inExpression || !t.Is("|", "=", "->")) {
			settle(false)
			inExpression = false
		}
		next := equation.At(i + 1)
		switch {
		case t.Is("???"), t.Is("?") && t.Spaced && (!next.Spaced && next.Kind == scan.Word || equation.At(i-1).Is("=")):
			return true
		case t.Is("=", "->", "<-"):
			settle(t.Is("<-") || !inExpression)
			inExpression = true
		case t.Is(`\`, "of", "let", "where", "do", ";"), t.Is("|") && inExpression:
			settle(false)
			inExpression = false
		case t.Kind == scan.Word && isHoleName(t.Text) && !m.values[t.Text]:
			pending = append(pending, t.Text)
		}
	}
	settle(false)
	return slices.ContainsFunc(used, func(name string) bool { return name == "_" || !bound[name] })
}

// isHoleName leaves out _1 and _Left, which are lenses.
func isHoleName(name string) bool {
	rest, underscored := strings.CutPrefix(name, "_")
	return underscored && (rest == "" || !isCapitalised(rest) && (rest[0] < '0' || rest[0] > '9'))
}
