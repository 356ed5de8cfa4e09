package hidden

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// edge is a side of one or two triangles.
type edge struct {
	ends  [2]uint32
	faces [2]int32
	// isSharp covers creases, rims and edges of more than two triangles.
	isSharp, isDiagonal bool
}

// wire is the edges of a distinct mesh, each once.
type wire struct {
	*mesh.Mesh
	edges   []edge
	normals []geom.Vec // by triangle
	// pitch is the mean length of the edges that are not diagonals.
	pitch float64
}

// creaseCosine is that of the least angle at which a mesh that lists no creases has one: 40°.
const creaseCosine = 0.766

func newWire(m *mesh.Mesh, isSmooth bool) *wire {
	type side struct {
		key    uint64
		corner int32
	}
	w := &wire{Mesh: m, normals: make([]geom.Vec, len(m.Triangles))}
	keyOf := func(a, b uint32) uint64 { return uint64(min(a, b))<<32 | uint64(max(a, b)) }
	sides := make([]side, 0, 3*len(m.Triangles))
	for i, t := range m.Triangles {
		w.normals[i] = m.Vertices[t[1]].Sub(m.Vertices[t[0]]).Cross(m.Vertices[t[2]].Sub(m.Vertices[t[0]])).Unit()
		for k := range 3 {
			sides = append(sides, side{keyOf(t[k], t[(k+1)%3]), int32(3*i + k)})
		}
	}
	slices.SortFunc(sides, func(a, b side) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.corner, b.corner)) })
	creases := map[uint64]bool{}
	for _, c := range m.Creases {
		creases[keyOf(c[0], c[1])] = true
	}
	guessCreases, lines := !isSmooth && len(m.Creases) == 0 && m.CornerNormals == nil, 0
	for len(sides) > 0 {
		first, n := sides[0], 1
		for n < len(sides) && sides[n].key == first.key {
			n++
		}
		e := edge{ends: [2]uint32{uint32(first.key >> 32), uint32(first.key)}, faces: [2]int32{first.corner / 3, sides[n-1].corner / 3}}
		a, b := w.normals[e.faces[0]], w.normals[e.faces[1]]
		e.isSharp = n != 2 || creases[first.key] || guessCreases && a.Dot(b) < creaseCosine*a.Len()*b.Len()
		if e.isDiagonal = m.Diagonals != nil && m.Diagonals[first.corner/3]>>(first.corner%3)&1 == 1; !e.isDiagonal {
			w.pitch, lines = w.pitch+m.Vertices[e.ends[0]].Sub(m.Vertices[e.ends[1]]).Len(), lines+1
		}
		w.edges, sides = append(w.edges, e), sides[n:]
	}
	w.pitch /= float64(max(lines, 1))
	return w
}

// segments sorts the edges into those that bound the shape, as seen along
// toEye, and the net of the others that are not diagonals.
func (w *wire) segments(toEye func(geom.Vec) geom.Vec, withNet bool) (bold, net []segment) {
	const edgeOn = 1e-9 // keeps rounding from making outlines across a face that is seen edge on
	for _, e := range w.edges {
		s := segment{[2]uint64{uint64(e.ends[0]), uint64(e.ends[1])}, [2]geom.Vec{w.Vertices[e.ends[0]], w.Vertices[e.ends[1]]}}
		eye, a, b := toEye(s.points[0]), w.normals[e.faces[0]], w.normals[e.faces[1]]
		switch {
		case e.isSharp, a.Dot(eye) > edgeOn != (b.Dot(eye) > edgeOn) && a.Dot(a)*b.Dot(b) > 0:
			bold = append(bold, s)
		case withNet && !e.isDiagonal:
			net = append(net, s)
		}
	}
	return bold, net
}

// contours returns the lines in which the planes across an axis, a step apart,
// meet the mesh. They are the net that a coarser grid would give.
func (w *wire) contours(axis int, step float64) (lines []segment) {
	// An offset that is no simple fraction keeps the planes off the layers of a scan.
	layer := func(v uint32) float64 { return w.Vertices[v].At(axis)/step + 1/math.Pi }
	for _, t := range w.Triangles {
		a, b, c := layer(t[0]), layer(t[1]), layer(t[2])
		for plane := math.Floor(min(a, b, c)) + 1; plane <= max(a, b, c); plane++ {
			var s segment
			n := 0
			for k := range 3 {
				p, q := min(t[k], t[(k+1)%3]), max(t[k], t[(k+1)%3])
				if from, to := layer(p), layer(q); from < plane != (to < plane) {
					s.ends[n] = (uint64(p)<<32 | uint64(q)) + uint64(int64(plane))*0x9e3779b97f4a7c15 // a hash of edge and plane
					s.points[n] = w.Vertices[p].Lerp(w.Vertices[q], (plane-from)/(to-from))
					n++
				}
			}
			lines = append(lines, s)
		}
	}
	return lines
}
