package boxtree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg/geom"
)

func TestWhereAgreesWithTryingEveryBox(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	anyBox := func() geom.Box {
		return geom.Cube(random.Float64()).Shift(geom.V(random.Float64(), random.Float64(), random.Float64()).Scale(5))
	}
	for count := range 100 {
		boxes := make([]geom.Box, count)
		for i := range boxes {
			boxes[i] = anyBox()
			for axis := range 3 {
				if kind := random.IntN(8); kind < 3 {
					boxes[i] = boxes[i].WithSpan(axis, []geom.Interval{geom.AllNumbers(), geom.AllNumbers(), geom.NoNumbers()}[kind])
				}
			}
		}
		query, want := anyBox(), []int{-1}
		for i, box := range boxes {
			if !box.IsEmpty() && query.Overlaps(box) {
				want = append(want, i)
			}
		}
		if got := New(boxes).Where([]int{-1}, query.Overlaps); !slices.Equal(got, want) {
			t.Fatalf("%d boxes: got %v, want %v", count, got, want)
		}
	}
}
