package check_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg"
	"kontur/csg/check"
	"kontur/csg/geom"
)

// cans returns n³ slanted cans that do not touch, and a box around them.
func cans(n int) (bodies []csg.Region, world csg.Region) {
	random := rand.New(rand.NewPCG(1, 2))
	can := csg.And(rod(0, geom.Axis(2), 0.4), under(1), not(under(-1)))
	for i := range n * n * n {
		place := geom.V(float64(i%n), float64(i/n%n), float64(i/n/n)).Scale(3)
		bodies = append(bodies, can.Moved(randomMove(random, 0).Then(geom.Translation(place))))
	}
	return bodies, cube(3 * float64(n))
}

func TestFaultsInACrowd(t *testing.T) {
	if testing.Short() {
		t.Skip("a large model")
	}
	bodies, world := cans(8)
	background := csg.And(world, not(bodies...))
	speck := ball(3, 3, 3, 1e-4)
	root := universe(0, append(slices.Clone(bodies[1:]), background, not(world), speck)...)
	wantFaults(t, &csg.Model{Root: root}, check.Options{}, "overlap of cells 73 and 514", "gap next to cell 512")
	wantKinds(t, &csg.Model{Root: universe(0, append(bodies, not(world))...)}, 1, check.Gap)
}

func BenchmarkCansWithNothingBetween(b *testing.B) {
	bodies, world := cans(20)
	model := &csg.Model{Root: universe(0, append(bodies, not(world))...)}
	for b.Loop() {
		if _, err := check.Model(b.Context(), model, check.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
