package solidtest

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
)

// Volumes returns the volume of each cell by its ID, over all its instances.
func Volumes(ctx context.Context, g *mesh.Group) (map[int]float64, error) {
	totals, err := g.Totals(ctx)
	volumes := map[int]float64{}
	for _, total := range totals {
		volume, _ := total.Volume()
		volumes[total.Cell] += volume
	}
	return volumes, err
}

// Estimate is a volume, its standard error, and the number of rays that met it.
type Estimate struct {
	volume, deviation float64
	rays              int
}

// String gives the volume with its standard error.
func (e Estimate) String() string { return fmt.Sprintf("%g ± %.2g", e.volume, e.deviation) }

// Allows reports whether a volume is within 0.1% and four standard errors. Too
// few rays allow anything but no volume at all.
func (e Estimate) Allows(volume float64) bool {
	const enough = 30
	if e.rays < enough {
		return volume > 0
	}
	return math.Abs(volume-e.volume) <= 0.001*e.volume+4*e.deviation
}

// TraceVolumes integrates the volume in a box of each innermost cell, by its ID,
// along side × side rays, each at a random place in a tile of its own. They are
// slanted, so that none runs along a wall.
func TraceVolumes(model *csg.Model, box geom.Box, side int) map[int]Estimate {
	random := rand.New(rand.NewPCG(1, 2))
	plane := geom.PlaneThrough(box.Center(), geom.V(0.83, 0.47, 0.31))
	shadow := plane.ToSpace().Inverse().ApplyBox(box)
	tile := shadow.Size().Scale(1 / float64(side))
	type tally struct {
		length, variance float64
		rays             int
	}
	sums := map[int]tally{}
	var previous map[int]float64
	for i := range side * side {
		u, v := (float64(i%side)+random.Float64())*tile.X, (float64(i/side)+random.Float64())*tile.Y
		ray := geom.Ray{Origin: plane.At(geom.V2(shadow.Min.X+u, shadow.Min.Y+v)), Dir: plane.Normal}
		lengths := lengthsAlong(model, ray, box)
		// Half the squared difference between neighbouring rays estimates the variance of one.
		for id, length := range lengths {
			sum, step := sums[id], length-previous[id]
			sums[id] = tally{sum.length + length, sum.variance + step*step/2, sum.rays + 1}
		}
		for id, length := range previous {
			if sum := sums[id]; lengths[id] == 0 {
				sums[id] = tally{sum.length, sum.variance + length*length/2, sum.rays}
			}
		}
		previous = lengths
	}
	estimates := map[int]Estimate{}
	for id, sum := range sums {
		estimates[id] = Estimate{sum.length * tile.X * tile.Y, math.Sqrt(sum.variance) * tile.X * tile.Y, sum.rays}
	}
	return estimates
}

func lengthsAlong(model *csg.Model, ray geom.Ray, box geom.Box) map[int]float64 {
	span := box.Clip(ray, geom.AllNumbers())
	if span.IsEmpty() {
		return nil
	}
	lengths := map[int]float64{}
	for segment := range model.Trace(ray, span) {
		const sliver = 1e-7 // of the ray: what rounding leaves between coincident surfaces
		if segment.Cell != nil && !segment.Cell.Outside && segment.Len() > sliver*span.Len() {
			lengths[segment.Cell.ID] += segment.Len()
		}
	}
	return lengths
}
