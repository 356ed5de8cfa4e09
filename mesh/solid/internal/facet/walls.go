package facet

// A wall of one formula may pass between two nodes that are both outside it. The
// formula then has a valley there, and its gradients at the two nodes are opposed.
// Such an edge gets a sample within the wall, at which its tetrahedra are divided.
// The same goes for a thin gap, which is a ridge.

const (
	// opposedCosine is that of the least angle between the gradients on a wall's two sides.
	opposedCosine = -0.5
	// wallHalvings finds a wall of 2⁻²⁴ of an edge, which is about what a weld closes.
	wallHalvings = 24
)

// divideAtWall halves a tetrahedron at the first of its edges that a wall crosses.
// Corner tip of the first half is the one that the second lacks. Corners rise along
// every axis, so all tetrahedra at a face divide it in the same order.
func (m *sampler) divideAtWall(t tetrahedron) (halves [2]tetrahedron, tip int, ok bool) {
	for i, a := range t.corners {
		for j := i + 1; j < len(t.corners); j++ {
			if b := t.corners[j]; a.uphill.Dot(b.uphill) < opposedCosine && (a.value < 0) == (b.value < 0) {
				if within := m.wallBetween(a, b); within != nil {
					halves = [2]tetrahedron{t, t}
					halves[0].corners[j], halves[1].corners[i] = within, within
					return halves, i, true
				}
			}
		}
	}
	return halves, 0, false
}

// wallBetween returns a sample of the other sign between two nodes, or nil. It
// bisects for the place where the gradient turns round.
func (m *sampler) wallBetween(a, b *sample) *sample {
	within, known := m.walls[[2]*sample{a, b}]
	if known {
		return within
	}
	// Only a turn within the wall counts: a chord may leave a curved wall anywhere.
	ends, across := [2]sample{*a, *b}, b.uphill.Sub(a.uphill)
	isWithin := func(s sample) bool { return (s.value < 0) != (a.value < 0) }
	for range wallHalvings {
		middle := sample{at: ends[0].at.Lerp(ends[1].at, 0.5)}
		if middle.value = m.shape.At(middle.at); isWithin(ends[0]) && isWithin(middle) && isWithin(ends[1]) {
			within = &sample{at: middle.at, value: middle.value}
			break
		}
		if m.shape.Gradient(middle.at).Dot(across) < 0 {
			ends[0] = middle
		} else {
			ends[1] = middle
		}
	}
	m.walls[[2]*sample{a, b}] = within
	return within
}
