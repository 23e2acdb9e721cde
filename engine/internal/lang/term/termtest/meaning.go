package termtest

import (
	"fmt"
	"hash/fnv"
	"maps"
	"math/rand/v2"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A value is an int for an atom, a made, or a function.
type (
	value    any
	function func(value) value
	made     struct {
		index  int
		fields []value
	}
)

// Meaning describes what t, a closed term of a formula without quantifiers, gives in finite sets on
// arguments that seed selects. Terms that are the same function have the same meaning for every seed.
func Meaning(m *budget.Meter, t kernel.Term, goal *kernel.Expr, seed uint64) string {
	return model{m, seed}.describe(evaluate(t, nil), goal)
}

func evaluate(t kernel.Term, env map[*kernel.Var]value) value {
	under := func(b kernel.Branch, values ...value) value {
		inner := map[*kernel.Var]value{}
		maps.Copy(inner, env)
		for i, v := range b.Vars {
			inner[v] = values[i]
		}
		return evaluate(b.Body, inner)
	}
	switch t := t.(type) {
	case *kernel.Lambda:
		return function(func(arg value) value { return under(term.Parts(t)[0], arg) })
	case *kernel.Apply:
		return evaluate(t.Fun, env).(function)(evaluate(t.Arg, env))
	case *kernel.Construct:
		v := made{index: t.Constructor.Index}
		for _, arg := range t.Args {
			v.fields = append(v.fields, evaluate(arg, env))
		}
		return v
	case *kernel.Case:
		var match func(made) value
		match = func(v made) value {
			fields := append([]value(nil), v.fields...)
			for i, field := range fields {
				if t.Fold && kernel.Folded(t.Type.Type.Constructors[v.index], i) {
					fields[i] = match(field.(made))
				}
			}
			return under(t.Branches[v.index], fields...)
		}
		return match(evaluate(t.Subject, env).(made))
	}
	return env[t.(*kernel.Var)]
}

// A model has from 3 to 12 elements in each atom, or for some seeds none in one.
type model struct {
	meter *budget.Meter
	seed  uint64
}

func (d model) random(salt string) *rand.Rand {
	h := fnv.New64a()
	h.Write([]byte(salt))
	return rand.New(rand.NewPCG(d.seed, h.Sum64()))
}

func (d model) inhabited(e *kernel.Expr) bool {
	switch e.Kind {
	case kernel.Const:
		return d.random(e.Name.Text).IntN(5) > 0
	case kernel.Arrow:
		return !d.inhabited(e.Left) || d.inhabited(e.Right)
	}
	return e.Type == kernel.List || len(d.constructors(e)) > 0
}

// constructors returns those that make some value of e.
func (d model) constructors(e *kernel.Expr) (usable []*kernel.Constructor) {
	for _, c := range e.Type.Constructors {
		ok := true
		for _, field := range e.Fields(d.meter, c) {
			ok = ok && d.inhabited(field)
		}
		if ok {
			usable = append(usable, c)
		}
	}
	return usable
}

// pick returns the value of the inhabited formula e that salt selects.
func (d model) pick(e *kernel.Expr, salt string) value {
	switch e.Kind {
	case kernel.Const:
		return d.random(salt).IntN(3 + int(d.seed%4)*3)
	case kernel.Arrow:
		return function(func(arg value) value { return d.pick(e.Right, salt+"/"+d.describe(arg, e.Left)) })
	}
	usable := d.constructors(e)
	c := usable[d.random(salt).IntN(len(usable))]
	v := made{index: c.Index}
	for i, field := range e.Fields(d.meter, c) {
		v.fields = append(v.fields, d.pick(field, fmt.Sprint(salt, ".", i)))
	}
	return v
}

func (d model) describe(v value, e *kernel.Expr) string {
	var parts []string
	switch v := v.(type) {
	case function:
		for i := 0; i < 2 && d.inhabited(e.Left); i++ {
			parts = append(parts, d.describe(v(d.pick(e.Left, fmt.Sprint(i, e.Size()))), e.Right))
		}
	case made:
		parts = append(parts, fmt.Sprint(v.index))
		for i, field := range e.Fields(d.meter, e.Type.Constructors[v.index]) {
			parts = append(parts, d.describe(v.fields[i], field))
		}
	default:
		return fmt.Sprint(v)
	}
	return "(" + strings.Join(parts, " ") + ")"
}
