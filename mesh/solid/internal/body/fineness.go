package body

import (
	"math"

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
