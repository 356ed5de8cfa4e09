package mesh

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/internal/sweep"
)

// Points returns the points of the outer ring and then of each hole.
func (p Polygon) Points() []geom.Vec2 { return slices.Concat(p.Rings()...) }

// Triangulate covers a polygon with counter-clockwise triangles, in O(n log n)
// time. Their corners are indices into p.Points; of several equal points, the
// first stands for all.
//
// Every point is used, and every edge of a ring is the side of one triangle, so
// faces that share their edges make a closed mesh. For that, a ring that touches
// the middle of an edge gets a triangle without area; there are no others.
//
// Rings that cross by a rounding error get slivers where they do. Any other
// invalid polygon gets triangles that may overlap, or none if a point is not finite.
func Triangulate(p Polygon) [][3]uint32 {
	sizes := make([]int, 0, 1+len(p.Holes))
	for _, ring := range p.Rings() {
		sizes = append(sizes, len(ring))
	}
	return sweep.Triangulate(p.Points(), sizes)
}
