package relief

import (
	"math"
	"slices"

	"kontur/csg/geom"
)

func ground(p geom.Vec) geom.Vec2 { return geom.V2(p.X, p.Y) }

func groundRect(b geom.Box) geom.Rect { return geom.Rect{Min: ground(b.Min), Max: ground(b.Max)} }

// Surface is a field made from a table whose (u,v) is (x,y). It is a
// field.Tracer that descends the table's min-max pyramid, and field.Bounded.
type Surface struct {
	table *Table
	// The field is rise·z − height: rise is 1 for a graph and 0 for a wall.
	rise float64
}

// Graph returns z − h(x,y): the plane z = 0, perturbed by the table.
func (t *Table) Graph() *Surface { return &Surface{t, 1} }

// Outline returns the upright wall around the table's holes, halfway between
// samples with data and without. It is negative on the side of the data.
func (t *Table) Outline() *Surface { return &Surface{t.depths(), 0} }

// At implements field.Field.
func (s *Surface) At(p geom.Vec) float64 { return s.rise*p.Z - s.table.At(ground(p)) }

// Gradient implements field.Field.
func (s *Surface) Gradient(p geom.Vec) geom.Vec {
	slope := s.table.slope(ground(p))
	return geom.V(-slope.X, -slope.Y, s.rise)
}

// Range implements field.Field.
func (s *Surface) Range(box geom.Box) geom.Interval {
	return box.Span(2).Scale(s.rise).Add(s.table.rangeOver(groundRect(box)).Scale(-1))
}

// Crossings implements field.Tracer.
func (s *Surface) Crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64 {
	ray.Origin.Z *= s.rise
	ray.Dir.Z *= s.rise
	return s.table.crossings(dst, ray, span)
}

// Bounds implements field.Bounded.
func (s *Surface) Bounds() geom.Box {
	bounds := geom.AllSpace()
	if s.rise > 0 {
		bounds.Max.Z = s.table.span.Hi + s.table.slack()
	}
	return bounds
}

// Block is the solid under a table's graph, over its footprint less its holes.
// It is a field.Tracer and field.Bounded.
type Block struct {
	top, wall *Surface
	// sides is open at the top.
	sides geom.Box
}

// Block returns the solid from floor, which may be −∞, up to the table's heights.
func (t *Table) Block(floor float64) *Block {
	r := t.Footprint()
	b := &Block{top: t.Graph(), sides: geom.Box{Min: geom.V(r.Min.X, r.Min.Y, floor), Max: geom.V(r.Max.X, r.Max.Y, math.Inf(1))}}
	if t.HasHoles() {
		b.wall = t.Outline()
	}
	return b
}

// outermost returns the greatest of the fields that bound the block, and the
// surface that has it or else the side's normal.
func (b *Block) outermost(p geom.Vec) (value float64, surface *Surface, normal geom.Vec) {
	value, surface = b.top.At(p), b.top
	if b.wall != nil {
		if v := b.wall.At(p); v > value {
			value, surface = v, b.wall
		}
	}
	for axis, x := range p.Array() {
		if v := b.sides.Min.At(axis) - x; v > value {
			value, surface, normal = v, nil, geom.Axis(axis).Scale(-1)
		}
		if v := x - b.sides.Max.At(axis); v > value {
			value, surface, normal = v, nil, geom.Axis(axis)
		}
	}
	return value, surface, normal
}

// At implements field.Field.
func (b *Block) At(p geom.Vec) float64 {
	value, _, _ := b.outermost(p)
	return value
}

// Gradient implements field.Field.
func (b *Block) Gradient(p geom.Vec) geom.Vec {
	_, surface, normal := b.outermost(p)
	if surface != nil {
		return surface.Gradient(p)
	}
	return normal
}

// Range implements field.Field.
func (b *Block) Range(box geom.Box) geom.Interval {
	values := b.top.Range(box)
	raise := func(by geom.Interval) { values = geom.Interval{Lo: max(values.Lo, by.Lo), Hi: max(values.Hi, by.Hi)} }
	if b.wall != nil {
		raise(b.wall.Range(box))
	}
	for axis := range 3 {
		if side := b.sides.Min.At(axis); !math.IsInf(side, 0) {
			raise(box.Span(axis).Scale(-1).Shift(side))
		}
		if side := b.sides.Max.At(axis); !math.IsInf(side, 0) {
			raise(box.Span(axis).Shift(-side))
		}
	}
	return values
}

// Crossings implements field.Tracer.
func (b *Block) Crossings(dst []float64, ray geom.Ray, span geom.Interval) []float64 {
	inside := b.sides.Clip(ray, span)
	if inside.IsEmpty() {
		return dst
	}
	first := len(dst)
	if inside.Lo > span.Lo {
		dst = append(dst, inside.Lo)
	}
	if inside.Hi < span.Hi {
		dst = append(dst, inside.Hi)
	}
	dst = b.top.Crossings(dst, ray, inside)
	if b.wall != nil {
		dst = b.wall.Crossings(dst, ray, inside)
	}
	slices.Sort(dst[first:])
	return dst
}

// Bounds implements field.Bounded.
func (b *Block) Bounds() geom.Box { return b.sides.Intersect(b.top.Bounds()) }
