package sweep

import "kontur/csg/geom"

// Cap covers the loops that directed edges form with triangles that run
// counter-clockwise at the places that at gives. Edges in no loop are left out.
func Cap(edges [][2]uint32, at func(vertex uint32) geom.Vec2) [][3]uint32 {
	var vertices []uint32
	var points []geom.Vec2
	var sizes []int
	loops, _ := Loops(edges)
	for _, loop := range loops {
		sizes = append(sizes, len(loop))
		for _, e := range loop {
			vertices, points = append(vertices, e[0]), append(points, at(e[0]))
		}
	}
	triangles := Triangulate(points, sizes)
	for i, t := range triangles {
		triangles[i] = [3]uint32{vertices[t[0]], vertices[t[1]], vertices[t[2]]}
	}
	return triangles
}
