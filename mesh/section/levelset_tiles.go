package section

import (
	"context"
	"errors"
	"fmt"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/bands"
)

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

// tuning says how far tiles are halved. The methods that are only there to be compared halve none.
func (c *fieldCut) tuning() bands.Options {
	o, isScan := c.options, c.scan != nil
	if !o.isContour() {
		return bands.Options{SkipRows: o.Method == Columns, SkipColumns: o.Method == Rows}
	}
	return bands.Options{
		MaxTiles: maxAddedTiles,
		Tol:      o.Tol,
		Search:   !isScan && o.Thin != Merge,
		Smooth:   !isScan && !o.hasGrid() && o.Tol == 0,
		Bulges:   !o.hasGrid() || o.Tol > 0,
	}
}

// trace follows the levels through tiles. Those must be as small as a wall is thin, so
// a formula that has one is cut as a model instead, if its surfaces can be followed.
func (c *fieldCut) trace(ctx context.Context, frame bands.Frame) ([]Region, error) {
	tuning := c.tuning()
	formula, isFormula := c.set.Field.(splittable)
	tuning.StopAtThin = isFormula && !c.set.InsideAbove && !c.options.hasGrid()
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
	return c.regionsWithin(outlines)
}

// frame returns the tiles from which the section starts.
func (c *fieldCut) frame() (bands.Frame, error) {
	cover, options := c.window, c.options
	if !options.hasGrid() {
		if c.scan != nil && options.isContour() {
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

// beams takes each segment to stand for its row of tiles.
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
