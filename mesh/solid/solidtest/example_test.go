package solidtest_test

import (
	"fmt"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/solid/solidtest"
)

func ExampleCheck() {
	oneTriangle := &mesh.Mesh{Vertices: []geom.Vec{geom.Axis(0), geom.Axis(1), geom.Axis(2)}, Triangles: [][3]uint32{{0, 1, 2}}}
	oneTriangle.CornerNormals = [][3]mesh.Normal{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}
	fmt.Println("open:", solidtest.Check(oneTriangle) != nil)
	// Output: open: true
}
