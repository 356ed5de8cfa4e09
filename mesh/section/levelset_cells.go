package section

import (
	"context"

	"kontur/csg"
	"kontur/mesh"
)

// splittable is a field, such as a formula, that knows the surfaces around what is below a level.
type splittable interface {
	Region(level float64) csg.Region
}

// asCells cuts the bands as the cells of a model. It returns one region for each
// threshold, or errDoubt.
func (c *fieldCut) asCells(ctx context.Context, f splittable) ([]Region, error) {
	universe, notInside := &csg.Universe{}, csg.Region{}
	for i, threshold := range c.function.Thresholds {
		inside := f.Region(threshold)
		universe.Cells = append(universe.Cells, &csg.Cell{ID: i, Region: csg.And(inside, notInside)})
		notInside = inside.Complement()
	}
	const epsPerGrain = 16 // makes eps about what it is for a model of this size
	part := c.border.Corners.Bounds()
	cut := &modelCut{
		model: &csg.Model{Root: universe, World: csg.Nothing()}, plane: c.plane, spacing: c.options.spacing(part),
		eps: max(c.border.Grain/epsPerGrain, rounding*magnitude(c.plane.Bounds(part))), tentative: true,
	}
	root, err := cut.cutAll(ctx, c.border.Corners)
	if err != nil {
		return nil, err
	}
	regions := make([]Region, len(universe.Cells))
	for _, region := range root.Regions {
		if region.Kind == mesh.Cell {
			regions[region.Cell] = region
		}
	}
	return regions, nil
}
