package outline

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// assemble gives each face its polygons and its perimeter.
func (g *graph) assemble(faces []Face) {
	slices.SortFunc(g.links, func(a, b link) int {
		return cmp.Or(cmp.Compare(a.face, b.face), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	w := walker{graph: g, depth: make([]int32, len(g.places))}
	for own := range runs(g.links, func(a, b link) bool { return a.face == b.face }) {
		w.walkFace(own, &faces[own[0].face])
	}
}

// walker follows the links of one face at a time.
type walker struct {
	*graph
	own  []link // sorted by their nodes
	used []bool
	// path is the links walked and not yet closed into a ring. A node's depth is
	// one more than the position in it of the link that leaves the node, or 0.
	path  []int
	depth []int32
	loops []loop
}

// loop is a ring with the signed area of its polygon and the length of its curves.
type loop struct {
	ring         mesh.Ring
	area, length float64
}

func (w *walker) walkFace(links []link, face *Face) {
	w.own, w.loops = links, w.loops[:0]
	w.used = append(w.used[:0], make([]bool, len(links))...)
	w.cancelSlivers()
	for first := range links {
		if !w.used[first] {
			w.walk(first)
		}
	}
	face.Polygons, face.Perimeter = nest(w.loops)
}

// leaving returns the range of the links that leave a node.
func (w *walker) leaving(node int32) (first, last int) {
	first, _ = slices.BinarySearchFunc(w.own, node, func(l link, node int32) int { return cmp.Compare(l.from, node) })
	for last = first; last < len(w.own) && w.own[last].from == node; {
		last++
	}
	return first, last
}

// cancelSlivers drops the chords that welding has shrunk to a point, or laid on
// one that runs the other way.
func (w *walker) cancelSlivers() {
	for i, l := range w.own {
		if len(l.inner) > 0 || w.used[i] {
			continue
		}
		w.used[i] = l.from == l.to
		for j, last := w.leaving(l.to); j < last && !w.used[i]; j++ {
			if back := &w.own[j]; !w.used[j] && back.to == l.from && len(back.inner) == 0 {
				w.used[i], w.used[j] = true, true
			}
		}
	}
}

// walk goes around one connected piece of the face, and closes a ring each time
// it comes to a node again, so that no ring touches itself.
func (w *walker) walk(first int) {
	for i := first; i >= 0; i = w.next(i, first) {
		w.used[i] = true
		w.path = append(w.path, i)
		w.depth[w.own[i].from] = int32(len(w.path))
		if depth := w.depth[w.own[i].to]; depth > 0 {
			w.closeRing(w.path[depth-1:])
			w.forget(int(depth - 1))
		}
	}
	w.forget(0)
}

func (w *walker) forget(from int) {
	for _, i := range w.path[from:] {
		w.depth[w.own[i].from] = 0
	}
	w.path = w.path[:from]
}

// next returns the link that turns most sharply left after link i, or −1 if that
// is the first again.
func (w *walker) next(i, first int) int {
	from, last := w.leaving(w.own[i].to)
	best, least := -1, math.Inf(1)
	for j := from; j < last; j++ {
		if w.used[j] && j != first {
			continue
		}
		angle := 0.0
		if last-from > 1 {
			angle = w.clockwise(&w.own[i], &w.own[j])
		}
		if angle < least {
			best, least = j, angle
		}
	}
	if best == first {
		return -1
	}
	return best
}

// clockwise returns the angle from the way back along in to the way along out.
func (w *walker) clockwise(in, out *link) float64 {
	at := w.places[in.to]
	back, ahead := w.pointOf(in, len(in.inner)-1).Sub(at), w.pointOf(out, 0).Sub(at)
	angle := math.Atan2(ahead.Cross(back), ahead.Dot(back))
	if angle <= 0 {
		angle += 2 * math.Pi
	}
	return angle
}

// pointOf returns inner point i in the link's direction, or the node beyond.
func (w *walker) pointOf(l *link, i int) geom.Vec2 {
	switch {
	case i < 0:
		return w.places[l.from]
	case i >= len(l.inner):
		return w.places[l.to]
	case l.reversed:
		return l.inner[len(l.inner)-1-i]
	}
	return l.inner[i]
}

func (w *walker) closeRing(path []int) {
	count := len(path)
	for _, i := range path {
		count += len(w.own[i].inner)
	}
	ring, length := make(mesh.Ring, 0, count), 0.0
	for _, i := range path {
		l := &w.own[i]
		if !w.idle[l.from] {
			ring = append(ring, w.places[l.from])
		}
		start := len(ring)
		if ring = append(ring, l.inner...); l.reversed {
			slices.Reverse(ring[start:])
		}
		at := w.places[l.from]
		for _, p := range ring[start:] {
			at, length = p, length+l.stretch*p.Sub(at).Len()
		}
		length += l.stretch * w.places[l.to].Sub(at).Len()
	}
	if area := ring.Area(); area != 0 {
		w.loops = append(w.loops, loop{ring, area, length})
	}
}

// nest gives each hole to the smallest outer ring around it.
func nest(loops []loop) (polygons []mesh.Polygon, perimeter float64) {
	var outers outerRings
	for _, l := range loops {
		if l.area > 0 {
			outers.areas = append(outers.areas, l.area)
			polygons, perimeter = append(polygons, mesh.Polygon{Outer: l.ring}), perimeter+l.length
		}
	}
	outers.polygons = polygons
	for _, l := range loops {
		if l.area < 0 {
			if i := outers.around(l); i >= 0 {
				polygons[i].Holes, perimeter = append(polygons[i].Holes, l.ring), perimeter+l.length
			}
		}
	}
	return polygons, perimeter
}

type outerRings struct {
	polygons []mesh.Polygon
	areas    []float64
	bounds   []geom.Rect
}

// around returns the polygon that a hole belongs to, or −1.
func (o *outerRings) around(hole loop) int {
	if len(o.polygons) == 1 {
		return 0
	}
	for _, p := range o.polygons[len(o.bounds):] {
		o.bounds = append(o.bounds, p.Outer.Bounds())
	}
	// A vertex could be on the outer ring. The middle of the longest side is not.
	var probe geom.Vec2
	longest := 0.0
	for i, p := range hole.ring {
		q := hole.ring[(i+1)%len(hole.ring)]
		if side := q.Sub(p); side.Dot(side) > longest {
			probe, longest = p.Lerp(q, 0.5), side.Dot(side)
		}
	}
	best := -1
	for i, bounds := range o.bounds {
		if bounds.Contains(probe) && (best < 0 || o.areas[i] < o.areas[best]) && o.polygons[i].Outer.Encloses(probe) {
			best = i
		}
	}
	return best
}
