package iso

import (
	"context"
	"errors"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

const (
	// firstGrid is the coarsest grid that ExtractWithin trusts to have found every piece.
	firstGrid = 64
	// affordableTriangles and affordableGrid end its search. At a sharp edge or a
	// singular point the deviation falls only as fast as the voxels shrink.
	affordableTriangles = 1 << 24
	affordableGrid      = 2048
)

// ExtractWithin is Extract on a grid that it refines until the mesh is within tol
// of the true surface, or is too large. It returns the deviation that is left.
// It starts on a coarse grid, or for a surface with thin parts on one up to options.Grid.
func ExtractWithin(ctx context.Context, f field.Field, level, tol float64, options Options) (m *mesh.Mesh, deviation float64, err error) {
	if !(tol > 0) {
		return nil, 0, errors.New("the tolerance must be positive")
	}
	const safety = 1.1
	for grid := float64(startingGrid(f, level, options)); ; {
		options.Grid = [3]int{int(grid)}
		if m, err = Extract(ctx, f, level, options); err != nil {
			return nil, 0, err
		}
		if deviation, err = deviationOf(ctx, m, f, level, options.Box, options.Box.Size().MaxAbs()/grid); err != nil {
			return nil, 0, err
		}
		// Where the surface is smooth, the deviation falls with the square of the voxel.
		finer := min(safety*grid*math.Sqrt(deviation/tol), grid*math.Sqrt(affordableTriangles/float64(len(m.Triangles)+1)), affordableGrid)
		if deviation <= tol || finer < safety*grid {
			return m, deviation, nil
		}
		grid = math.Ceil(finer)
	}
}

func startingGrid(f field.Field, level float64, options Options) int {
	finest := options.Grid[0]
	for grid := firstGrid; grid < finest; grid *= 2 {
		options.Grid = [3]int{grid}
		if _, isThin := FindThin(f, level, options); !isThin {
			return grid
		}
	}
	return max(firstGrid, finest)
}

// deviationOf estimates how far the middles of triangles and of their sides are
// from the surface, by value over slope. It leaves out caps and walls.
func deviationOf(ctx context.Context, m *mesh.Mesh, f field.Field, level float64, box geom.Box, voxel float64) (float64, error) {
	const batch = 4096
	distance := func(p geom.Vec) float64 { return math.Abs(f.At(p)-level) / f.Gradient(p).Len() }
	worst, interior := make([]float64, work.Workers()), box.Grow(-lastStep*voxel)
	err := work.Each(ctx, "checking", (len(m.Triangles)+batch-1)/batch, func(worker, i int) error {
		deviation := worst[worker]
		for _, t := range m.Triangles[i*batch : min((i+1)*batch, len(m.Triangles))] {
			a, b, c := m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]
			middle := a.Add(b).Add(c).Scale(1.0 / 3)
			slope := f.Gradient(middle).Len()
			for _, p := range [...]geom.Vec{middle, a.Lerp(b, 0.5), b.Lerp(c, 0.5), c.Lerp(a, 0.5)} {
				if d := min(math.Abs(f.At(p)-level)/slope, voxel); d > deviation && interior.Contains(middle) &&
					max(distance(a), distance(b), distance(c)) < lastStep*voxel {
					deviation = d
				}
			}
		}
		worst[worker] = deviation
		return nil
	})
	return slices.Max(worst), err
}
