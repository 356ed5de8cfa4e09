package solid_test

import (
	"context"
	"fmt"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/solid"
)

func ExampleBuild() {
	sphere := &csg.Surface{Shape: csg.NewSphere(geom.Vec{}, 5)}
	bore := &csg.Surface{Shape: csg.NewCylinder(geom.Vec{}, geom.Axis(2), 3)}
	bead := &csg.Cell{ID: 1, Material: 1, Region: csg.And(csg.Below(sphere), csg.Above(bore))}
	model := &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{bead}}, World: csg.Nothing()}

	ctx := context.Background()
	group, err := solid.Build(ctx, model, solid.Options{})
	if err != nil {
		panic(err)
	}
	totals, err := group.Totals(ctx)
	if err != nil {
		panic(err)
	}
	volume, closed := totals[0].Volume()
	fmt.Printf("closed: %t, Euler characteristic %d, volume %.1f\n", closed, totals[0].Euler(), volume)
	// Output: closed: true, Euler characteristic 0, volume 268.1
}
