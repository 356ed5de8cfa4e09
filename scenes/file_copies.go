package scenes

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/scenefile"
)

// maxCopies limits the copies that repeat and ring make of one object.
const maxCopies = 10_000

// readCopies returns the union of the copies that the keys repeat, step and ring ask for.
func readCopies(t *scenefile.Table, region csg.Region) csg.Region {
	repeat, step, ring := t.Vec("repeat", geom.V(1, 1, 1)), t.Vec("step", geom.Vec{}), t.Int("ring", 1, 1, maxCopies)
	if t.Has("repeat") {
		t.Require("step")
	}
	for _, n := range repeat.Array() {
		if n < 1 || n != math.Floor(n) || repeat.X*repeat.Y*repeat.Z*float64(ring) > maxCopies {
			t.Failf("repeat", "want three whole numbers above zero, for no more than the limit of %d copies", maxCopies)
			return region
		}
	}
	for axis, n := range repeat.Array() {
		region = copies(region, int(n), func(i float64) geom.Affine {
			return geom.Translation(geom.Axis(axis).Scale((i - (n-1)/2) * step.At(axis)))
		})
	}
	return copies(region, ring, func(i float64) geom.Affine { return geom.Rotation(geom.Axis(2), 360*i/float64(ring)) })
}

func copies(region csg.Region, n int, place func(i float64) geom.Affine) csg.Region {
	terms := make([]csg.Region, n)
	for i := range terms {
		terms[i] = moved(region, place(float64(i)))
	}
	return csg.Or(terms...)
}
