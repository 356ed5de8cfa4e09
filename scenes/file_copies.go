package scenes

import (
	"math"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes/internal/scenefile"
)

const (
	// maxCopies limits the copies that repeat and ring make of one object.
	maxCopies = 10_000
	// maxSides limits the sides of surfaces in all the copies of a file's objects.
	maxSides = 2_000_000
)

// readCopies returns the union of the copies that the keys repeat, step and ring ask for.
func (r *fileReader) readCopies(t *scenefile.Table, region csg.Region) csg.Region {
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
	if r.sidesLeft -= int(repeat.X*repeat.Y*repeat.Z) * ring * countSides(region); r.sidesLeft < 0 {
		t.Failf("region", "with their copies, the objects have more than the limit of %d sides of surfaces", maxSides)
		return csg.Nothing()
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

func countSides(region csg.Region) (sides int) {
	if region.Surface != nil {
		return 1
	}
	for _, term := range region.Terms {
		sides += countSides(term)
	}
	return sides
}
