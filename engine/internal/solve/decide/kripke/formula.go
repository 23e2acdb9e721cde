package kripke

import (
	"hash/maphash"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A formula is a closed one that the checker has met.
type formula struct {
	*kernel.Expr
	parts     [][]*formula // the fields of each constructor, or else the links of a chain of arrows
	instances map[kernel.Name]*formula

	verdicts []verdict // by world
	pass     int
}

// formulas keeps one of each. It goes by pointer where it can, as a formula may be huge as a tree.
type formulas struct {
	meter   *budget.Meter
	seed    maphash.Seed
	known   map[*kernel.Expr]*formula
	buckets map[uint64][]*formula
}

const bytesPerFormula = 192

func newFormulas(m *budget.Meter) formulas {
	return formulas{m, maphash.MakeSeed(), map[*kernel.Expr]*formula{}, map[uint64][]*formula{}}
}

func (fs *formulas) of(e *kernel.Expr) *formula {
	f := fs.known[e]
	if f != nil {
		return f
	}
	if fs.meter.Keep(bytesPerFormula); e.Kind == kernel.Const || e.Kind == kernel.Data && e.Type != kernel.Either && !e.Type.IsTuple() {
		f = fs.find(e)
	} else {
		f = &formula{Expr: e}
	}
	fs.known[e] = f
	return f
}

// find is for what is made anew each time, and must be recognised when it comes round again.
func (fs *formulas) find(e *kernel.Expr) *formula {
	hash := fs.hash(e)
	for _, f := range fs.buckets[hash] {
		if kernel.Equal(f.Expr, e) {
			return f
		}
	}
	f := &formula{Expr: e}
	fs.meter.Keep(bytesPerFormula * e.Size())
	fs.buckets[hash] = append(fs.buckets[hash], f)
	return f
}

func (fs *formulas) hash(e *kernel.Expr) (hash uint64) {
	const prime = 0x9e3779b97f4a7c15
	fs.meter.Descend()
	for ; e != nil; e = e.Right {
		fs.meter.Tick()
		if hash = hash*prime + uint64(e.Kind) + uint64(e.Index)<<8; e.Kind == kernel.Const {
			hash += maphash.String(fs.seed, e.Name.Text)
		} else if e.Left != nil {
			hash += fs.hash(e.Left)
		}
		for _, arg := range e.Args {
			hash = (hash^hash>>29)*prime + fs.hash(arg)
		}
		hash ^= hash >> 29
	}
	fs.meter.Ascend()
	return hash
}

func (fs *formulas) fields(f *formula) [][]*formula {
	if f.parts == nil {
		for _, c := range f.Type.Constructors {
			var fields []*formula
			for _, field := range f.Fields(fs.meter, c) {
				fields = append(fields, fs.of(field))
			}
			f.parts = append(f.parts, fields)
		}
	}
	return f.parts
}

// chain returns the premises of an arrow, and then its conclusion.
func (fs *formulas) chain(f *formula) []*formula {
	if f.parts == nil {
		var links []*formula
		e := f.Expr
		for ; e.Kind == kernel.Arrow; e = e.Right {
			fs.meter.Keep(16)
			links = append(links, fs.of(e.Left))
		}
		f.parts = [][]*formula{append(links, fs.of(e))}
	}
	return f.parts[0]
}

func (fs *formulas) instance(f *formula, element kernel.Name) *formula {
	if f.instances[element] == nil {
		if f.instances == nil {
			f.instances = map[kernel.Name]*formula{}
		}
		f.instances[element] = fs.of(f.Open(fs.meter, kernel.Constant(element)))
	}
	return f.instances[element]
}

// after returns what a step makes of a formula.
func (fs *formulas) after(step Step, f *formula) *formula {
	if len(step.Renaming) == 0 {
		return f
	}
	renamed := kernel.Replace(fs.meter, f.Expr, func(name kernel.Name) *kernel.Expr {
		if to := step.image(name); to != name {
			return kernel.Constant(to)
		}
		return nil
	})
	if renamed == f.Expr {
		return f
	}
	return fs.find(renamed)
}
