package solve

import (
	"kontur/csg"
	"kontur/csg/geom"
)

// Body is a formula that is ready to be set against many others.
type Body struct {
	Formula Formula
	hull    hull
	// terms has, for a long intersection, the terms that each surface is in.
	terms map[*surface][]Formula
}

// NewBody returns the part of f in a finite box, or nil if it is plain that
// none of that is margin deep.
func (s *Solver) NewBody(f Formula, box geom.Box, margin float64) *Body {
	// Corners are rounded in proportion to the box, which may reach to the horizon.
	const cornerRounding = 0x1p-46
	p := newPart(box, margin-cornerRounding*max(box.Min.MaxAbs(), box.Max.MaxAbs()))
	top := len(s.stack)
	_, value := s.propagate(f, &p, nil)
	if s.stack = s.stack[:top]; value == never {
		return nil
	}
	b := &Body{Formula: f, hull: p.hull}
	const long = 64
	if len(f) >= long && f[0].op == csg.Intersection {
		b.terms = termsBySurface(f)
	}
	return b
}

func termsBySurface(f Formula) map[*surface][]Formula {
	terms := map[*surface][]Formula{}
	for term := range f.conjuncts {
		for _, n := range term {
			if list := terms[n.surface]; n.surface != nil && (len(list) == 0 || &list[len(list)-1][0] != &term[0]) {
				terms[n.surface] = append(list, term)
			}
		}
	}
	return terms
}

// Box holds the body, but for its margin.
func (b *Body) Box() geom.Box { return b.hull.box }

// Apart is a quick test that shows of most bodies that they have nothing in common.
func (s *Solver) Apart(a, b *Body) bool {
	if len(a.Formula) > len(b.Formula) {
		a, b = b, a
	}
	if !a.hull.box.Overlaps(b.hull.box) || s.contradicts(a.Formula, b) {
		return true
	}
	return s.isNeverOn(a.Formula, b.hull) || s.isNeverOn(b.Formula, a.hull)
}

// isNeverOn takes a copy of the hull, which other goroutines read.
func (s *Solver) isNeverOn(f Formula, h hull) bool {
	s.signs.forget()
	s.scratch = h
	return s.isNever(f, &s.scratch)
}

func (s *Solver) isNever(f Formula, h *hull) bool {
	reduced, value := s.signs.reduce(s.stack, f, h)
	s.stack = reduced[:len(s.stack)]
	return value == never
}

// contradicts reports whether the sides that f insists on make a body's formula
// false, wherever their surfaces are. That is so for most cells that touch, and
// takes no longer for a cell with a million holes.
func (s *Solver) contradicts(f Formula, b *Body) bool {
	s.signs.forget()
	for term := range f.conjuncts {
		if term[0].surface != nil {
			s.signs.assume(term[0].side())
		}
	}
	if b.terms == nil {
		return s.isNever(b.Formula, nil)
	}
	// A surface in very many terms, such as the floor under all the holes, is not the one that tells.
	const common = 16
	for term := range f.conjuncts {
		if others := b.terms[term[0].surface]; len(others) <= common {
			for _, other := range others {
				if s.isNever(other, nil) {
					return true
				}
			}
		}
	}
	return false
}
