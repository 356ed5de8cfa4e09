package facet

// axisOrders names the tetrahedra of a voxel by the order in which their edges
// lead along the axes. The first three are right-handed.
var axisOrders = [6][3]int{{0, 1, 2}, {1, 2, 0}, {2, 0, 1}, {0, 2, 1}, {2, 1, 0}, {1, 0, 2}}

type tetrahedron struct {
	corners  [4]*sample
	mirrored bool
}

// voxelCorners has a corner's steps along x, y and z in the bits of its index.
type voxelCorners [8]*sample

func (m *sampler) cornersFrom(lo node) (corners voxelCorners) {
	for i := range int32(8) {
		corners[i] = m.sample(node{lo[0] + i&1, lo[1] + i>>1&1, lo[2] + i>>2})
	}
	return corners
}

func (c *voxelCorners) tetrahedron(which int) tetrahedron {
	first, second := 1<<axisOrders[which][0], 1<<axisOrders[which][1]
	return tetrahedron{[4]*sample{c[0], c[first], c[first|second], c[7]}, which >= 3}
}

func (m *sampler) addVoxel(lo node) {
	corners := m.cornersFrom(lo)
	for which := range axisOrders {
		m.addTetrahedron(corners.tetrahedron(which))
	}
}

func (m *sampler) addTetrahedron(t tetrahedron) {
	if halves, _, ok := m.divideAtWall(t); ok {
		m.sheet.HasWalls = true
		m.addTetrahedron(halves[0])
		m.addTetrahedron(halves[1])
		return
	}
	ring, count, _ := m.cut(t)
	for i := 2; i < count; i++ {
		m.sheet.add(false, ring[0], ring[i-1], ring[i])
	}
}

// crossedEdges goes by the number of a tetrahedron's negative corners, which come first.
var crossedEdges = [5][][2]int{1: {{0, 1}, {0, 2}, {0, 3}}, 2: {{0, 2}, {0, 3}, {1, 3}, {1, 2}}, 3: {{0, 3}, {1, 3}, {2, 3}}}

// cut returns the vertices, none or three or four, at which the surface crosses
// a tetrahedron, counter-clockwise from the positive side. With none, it says
// which side the tetrahedron is on.
func (m *sampler) cut(t tetrahedron) (ring [4]int32, count int, negative bool) {
	// Sort the negative corners to the front, and keep track of the handedness.
	negatives := 0
	for i, corner := range t.corners {
		if corner.value < 0 {
			t.corners[negatives], t.corners[i] = corner, t.corners[negatives]
			t.mirrored = t.mirrored != (i != negatives)
			negatives++
		}
	}
	for i, edge := range crossedEdges[negatives] {
		ring[i] = m.crossing(t.corners[edge[0]], t.corners[edge[1]])
	}
	if count = len(crossedEdges[negatives]); t.mirrored && count > 0 {
		ring[1], ring[count-1] = ring[count-1], ring[1]
	}
	return ring, count, negatives > 0
}

// crossing returns the vertex on an edge, which its tetrahedra share.
func (m *sampler) crossing(negative, positive *sample) int32 {
	vertex, known := m.crossings[[2]*sample{negative, positive}]
	if !known {
		// Facets that shrink to a node would have no direction.
		const clearance = 1e-4
		a, b := negative.at, positive.at
		t := findRoot(negative.value, positive.value, func(t float64) float64 { return m.shape.At(a.Lerp(b, t)) })
		vertex = m.sheet.addVertex(a.Lerp(b, clearance+(1-2*clearance)*t))
		m.crossings[[2]*sample{negative, positive}] = vertex
	}
	return vertex
}

// findRoot returns where f changes sign between 0 and 1, given its values there.
// It uses false position with the Illinois rule, and halves where that fails.
func findRoot(atLo, atHi float64, f func(t float64) float64) float64 {
	const (
		precision = 1e-9
		maxSteps  = 40
	)
	lo, hi, t, wasNegative := 0.0, 1.0, -1.0, false
	for step := range maxSteps {
		next := lo + (hi-lo)*atLo/(atLo-atHi)
		if max(next-t, t-next) < precision {
			break
		}
		if t = next; !(lo < t && t < hi) {
			t = (lo + hi) / 2
		}
		value := f(t)
		if step > 0 && wasNegative == (value < 0) {
			atLo, atHi = atLo/2, atHi/2
		}
		if wasNegative = value < 0; wasNegative {
			lo, atLo = t, value
		} else {
			hi, atHi = t, value
		}
	}
	return t
}
