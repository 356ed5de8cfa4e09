package mcnp

import (
	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/deck"
)

// fillSpec is a FILL: one universe, or an array of them between two indices.
type fillSpec struct {
	entries   []entry
	isArray   bool
	min, max  csg.Index
	inDegrees bool
}

// readFill returns nil after an error.
func (r *reader) readFill(s *subject, words []word, inDegrees bool) *fillSpec {
	f, size := &fillSpec{inDegrees: inDegrees}, 1.0
	if f.isArray = len(words) > 1 && words[1].text == ":"; f.isArray {
		for axis := range 3 {
			var okLo, okHi bool
			if len(words) >= 3 && words[1].text == ":" {
				f.min[axis], okLo = words[0].integer()
				f.max[axis], okHi = words[2].integer()
			}
			if !okLo || !okHi || f.min[axis] > f.max[axis] {
				s.errorf("a FILL array starts with three ascending ranges, such as -1:1 -1:1 0:0")
				return nil
			}
			size, words = size*float64(f.max[axis]-f.min[axis]+1), words[3:]
		}
		if !r.spendElements(s, size) {
			return nil
		}
	}
	// Some room to spare lets the message count a few entries too many.
	const surplus = 10_000
	switch f.entries = s.entries(words, int(size)+surplus); {
	case f.entries == nil:
		return nil
	case len(f.entries) == int(size):
		return f
	case f.isArray:
		s.errorf("the FILL array has %d entries for %.0f elements", len(f.entries), size)
	default:
		s.errorf("FILL takes one universe, or three ranges and an array")
	}
	return nil
}

func (r *reader) spendElements(s *subject, count float64) bool {
	if count > float64(r.spareElements) {
		s.errorf("the lattices have more than the limit of %d elements", deck.MaxElements)
		return false
	}
	r.spareElements -= int(count)
	return true
}

// placement is a universe and where it is put.
type placement struct {
	universe int
	move     geom.Affine
}

// placement reads one entry of a cell's FILL. Without its own transformation the universe moves with the cell.
func (r *reader) placement(c *cellCard, e entry) placement {
	id := c.integer(e, "the universe")
	if e.group == nil {
		return placement{max(id, -id), c.trcl}
	}
	return placement{max(id, -id), r.move(c.subject, *e.group, c.fill.inDegrees)}
}

// fill returns nil for a universe that is not defined.
func (r *reader) fill(c *cellCard, p placement) *csg.Fill {
	u := r.universes[p.universe]
	if u == nil {
		c.errorf("universe %d, which fills it, is not defined", p.universe)
		return nil
	}
	// A move is rigid, and its transpose has none of an inverse's rounding.
	back := p.move.Linear.Transpose()
	return &csg.Fill{Universe: u, ToLocal: geom.Affine{Linear: back, Shift: geom.Vec{}.Sub(back.Apply(p.move.Shift))}}
}
