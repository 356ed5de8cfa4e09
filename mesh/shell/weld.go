package shell

import (
	"math"
	"math/bits"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// Welder numbers points so that equal ones get the same number. The zero value is ready.
type Welder struct {
	Vertices []geom.Vec
	// slots is a hash table of 1 + the vertices' numbers, at most half full. It is
	// several times quicker than a map, and this is most of reading an STL file.
	slots []uint32
}

// Add returns a point's place in Vertices.
func (w *Welder) Add(p geom.Vec) uint32 {
	if 2*len(w.Vertices) >= len(w.slots) {
		w.slots = work.MakeLarge[uint32](max(4*len(w.slots), 64))
		w.Vertices = append(work.MakeLarge[geom.Vec](len(w.slots) / 2)[:0], w.Vertices...)
		for n, v := range w.Vertices {
			*w.slot(v) = uint32(n + 1)
		}
	}
	p = p.Add(geom.Vec{}) // −0 becomes 0
	slot := w.slot(p)
	if *slot == 0 {
		w.Vertices = append(w.Vertices, p)
		*slot = uint32(len(w.Vertices))
	}
	return *slot - 1
}

func (w *Welder) slot(p geom.Vec) *uint32 {
	mix := func(hash uint64, x float64) uint64 {
		high, low := bits.Mul64(hash^math.Float64bits(x), 0x9e3779b97f4a7c15) // 2⁶⁴ over the golden ratio
		return high ^ low
	}
	for i := mix(mix(mix(mix(1, p.X), p.Y), p.Z), 0); ; i++ {
		if slot := &w.slots[i&uint64(len(w.slots)-1)]; *slot == 0 || w.Vertices[*slot-1] == p {
			return slot
		}
	}
}

// Weld returns the mesh's triangles with equal vertices made one.
func Weld(m *mesh.Mesh) *mesh.Mesh {
	var w Welder
	moved := make([]uint32, len(m.Vertices))
	for v, p := range m.Vertices {
		moved[v] = w.Add(p)
	}
	return &mesh.Mesh{Vertices: w.Vertices, Triangles: renumbered(m.Triangles, moved)}
}

func renumbered(triangles [][3]uint32, moved []uint32) [][3]uint32 {
	result := make([][3]uint32, len(triangles))
	for n, t := range triangles {
		result[n] = [3]uint32{moved[t[0]], moved[t[1]], moved[t[2]]}
	}
	return result
}

// Mend returns the mesh's triangles with cracks closed: vertices on its boundary
// that are within width of each other on every axis are made one.
func Mend(m *mesh.Mesh, width float64) *mesh.Mesh {
	onBoundary := make([]bool, len(m.Vertices))
	for s, twin := range findTwins(m) {
		if twin == boundary {
			from, to := ends(m, side(s))
			onBoundary[from], onBoundary[to] = true, true
		}
	}
	// In cubes of twice the width, a point's neighbours are in the eight nearest it.
	kept := map[geom.Vec][]uint32{}
	cubeOf := func(p geom.Vec) geom.Vec {
		return geom.V(math.Floor(p.X/(2*width)), math.Floor(p.Y/(2*width)), math.Floor(p.Z/(2*width)))
	}
	moved := make([]uint32, len(m.Vertices))
	for v, p := range m.Vertices {
		moved[v] = uint32(v)
		if !onBoundary[v] {
			continue
		}
		reach := geom.Box{Min: p, Max: p}.Grow(width)
		for corner := range 8 {
			for _, other := range kept[cubeOf(reach.Corner(corner))] {
				if reach.Contains(m.Vertices[other]) {
					moved[v] = other
				}
			}
		}
		if moved[v] == uint32(v) {
			kept[cubeOf(p)] = append(kept[cubeOf(p)], uint32(v))
		}
	}
	return &mesh.Mesh{Vertices: m.Vertices, Triangles: slices.DeleteFunc(renumbered(m.Triangles, moved), isPinched)}
}
