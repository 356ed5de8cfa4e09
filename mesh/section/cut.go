package section

// The section of a CSG model follows D. V. Mogilenskikh, "CONTOUR Algorithm for
// Finding and Visualizing Flat Sections of 3D-objects" (2002), with the tiles
// fitted to the surfaces: see docs/methods-sections.md.

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh/section/internal/fill"
	"kontur/mesh/section/internal/trapezoid"
)

// finestDetail is a fraction of the window far below a pixel. A deep zoom
// resolves it for as long as rounding allows.
const finestDetail = 0x1p-24

// Cut returns the section of a model. Each region is an innermost cell, a gap or
// an overlap. Where the plane lies in a surface, it shows the cell on the plane's
// positive side. A plane that misses the model gives a section with no regions.
//
// Each instance of a cell has polygons of its own. On a fixed Grid with no Tol,
// areas and perimeters are those of the polygons.
func Cut(ctx context.Context, model *csg.Model, plane geom.Plane, options Options) (*Section, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	window, err := findWindow(ctx, model, plane, options)
	if err != nil {
		return nil, err
	}
	result := &Section{Plane: plane, Window: window, Root: &Group{}}
	c := &modelCut{model: model, plane: plane, eps: resolution(model, plane, window)}
	border := fill.NewBorder(window, c.eps/4) // on which a point lies if it is within eps
	if options.Box != nil {
		border = border.Within(plane, geom.Identity(), *options.Box)
	}
	switch {
	case border.IsEmpty():
	case options.Tol > 0 && options.Tol < min(c.eps, finestDetail*window.Size().Len()):
		err = fmt.Errorf("the tolerance %g is below %.2g, which is the finest that this section can resolve", options.Tol, c.eps)
	case options.isComparison():
		result.Root.Regions, err = c.scanGrid(ctx, window, options)
	default:
		c.spacing = options.spacing(window)
		result.Root, err = c.cutAll(ctx, border.Corners)
	}
	if err != nil {
		return nil, err
	}
	warnOfDoubts(options, c.doubts)
	// A grid keeps its window, so that its lines can be drawn again.
	if options.Window == nil && options.Box == nil && !options.hasGrid() && !options.isComparison() {
		if drawn := result.Root.Bounds(); !drawn.IsEmpty() {
			result.Window = drawn
		}
	}
	return result, nil
}

// warnOfDoubts names each surface once, however often it is placed.
func warnOfDoubts(options Options, doubts []trapezoid.Doubt) {
	var names []string
	sizes := map[string]float64{}
	for _, d := range doubts {
		name := cmp.Or(d.Surface.Name, strconv.Itoa(d.Surface.ID))
		if sizes[name] == 0 {
			names = append(names, name)
		}
		sizes[name] = max(sizes[name], d.Size)
	}
	for _, name := range names {
		options.warn("surface %s could not be followed to the end, so details under %.2g across may be wrong or missing; try a smaller --window", name, sizes[name])
	}
}

// resolution returns the distance below which two curves are taken for one.
// Surfaces that are meant to be equal differ by the rounding of their transforms
// and of a dozen printed digits, both relative to the size of the coordinates.
func resolution(model *csg.Model, plane geom.Plane, window geom.Rect) float64 {
	const (
		ofModel  = 0x1p-38 // 4·10⁻¹²
		farthest = 0x1p16  // windows; planes that are nearly parallel make a model's extent meaningless
	)
	seen := magnitude(plane.Bounds(window))
	matter := min(magnitude(model.MatterExtent()), farthest*seen)
	return max(min(ofModel*min(seen, matter), finestDetail*window.Size().Len()), rounding*max(seen, matter))
}
