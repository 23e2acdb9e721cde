// Package draft lists the functions of a positive goal with products and sums, each once.
//
// A draft is a term in a form that makes equal functions equal: η-long, with projections in
// place of patterns, each test as far out as it can stand, tests in a fixed order, and none whose
// branches agree. Drafts are shared, so equal ones are one pointer. Only with ⊥ can two still be
// one function, which [List] then checks.
package draft

import (
	"encoding/binary"
	"slices"
	"strconv"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/sums/form"
)

type kind uint8

const (
	variable  kind = iota // bound at the level `index`
	apply                 // function, argument
	field                 // subject: its field `position` if it is the constructor `index`
	construct             // the fields of the constructor `index`
	lambda                // variable, body
	general               // body, under a ∀ at the level `index`
	test                  // subject, a branch for each constructor; or subject and body, for an ∃
	absurd                // whatever proves ⊥ here
)

// A Draft is a term of a goal.
type Draft struct {
	id              int
	kind            kind
	proves          *form.Form
	index, position int
	parts           []*Draft
	// free has, in order, the negated id of each test whose fields it uses, and the level of each variable.
	free     []int
	projects bool // it takes a product apart
}

// An Interner makes the drafts of one goal, and hash-conses them.
type Interner struct {
	*form.Table
	drafts      map[string]*Draft
	refutations map[*form.Form]kernel.Term // by sequent
}

// NewInterner returns one for the table's goal.
func NewInterner(t *form.Table) *Interner {
	return &Interner{t, map[string]*Draft{}, map[*form.Form]kernel.Term{}}
}

func (s *Interner) make(d Draft) *Draft {
	key := []byte{byte(d.kind)}
	for _, n := range []int{d.proves.ID, d.index, d.position} {
		key = binary.AppendUvarint(key, uint64(n))
	}
	for _, part := range d.parts {
		key = binary.AppendUvarint(key, uint64(part.id))
	}
	s.Meter.Tick()
	if s.drafts[string(key)] != nil {
		return s.drafts[string(key)]
	}
	d.id, d.parts = len(s.drafts)+1, slices.Clone(d.parts)
	for _, part := range d.parts {
		d.free, d.projects = append(d.free, part.free...), d.projects || part.projects
	}
	switch d.kind {
	case variable:
		d.free = []int{d.index}
	case field:
		if subject := d.parts[0]; subject.proves.IsProduct() {
			d.projects = true
		} else {
			d.free, d.projects = append(d.free, -subject.id), false
		}
	case lambda:
		d.free = slices.DeleteFunc(d.free, func(level int) bool { return level == d.parts[0].index })
	case test:
		d.free = slices.DeleteFunc(d.free, func(id int) bool { return id == -d.parts[0].id })
	}
	slices.Sort(d.free)
	d.free = slices.Compact(d.free)
	s.Meter.Keep(192 + 24*len(d.parts) + 8*cap(d.free))
	s.drafts[string(key)] = &d
	return &d
}

func (s *Interner) variable(level int, proves *form.Form) *Draft {
	return s.make(Draft{kind: variable, proves: proves, index: level})
}

// open returns the body of a ∀ that is introduced at that level.
func (s *Interner) open(goal *form.Form, level int) (body *form.Form, variable kernel.Name) {
	return s.Open(goal, "v"+strconv.Itoa(level))
}

func (s *Interner) unpack(subject *Draft) (body *form.Form, variable kernel.Name) {
	return s.Open(subject.proves, "n"+strconv.Itoa(subject.id))
}

// fields returns those that the subject has in each of its cases. An ∃ has one case, of one field.
func (s *Interner) fields(subject *Draft) (cases [][]*Draft) {
	if subject.proves.Kind == kernel.Exists {
		body, _ := s.unpack(subject)
		return [][]*Draft{{s.make(Draft{kind: field, proves: body, parts: []*Draft{subject}})}}
	}
	for i, c := range subject.proves.Type.Constructors {
		var fields []*Draft
		for position, f := range s.Fields(subject.proves, c) {
			fields = append(fields, s.make(Draft{kind: field, proves: f, index: i, position: position, parts: []*Draft{subject}}))
		}
		cases = append(cases, fields)
	}
	return cases
}

// needless returns the branch that a test may give way to, or nil if it is needed.
func needless(subject *Draft, branches []*Draft) (only *Draft) {
	for _, b := range branches {
		if b.kind != absurd && (only != nil && b != only || slices.Contains(b.free, -subject.id)) {
			return nil
		} else if b.kind != absurd {
			only = b
		}
	}
	return only
}

func (s *Interner) test(goal *form.Form, subject *Draft, branches []*Draft) *Draft {
	return s.make(Draft{kind: test, proves: goal, parts: append([]*Draft{subject}, branches...)})
}

// A head is a way to use a hypothesis: apply it and project from it until an atom, a sum or an ∃ is left.
type head struct {
	root   *Draft
	steps  []step
	args   []*form.Form
	result *form.Form
}

// A step is an application if position is negative, and otherwise a projection.
type step struct {
	position int
	result   *form.Form
}

func (s *Interner) heads(root *Draft) []head {
	return s.appendHeads(nil, head{root: root, result: root.proves})
}

func (s *Interner) appendHeads(heads []head, h head) []head {
	h.steps, h.args = slices.Clip(h.steps), slices.Clip(h.args)
	for h.result.Kind == kernel.Arrow {
		h.args, h.result = append(h.args, s.Of(h.result.Left)), s.Of(h.result.Right)
		h.steps = append(h.steps, step{-1, h.result})
	}
	s.Meter.Keep(96 + 24*len(h.steps))
	if !h.result.IsProduct() {
		return append(heads, h)
	}
	s.Meter.Descend()
	defer s.Meter.Ascend()
	for position, f := range s.Fields(h.result, h.result.Type.Constructors[0]) {
		heads = s.appendHeads(heads, head{h.root, append(slices.Clip(h.steps), step{position, f}), h.args, f})
	}
	return heads
}

// use applies a head to its arguments.
func (s *Interner) use(h head, args []*Draft) *Draft {
	d := h.root
	for _, step := range h.steps {
		if step.position < 0 {
			d, args = s.make(Draft{kind: apply, proves: step.result, parts: []*Draft{d, args[0]}}), args[1:]
		} else {
			d = s.make(Draft{kind: field, proves: step.result, position: step.position, parts: []*Draft{d}})
		}
	}
	return d
}
