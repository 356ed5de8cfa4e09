package openmc

import (
	"strings"

	"kontur/csg"
	"kontur/csg/geom"
)

// coefficientCounts has the types of surface; "*" stands for x, y or z.
var coefficientCounts = map[string]int{
	"*-plane": 1, "plane": 4, "*-cylinder": 3, "sphere": 4, "*-cone": 4, "quadric": 10, "*-torus": 6,
}

func readSurface(it *item) *csg.Surface {
	// A surface that cannot be read still exists, so that its cells report no error of their own.
	s := &csg.Surface{ID: it.id, Name: it.text("name"), Shape: readShape(it)}
	switch boundary := strings.ToLower(it.text("boundary")); boundary {
	case "", "transmission", "transmit":
	case "vacuum", "reflective", "reflect", "reflecting", "white", "periodic":
		s.Boundary = true
	default:
		it.errorf("unknown boundary %q", boundary)
	}
	return s
}

func readShape(it *item) csg.Shape {
	kind, axis := strings.ToLower(it.text("type")), 0
	if len(kind) > 2 && kind[1] == '-' {
		if axis = strings.IndexByte("xyz", kind[0]); axis >= 0 {
			kind = "*" + kind[1:]
		}
	}
	count, known := coefficientCounts[kind]
	if !known || axis < 0 {
		it.errorf("unknown type %q", it.text("type"))
		return nil
	}
	c := it.numbers("coeffs", count)
	if c == nil {
		return nil
	}
	along := geom.Axis(axis)
	switch kind {
	case "*-plane":
		return csg.NewPlane(along, c[0])
	case "plane":
		if vector(c) == (geom.Vec{}) {
			it.errorf("the plane's normal is zero")
		}
		return csg.NewPlane(vector(c), c[3])
	case "*-cylinder":
		across := [3]geom.Vec{geom.V(0, c[0], c[1]), geom.V(c[0], 0, c[1]), geom.V(c[0], c[1], 0)}
		return csg.NewCylinder(across[axis], along, c[2])
	case "sphere":
		return csg.NewSphere(vector(c), c[3])
	case "*-cone":
		return csg.NewCone(vector(c), along, c[3])
	case "quadric":
		return csg.NewQuadric([10]float64(c))
	}
	if c[4] == 0 || c[5] == 0 {
		it.errorf("a semi-axis of the torus is zero")
	}
	return csg.NewTorus(vector(c), along, c[3], c[4], c[5])
}

// vector takes up to three values, and leaves the other components zero.
func vector(values []float64) geom.Vec {
	var v [3]float64
	copy(v[:], values)
	return geom.V(v[0], v[1], v[2])
}
