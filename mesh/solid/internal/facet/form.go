package facet

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// Form is a surface that is ready to be cut into facets within one box: a
// *Plane, a *Lathe, a *Graph or a *Sampled.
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
			return &Plane{s.B.Unit(), (s.B.Dot(s.Origin) - s.C) / s.B.Len(), box}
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

// Plane is the form of normal·p = offset: one facet that reaches beyond the box.
type Plane struct {
	normal geom.Vec
	offset float64
	box    geom.Box
}

// Sheet implements Form.
func (pl *Plane) Sheet(_ Steps, swell float64) (Sheet, bool) {
	normal, offset := pl.normal, pl.offset+swell
	center := pl.box.Center().AddScaled(offset-normal.Dot(pl.box.Center()), normal)
	u := normal.Perpendicular().Scale(pl.box.Diagonal())
	v := normal.Cross(u)
	return Sheet{
		Vertices: []geom.Vec{center.Add(u), center.Add(v), center.Sub(u), center.Sub(v)},
		Facets:   []Facet{{[4]int32{0, 1, 2, 3}, 4}},
		Flat:     true,
		Below:    func(p geom.Vec) bool { return normal.Dot(p) < offset },
	}, true
}

// Stride implements Form. A plane does not bend.
func (*Plane) Stride(Steps) float64 { return 0 }

func stepAngle(steps int) float64 { return 2 * math.Pi / float64(steps) }
