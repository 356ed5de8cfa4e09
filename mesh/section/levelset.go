package section

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/bands"
)

// LevelSet is a field with the levels at which it is cut.
type LevelSet struct {
	Field field.Field
	// Box is the part of space that is cut, unless Options has one.
	Box    geom.Box
	Levels []float64
	// InsideAbove puts the values at or above a level inside, as for a scan.
	// Otherwise those below it are.
	InsideAbove bool
	// Label gives the regions their Name and Field.
	Label mesh.Label
	// Surfaces, if set, has the mesh of each level within Box, open or closed.
	// The outlines are then cut from these triangles, and so meet them with no
	// gap, unless a mesh ends inside the box.
	Surfaces []*mesh.Mesh
}

const (
	// fieldTiles is the number of tiles along the longer side from which the
	// section of a formula is refined, and of beams when no grid is given.
	fieldTiles = 192
	// maxFieldTiles limits a grid that the caller asks for.
	maxFieldTiles = 1 << 24
	// maxAddedTiles ends the refinement of a function such as sin(1/x), whose
	// curves have no end of detail.
	maxAddedTiles = 1 << 20
)

// CutField returns the section of a field: for each level, one region with what
// is inside that level and inside no smaller one. Regions are closed along the
// box, the window and the edge of the field's domain, and ordered by level.
//
// On a fixed Grid with no Tol, areas and perimeters are the polygons' own.
func CutField(ctx context.Context, set LevelSet, plane geom.Plane, options Options) (*Section, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if options.Box != nil {
		set.Box = *options.Box
	}
	if !set.Box.IsEmpty() && !set.Box.IsFinite() {
		return nil, errors.New("a field can be cut only within a finite box")
	}
	if slices.ContainsFunc(set.Levels, math.IsNaN) {
		return nil, errors.New("a level is not a number")
	}
	c := newFieldCut(set, plane, options)
	result := &Section{Plane: plane, Window: c.window, Root: &Group{}}
	if len(c.border.Corners) == 0 || len(c.order) == 0 {
		return result, nil
	}
	regions, err := c.regions(ctx)
	if err != nil {
		return nil, err
	}
	for i, region := range regions {
		if len(region.Polygons) > 0 || len(region.Beams) > 0 {
			region.Label = set.Label
			region.Kind, region.Level = mesh.Level, set.Levels[c.order[i]]
			result.Root.Regions = append(result.Root.Regions, region)
		}
	}
	slices.SortFunc(result.Root.Regions, func(a, b Region) int { return cmp.Compare(a.Level, b.Level) })
	return result, nil
}

// regions returns one region, without its label, for each threshold.
func (c *fieldCut) regions(ctx context.Context) ([]Region, error) {
	exact := c.options.Method == "" || c.options.Method == Contour
	if exact && len(c.set.Surfaces) == len(c.set.Levels) {
		var outlines [][]bands.Chord
		for _, i := range c.order {
			outlines = append(outlines, bands.Slice(c.set.Surfaces[i], c.plane, c.set.Box.Center(), c.border.Grain))
		}
		if regions, err := c.fill(outlines); !errors.Is(err, bands.ErrOpen) {
			return regions, err
		}
	}
	if c.scan == nil && c.liesInALevel() {
		c.plane.Origin = c.plane.Origin.AddScaled(c.border.Grain, c.plane.Normal)
	}
	frame, err := c.frame(exact)
	if err != nil {
		return nil, err
	}
	if c.options.Method == Beams {
		return c.beams(ctx, frame)
	}
	return c.trace(ctx, frame, c.tuning(exact))
}

func (c *fieldCut) tuning(exact bool) bands.Options {
	tuning := bands.Options{MaxTiles: maxAddedTiles, SkipRows: c.options.Method == Columns, SkipColumns: c.options.Method == Rows}
	if free := c.options.Grid[0] == 0; exact {
		tuning.Search = c.scan == nil && c.options.Thin != Merge
		tuning.Tol = c.options.Tol
		tuning.Smooth = c.scan == nil && free && c.options.Tol == 0
		tuning.Bulges = free || c.options.Tol > 0
	}
	return tuning
}

// trace follows the levels through tiles. Those must be as small as a wall is thin, so
// a formula that has one is cut as a model instead, if its surfaces can be followed.
func (c *fieldCut) trace(ctx context.Context, frame bands.Frame, tuning bands.Options) ([]Region, error) {
	formula, isFormula := c.set.Field.(splittable)
	tuning.StopAtThin = isFormula && !c.set.InsideAbove && c.options.Grid[0] == 0
	outlines, complete, err := bands.Trace(ctx, &c.function, frame, c.border, tuning)
	if errors.Is(err, bands.ErrThin) {
		if regions, err := c.asCells(ctx, formula); !errors.Is(err, errDoubt) {
			return regions, err
		}
		tuning.StopAtThin = false
		outlines, complete, err = bands.Trace(ctx, &c.function, frame, c.border, tuning)
	}
	if err != nil {
		return nil, err
	}
	if !complete {
		c.options.warn("the section has more detail than the limit on tiles allows, so its shape and measures are not exact; try a smaller --window or a larger --tol")
	}
	return c.fill(outlines)
}

func (c *fieldCut) frame(exact bool) (bands.Frame, error) {
	cover, options := c.window, c.options
	if options.Grid[0] == 0 {
		if c.scan != nil && exact {
			return c.scan.frame(c.border), nil
		}
		cover, options.Grid = c.border.Corners.Bounds(), [2]int{fieldTiles}
	}
	size, tiles := cover.Size(), options.tiles(cover)
	if min(tiles[0], tiles[1]) < 1 || tiles[0] > maxFieldTiles/tiles[1] {
		return bands.Frame{}, fmt.Errorf("a grid of %d×%d is not within the limit of %d tiles", tiles[0], tiles[1], maxFieldTiles)
	}
	return bands.Frame{
		Origin: cover.Min, U: geom.V2(size.X/float64(tiles[0]), 0), V: geom.V2(0, size.Y/float64(tiles[1])), Tiles: tiles,
	}, nil
}

func (c *fieldCut) fill(outlines [][]bands.Chord) ([]Region, error) {
	filled, err := bands.Fill(&c.function, outlines, c.border)
	regions := make([]Region, len(filled))
	for i, band := range filled {
		regions[i] = Region{Polygons: band.Polygons, Area: band.Area, Perimeter: band.Perimeter}
	}
	return regions, err
}

func (c *fieldCut) beams(ctx context.Context, frame bands.Frame) ([]Region, error) {
	beams, err := bands.Beams(ctx, &c.function, frame, c.border)
	regions := make([]Region, len(beams))
	for i, segments := range beams {
		regions[i].Beams = segments
		for _, s := range segments {
			regions[i].Area += s[1].Sub(s[0]).Cross(frame.V)
		}
	}
	return regions, err
}
