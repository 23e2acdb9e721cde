package term

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Simplify returns a shorter term for the same function as the normal, possibly open, term t:
//
//	\x. f x                                             f
//	case e of { Left x -> Left x; Right y -> Right y }  e
//	(fst (f x), snd (f x))                              f x
//	case b of { False -> t; True -> t }                 t
//	case b of { False -> case b of { False -> t; … } …  case b of { False -> t; …
func Simplify(m *budget.Meter, t kernel.Term) kernel.Term {
	s := simplifier{
		renaming: newRenaming(m), keys: newKeyer(m, map[*kernel.Var]int{}),
		tested: map[string]outcome{}, levels: map[*kernel.Var]int{}, constants: map[kernel.Name]int{},
	}
	// A match that was itself eliminated may have become a λ or a constructor.
	t = s.release(s.scope(kernel.Branch{Body: t}, nil))
	if hasRedex(m, t) {
		return Simplify(m, Normalise(m, t))
	}
	return t
}

func hasRedex(m *budget.Meter, t kernel.Term) (found bool) {
	Walk(m, t, func(t kernel.Term) bool {
		switch t.(type) {
		case *kernel.Apply, *kernel.Instantiate, *kernel.Case, *kernel.Unpack:
			switch Parts(t)[0].Body.(type) {
			case *kernel.Lambda, *kernel.Construct, *kernel.Pack:
				found = true
			}
		}
		return !found
	})
	return found
}

type simplifier struct {
	*renaming
	keys   *keyer
	tested map[string]outcome // by the subject's key
	// lets has, for each scope around the place in hand, the matches that cannot fail and need no variable of a later one.
	// Lifting them there brings those of one subject together.
	lets      [][]let
	levels    map[*kernel.Var]int // the index in lets of each new hypothesis's scope
	constants map[kernel.Name]int
}

// An outcome is the branch that a match has taken, with its variables.
type outcome struct {
	index int
	vars  []*kernel.Var
}

// A let is a Case with one branch, or an Unpack, that waits for its body.
type let struct {
	node, subject kernel.Term
	key           string
	vars          []*kernel.Var
}

func (s *simplifier) place(vars []*kernel.Var, level int) {
	for _, v := range vars {
		if v.Quantified() {
			s.constants[v.Name] = level
		} else {
			s.levels[v] = level
		}
	}
}

// scope simplifies the body of b, with vars for its variables.
func (s *simplifier) scope(b kernel.Branch, vars []*kernel.Var) kernel.Term {
	level := len(s.lets)
	s.lets = append(s.lets, nil)
	s.place(vars, level)
	body := s.under(b, vars, s.term)
	for _, l := range slices.Backward(s.lets[level]) {
		delete(s.tested, l.key)
		body = s.close(l, body)
	}
	s.lets = s.lets[:level]
	for _, v := range vars {
		delete(s.levels, v)
		delete(s.constants, v.Name)
	}
	return body
}

func (s *simplifier) term(t kernel.Term) kernel.Term {
	s.meter.Descend()
	defer s.meter.Ascend()
	switch t := t.(type) {
	case *kernel.Lambda:
		vars := s.fresh([]*kernel.Var{t.Var})
		return s.eta(vars[0], s.scope(Parts(t)[0], vars))
	case *kernel.Unpack:
		return s.match(t)
	case *kernel.Case:
		if t.Fold {
			return s.fold(t)
		}
		return s.match(t)
	}
	return s.node(t, s.term)
}

// eta returns λv. body, or f if that is λv. f v.
func (s *simplifier) eta(v *kernel.Var, body kernel.Term) kernel.Term {
	var f kernel.Term
	switch body := body.(type) {
	case *kernel.Apply:
		if body.Arg == kernel.Term(v) {
			f = body.Fun
		}
	case *kernel.Instantiate:
		if v.Quantified() && kernel.Equal(body.With, v.Constant()) {
			f = body.Fun
		}
	}
	if f == nil || Uses(s.meter, f, v) {
		return &kernel.Lambda{Var: v, Body: body}
	}
	return f
}

// match simplifies an Unpack, or a Case that is no fold.
func (s *simplifier) match(t kernel.Term) kernel.Term {
	parts := Parts(t)
	subject, branches := s.term(parts[0].Body), parts[1:]
	level, determined := s.level(subject)
	key := ""
	if determined && len(branches) > 0 {
		key = s.keys.of(subject)
	}
	if known, ok := s.tested[key]; ok && key != "" {
		return s.under(branches[known.index], known.vars, s.term)
	}
	if len(branches) == 1 {
		vars := s.fresh(branches[0].Vars)
		s.place(vars, level)
		s.lets[level] = append(s.lets[level], let{Rebuild(t, parts, s.formula), subject, key, vars})
		s.tested[key] = outcome{vars: vars}
		return s.under(branches[0], vars, s.term)
	}
	for i, b := range branches {
		vars := s.fresh(b.Vars)
		s.tested[key] = outcome{i, vars}
		branches[i] = kernel.Branch{Vars: vars, Body: s.scope(b, vars)}
	}
	delete(s.tested, key)
	parts[0].Body = subject
	return withoutMatch(s.meter, Rebuild(t, parts, s.formula))
}

