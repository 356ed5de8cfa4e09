package page

import (
	"kontur/csg/geom"
	"kontur/mesh"
)

// Simplify drops the points of a line that are within tol of what remains, by
// D. Douglas and T. Peucker's method. The ends stay.
func Simplify(line []geom.Vec2, tol float64) mesh.Ring {
	if len(line) < 3 {
		return line
	}
	kept := mesh.Ring{line[0]}
	for from, ends := 0, []int{len(line) - 1}; len(ends) > 0; {
		to := ends[len(ends)-1]
		farthest, distance := 0, tol
		for i := from + 1; i < to; i++ {
			if d := segmentDistance(line[i], line[from], line[to]); d > distance {
				farthest, distance = i, d
			}
		}
		if farthest > 0 {
			ends = append(ends, farthest)
		} else {
			kept, from, ends = append(kept, line[to]), to, ends[:len(ends)-1]
		}
	}
	return kept
}

// SimplifyRing is Simplify for a closed line. One that would collapse is kept as it is.
func SimplifyRing(ring mesh.Ring, tol float64) mesh.Ring {
	if simpler := Simplify(append(ring[:len(ring):len(ring)], ring[0]), tol); len(simpler) > 3 {
		return simpler[:len(simpler)-1]
	}
	return ring
}

// segmentDistance returns how far p is from the segment from a to b.
func segmentDistance(p, a, b geom.Vec2) float64 {
	d, t := b.Sub(a), 0.0
	if square := d.Dot(d); square > 0 {
		t = min(max(p.Sub(a).Dot(d)/square, 0), 1)
	}
	return p.Sub(a.AddScaled(t, d)).Len()
}
