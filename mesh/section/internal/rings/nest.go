package rings

import (
	"cmp"
	"slices"
	"sort"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Face is polygons with their measures. Where the polygons stand for curves, the
// measures may be those of the curves.
type Face struct {
	Polygons        []mesh.Polygon
	Area, Perimeter float64
}

// FaceOf returns polygons with their own measures.
func FaceOf(polygons []mesh.Polygon) Face {
	face := Face{Polygons: polygons}
	for _, p := range polygons {
		face.Area += p.Area()
		face.Perimeter += p.Perimeter()
	}
	return face
}

// Nest makes a polygon of each outer ring, in their order, and gives each hole to the
// smallest around it. The rings must not cross. One without area is left out.
func Nest(rings []mesh.Ring) (polygons []mesh.Polygon) {
	var outers, holes []measured
	for _, ring := range rings {
		switch area := ring.Area(); {
		case area > 0:
			outers = append(outers, measured{ring: ring, size: area, polygon: len(polygons)})
			polygons = append(polygons, mesh.Polygon{Outer: ring})
		case area < 0:
			holes = append(holes, measured{ring: ring, size: -area})
		}
	}
	if len(holes) == 0 {
		return polygons
	}
	for i := range outers {
		outers[i].bounds = outers[i].ring.Bounds()
	}
	slices.SortStableFunc(outers, func(a, b measured) int { return cmp.Compare(a.size, b.size) })
	for _, hole := range holes {
		if outer := smallestAround(hole, outers); outer != nil {
			polygons[outer.polygon].Holes = append(polygons[outer.polygon].Holes, hole.ring)
		}
	}
	return polygons
}

// measured is a ring with the area that it goes around.
type measured struct {
	ring mesh.Ring
	size float64
	// An outer ring also has its bounds, and the position of its polygon.
	bounds  geom.Rect
	polygon int
}

// smallestAround searches outer rings that ascend in size. The largest whose bounds
// hold the hole takes longest to test, and needs no test once all others have failed.
func smallestAround(hole measured, outers []measured) (candidate *measured) {
	const rounding = 0x1p-36 // of an area summed from many terms
	probe := middleOfLongestSide(hole.ring)
	first := sort.Search(len(outers), func(i int) bool { return outers[i].size >= (1-rounding)*hole.size })
	for i := first; i < len(outers); i++ {
		if !outers[i].bounds.Contains(probe) {
			continue
		}
		if candidate != nil && candidate.ring.Encloses(probe) {
			break
		}
		candidate = &outers[i]
	}
	return candidate
}

// middleOfLongestSide returns a point of a ring that is on no other, as a vertex may be.
func middleOfLongestSide(ring mesh.Ring) (middle geom.Vec2) {
	longest := 0.0
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		if side := q.Sub(p); side.Dot(side) > longest {
			middle, longest = p.Lerp(q, 0.5), side.Dot(side)
		}
	}
	return middle
}