// level returns the outermost scope in which t can stand. Its key determines it,
// unless it has a hole or starts with a match, whose formula the key leaves out.
func (s *simplifier) level(t kernel.Term) (level int, determined bool) {
	head, _ := kernel.Spine(t)
	_, determined = head.(*kernel.Var)
	here := len(s.lets) - 1
	Walk(s.meter, t, func(t kernel.Term) bool {
		switch t := t.(type) {
		case *kernel.Var:
			level = max(level, s.levels[t])
		case *Hole:
			determined = false
		}
		if len(s.constants) > 0 {
			for _, e := range Formulas(t) {
				kernel.Walk(s.meter, e, func(e *kernel.Expr) { level = max(level, s.constants[e.Name]) })
			}
		}
		return true
	})
	if !determined {
		return here, false
	}
	return level, true
}

// close puts body under l, if it still needs it.
func (s *simplifier) close(l let, body kernel.Term) kernel.Term {
	for _, v := range l.vars {
		delete(s.levels, v)
		delete(s.constants, v.Name)
	}
	whole := l.around(s.meter, body)
	if shorter := withoutMatch(s.meter, whole); shorter != whole {
		return shorter
	}
	return s.sink(l, body)
}

func (l let) around(m *budget.Meter, body kernel.Term) kernel.Term {
	t := Rebuild(l.node, []kernel.Branch{{Body: l.subject}, {Vars: l.vars, Body: body}}, unchanged)
	if c, ok := t.(*kernel.Case); ok {
		c.Result = TypeOf(m, body)
	}
	return t
}

// sink puts l under the abstractions of body, and into the one branch that needs it.
func (s *simplifier) sink(l let, body kernel.Term) kernel.Term {
	s.meter.Descend()
	defer s.meter.Ascend()
	switch t := body.(type) {
	case *kernel.Lambda:
		return &kernel.Lambda{Var: t.Var, Body: s.sink(l, t.Body)}
	case *kernel.Case:
		parts := Parts(t)
		needs := func(b kernel.Branch) bool { return Uses(s.meter, b.Body, l.vars...) }
		if len(t.Branches) < 2 || t.Fold {
			break
		} else if i := slices.IndexFunc(parts, needs); i > 0 && !slices.ContainsFunc(parts[i+1:], needs) && !s.namesWitness(l, t) {
			parts[i].Body = s.sink(l, parts[i].Body)
			return Rebuild(t, parts, unchanged)
		}
	}
	return l.around(s.meter, body)
}

func (s *simplifier) namesWitness(l let, t *kernel.Case) bool {
	return l.vars[0].Quantified() && slices.ContainsFunc(Formulas(t), func(e *kernel.Expr) bool { return kernel.Mentions(s.meter, e, l.vars[0].Name) })
}

// fold simplifies a fold, which is its subject if it rebuilds that, and a case if it uses no result.
func (s *simplifier) fold(t *kernel.Case) kernel.Term {
	parts, recurses := Parts(t), false
	for i, c := range t.Type.Type.Constructors {
		branch := &parts[i+1]
		if nested := branch.Vars[len(c.Fields):]; len(nested) > 0 && !Uses(s.meter, branch.Body, nested...) {
			branch.Vars = branch.Vars[:len(c.Fields)]
		}
		for j, v := range branch.Vars {
			recurses = recurses || kernel.Folded(c, j) && Uses(s.meter, t.Branches[i].Body, v)
		}
	}
	if !recurses {
		for i, c := range t.Type.Type.Constructors {
			vars := slices.Clone(parts[i+1].Vars)
			for j, field := range t.Type.Fields(s.meter, c) {
				if kernel.Folded(c, j) {
					vars[j] = &kernel.Var{Type: field}
				}
			}
			parts[i+1].Vars = vars
		}
		return s.match(&kernel.Case{Subject: t.Subject, Type: t.Type, Result: t.Result, Branches: parts[1:], Fold: false})
	}
	parts[0].Body = s.term(t.Subject)
	for i, b := range parts[1:] {
		vars := s.fresh(b.Vars)
		parts[i+1] = kernel.Branch{Vars: vars, Body: s.scope(b, vars)}
	}
	t = Rebuild(t, parts, s.formula).(*kernel.Case)
	for i, b := range t.Branches {
		if !rebuilds(s.meter, t, i, b.Body) {
			return t
		}
	}
	return t.Subject
}
