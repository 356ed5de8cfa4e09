package shape

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// A wall is a smooth part of a solid's surface, bounded by its creases. Two cells
// that touch each have a copy of the wall between them, and while both are opaque
// neither copy can be seen from outside. In a model of nested shells, such walls
// are nearly all of the pixels to fill.

// backing says what a wall lies against.
type backing struct {
	// neighbour is the paint of the solid beyond the whole wall, or noPaint.
	neighbour uint32
	curved    bool
}

const noPaint = math.MaxUint32

// wall has moments that do not depend on how its facets are split into triangles.
type wall struct {
	backing
	paint uint32
	box   geom.Box
	// These are integrals over the wall, with p from the middle of its box: of 1,
	// of p, of the normal n, and of p·n.
	area           float64
	moment, normal geom.Vec
	flux           float64
}

// sameWall is how far two copies of a wall may differ, relative to its size. It is
// well above what the mesher's nudges leave, and below what a z-buffer resolves.
const sameWall = 1e-7

// findWalls gives the solids among some items their walls, with what lies beyond each.
func findWalls(ctx context.Context, items []item) error {
	if len(items) < 2 {
		return nil
	}
	err := work.Each(ctx, "", len(items), func(_, i int) error {
		if it := &items[i]; it.solid && (it.mesh.CornerNormals != nil || it.mesh.Normals != nil) {
			it.measureWalls()
		}
		return nil
	})
	var all []*wall
	for _, it := range items {
		for i := range it.walls {
			all = append(all, &it.walls[i])
		}
	}
	pairWalls(all)
	return err
}

// smoothParts numbers the walls of a mesh, and returns each triangle's. Triangles
// are of one wall if they share a vertex and its normal.
func smoothParts(m *mesh.Mesh) (wallOf []uint32, count int) {
	normal := func(corner uint32) (n mesh.Normal) {
		if m.CornerNormals != nil {
			n = m.CornerNormals[corner/3][corner%3]
		}
		return n
	}
	// Each triangle leads to an earlier one of its wall, or to itself.
	lead := make([]uint32, len(m.Triangles))
	root := func(t uint32) uint32 {
		for ; lead[t] != t; t = lead[t] {
			lead[t] = lead[lead[t]]
		}
		return t
	}
	// A vertex has a chain of corners, one for each of its normals. They count from 1.
	latest, earlier := make([]uint32, len(m.Vertices)), make([]uint32, 3*len(m.Triangles))
	for t, vertices := range m.Triangles {
		lead[t] = uint32(t)
		for k, v := range vertices {
			corner, like := uint32(3*t+k), latest[v]
			for like != 0 && normal(like-1) != normal(corner) {
				like = earlier[like-1]
			}
			if like == 0 {
				earlier[corner], latest[v] = latest[v], corner+1
				continue
			}
			a, b := root(uint32(t)), root((like-1)/3)
			lead[max(a, b)] = min(a, b)
		}
	}
	wallOf = make([]uint32, len(lead))
	for t := range lead {
		if wallOf[t] = wallOf[lead[t]]; lead[t] == uint32(t) {
			wallOf[t], count = uint32(count), count+1
		}
	}
	return wallOf, count
}

func (it *item) measureWalls() {
	wallOf, count := smoothParts(it.mesh)
	walls := slices.Repeat([]wall{{backing: backing{neighbour: noPaint}, paint: it.paint, box: geom.EmptyBox()}}, count)
	points := make([]geom.Vec, len(it.mesh.Vertices))
	for v, p := range it.mesh.Vertices {
		points[v] = it.place.Apply(p)
	}
	for t, vertices := range it.mesh.Triangles {
		for _, v := range vertices {
			if w := &walls[wallOf[t]]; !w.box.Contains(points[v]) {
				w.box = w.box.Extend(points[v])
			}
		}
	}
	half := math.Copysign(0.5, it.place.Linear.Det())
	for t, v := range it.mesh.Triangles {
		w, a, b, c := &walls[wallOf[t]], points[v[0]], points[v[1]], points[v[2]]
		normal, middle := b.Sub(a).Cross(c.Sub(a)).Scale(half), a.Add(b).Add(c).Scale(1.0/3).Sub(w.box.Center())
		area := normal.Len()
		w.area, w.moment, w.normal, w.flux = w.area+area, w.moment.AddScaled(area, middle), w.normal.Add(normal), w.flux+normal.Dot(middle)
	}
	for i, w := range walls {
		walls[i].curved = w.normal.Len() < (1-sameWall)*w.area
	}
	it.walls, it.wallOf = walls, wallOf
}

// pairWalls finds the walls that are each other's backs. It sorts them by a mix of
// their boxes' corners, so that copies come together and no row of a lattice does.
func pairWalls(walls []*wall) {
	low, high := geom.V(0.1414, 0.1732, 0.2236), geom.V(0.0707, 0.1258, 0.2646) // whose sum is under 1
	mix := func(w *wall) float64 { return w.box.Min.Dot(low) + w.box.Max.Dot(high) }
	slices.SortStableFunc(walls, func(a, b *wall) int { return cmp.Compare(mix(a), mix(b)) })
	const mostTried = 16 // however many cells overlap in one place
	for i, w := range walls {
		for _, other := range walls[i+1 : min(i+1+mostTried, len(walls))] {
			if mix(other)-mix(w) > sameWall*w.box.Diagonal() {
				break
			}
			if w.backs(other) {
				w.neighbour, other.neighbour = other.paint, w.paint
			}
		}
	}
}

// backs reports whether two walls coincide, and face opposite ways.
func (w *wall) backs(other *wall) bool {
	size := w.box.Diagonal()
	slack := sameWall * size * size * size
	facing := func(normal geom.Vec, flux float64) float64 { return size*normal.Len() + math.Abs(flux) }
	return max(w.box.Min.Sub(other.box.Min).MaxAbs(), w.box.Max.Sub(other.box.Max).MaxAbs()) <= sameWall*size &&
		size*math.Abs(w.area-other.area)+w.moment.Sub(other.moment).Len() <= slack &&
		facing(w.normal.Add(other.normal), w.flux+other.flux) <= slack && facing(w.normal, w.flux) > slack
}

// byBacking divides the numbers of some of an item's triangles by what they lie against.
func (it *item) byBacking(triangles []uint32) (sets [][]uint32) {
	place := map[backing]int{}
	last, i := uint32(math.MaxUint32), 0
	for _, t := range triangles {
		if it.wallOf[t] != last {
			last = it.wallOf[t]
			known := false
			if i, known = place[it.walls[last].backing]; !known {
				i, place[it.walls[last].backing], sets = len(sets), len(sets), append(sets, nil)
			}
		}
		sets[i] = append(sets[i], t)
	}
	return sets
}
