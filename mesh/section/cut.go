package section

// The section of a CSG model follows D. V. Mogilenskikh, "CONTOUR Algorithm for
// Finding and Visualizing Flat Sections of 3D-objects" (2002), with the tiles
// fitted to the surfaces: see docs/methods-sections.md.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
	"sync"
	"sync/atomic"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

const (
	// Without Options.Tol, a chord keeps to this fraction of the window's diagonal,
	// and turns by no more than fineTurn, so that small cells are round as well.
	defaultTol = 2e-5
	fineTurn   = 2 * math.Pi / 120
	// With it, the turn only keeps a small circle from becoming a diamond.
	coarseTurn = 2 * math.Pi / 7.5

	// finestDetail is a fraction of the window far below a pixel. A deep zoom
	// resolves it for as long as rounding allows.
	finestDetail = 0x1p-24

	// rounding, 64 units in the last place, is the error of a coordinate over its size.
	rounding = 0x1p-46

	// maxVertices limits the vertices that are stored, and maxElements the
	// elements of one lattice that the window shows.
	maxVertices = 1 << 25
	maxElements = 1 << 21
)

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
	border := windowRing(plane, window, options.Box, c.eps)
	switch {
	case len(border) < 3:
	case options.Tol > 0 && options.Tol < min(c.eps, finestDetail*window.Size().Len()):
		err = fmt.Errorf("the tolerance %g is below %.2g, which is the finest that this section can resolve", options.Tol, c.eps)
	case options.isComparison():
		result.Root.Regions, err = c.scanGrid(ctx, window, options)
	default:
		c.spacing = options.spacing(window)
		result.Root, err = c.cutAll(ctx, border)
	}
	if err != nil {
		return nil, err
	}
	warnOfDoubts(options, c.doubts)
	// A grid keeps its window, so that its lines can be drawn again.
	if options.Window == nil && options.Box == nil && options.Grid[0] == 0 && !options.isComparison() {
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
	seen := reach(plane.Bounds(window))
	matter := min(reach(model.MatterExtent()), farthest*seen)
	return max(min(ofModel*min(seen, matter), finestDetail*window.Size().Len()), rounding*max(seen, matter))
}

// reach returns the largest coordinate in a box.
func reach(b geom.Box) float64 { return max(b.Min.MaxAbs(), b.Max.MaxAbs()) }

// modelCut is what the jobs of one cut share.
type modelCut struct {
	model    *csg.Model
	plane    geom.Plane
	eps      float64
	spacing  arc.Spacing
	vertices atomic.Int64
	stories  sync.Map // of storyKey to stories
	// doubts has those of all finished jobs, in their order. The first ends a strict cut.
	doubts []trapezoid.Doubt
	strict bool
}

func (c *modelCut) spend(vertices int) error {
	if c.vertices.Add(int64(vertices)) > maxVertices {
		return fmt.Errorf("the section passes the limit of %d vertices: use a larger tolerance or a smaller window", maxVertices)
	}
	return nil
}

// cutAll draws the root, then the distinct groups that it places, then those that
// they place. Equal groups are found between the rounds, in a fixed order, so the
// result does not depend on the number of cores.
func (c *modelCut) cutAll(ctx context.Context, border mesh.Ring) (*Group, error) {
	root := &job{frame: arc.Frame(c.plane), border: border, group: &Group{}}
	groups := map[jobKey]*Group{}
	for round := []*job{root}; len(round) > 0; {
		drawings := make([]placements, len(round))
		err := work.Each(ctx, "cutting", len(round), func(_, i int) (err error) {
			drawings[i], err = c.draw(ctx, round[i])
			return err
		})
		if err != nil {
			return nil, err
		}
		var next []*job
		for i, placed := range drawings {
			for _, j := range placed.jobs {
				if j.group = groups[j.key]; j.group == nil {
					j.group = &Group{}
					groups[j.key], next = j.group, append(next, j)
				}
			}
			round[i].group.Instances, c.doubts = placed.instances(), append(c.doubts, round[i].doubts...)
		}
		round = next
	}
	return root.group, nil
}
