// Package csg answers the question "what is where?" for constructive solid
// geometry.
//
// A surface is the zero set of a shape's function, and its negative side is
// inside. A region is a Boolean formula over sides of surfaces. A cell is a
// region with a material, or filled with a universe. A universe is a list of
// cells or a lattice of them. A model is a root universe.
//
// A point on a surface is on its positive side. Where cells overlap, the first
// in its universe holds the point. A model does not change once it is in use,
// and may then be shared between goroutines.
//
// Locate and Trace are the two procedures of D. V. Mogilenskikh, "CONTOUR
// Algorithm for Finding and Visualizing Flat Sections of 3D-objects" (2002).
package csg

import (
	"kontur/csg/field"
	"kontur/csg/geom"
)

// Shape is the function that defines a surface: a *Quadric, a *Torus or an *Implicit.
type Shape interface {
	field.Field
	field.Tracer
	// Moved returns the shape whose value at m.Apply(p) is this one's at p.
	Moved(m geom.Affine) Shape
}

// Surface is a shape with the identity that the input gave it. The facets of a
// macrobody, and the moved copies of a surface, are surfaces with the same ID.
type Surface struct {
	ID    int
	Name  string
	Shape Shape
	// Boundary marks a surface that no particle crosses: vacuum, reflecting,
	// white or periodic.
	Boundary bool
}

// Moved returns a copy of the surface that has been carried along by m.
func (s *Surface) Moved(m geom.Affine) *Surface {
	moved := *s
	moved.Shape = s.Shape.Moved(m)
	return &moved
}

// roundoff bounds the relative error of a sum of a few dozen products, each
// rounded to 2⁻⁵³. Ranges are widened by it, times the size of their terms.
const roundoff = 0x1p-47
