package section

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh/section/internal/bands"
	"kontur/mesh/section/internal/fill"
)

// fieldCut is a level set brought into a plane.
type fieldCut struct {
	set     LevelSet
	plane   geom.Plane
	options Options

	window   geom.Rect
	border   fill.Border
	function bands.Function
	order    []int      // the index in Levels of each of the function's thresholds
	scan     *scanPlane // nil unless the field is a grid
}

func newFieldCut(set LevelSet, plane geom.Plane, options Options) *fieldCut {
	c := &fieldCut{set: set, plane: plane, options: options, window: plane.Window(set.Box)}
	if options.Window != nil {
		c.window = *options.Window
	}
	c.border = borderInBox(plane, set.Box, options.Window)
	at := func(p geom.Vec2) float64 { return set.Field.At(c.plane.At(p)) }
	if grid, ok := set.Field.(*field.Grid); ok {
		c.scan = newScanPlane(grid, plane)
		c.border = c.border.Within(plane, grid.ToWorld().Inverse(), c.scan.indexBox)
		at = c.scan.at
	}
	c.setFunction(at)
	return c
}

// setFunction turns either kind of inside into "below a threshold".
func (c *fieldCut) setFunction(at func(geom.Vec2) float64) {
	sign, levels := 1.0, c.set.Levels
	if c.set.InsideAbove {
		sign = -1
	}
	c.function.At = func(p geom.Vec2) float64 {
		if value := at(p); !math.IsNaN(value) {
			return sign * value
		}
		return math.Inf(1)
	}
	c.function.Range = func(r geom.Rect) geom.Interval { return c.set.Field.Range(c.plane.Bounds(r)).Scale(sign) }
	for i := range levels {
		c.order = append(c.order, i)
	}
	slices.SortStableFunc(c.order, func(i, j int) int { return cmp.Compare(sign*levels[i], sign*levels[j]) })
	c.order = slices.CompactFunc(c.order, func(i, j int) bool { return levels[i] == levels[j] })
	for _, i := range c.order {
		threshold := levels[i]
		if c.set.InsideAbove {
			threshold = math.Nextafter(-threshold, math.Inf(1))
		}
		c.function.Thresholds = append(c.function.Thresholds, threshold)
	}
}

// liesInALevel reports whether the plane runs along a flat face of a level
// surface. Rounding would then decide what is inside, so the cut is made a
// grain to the positive side, as for a model's cells.
func (c *fieldCut) liesInALevel() bool {
	const probes = 24 // along each side
	part, touching := c.border.Corners.Bounds(), 0
	for n := range probes * probes {
		share := geom.V2(float64(n%probes)+0.5, float64(n/probes)+0.5).Scale(1.0 / probes)
		p := c.plane.At(part.Min.Add(geom.V2(share.X*part.Size().X, share.Y*part.Size().Y)))
		below, above := c.set.Field.At(p.AddScaled(-c.border.Grain, c.plane.Normal)), c.set.Field.At(p.AddScaled(c.border.Grain, c.plane.Normal))
		if slices.ContainsFunc(c.set.Levels, func(level float64) bool { return (below-level)*(above-level) < 0 }) &&
			c.set.Field.Gradient(p).Unit().Cross(c.plane.Normal).Len() < 0x1p-26 {
			touching++
		}
	}
	return touching > 1 // one may be a point of tangency
}
