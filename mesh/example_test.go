package mesh_test

import (
	"context"
	"fmt"

	"kontur/csg/geom"
	"kontur/mesh"
)

func ExampleMeasure() {
	tetrahedron := &mesh.Mesh{
		Vertices:  []geom.Vec{{}, {X: 3}, {Y: 2}, {Z: 1}},
		Triangles: [][3]uint32{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}},
	}
	measures, _ := mesh.Measure(context.Background(), tetrahedron)
	volume, closed := measures.Volume()
	fmt.Printf("area %.4g, volume %.4g, closed %v\n", measures.Area, volume, closed)
	// Output: area 9, volume 1, closed true
}

func ExampleMesh_Filter() {
	square := &mesh.Mesh{
		Vertices:  []geom.Vec{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}},
		Triangles: [][3]uint32{{0, 1, 2}, {0, 2, 3}},
		Creases:   [][2]uint32{{0, 1}, {2, 3}},
	}
	half := square.Filter(func(t [3]uint32) bool { return t[2] == 3 })
	fmt.Println(half.Vertices, half.Triangles, half.Creases)
	// Output: [{0 0 0} {1 1 0} {0 1 0}] [[0 1 2]] [[1 2]]
}
