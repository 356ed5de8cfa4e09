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

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/solid/internal/boolean"
	"kontur/mesh/solid/internal/facet"
	"kontur/mesh/solid/internal/soup"
)

const (
	// weldShare is the least thickness that is kept, as a share of the region's size.
	weldShare = 0x1p-25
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

var errTooFine = errors.New("it would need too many facets at this accuracy")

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
}

// Mesh returns the surface of a region that lies within a box.
func (m *Mesher) Mesh(ctx context.Context, region csg.Region, box geom.Box, fineness Fineness) (Result, error) {
	b := newBody(region, box, fineness)
	if b.region.IsNothing() {
		return Result{}, nil
	}
	var best Result
	for round := 0; ; round++ {
		s, err := m.attempt(ctx, b)
		if errors.Is(err, errTooFine) && round > 0 {
			return best, nil
		} else if err != nil {
			return Result{}, err
		}
		if len(s.Triangles) == 0 && len(b.families) > 0 && fineness.VolumeError+fineness.Distance > 0 && round == 0 {
			// A small region may have slipped between the facets that suit a loose box.
			if tight := b.region.TightBounds(b.box); tight.IsEmpty() {
				return Result{}, nil
			} else if tight.Diagonal() < box.Diagonal()/2 {
				return m.Mesh(ctx, region, tight.Shift(b.origin), fineness)
			}
		}
		errs := b.survey(s)
		if len(s.Triangles) > 0 {
			best = Result{Mesh: b.finish(s), VolumeError: errs.volumeShare(), Distance: errs.distance}
			if fineness.Measure {
				best.Bulge = errs.bulge
			}
		}
		if round == maxRefinements || !b.refine(s, errs, round) {
			return best, nil
		}
	}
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
}

func (s *surface) steps() facet.Steps {
	if s.family == nil {
		return facet.Steps{}
	}
	return s.family.steps
}

func newBody(region csg.Region, box geom.Box, fineness Fineness) *body {
	size := box.Diagonal()
	b := &body{origin: roundTo(box.Center(), size), fineness: fineness}
	b.box = box.Shift(b.origin.Scale(-1)).Grow(Margin * size)
	// Far from the origin, the model's own numbers are rounded more than that.
	const positionShare = 0x1p-46
	b.weld = max(weldShare*size, positionShare*b.origin.MaxAbs())

	region = splitPlanePairs(region.Moved(geom.Translation(b.origin.Scale(-1)))).Within(b.box)
	b.setRegion(absorb(mergeCoincident(region, b.box, b.weld)))
	b.formFamilies()
	return b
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
		if isPlane(s.Shape) {
			planes = append(planes, known[s])
		} else {
			curved = append(curved, known[s])
		}
	}
	b.region, b.surfaces = region, append(planes, curved...)
}

func isPlane(shape csg.Shape) bool {
	q, ok := shape.(*csg.Quadric)
	return ok && q.IsPlane()
}
