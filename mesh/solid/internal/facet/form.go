package facet

import (
	"kontur/csg"
	"kontur/csg/geom"
)

// Form is a surface that is ready to be cut into facets within one box: a
// plane, a *Lathe, a *Graph or a *Sampled.
type Form interface {
	// Sheet returns the facets, moved toward the positive side by about swell,
	// which is tiny. It reports false if there would be more than MaxFacets.
	Sheet(steps Steps, swell float64) (Sheet, bool)
	// Stride returns about how wide a facet is, across the way the surface bends.
	Stride(steps Steps) float64
}

// MaxFacets limits one sheet, and with it the memory for one cell.
const MaxFacets = 3_000_000

// Steps says how fine the facets are.
type Steps struct {
	// Around counts the steps in a full turn about a lathe's axis, and Along those
	// in a full turn of its profile. Both are multiples of four.
	Around, Along int
	// Grid counts the voxels along each side of the box, for a sampled surface.
	// A graph takes the largest of the three.
	Grid [3]int
}

// Of returns the form that suits a shape within a box.
func Of(shape csg.Shape, box geom.Box) Form {
	switch s := shape.(type) {
	case *csg.Torus:
		return torusLathe(s, box)
	case *csg.Quadric:
		if s.IsPlane() {
			return &plane{s.B.Unit(), (s.B.Dot(s.Origin) - s.C) / s.B.Len(), box}
		}
		if lathe := quadricLathe(s, box); lathe != nil {
			return lathe
		}
		if graph := quadricGraph(s, box); graph != nil {
			return graph
		}
	}
	return &Sampled{shape, box}
}
