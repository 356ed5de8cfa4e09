package body

import "math"

const (
	// maxRefinements limits how often a region is meshed again, and maxFactor by
	// how much its steps grow each time.
	maxRefinements = 5
	maxFactor      = 4.0
	// foldRefinements is how often that is for triangles that face inward.
	foldRefinements = 3
	// stubbornRound is the first in which an error that is left counts as stubborn.
	stubbornRound = 2
	// overshoot aims a little beyond a limit, to meet it in one go.
	overshoot = 1.15
)

// refine makes the steps finer where the mesh is not good enough, and reports whether it did.
// The factors say how much finer each family should be.
func (b *body) refine(s *surfaceMesh, survey *errorSurvey, hasLostPart bool, round int) (refined bool) {
	factors := map[*family]float64{}
	for _, f := range b.families {
		if len(s.Triangles) == 0 && b.isKnownToExist || hasLostPart && f.isGrid() {
			factors[f] = maxFactor
		}
	}
	survey.demand(b, factors, round >= stubbornRound)
	if round < foldRefinements {
		suspects := s.foldedSheets(b.fineness.Folds)
		// Strays may be holes in a thin wall whose sides are not parallel. They may
		// also be where surfaces are nearly tangent, and then no steps are fine enough.
		if b.fineness.VolumeError > 0 && round == 0 {
			suspects = append(suspects, s.strays...)
		}
		for _, sheet := range suspects {
			f := b.surfaces[sheet].family
			factors[f] = max(factors[f], 2)
		}
	}
	room := math.Sqrt(float64(b.fineness.Triangles) / float64(len(s.Triangles)+1))
	for _, f := range b.families {
		if factors[f] > 1 && room > overshoot && (!f.isGrid() || b.fineness.Grid[0] == 0) {
			// A sliver within one step gains nothing from a slightly smaller step.
			f.refine(min(max(factors[f]*overshoot, float64(round)), maxFactor, room))
			refined = true
		}
	}
	return refined
}

func (f *family) refine(factor float64) {
	if !f.isGrid() {
		f.steps.Around, f.steps.Along = roundSteps(factor*float64(f.steps.Around)), roundSteps(factor*float64(f.steps.Along))
		return
	}
	for axis, voxels := range f.steps.Grid {
		f.steps.Grid[axis] = int(math.Ceil(factor * float64(voxels)))
	}
}

// demand raises the factors by which families need finer steps. Errors fall as
// the square of the steps. An error that is stubborn may come from the steps of
// another family than shows it, and then all are refined.
func (e *errorSurvey) demand(b *body, factors map[*family]float64, stubborn bool) {
	volumes, worst := map[*family]float64{}, 0.0
	for i, s := range b.surfaces {
		volumes[s.family] += e.volumes[i]
		if b.fineness.Distance > 0 {
			factors[s.family] = max(factors[s.family], math.Sqrt(e.distances[i]/b.fineness.Distance))
		}
	}
	if b.fineness.VolumeError == 0 {
		return
	}
	for _, volume := range volumes {
		worst = max(worst, math.Abs(volume))
	}
	for f, volume := range volumes {
		const minor = 0.1 // the share of the worst family's error that is left as it is
		if math.Abs(volume) > minor*worst || stubborn && volume != 0 {
			factors[f] = max(factors[f], math.Sqrt(e.volumeShare()/b.fineness.VolumeError))
		}
	}
}
