package body

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/solid/internal/facet"
)

// Fineness says how closely facets follow curved surfaces.
type Fineness struct {
	// A circle gets MinSteps chords, doubled up to MaxSteps while they stray from
	// it by more than Sagitta. MinSteps is a multiple of four.
	MinSteps, MaxSteps int
	Sagitta            float64
	// Voxels is the number of steps along the longest side of the box, for
	// surfaces that are sampled. Grid, if set, fixes them along each side.
	Voxels int
	Grid   [3]int

	// VolumeError and Distance, if set, are limits that the mesh is refined to
	// meet, while it has fewer triangles than Triangles.
	VolumeError, Distance float64
	Triangles             int
	// Folds is the share of the area that may face inward without refinement.
	Folds float64
	// Measure asks for Result.Bulge.
	Measure bool
}

// chords returns the number of chords for a circle.
func (f Fineness) chords(radius float64) int {
	steps := f.MinSteps
	for steps < f.MaxSteps && sagitta(radius, steps) > f.Sagitta {
		steps *= 2
	}
	if f.Distance > 0 {
		// The middle of a facet strays by the sagittas of both its directions.
		steps = max(steps, stepsFor(radius, f.Distance/2))
	}
	return steps
}

func sagitta(radius float64, steps int) float64 {
	return radius * (1 - math.Cos(math.Pi/float64(steps)))
}

func stepsFor(radius, sagitta float64) int {
	return roundSteps(math.Pi * math.Sqrt(radius/(2*sagitta)))
}

// roundSteps rounds up to a multiple of four with three leading bits: 8, 12, 16,
// 20, 24, 28, 32, 40, 48… With so few choices, neighbouring cells mostly agree.
func roundSteps(steps float64) int {
	steps = min(max(steps, 8), facet.MaxFacets)
	unit := max(math.Ldexp(1, math.Ilogb(steps)-2), 4)
	return int(unit * math.Ceil(steps/unit))
}

// family is a set of curved surfaces that get the same steps, because a thin
// wall may lie between them: those about one axis, or all that are on a grid.
type family struct {
	steps facet.Steps
	// eldest is the first lathe, or nil for the surfaces on a grid.
	eldest *facet.Lathe
}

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
	i := slices.IndexFunc(b.families, func(f *family) bool { return f.eldest != nil && areCoaxial(f.eldest, l) })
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

const (
	// maxRefinements limits how often a region is meshed again, and maxFactor by
	// how much its steps grow each time.
	maxRefinements = 5
	maxFactor      = 4.0
	// foldRefinements is how often that is for triangles that face inward.
	foldRefinements = 3
	// overshoot aims a little beyond a limit, to meet it in one go.
	overshoot = 1.15
)

// refine makes the steps finer where the mesh is not good enough, and reports whether it did.
func (b *body) refine(s *surfaceMesh, errs *errorSurvey, round int) (refined bool) {
	factors := map[*family]float64{}
	for _, f := range b.families {
		if len(s.Triangles) == 0 && b.isKnownToExist || f == errs.lost {
			factors[f] = maxFactor
		}
	}
	errs.demand(b, factors, round >= 2)
	suspects := s.foldedSheets(b.fineness.Folds)
	// Strays may be holes in a thin wall whose sides are not parallel. They may
	// also be where surfaces are nearly tangent, and then no steps are fine enough.
	if b.fineness.VolumeError > 0 && round == 0 {
		suspects = append(suspects, s.strays...)
	}
	for _, sheet := range suspects {
		if f := b.surfaces[sheet].family; round < foldRefinements {
			factors[f] = max(factors[f], 2)
		}
	}
	room := math.Sqrt(float64(b.fineness.Triangles) / float64(len(s.Triangles)+1))
	for _, f := range b.families {
		if factors[f] > 1 && room > overshoot && (f.eldest != nil || b.fineness.Grid[0] == 0) {
			// A sliver within one step gains nothing from a slightly smaller step.
			f.refine(min(max(factors[f]*overshoot, float64(round)), maxFactor, room))
			refined = true
		}
	}
	return refined
}

func (f *family) refine(factor float64) {
	if f.eldest != nil {
		f.steps.Around, f.steps.Along = roundSteps(factor*float64(f.steps.Around)), roundSteps(factor*float64(f.steps.Along))
		return
	}
	for axis, voxels := range f.steps.Grid {
		f.steps.Grid[axis] = int(math.Ceil(factor * float64(voxels)))
	}
}
