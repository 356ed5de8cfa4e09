package meshio_test

import (
	"log"
	"os"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/meshio"
)

func ExampleWrite() {
	sail := &mesh.Mesh{Vertices: []geom.Vec{{}, {X: 1}, {Z: 2.5}}, Triangles: [][3]uint32{{0, 1, 2}}}
	group := &mesh.Group{Parts: []mesh.Part{{Label: mesh.Label{Cell: 4, Name: "sail"}, Mesh: sail}}}
	if err := meshio.Write(os.Stdout, group, meshio.OBJ, meshio.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # Written by kontur
	// o 4_sail
	// v 0 0 0
	// v 1 0 0
	// v 0 0 2.5
	// f 1 2 3
}
