package iso_test

import (
	"context"
	"fmt"

	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
)

func ExampleExtract() {
	torus, _ := formula.Parse("(hypot(x,y) - 2)² + z² = 1", nil)
	m, _ := iso.Extract(context.Background(), torus, 0, iso.Options{Box: geom.Cube(3.5), Grid: [3]int{100}})
	measures, _ := mesh.Measure(context.Background(), m)
	genus, _ := measures.Genus()
	fmt.Printf("area %.0f, genus %d\n", measures.Area, genus)
	// Output: area 79, genus 1
}
