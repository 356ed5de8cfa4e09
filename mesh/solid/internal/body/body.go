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
	"context"
	"errors"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/solid/internal/boolean"
	"kontur/mesh/solid/internal/facet"
	"kontur/mesh/solid/internal/soup"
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
	// maxAttempts is how many sets of nudges are tried. Each fails about once in
	// a million ties.
	maxAttempts = 6
)

var (
	errTooFine = errors.New("it would need too many facets at this accuracy")
	errTooThin = errors.New("it is too thin for its size")
)

// Mesher holds the memory that is reused from one region to the next.
type Mesher struct {
	carver boolean.Carver
	twins  soup.Twins
}

// Result is the mesh of a region, which is nil if the region is empty.
type Result struct {
	Mesh  *mesh.Mesh
	Bulge mesh.Bulge
	// VolumeError estimates by what share the triangles miss the true volume,
	// and Distance how far they are from the true surfaces. Both are 0 if the
	// fineness asked for neither.
	VolumeError, Distance float64
	// Lost, if set, is a place where a formula has a wire or a speck that its grid may have missed.
	Lost *geom.Vec
}

// Mesh returns the surface of a region that lies within a box.
func (m *Mesher) Mesh(ctx context.Context, region csg.Region, box geom.Box, fineness Fineness) (Result, error) {
	result, err := m.refined(ctx, newBody(region, box, fineness, weldShare))
	if result.Mesh != nil || err != nil {
		return result, err
	}
	// A small region may have slipped between the facets that suit a loose box.
	if fineness.VolumeError+fineness.Distance > 0 && slices.ContainsFunc(region.Surfaces(), isCurved) {
		if tight := absorb(region).TightBounds(box); tight.IsEmpty() {
			return Result{}, nil
		} else if tight.Diagonal() < box.Diagonal()/2 {
			return m.Mesh(ctx, region, tight, fineness)
		}
	}
	// A thin one may have been welded shut.
	thickness := longestSpan(region, box) / box.Diagonal()
	if thickness < 4*finestWeldShare {
		return Result{}, nil
	}
	b := newBody(region, box, fineness, finestWeldShare)
	b.isKnownToExist = true
	if result, err = m.refined(ctx, b); result.Mesh == nil && err == nil && thickness > weldShare {
		err = errTooThin
	}
	return result, err
}

// longestSpan returns the longest stretch that a region has on some rays through a box.
func longestSpan(region csg.Region, box geom.Box) (longest float64) {
	const rays = 96
	var spans []geom.Interval
	for i := range rays {
		ray := geom.Ray{Origin: Probe(box, i), Dir: geom.Axis(i % 3)}
		spans = region.Spans(spans[:0], ray, box.Clip(ray, geom.AllNumbers()))
		for _, span := range spans {
			longest = max(longest, span.Len())
		}
	}
	return longest
}

// refined meshes a body until it is good enough, or no finer steps can be had.
func (m *Mesher) refined(ctx context.Context, b *body) (best Result, _ error) {
	for round := 0; !b.region.IsNothing(); round++ {
		s, err := m.attempt(ctx, b)
		if err != nil && round > 0 && ctx.Err() == nil {
			break
		} else if err != nil {
			return Result{}, err
		}
		errs := b.survey(s)
		if best = (Result{Lost: b.findLost(errs)}); len(s.Triangles) > 0 {
			best.Mesh, best.VolumeError, best.Distance = b.finish(s), errs.volumeShare(), errs.distance
			if b.fineness.Measure {
				best.Bulge = errs.bulge
			}
		}
		if round == maxRefinements || !b.refine(s, errs, round) {
			break
		}
	}
	return best, nil
}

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

func (s *surface) steps() facet.Steps {
	if s.family == nil {
		return facet.Steps{}
	}
	return s.family.steps
}

func newBody(region csg.Region, box geom.Box, fineness Fineness, share float64) *body {
	size := box.Diagonal()
	b := &body{origin: roundTo(box.Center(), size), fineness: fineness}
	b.box = box.Shift(b.origin.Scale(-1)).Grow(Margin * size)
	// Far from the origin, the model's own numbers are rounded more than that.
	const positionShare = 0x1p-46
	b.weld = max(share*size, positionShare*b.origin.MaxAbs())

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
