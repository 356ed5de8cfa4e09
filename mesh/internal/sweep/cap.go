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

// Loops joins directed edges into loops that pass no vertex twice, and returns
// the edges that are left over.
func Loops[V comparable](edges [][2]V) (loops [][][2]V, loose [][2]V) {
	// Edges are numbered from 1, so that a missing entry means none.
	leaving, sibling := make(map[V]int, len(edges)), make([]int, len(edges)+1)
	for i, e := range edges {
		sibling[i+1], leaving[e[0]] = leaving[e[0]], i+1
	}
	var path [][2]V
	place := map[V]int{} // in the path, of the edge that leaves a vertex
	for _, first := range edges {
		for at := first[0]; leaving[at] > 0 || len(path) > 0; {
			next := leaving[at]
			if next == 0 { // a dead end: step back
				last := path[len(path)-1]
				path, loose, at = path[:len(path)-1], append(loose, last), last[0]
				delete(place, at)
				continue
			}
			leaving[at], place[at] = sibling[next], len(path)
			path, at = append(path, edges[next-1]), edges[next-1][1]
			if start, closes := place[at]; closes {
				loops = append(loops, append([][2]V(nil), path[start:]...))
				for _, e := range path[start:] {
					delete(place, e[0])
				}
				path = path[:start]
			}
		}
	}
	return loops, loose
}
