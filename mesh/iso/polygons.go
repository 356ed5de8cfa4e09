package iso

// polygonCorner is a vertex, and whether the side that starts there only splits a larger patch.
type polygonCorner struct {
	vertex   uint32
	diagonal bool
}

// polygons collects convex polygons as triangles.
type polygons struct {
	triangles [][3]uint32
	diagonals []uint8
}

// add splits a polygon into a fan, and leaves out triangles that name a vertex twice.
func (p *polygons) add(corners []polygonCorner) {
	for i := 1; i+1 < len(corners); i++ {
		a, b, c := corners[0], corners[i], corners[i+1]
		if a.vertex == b.vertex || b.vertex == c.vertex || c.vertex == a.vertex {
			continue
		}
		var diagonals uint8
		for side, isDiagonal := range [3]bool{a.diagonal || i > 1, b.diagonal, c.diagonal || i+2 < len(corners)} {
			if isDiagonal {
				diagonals |= 1 << side
			}
		}
		p.triangles, p.diagonals = append(p.triangles, [3]uint32{a.vertex, b.vertex, c.vertex}), append(p.diagonals, diagonals)
	}
}
