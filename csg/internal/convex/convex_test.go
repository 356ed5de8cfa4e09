package convex

import (
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
)

// slowAlong tries the point where each three planes meet.
func slowAlong(normals []geom.Vec, limits []float64, dir geom.Vec) geom.Interval {
	span := geom.NoNumbers()
	for i := range normals {
		for j := range i {
			for k := range j {
				p := geom.Mat{normals[i], normals[j], normals[k]}.Inverse().Apply(geom.V(limits[i], limits[j], limits[k]))
				inside := p.IsFinite()
				for n, normal := range normals {
					inside = inside && normal.Dot(p) < limits[n]+1e-9
				}
				if inside {
					span = span.Extend(dir.Dot(p))
				}
			}
		}
	}
	return span
}

func TestCutsAgreeWithTryingEveryThreePlanes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anyWay := func() geom.Vec {
		return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit()
	}
	for round := range 400 {
		var normals []geom.Vec
		var limits []float64
		for axis := range 3 {
			normals, limits = append(normals, geom.Axis(axis), geom.Axis(axis).Scale(-1)), append(limits, 1, 1)
		}
		p := FromBox(nil, geom.Cube(1))
		for range 8 {
			normal, limit := anyWay(), 1.2*random.Float64()-0.2
			if round%2 == 0 { // through corners and edges, and the same plane again
				normal, limit = geom.V(1, float64(random.IntN(3)-1), float64(random.IntN(3)-1)), float64(random.IntN(3))
			}
			if part, ok := p.Cut(nil, normal, limit); ok {
				p = part
			}
			normals, limits = append(normals, normal), append(limits, limit)
		}
		dir := anyWay()
		got, want := p.Along(dir), slowAlong(normals, limits, dir)
		if got != want && !(math.Abs(got.Lo-want.Lo)+math.Abs(got.Hi-want.Hi) < 1e-8) {
			t.Fatalf("round %d: got %v, want %v", round, got, want)
		}
	}
}
