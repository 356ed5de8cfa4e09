// Package thin finds where a level surface encloses something that is thinner
// than a voxel, and so may slip between the nodes of a grid.
//
// It uses no such grid itself. From the middle of each of some two thousand boxes
// that the field's range does not rule out, Newton's method leads to the surface,
// however thin what it bounds. That is a search and no proof.
package thin

import (
	"iter"
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
)

const (
	// halvings is how often the box is halved to give the starting points.
	halvings = 11
	// finest, in voxels, is the least thickness that is told from a surface
	// which the field only touches.
	finest = 0x1p-20
	// maxSteps lets Newton's method halve its distance from a box to finest, as
	// it does while both sides of a wall look like one, and zigzag down a narrow valley.
	maxSteps = 64
)

// Spot is a point of the surface behind which there is another within a voxel.
type Spot struct {
	At geom.Vec
	// Inward leads from At into the thin part, which may be solid or a gap.
	Inward geom.Vec
	// IsWall means that the surface is about flat over a voxel. Otherwise it is a wire or a speck.
	IsWall bool
}

// Spots yields thin places in a box. It passes over those that are only the
// tip of something thicker, as at a sharp edge or where two solids touch.
func Spots(f field.Field, level float64, box geom.Box, voxel float64) iter.Seq[Spot] {
	const tipVoxels, tipShare = 4, 1.0 / 16 // the least length of a tip, and its share of the box
	s := search{f, level, box, voxel, max(tipVoxels*voxel, tipShare*box.Size().MaxAbs())}
	return func(yield func(Spot) bool) { s.within(box, halvings, yield) }
}

type search struct {
	field field.Field
	level float64
	box   geom.Box
	voxel float64
	// tip is how far from a thin place a thick one may be to account for it.
	tip float64
}

func (s *search) value(p geom.Vec) float64 { return s.field.At(p) - s.level }

// within reports whether to go on.
func (s *search) within(box geom.Box, halvings int, yield func(Spot) bool) bool {
	if values := s.field.Range(box); !(values.Lo < s.level && values.Hi >= s.level) {
		return true
	}
	if halvings > 0 {
		low, high := box.Halves()
		return s.within(low, halvings-1, yield) && s.within(high, halvings-1, yield)
	}
	// The start is off the middle, where a symmetric field has no gradient.
	size := box.Size()
	p, normal, ok := s.descend(box.Min.Add(geom.V(0.46*size.X, 0.53*size.Y, 0.57*size.Z)), box.Diagonal())
	if !ok || !s.box.Contains(p) {
		return true
	}
	inward, isThin := s.behind(p, normal)
	return !isThin || s.isTip(p, normal) || yield(Spot{p, inward, s.isFlat(p, normal)})
}

// descend follows Newton's method to the surface, unless that is out of reach.
// A step is cut short while it is long or leads uphill.
func (s *search) descend(start geom.Vec, reach float64) (p, normal geom.Vec, ok bool) {
	p = start
	value, longest := s.value(p), reach/2
	for range maxSteps {
		gradient := s.field.Gradient(p)
		away := value / gradient.Len()
		if math.IsNaN(away) || p.Sub(start).Len() > reach {
			break
		}
		if normal = gradient.Unit(); math.Abs(away) < finest*s.voxel/4 {
			return p, normal, normal != geom.Vec{} && normal.IsFinite()
		}
		step := min(math.Abs(away), longest)
		next := p.AddScaled(-math.Copysign(step, away), normal)
		if there := s.value(next); there/value < 1 && there/value > -1 {
			p, value, longest = next, there, min(2*longest, reach/2)
		} else {
			longest = step / 2
		}
	}
	return p, normal, false
}

// behind looks along a point's normal, both ways, for another sheet of the surface
// within a voxel. It returns a way to a point between the two.
func (s *search) behind(p, normal geom.Vec) (inward geom.Vec, isThin bool) {
	for _, side := range [2]float64{-1, 1} {
		height := func(t float64) float64 { return side * s.value(p.AddScaled(side*t, normal)) }
		if !(height(s.voxel) < 0) {
			continue
		}
		for t := s.voxel / 2; t > finest*s.voxel; t /= 2 {
			if height(t) > 0 {
				return normal.Scale(side * t / 2), hasRoot(height, t, 2*t)
			}
		}
	}
	return geom.Vec{}, false
}

// hasRoot tells a fall through zero from one at a pole or a jump, across which the values do not close in.
func hasRoot(f func(float64) float64, above, below float64) bool {
	const halvings, closer = 10, 1.0 / 16
	fall := f(above) - f(below)
	for range halvings {
		if middle := (above + below) / 2; f(middle) > 0 {
			above = middle
		} else {
			below = middle
		}
	}
	return f(above)-f(below) < closer*fall
}

// around yields the points of the surface, with their normals, that are near a ring in a tangent plane.
func (s *search) around(p, normal geom.Vec, radius, reach float64) iter.Seq2[geom.Vec, geom.Vec] {
	const directions = 8
	u := normal.Perpendicular()
	v := normal.Cross(u)
	return func(yield func(geom.Vec, geom.Vec) bool) {
		for i := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / directions)
			if q, there, ok := s.descend(p.AddScaled(radius*cos, u).AddScaled(radius*sin, v), reach); ok && !yield(q, there) {
				return
			}
		}
	}
}

// isTip reports whether the surface goes on from a point to where it is thick.
func (s *search) isTip(p, normal geom.Vec) bool {
	for radius, goesOn := s.voxel, true; goesOn && radius <= s.tip; radius *= 2 {
		goesOn = false
		for q, there := range s.around(p, normal, radius, radius/2) {
			if goesOn = true; s.isThick(q, there) {
				return true
			}
		}
	}
	return false
}

// isThick reports whether there is room for about a voxel on both sides of a point of the
// surface. At the rim of a ribbon there is room along the normal, but not across it.
func (s *search) isThick(p, normal geom.Vec) bool {
	if _, isThin := s.behind(p, normal); isThin {
		return false
	}
	u := normal.Perpendicular()
	v := normal.Cross(u)
	for _, side := range [2]float64{-1, 1} {
		middle := p.AddScaled(side*s.voxel/2, normal)
		for _, across := range [4]geom.Vec{u, v, u.Scale(-1), v.Scale(-1)} {
			if side*s.value(middle.AddScaled(s.voxel/2, across)) < 0 {
				return false
			}
		}
	}
	return true
}

// isFlat reports whether the surface stays near a point's tangent plane in most directions,
// for longer than a wire that is a voxel wide could.
func (s *search) isFlat(p, normal geom.Vec) bool {
	const most = 6
	near := 0
	for range s.around(p, normal, 1.5*s.voxel, s.voxel/2) {
		near++
	}
	return near >= most
}
