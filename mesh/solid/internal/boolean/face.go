package boolean

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/internal/sweep"
	"kontur/mesh/solid/internal/soup"
)

// face triangulates the part of a facet that some edges enclose.
type face struct {
	edges [][2]int32

	// The rings lie one after another in vertices, and in points.
	vertices  []int32
	points    []geom.Vec2
	ringSizes []int
	triangles [][3]int32
	twins     soup.Twins
}

// triangulate takes the points of all vertices and two axes of the face's plane.
func (f *face) triangulate(all []geom.Vec, u, v geom.Vec) ([][3]int32, bool) {
	if !f.linkRings() {
		return nil, false
	}
	f.points, f.triangles = f.points[:0], f.triangles[:0]
	for _, vertex := range f.vertices {
		d := all[vertex].Sub(all[f.vertices[0]])
		f.points = append(f.points, geom.V2(d.Dot(u), d.Dot(v)))
	}
	if f.isConvex() {
		f.halve(0, int32(len(f.points)-1))
	} else {
		for _, t := range sweep.Triangulate(f.points, f.ringSizes) {
			f.triangles = append(f.triangles, [3]int32{int32(t[0]), int32(t[1]), int32(t[2])})
		}
	}
	if len(f.triangles) > 1 {
		f.flipToDelaunay()
	}
	for i, t := range f.triangles {
		f.triangles[i] = [3]int32{f.vertices[t[0]], f.vertices[t[1]], f.vertices[t[2]]}
	}
	return f.triangles, true
}

// linkRings chains the edges, and reports whether every chain closes.
func (f *face) linkRings() bool {
	const used = -1
	f.vertices, f.ringSizes = f.vertices[:0], f.ringSizes[:0]
	slices.SortFunc(f.edges, func(a, b [2]int32) int { return int(a[0] - b[0]) })
	for i, first := range f.edges {
		if first[1] == used {
			continue
		}
		start := len(f.vertices)
		for {
			from, to := f.edges[i][0], f.edges[i][1]
			f.vertices, f.edges[i][1] = append(f.vertices, from), used
			if to == first[0] {
				break
			}
			i, _ = slices.BinarySearchFunc(f.edges, to, func(e [2]int32, vertex int32) int { return int(e[0] - vertex) })
			for i < len(f.edges) && f.edges[i][1] == used {
				i++
			}
			if i == len(f.edges) || f.edges[i][0] != to {
				return false
			}
		}
		f.ringSizes = append(f.ringSizes, len(f.vertices)-start)
	}
	return true
}

func (f *face) isConvex() bool {
	n := len(f.points)
	for i, p := range f.points {
		if len(f.ringSizes) > 1 || sweep.Orient(p, f.points[(i+1)%n], f.points[(i+2)%n]) <= 0 {
			return false
		}
	}
	return true
}

// halve covers the points from first to last of a convex ring.
func (f *face) halve(first, last int32) {
	if middle := (first + last) / 2; middle != first {
		f.triangles = append(f.triangles, [3]int32{first, middle, last})
		f.halve(first, middle)
		f.halve(middle, last)
	}
}

// flipToDelaunay replaces slivers by fatter triangles where it can (C. L. Lawson,
// "Software for C¹ Surface Interpolation", 1977), so that they do not turn over
// when their corners move from the facets to the true surfaces.
func (f *face) flipToDelaunay() {
	twin := f.twins.Match(len(f.points), len(f.triangles), func(t int) [3]int32 { return f.triangles[t] })
	corner := func(h int32) *int32 { return &f.triangles[h/3][h%3] }
	var pending []int32
	for h, other := range twin {
		if other > int32(h) {
			pending = append(pending, int32(h))
		}
	}
	// Unlucky faces need a quadratic number of flips, which are not worth their time.
	const flipsPerTriangle = 64
	for flips := flipsPerTriangle * len(f.triangles); len(pending) > 0 && flips > 0; {
		h := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		g := twin[h]
		if g < 0 {
			continue
		}
		hBack, gBack := soup.Previous(h), soup.Previous(g)
		if !shouldFlip(f.points[*corner(h)], f.points[*corner(g)], f.points[*corner(hBack)], f.points[*corner(gBack)]) {
			continue
		}
		*corner(soup.Next(h)), *corner(soup.Next(g)) = *corner(gBack), *corner(hBack)
		hNext, gNext := soup.Next(h), soup.Next(g)
		for _, pair := range [3][2]int32{{h, twin[gNext]}, {g, twin[hNext]}, {hNext, gNext}} {
			if twin[pair[0]] = pair[1]; pair[1] >= 0 {
				twin[pair[1]] = pair[0]
			}
		}
		pending = append(pending, h, g, hBack, gBack)
		flips--
	}
}

// shouldFlip reports whether the triangles a b c and b a d are clearly better
// off with the edge c d: their angles at c and d add up to more than half a turn.
func shouldFlip(a, b, c, d geom.Vec2) bool {
	const clearly = 1e-6 // points on one circle, which are common, stay as they are
	ca, cb, db, da := a.Sub(c), b.Sub(c), b.Sub(d), a.Sub(d)
	first, second := ca.Cross(cb)*db.Dot(da), ca.Dot(cb)*db.Cross(da)
	return first+second < -clearly*(max(first, -first)+max(second, -second)) &&
		sweep.Orient(a, d, c) > 0 && sweep.Orient(b, c, d) > 0
}
