package solid_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
	"kontur/mesh/solid/solidtest"
)

var seeds = flag.Int("seeds", 20, "how many random models each property test tries")

// dice draws geometry of about unit size. Tidy dice give only whole and half
// numbers and axis directions, so that surfaces coincide and touch all the time.
type dice struct {
	*rand.Rand
	tidy bool
}

func (d dice) between(lo, hi float64) float64 {
	x := lo + (hi-lo)*d.Float64()
	if d.tidy {
		return math.Ceil(2*x) / 2
	}
	return x
}

func (d dice) point() geom.Vec {
	if d.tidy {
		return geom.Axis(d.IntN(3)).Scale(d.between(-1.5, 1))
	}
	return geom.V(d.between(-1, 1), d.between(-1, 1), d.between(-1, 1))
}

func (d dice) direction() geom.Vec {
	if d.tidy {
		return geom.Axis(d.IntN(3))
	}
	return geom.V(d.NormFloat64(), d.NormFloat64(), d.NormFloat64()).Unit()
}

func (d dice) shape() csg.Shape {
	switch d.IntN(9) {
	case 0:
		return csg.NewSphere(d.point(), d.between(0.3, 2))
	case 1, 2:
		return csg.NewCylinder(d.point(), d.direction(), d.between(0.2, 1.5))
	case 3:
		return csg.NewCone(d.point(), d.direction(), d.between(0.05, 1))
	case 4:
		var c [10]float64
		for i := range c {
			c[i] = float64(d.IntN(2)) * d.between(-1.5, 1)
		}
		c[d.IntN(3)] = 1
		return csg.NewQuadric(c)
	case 5:
		radial := d.between(0.2, 1)
		return csg.NewTorus(d.point(), d.direction(), d.between(-0.8*radial, 1.5), d.between(0.2, 1), radial)
	case 6:
		return csg.NewPlane(d.direction().Add(d.direction()), d.between(-1.5, 1))
	}
	return csg.NewPlane(d.direction(), d.between(-1.5, 1))
}

func (d dice) region(depth int) csg.Region {
	if depth == 0 {
		if d.IntN(3) == 0 {
			return csgtest.Inside(d.shape()).Complement()
		}
		return csgtest.Inside(d.shape())
	}
	terms := make([]csg.Region, 2+d.IntN(2))
	for i := range terms {
		terms[i] = d.region(d.IntN(depth))
	}
	if d.IntN(3) == 0 {
		return csg.Or(terms...)
	}
	return csg.And(terms...)
}

// TestRandomTrees splits a box into a random region and the rest. Both must be
// sound, fill the box together, and have the volumes that Trace integrates.
func TestRandomTrees(t *testing.T) {
	count := *seeds
	if testing.Short() {
		count = 2
	}
	box := geom.Cube(2)
	const speck = 356 // its region is empty, but its facets enclose a speck
	for i := range 2*count + 1 {
		seed := i
		if i == 2*count {
			seed = speck
		}
		d := dice{rand.New(rand.NewPCG(uint64(seed), 1)), seed%2 == 1}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			region := d.region(3)
			model := csgtest.Model(region, region.Complement())
			volumes := volumesOf(t, build(t, model, solid.Options{Box: &box}))
			checkNear(t, "both volumes", volumes[1]+volumes[2], 64, 2e-4)
			checkTraced(t, volumes, solidtest.TraceVolumes(model, box, 60))
		})
	}
}

func checkTraced(t *testing.T, volumes map[int]float64, traced map[int]solidtest.Estimate) {
	t.Helper()
	for cell, want := range traced {
		if !want.Allows(volumes[cell]) {
			t.Errorf("cell %d: got volume %g, traced %v", cell, volumes[cell], want)
		}
	}
}
