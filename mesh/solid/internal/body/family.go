package body

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/solid/internal/facet"
)

// family is a set of curved surfaces that get the same steps, because a thin
// wall may lie between them: those about one axis, or all that are on a grid.
type family struct {
	steps facet.Steps
	// eldest is the first lathe, or nil for the surfaces on a grid.
	eldest *facet.Lathe
}

func (f *family) isGrid() bool { return f.eldest == nil }

func (b *body) formFamilies() {
	var lathes, spheres []*surface
	var sampled *family
	for _, s := range b.surfaces {
		switch form := s.form.(type) {
		case *facet.Lathe:
			if form.IsSphere() {
				spheres = append(spheres, s)
			} else {
				lathes = append(lathes, s)
			}
		case *facet.Sampled, *facet.Graph:
			if sampled == nil {
				sampled = &family{steps: facet.Steps{Grid: b.grid()}}
				b.families = append(b.families, sampled)
			}
			s.family = sampled
		}
	}
	// Spheres come last, to take the axis of a surface that goes through them.
	for _, s := range slices.Concat(lathes, spheres) {
		b.adopt(s, s.form.(*facet.Lathe))
	}
}

// adopt puts a lathe in a family, and makes the family's steps fine enough for it.
func (b *body) adopt(s *surface, l *facet.Lathe) {
	i := slices.IndexFunc(b.families, func(f *family) bool { return !f.isGrid() && areCoaxial(f.eldest, l) })
	if i < 0 {
		i, b.families = len(b.families), append(b.families, &family{eldest: l})
	}
	s.family = b.families[i]
	if l.IsSphere() {
		l.Turn(s.family.eldest.Axis)
	}
	steps := &s.family.steps
	steps.Around, steps.Along = max(steps.Around, b.steps(l.Radius, b.sizeAcross(l.Axis))), max(steps.Along, b.steps(l.Bend, b.box.Diagonal()))
}

// areCoaxial reports whether l is, or as a sphere can be, nearly on the axis of eldest.
func areCoaxial(eldest, l *facet.Lathe) bool {
	const tilt, offset = 1e-3, 0.25
	apart := l.Center.Sub(eldest.Center)
	if !eldest.IsSphere() {
		apart = apart.Cross(eldest.Axis)
	}
	reach := offset * min(eldest.Radius, l.Radius)
	return apart.Dot(apart) <= reach*reach && (l.IsSphere() || l.Axis.Cross(eldest.Axis).Len() < tilt)
}

// sizeAcross returns the diagonal of the box's shadow along an axis.
func (b *body) sizeAcross(axis geom.Vec) float64 {
	u := axis.Perpendicular()
	return math.Hypot(b.box.Along(u).Len(), b.box.Along(axis.Cross(u)).Len())
}

// steps returns the number of chords for a circle, which may be far larger than the body's size.
func (b *body) steps(radius, size float64) int {
	const largest = 4 // the radius, in sizes, up to which neighbours agree
	steps := b.fineness.chords(radius)
	if allowed := sagitta(largest*size, b.fineness.MinSteps); sagitta(radius, steps) > allowed {
		return stepsFor(radius, allowed)
	}
	return steps
}

// grid returns the number of voxels along each side of the box.
func (b *body) grid() (grid [3]int) {
	if b.fineness.Grid[2] > 0 {
		return b.fineness.Grid
	}
	voxels, size := b.fineness.Voxels, b.box.Size()
	if b.fineness.Grid[0] > 0 {
		voxels = b.fineness.Grid[0]
	}
	for axis := range grid {
		// A flat box still gets several layers.
		const flattest = 0.25
		grid[axis] = int(math.Ceil(float64(voxels) * max(size.At(axis)/size.MaxAbs(), flattest)))
	}
	return grid
}
