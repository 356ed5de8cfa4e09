package section

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/fill"
)

// LevelSet is a field with the levels at which it is cut.
type LevelSet struct {
	Field field.Field
	// Box is the part of space that is cut, unless Options has one.
	Box geom.Box
	// Levels may be in any order. One that is repeated counts once.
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
	if c.border.IsEmpty() || len(c.order) == 0 {
		return result, nil
	}
	regions, err := c.regions(ctx)
	if err != nil {
		return nil, err
	}
	for i, region := range regions {
		if !region.isEmpty() {
			region.Label = set.Label
			region.Kind, region.Level = mesh.Level, set.Levels[c.order[i]]
			result.Root.Regions = append(result.Root.Regions, region)
		}
	}
	slices.SortFunc(result.Root.Regions, func(a, b Region) int { return cmp.Compare(a.Level, b.Level) })
	return result, nil
}

// regions returns one region, which still lacks its level, for each threshold.
func (c *fieldCut) regions(ctx context.Context) ([]Region, error) {
	if c.options.isContour() && len(c.set.Surfaces) == len(c.set.Levels) {
		var outlines [][]fill.Chord
		for _, i := range c.order {
			outlines = append(outlines, fill.Slice(c.set.Surfaces[i], c.plane, c.set.Box.Center(), c.border.Grain))
		}
		if regions, err := c.regionsWithin(outlines); !errors.Is(err, fill.ErrOpen) {
			return regions, err
		}
	}
	if c.scan == nil && c.liesInALevel() {
		c.plane.Origin = c.plane.Origin.AddScaled(c.border.Grain, c.plane.Normal)
	}
	frame, err := c.frame()
	if err != nil {
		return nil, err
	}
	if c.options.Method == Beams {
		return c.beams(ctx, frame)
	}
	return c.trace(ctx, frame)
}

// regionsWithin fills the outline of each threshold.
func (c *fieldCut) regionsWithin(outlines [][]fill.Chord) ([]Region, error) {
	faces, err := fill.Bands(outlines, c.border, c.function.ClassAt)
	regions := make([]Region, len(faces))
	for i, face := range faces {
		regions[i] = regionOf(c.set.Label, face)
	}
	return regions, err
}
