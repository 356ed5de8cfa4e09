package relief

import (
	"kontur/csg"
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

// outline returns the upright wall around the table's holes, halfway between
// samples with data and without. It is negative on the side of the data.
func (t *Table) outline() *Surface { return &Surface{t.depths(), 0} }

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
		bounds.Max.Z = s.table.span.Hi
	}
	return bounds
}

// Prism returns the points over and under the table's footprint, less its holes.
func (t *Table) Prism() csg.Region {
	r, all := t.footprint, geom.AllSpace()
	prism := csg.InBox(geom.Box{Min: geom.V(r.Min.X, r.Min.Y, all.Min.Z), Max: geom.V(r.Max.X, r.Max.Y, all.Max.Z)})
	if t.holes == nil {
		return prism
	}
	return csg.And(prism, csg.Below(&csg.Surface{Shape: csg.NewImplicit(t.outline())}))
}
