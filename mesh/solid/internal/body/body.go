// Package body meshes one region.
//
// Each surface becomes a sheet of flat facets, and the region's formula is
// applied to the sheets. Real models are full of ties: three planes through a
// line, a cone that ends on a cylinder, a tangent plane. So each sheet is first
// nudged at random, by far more than rounding and far less than any wall, as in
// D. Halperin and C. R. Shelton, "A Perturbation Scheme for Spherical
// Arrangements with Application to Molecular Modeling" (1998). What the nudges
// open is then welded shut, and the vertices are moved onto the true surfaces.
package body

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/solid/internal/facet"
)

const (
	// weldShare is the least thickness that is kept, as a share of the region's size.
	// finestWeldShare takes its place for a region that has nothing thicker, or a
	// very small radius. Its nudges are only 2¹⁰ times the rounding error.
	weldShare       = 0x1p-25
	finestWeldShare = 0x1p-34
	// nudgesPerWeld leaves room for the gap that a nudge opens between facets
	// which cross at a small angle. A nudge is still 2¹⁹ times the rounding error.
	nudgesPerWeld = 512
	// Margin is how far beyond its box a region's formula must be right, as a
	// share of the box's diagonal.
	Margin = 0x1p-17
	// PositionShare is a few dozen roundings of a coordinate, as a share of it.
	PositionShare = 0x1p-46
)

// body is a region in a frame about its own middle, where nudges are not lost in rounding.
type body struct {
	region   csg.Region
	box      geom.Box
	origin   geom.Vec
	fineness Fineness
	// weld is the length below which features are closed up.
	weld float64
	// surfaces has the planes first.
	surfaces []*surface
	families []*family
	// isKnownToExist means that a ray has met the region, so no triangles is no answer.
	isKnownToExist bool
	// fence holds the planes that keep the facets in the box, once they are needed.
	fence []*csg.Surface
}

// surface is one of a body's distinct surfaces.
type surface struct {
	*csg.Surface
	form   facet.Form
	family *family // nil for a plane
	// stride is the width of its present facets.
	stride float64
	// hasWalls means that its gradient on a facet may be that of the other side of a wall.
	hasWalls bool
}

func (s *surface) isPlane() bool { return s.family == nil }

func (s *surface) steps() facet.Steps {
	if s.isPlane() {
		return facet.Steps{}
	}
	return s.family.steps
}

// newBody takes the length of a weld as a share of the box.
func newBody(region csg.Region, box geom.Box, fineness Fineness, share float64) *body {
	size := box.Diagonal()
	b := &body{origin: roundTo(box.Center(), size), fineness: fineness}
	b.box = box.Shift(b.origin.Scale(-1)).Grow(Margin * size)
	// Far from the origin, the model's own numbers are rounded more than that.
	b.weld = max(share*size, PositionShare*b.origin.MaxAbs())

	region = splitPlanePairs(region.Moved(geom.Translation(b.origin.Scale(-1)))).Within(b.box)
	b.setRegion(absorb(mergeCoincident(region, b.box, b.weld)))
	b.fitWeldToRadii(size)
	b.formFamilies()
	return b
}

// fitWeldToRadii keeps the weld below the facets of the smallest lathe, and
// above the rounding of the largest.
func (b *body) fitWeldToRadii(size float64) {
	const shortestEdge, rounding = 0x1p-12, 0x1p-34 // of a radius
	least := finestWeldShare * size
	for _, s := range b.surfaces {
		if lathe, ok := s.form.(*facet.Lathe); ok {
			b.weld, least = min(b.weld, shortestEdge*lathe.Radius), max(least, rounding*lathe.Radius)
		}
	}
	b.weld = max(b.weld, least)
}

// roundTo rounds p to a few bits of size, so that moving by it is mostly exact.
func roundTo(p geom.Vec, size float64) geom.Vec {
	unit := math.Ldexp(1, math.Ilogb(size)-4)
	return geom.V(math.Round(p.X/unit), math.Round(p.Y/unit), math.Round(p.Z/unit)).Scale(unit)
}

// setRegion keeps what is known of the surfaces that the body had before.
func (b *body) setRegion(region csg.Region) {
	known := map[*csg.Surface]*surface{}
	for _, s := range b.surfaces {
		known[s.Surface] = s
	}
	var planes, curved []*surface
	for _, s := range region.Surfaces() {
		if known[s] == nil {
			known[s] = &surface{Surface: s, form: facet.Of(s.Shape, b.box)}
		}
		if isCurved(s) {
			curved = append(curved, known[s])
		} else {
			planes = append(planes, known[s])
		}
	}
	b.region, b.surfaces = region, append(planes, curved...)
}

func isCurved(s *csg.Surface) bool {
	q, ok := s.Shape.(*csg.Quadric)
	return !ok || !q.IsPlane()
}
