package section

import (
	"context"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/grid"
)

// scanGrid runs one of the paper's methods on a fixed grid.
func (c *modelCut) scanGrid(ctx context.Context, window geom.Rect, options Options) ([]Region, error) {
	s := lineScanner{c, geom.AllSpace()}
	if options.Box != nil {
		s.box = options.Box.Grow(4 * c.eps)
	}
	g := grid.Grid{Window: window, Tiles: options.tiles(window), Eps: c.eps, Scan: s.scan, Warn: options.warn}
	g.Rows, g.Columns = options.Method != Columns, options.Method != Rows
	var faces []grid.Face
	var err error
	switch {
	case options.Method == Beams:
		faces, err = g.Beams(ctx)
	case options.Thin == Line:
		faces, err = g.Contour(ctx, grid.AddLines)
	case options.Thin == Merge:
		faces, err = g.Contour(ctx, grid.Merge)
	default:
		faces, err = g.Contour(ctx, grid.Split)
	}
	var regions []Region
	for _, f := range faces {
		region := regionOf(f.Label, f.Face)
		region.Beams = f.Beams
		regions = append(regions, region)
	}
	return slices.DeleteFunc(regions, Region.isEmpty), err
}

// lineScanner follows lines of the plane with Trace.
type lineScanner struct {
	*modelCut
	box geom.Box
}

func (s lineScanner) scan(from, along geom.Vec2, length float64) (runs []grid.Run) {
	// Just off the plane, Trace sees the cells on its positive side.
	ray := geom.Ray{
		Origin: s.plane.At(from).AddScaled(s.eps, s.plane.Normal),
		Dir:    s.plane.U.Scale(along.X).AddScaled(along.Y, s.plane.V),
	}
	span := s.box.Clip(ray, geom.Interval{Hi: length})
	if span.IsEmpty() {
		return nil
	}
	// What is too short to show goes to the run after it, or at the end to the one
	// before. Left out, it would be a hole, which a coarse grid widens to a tile.
	start := span.Lo
	for segment := range s.model.Trace(ray, span) {
		if segment.Len() <= s.eps || segment.Cell == nil && segment.Len() <= faultWidth*s.eps {
			continue
		}
		segment.Lo, start = start, segment.Hi
		switch {
		case isInModel(segment.Cell):
			runs = append(runs, grid.Run{Interval: segment.Interval, Label: labelOfCell(segment.Cell)})
		case segment.Cell == nil:
			for _, gap := range s.gaps(ray, segment) {
				runs = append(runs, grid.Run{Interval: gap, Label: mesh.Label{Kind: mesh.Gap}})
			}
		}
	}
	if n := len(runs); n > 0 && runs[n-1].Hi == start {
		runs[n-1].Hi = span.Hi
	}
	return runs
}

// gaps returns the parts of a segment without a cell that ought to have one.
func (s lineScanner) gaps(ray geom.Ray, segment csg.Segment) []geom.Interval {
	if len(s.model.Path(ray.At(segment.Mid()))) > 1 {
		return []geom.Interval{segment.Interval}
	}
	return s.model.World.Spans(nil, ray, segment.Interval)
}
