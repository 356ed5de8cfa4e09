// Package convex cuts convex polyhedra by planes.
//
// A polyhedron is a graph in which every corner has three neighbours; see
// D. Powell and T. Abel, "An exact general remeshing scheme applied to physically
// conservative voxelization" (2015). A cut asks only which corners it keeps, so
// rounding cannot tear the polyhedron, however long and thin it is.
package convex

import (
	"math/bits"

	"kontur/csg/geom"
)

// Polyhedron is a list of corners, and empty if it has none. No method changes it.
type Polyhedron []Corner

// Corner is where three edges meet. Where more do, several corners coincide.
type Corner struct {
	At geom.Vec
	// next lists the neighbours in the same turning sense at every corner.
	next [3]int32
}

// FromBox returns a finite box. Like Cut, it writes over room, which may be nil.
func FromBox(room Polyhedron, box geom.Box) Polyhedron {
	p := reserve(room, 8)
	for i := range int32(8) {
		next := [3]int32{i ^ 1, i ^ 2, i ^ 4}
		if bits.OnesCount32(uint32(i))%2 == 1 {
			next[1], next[2] = next[2], next[1]
		}
		p = append(p, Corner{box.Corner(int(i)), next})
	}
	return p
}

func reserve(room Polyhedron, corners int) Polyhedron {
	if cap(room) < corners {
		return make(Polyhedron, 0, corners)
	}
	return room[:0]
}

// Center returns a point inside: the mean of the corners.
func (p Polyhedron) Center() geom.Vec {
	var sum geom.Vec
	for i := range p {
		sum = sum.Add(p[i].At)
	}
	return sum.Scale(1 / float64(len(p)))
}

// Bounds returns the least box that holds the polyhedron.
func (p Polyhedron) Bounds() geom.Box {
	x, y, z := geom.NoNumbers(), geom.NoNumbers(), geom.NoNumbers()
	for i := range p {
		at := &p[i].At
		x, y, z = extend(x, at.X), extend(y, at.Y), extend(z, at.Z)
	}
	return geom.Box{Min: geom.V(x.Lo, y.Lo, z.Lo), Max: geom.V(x.Hi, y.Hi, z.Hi)}
}

// Along returns the range of dir·x over the polyhedron.
func (p Polyhedron) Along(dir geom.Vec) geom.Interval {
	span := geom.NoNumbers()
	for i := range p {
		span = extend(span, dir.Dot(p[i].At))
	}
	return span
}

// extend is Interval.Extend without the cost of caring for NaN.
func extend(span geom.Interval, x float64) geom.Interval {
	if x < span.Lo {
		span.Lo = x
	}
	if x > span.Hi {
		span.Hi = x
	}
	return span
}

// Cut returns the part with dir·x < limit, written over room, which may be nil
// and must not be p. It returns false if the plane takes nothing off, or so little
// that rounding would leave a face of two corners; p then stands for the part.
func (p Polyhedron) Cut(room Polyhedron, dir geom.Vec, limit float64) (Polyhedron, bool) {
	var buffer [64]int32
	places, kept := buffer[:0], int32(0)
	for i := range p {
		if places = append(places, -1); dir.Dot(p[i].At) < limit {
			places[i] = kept
			kept++
		}
	}
	if int(kept) == len(p) {
		return nil, false
	}
	part := reserve(room, len(p)+4)
	for i, place := range places {
		if place >= 0 {
			part = append(part, p[i])
		}
	}
	// Each edge that is cut gets a new corner, after the kept ones.
	for i := range kept {
		for k, old := range part[i].next {
			if part[i].next[k] = places[old]; places[old] < 0 {
				from, to := part[i].At, p[old].At
				inside, outside := dir.Dot(from)-limit, dir.Dot(to)-limit
				part[i].next[k] = int32(len(part))
				part = append(part, Corner{from.Lerp(to, inside/(inside-outside)), [3]int32{i, -1, -1}})
			}
		}
	}
	return part, part.closeRim(kept)
}

// closeRim joins each new corner to the next, by walking round the face between them.
func (p Polyhedron) closeRim(kept int32) bool {
	for start := kept; int(start) < len(p); start++ {
		from, at := start, p[start].next[0]
		for steps := 0; at < kept; steps++ {
			if steps > len(p) {
				return false
			}
			switch next := p[at].next; from {
			case next[0]:
				from, at = at, next[1]
			case next[1]:
				from, at = at, next[2]
			default:
				from, at = at, next[0]
			}
		}
		if p[at].next[1] >= 0 {
			return false
		}
		p[start].next[2], p[at].next[1] = at, start
	}
	return true
}
