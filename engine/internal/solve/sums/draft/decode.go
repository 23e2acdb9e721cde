package draft

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/solve/sums/form"
)

// Decode returns the draft of a proof of the goal as [positive.Compile] lays it out.
func (s *Interner) Decode(p *positive.Proof) *Draft {
	return (&decoder{Interner: s}).proof(p, s.Goal, nil)
}

// A decoder retraces the isomorphisms of logic/curry.go.
type decoder struct {
	*Interner
	level int
	scope []hypothesis // as [positive.Proof.Head] counts them
}

type hypothesis struct {
	*positive.Hyp
	head head
}

// proof decodes p, a proof of the goal under the hypotheses in pending and those in scope.
func (d *decoder) proof(p *positive.Proof, goal *form.Form, pending []*Draft) *Draft {
	d.Meter.Descend()
	defer d.Meter.Ascend()
	switch level := d.level; goal.Kind {
	case kernel.Arrow:
		x := d.variable(level, d.Of(goal.Left))
		d.level++
		body := d.proof(p, d.Of(goal.Right), append(pending, x))
		d.level--
		return d.make(Draft{kind: lambda, proves: goal, parts: []*Draft{x, body}})
	case kernel.Forall:
		opened, _ := d.open(goal, level)
		d.level++
		body := d.proof(p, opened, pending)
		d.level--
		return d.make(Draft{kind: general, proves: goal, index: level, parts: []*Draft{body}})
	}
	heads, unpacked, pending := d.flatten(pending)
	outer := len(d.scope)
	for _, b := range p.Goal.Binders {
		if b.Hyp != nil && b.Hyp.Label != "" {
			d.scope = append(d.scope, hypothesis{Hyp: b.Hyp})
		} else if b.Hyp != nil {
			d.scope, heads = append(d.scope, hypothesis{b.Hyp, heads[0]}), heads[1:]
		}
	}
	body := d.body(p, goal, pending)
	d.scope = d.scope[:outer]
	for _, subject := range slices.Backward(unpacked) {
		body = d.reduced(goal, subject, []*Draft{body})
	}
	return body
}

// flatten takes apart the products and the ∃s among pending, up to the first sum.
func (d *decoder) flatten(pending []*Draft) (heads []head, unpacked, rest []*Draft) {
	for len(pending) > 0 {
		switch h := pending[0]; {
		case h.proves.Kind == kernel.Exists:
			unpacked = append(unpacked, h)
			fallthrough
		case h.proves.IsProduct():
			pending = slices.Concat(d.fields(h)[0], pending[1:])
		case h.proves.Kind == kernel.Data:
			return heads, unpacked, pending
		default:
			heads, pending = append(heads, d.heads(h)...), pending[1:]
		}
	}
	return heads, unpacked, nil
}

func (d *decoder) body(p *positive.Proof, goal *form.Form, pending []*Draft) *Draft {
	parts, used := make([]*Draft, len(p.Args)), d.scope[p.Head]
	if len(pending) > 0 {
		for i, fields := range d.fields(pending[0]) {
			parts[i] = d.proof(p.Args[i], goal, slices.Concat(fields, pending[1:]))
		}
		return d.reduced(goal, pending[0], parts)
	}
	goals := used.head.args
	if used.Constructor != nil {
		goals = d.Fields(goal, used.Constructor)
	}
	for i, arg := range p.Args {
		parts[i] = d.proof(arg, goals[i], nil)
	}
	if used.Constructor != nil {
		return d.make(Draft{kind: construct, proves: goal, index: used.Constructor.Index, parts: parts})
	}
	return d.use(used.head, parts)
}

func (d *decoder) reduced(goal *form.Form, subject *Draft, branches []*Draft) *Draft {
	if only := needless(subject, branches); only != nil {
		return only
	}
	return d.test(goal, subject, branches)
}
