package solid

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
)

// curvature counts surfaces that bend one way and both ways.
type curvature struct{ straight, rounded float64 }

// triangles is an estimate: a rod has four to a chord, with its ends, and a ball
// one to a chord squared.
func (c curvature) triangles(steps int) float64 {
	return float64(steps) * (4*c.straight + float64(steps)*c.rounded)
}

func countCurved(w window) (c curvature) {
	for _, s := range w.region.Surfaces() {
		switch shape := s.Shape.(type) {
		case *csg.Torus:
			c.rounded += tubeShare(shape, w.box)
		case *csg.Quadric:
			if shape.IsPlane() {
				continue
			}
			if isEllipsoid(shape.A) {
				c.rounded++
			} else {
				c.straight++
			}
		}
	}
	return c
}

// isEllipsoid reports whether a quadric's matrix is definite by more than a deck's rounding.
func isEllipsoid(a geom.Mat) bool {
	const rounding = 1e-6
	trace := a[0].X + a[1].Y + a[2].Z
	return a[0].X*a[1].Y > a[0].Y*a[0].Y && a.Det()/(trace*trace*trace) > rounding
}

// tubeShare guesses how many balls' worth of a torus is in a box. A whole one is worth two.
func tubeShare(t *csg.Torus, box geom.Box) float64 {
	size := box.Diagonal()
	return 2 * min(size/(2*math.Pi*(t.Major+t.Radial)), 1) * min(size/(2*math.Pi*max(t.Axial, t.Radial)), 1)
}

// countSides returns how often a region names a surface.
func countSides(r csg.Region) int {
	if r.Surface != nil {
		return 1
	}
	sides := 0
	for _, term := range r.Terms {
		sides += countSides(term)
	}
	return sides
}
