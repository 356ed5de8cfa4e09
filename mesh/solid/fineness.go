package solid

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/solid/internal/body"
)

// promisedVolumeError is the accuracy of Measured. Refinement aims a little
// lower, because it can only estimate the error.
const promisedVolumeError = 0.005

// grade is what a quality means.
type grade struct {
	// steps lists the least numbers of chords in a circle, of which the first is
	// taken that keeps the model within budget, a count of distinct triangles.
	steps  []int
	budget float64
	// Large circles get more chords, up to maxSteps, to bring their sagitta down
	// to this share of the model's size.
	maxSteps int
	sagitta  float64

	voxels             int
	volumeError, folds float64
	// triangles ends the refinement of one cell.
	triangles int
}

// With 72 chords a cylinder lacks 0.13% of its volume, and a ball 0.32%.
var grades = [...]grade{
	Measured: {steps: []int{72, 48, 36, 24, 16}, budget: 8e6, maxSteps: 72, sagitta: 1e-4, voxels: 48, volumeError: 0.004, folds: 1e-4, triangles: 1_000_000},
	Display:  {steps: []int{48, 24, 12, 8}, budget: 6e5, maxSteps: 96, sagitta: 2.5e-4, voxels: 64, volumeError: 0.05, folds: 1e-3, triangles: 30_000},
	Draft:    {steps: []int{24, 12, 8, 4}, budget: 1.5e5, maxSteps: 48, sagitta: 1e-3, voxels: 24, folds: 0.02, triangles: 2_000},
}

// setFineness gives their fineness to the jobs that are meshed.
func setFineness(all, originals []*job, model geom.Box, options Options) {
	g := grades[min(options.Quality, Draft)]
	f := body.Fineness{
		MaxSteps: g.maxSteps, Sagitta: g.sagitta * model.Diagonal(), Voxels: g.voxels, Grid: options.Grid,
		VolumeError: g.volumeError, Folds: g.folds, Triangles: g.triangles, Measure: options.Quality == Measured,
	}
	if options.Tol > 0 {
		f.MinSteps, f.MaxSteps, f.VolumeError = 8, 8, 0
		f.Distance, f.Triangles = options.Tol, math.MaxInt
	}
	for _, j := range originals {
		j.fineness = f
	}
	switch {
	case options.Tol > 0:
	case options.Quality == Measured:
		g.coarsenHeaviest(originals)
	default:
		g.coarsenAlike(all)
	}
}

// coarsenHeaviest keeps to the budget at the cost of the jobs with the most
// surfaces. Those that then miss their volume are refined again, within reason.
func (g grade) coarsenHeaviest(jobs []*job) {
	const reason = 4
	limit := g.limitPerJob(jobs)
	for _, j := range jobs {
		j.fineness.MinSteps = g.stepsWithin(j.curvature, limit)
		j.fineness.MaxSteps = j.fineness.MinSteps
		j.fineness.Triangles = int(min(reason*limit, float64(g.triangles)))
	}
}

// coarsenAlike keeps to the budget with the same steps for all, lest one cell
// show through another in a picture.
func (g grade) coarsenAlike(jobs []*job) {
	var sum curvature
	for _, j := range jobs {
		sum.straight, sum.rounded = sum.straight+j.curvature.straight, sum.rounded+j.curvature.rounded
	}
	steps := g.stepsWithin(sum, g.budget)
	coarsening := float64(g.steps[0]) / float64(steps)
	for _, j := range jobs {
		j.fineness.MinSteps, j.fineness.VolumeError = steps, j.fineness.VolumeError*coarsening*coarsening
	}
}

// stepsWithin returns the most steps that keep to a number of triangles, or else the fewest.
func (g grade) stepsWithin(c curvature, triangles float64) (steps int) {
	for _, steps = range g.steps {
		if c.triangles(steps) <= triangles {
			break
		}
	}
	return steps
}

// limitPerJob returns the cap on a job's triangles that keeps their sum within budget.
func (g grade) limitPerJob(jobs []*job) float64 {
	costs := make([]float64, len(jobs))
	for i, j := range jobs {
		costs[i] = j.curvature.triangles(g.steps[0])
	}
	slices.Sort(costs)
	left := g.budget
	for i, cost := range costs {
		if share := left / float64(len(costs)-i); cost > share {
			return share
		}
		left -= cost
	}
	return g.budget
}
