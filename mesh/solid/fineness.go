package solid

import (
	"math"

	"kontur/csg"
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

	voxels      int
	volumeError float64
	// triangles ends the refinement of one cell.
	triangles int
}

// With 72 chords a cylinder lacks 0.13% of its volume, and a ball 0.32%.
var grades = [...]grade{
	Measured: {steps: []int{72, 48, 36, 24, 16}, budget: 6e6, maxSteps: 72, sagitta: 1e-4, voxels: 48, volumeError: 0.004, triangles: 1_000_000},
	Display:  {steps: []int{48, 24, 12, 8}, budget: 6e5, maxSteps: 96, sagitta: 2.5e-4, voxels: 64, volumeError: 0.05, triangles: 30_000},
	Draft:    {steps: []int{24, 12, 8, 4}, budget: 1.5e5, maxSteps: 48, sagitta: 1e-3, voxels: 24, triangles: 2_000},
}

func chooseFineness(options Options, model geom.Box, pieces []*piece) body.Fineness {
	g := grades[min(options.Quality, Draft)]
	f := body.Fineness{
		MaxSteps: g.maxSteps, Sagitta: g.sagitta * model.Diagonal(), Voxels: g.voxels, Grid: options.Grid,
		VolumeError: g.volumeError, Triangles: g.triangles, Measure: options.Quality == Measured,
	}
	if options.Tol > 0 {
		f.MinSteps, f.MaxSteps, f.VolumeError = 8, 8, 0
		f.Distance, f.Triangles = options.Tol, math.MaxInt
		return f
	}
	straight, rounded := countCurved(pieces)
	for _, f.MinSteps = range g.steps {
		// A rod has four triangles to a chord, with its ends, and a ball one to a chord squared.
		if steps := float64(f.MinSteps); 4*straight*steps+rounded*steps*steps <= g.budget {
			break
		}
	}
	// Refinement must not bring back what the budget has taken.
	coarsening := float64(g.steps[0]) / float64(f.MinSteps)
	f.VolumeError *= coarsening * coarsening
	return f
}

// countCurved counts, over all pieces, the surfaces that bend one way and both ways.
func countCurved(pieces []*piece) (straight, rounded float64) {
	for _, p := range pieces {
		for _, s := range p.region.Surfaces() {
			switch shape := s.Shape.(type) {
			case *csg.Torus:
				rounded += tubeShare(shape, p.box)
			case *csg.Quadric:
				if shape.IsPlane() {
					continue
				}
				if _, squares, _ := shape.Principal(); squares.X*squares.Y > 0 && squares.X*squares.Z > 0 {
					rounded++
				} else {
					straight++
				}
			}
		}
	}
	return straight, rounded
}

// tubeShare guesses how many balls' worth of a torus is in a box. A whole one is worth two.
func tubeShare(t *csg.Torus, box geom.Box) float64 {
	size := box.Diagonal()
	return 2 * min(size/(2*math.Pi*(t.Major+t.Radial)), 1) * min(size/(2*math.Pi*max(t.Axial, t.Radial)), 1)
}
