package csg

import (
	"math/rand/v2"

	"kontur/csg/geom"
)

// dice draws random geometry of about unit size around the origin.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 1))} }

func (d dice) between(lo, hi float64) float64 { return lo + (hi-lo)*d.Float64() }

func (d dice) point(reach float64) geom.Vec {
	return geom.V(d.between(-reach, reach), d.between(-reach, reach), d.between(-reach, reach))
}

// direction is along an axis one time in three, since those have paths of their own.
func (d dice) direction() geom.Vec {
	if d.IntN(3) == 0 {
		return geom.Axis(d.IntN(3))
	}
	return geom.V(d.NormFloat64(), d.NormFloat64(), d.NormFloat64()).Unit()
}

func (d dice) ray() geom.Ray { return geom.Ray{Origin: d.point(1.5), Dir: d.direction()} }

func (d dice) inBox(b geom.Box) geom.Vec {
	return geom.V(d.between(b.Min.X, b.Max.X), d.between(b.Min.Y, b.Max.Y), d.between(b.Min.Z, b.Max.Z))
}

func (d dice) shape() Shape {
	switch d.IntN(7) {
	case 0:
		return NewSphere(d.point(1), d.between(0.2, 2))
	case 1:
		return NewCylinder(d.point(1), d.direction(), d.between(0.2, 1.5))
	case 2:
		return NewCone(d.point(1), d.direction(), d.between(0.05, 2))
	case 3:
		var c [10]float64
		for i := range c {
			c[i] = d.NormFloat64()
		}
		return NewQuadric(c)
	case 4:
		radial := d.between(0.1, 1)
		return NewTorus(d.point(1), d.direction(), d.between(-0.9*radial, 2), d.between(0.1, 1), radial)
	case 5:
		return NewImplicit(NewSphere(d.point(1), d.between(0.2, 2)))
	}
	return NewPlane(d.direction(), d.between(-1, 1))
}

func (d dice) region(depth int) Region {
	if depth == 0 {
		return Region{Op: []Op{Negative, Negative, Positive}[d.IntN(3)], Surface: &Surface{Shape: d.shape()}}
	}
	terms := make([]Region, 2+d.IntN(2))
	for i := range terms {
		terms[i] = d.region(d.IntN(depth))
	}
	if d.IntN(3) == 0 {
		return Or(terms...)
	}
	return And(terms...)
}
