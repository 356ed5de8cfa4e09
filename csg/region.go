package csg

import "kontur/csg/geom"

// Op says how a region is made.
type Op uint8

// The four kinds of region.
const (
	Intersection Op = iota // of Terms; of none, it is all space
	Union                  // of Terms; of none, it is nothing
	Negative               // the side of Surface where its shape is below zero
	Positive               // the other side, and the surface itself
)

// Region is a Boolean formula over sides of surfaces, with complements pushed
// down to the surfaces. The zero Region is all space.
type Region struct {
	Op      Op
	Surface *Surface
	Terms   []Region
}

// Below returns the negative side of a surface.
func Below(s *Surface) Region { return Region{Op: Negative, Surface: s} }

// Above returns the positive side of a surface.
func Above(s *Surface) Region { return Region{Op: Positive, Surface: s} }

// And returns the intersection of the terms, kept in their order.
func And(terms ...Region) Region { return combine(Intersection, terms) }

// Or returns the union of the terms, kept in their order.
func Or(terms ...Region) Region { return combine(Union, terms) }

// Nothing returns the region that holds no point.
func Nothing() Region { return Region{Op: Union} }

// InBox returns the inside of a box, as new planes. Infinite sides are left out.
func InBox(b geom.Box) Region {
	var sides []Region
	for axis := range 3 {
		span, all := b.Span(axis), geom.AllNumbers()
		if span.Lo != all.Lo {
			sides = append(sides, Above(&Surface{Shape: NewPlane(geom.Axis(axis), span.Lo)}))
		}
		if span.Hi != all.Hi {
			sides = append(sides, Below(&Surface{Shape: NewPlane(geom.Axis(axis), span.Hi)}))
		}
	}
	return And(sides...)
}

// combine joins terms, flattening nested terms of the same kind and folding constants.
func combine(op Op, terms []Region) Region {
	var flat []Region
	for _, term := range terms {
		switch {
		case term.Op == op:
			flat = append(flat, term.Terms...)
		case term.Surface == nil && len(term.Terms) == 0:
			return term
		default:
			flat = append(flat, term)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return Region{Op: op, Terms: flat}
}

// IsEverything reports whether the region is the constant "all space".
func (r Region) IsEverything() bool { return r.Op == Intersection && len(r.Terms) == 0 }

// IsNothing reports whether the region is the constant "no point".
func (r Region) IsNothing() bool { return r.Op == Union && len(r.Terms) == 0 }

// Complement returns the rest of space.
func (r Region) Complement() Region {
	opposite := Region{Op: r.Op ^ 1, Surface: r.Surface}
	if len(r.Terms) > 0 {
		opposite.Terms = make([]Region, len(r.Terms))
		for i, term := range r.Terms {
			opposite.Terms[i] = term.Complement()
		}
	}
	return opposite
}

// Contains reports whether p is in the region.
func (r Region) Contains(p geom.Vec) bool { return r.contains(p) }

// contains takes a pointer, so that walking a large region copies nothing.
func (r *Region) contains(p geom.Vec) bool {
	if r.Surface != nil {
		return (r.Surface.Shape.At(p) < 0) == (r.Op == Negative)
	}
	decisive := r.Op == Union
	for i := range r.Terms {
		if r.Terms[i].contains(p) == decisive {
			return decisive
		}
	}
	return !decisive
}

// Replace returns the region with each side of a surface replaced by what
// substitute returns for it, and constants folded.
func (r Region) Replace(substitute func(side Region) Region) Region {
	if r.Surface != nil {
		return substitute(r)
	}
	var buffer [8]Region
	kept := buffer[:0]
	for _, term := range r.Terms {
		term = term.Replace(substitute)
		if term.Surface == nil && len(term.Terms) == 0 {
			if term.Op != r.Op {
				return term
			}
			continue
		}
		kept = append(kept, term)
	}
	return combine(r.Op, kept)
}

// Within returns a region that equals r inside the box, without the surfaces
// that do not pass through the box.
func (r Region) Within(box geom.Box) Region {
	return r.Replace(func(side Region) Region {
		values := side.Surface.Shape.Range(box)
		switch {
		case !(values.Hi < 0 || values.Lo >= 0):
			return side
		case (values.Hi < 0) == (side.Op == Negative):
			return Region{}
		}
		return Nothing()
	})
}

// Moved returns the region carried along by m, on new surfaces.
func (r Region) Moved(m geom.Affine) Region {
	moved := map[*Surface]*Surface{}
	return r.Replace(func(side Region) Region {
		if moved[side.Surface] == nil {
			moved[side.Surface] = side.Surface.Moved(m)
		}
		return Region{Op: side.Op, Surface: moved[side.Surface]}
	})
}

// Surfaces returns each surface of the region once, in order of first use.
func (r Region) Surfaces() []*Surface {
	var list []*Surface
	seen := map[*Surface]bool{}
	r.eachSide(func(side Region) {
		if !seen[side.Surface] {
			seen[side.Surface] = true
			list = append(list, side.Surface)
		}
	})
	return list
}

func (r Region) eachSide(visit func(side Region)) {
	if r.Surface != nil {
		visit(r)
	}
	for _, term := range r.Terms {
		term.eachSide(visit)
	}
}
