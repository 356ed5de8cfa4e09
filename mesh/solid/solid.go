// Package solid turns the cells of a CSG model into closed meshes.
//
// Each cell becomes a manifold surface that faces outward, with sharp edges, its
// vertices on the true surfaces, and its thin walls whole. A universe is meshed
// once for each way in which its parents cut it, and placed many times.
//
// This is the step into three dimensions that ends D. V. Mogilenskikh, "CONTOUR
// Algorithm for Finding and Visualizing Flat Sections of 3D-objects" (2002):
// each surface is tessellated, and trimmed by the others.
package solid

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/solid/internal/body"
)

// Quality says what a mesh is for.
type Quality uint8

// The qualities, from the finest to the quickest.
const (
	Measured Quality = iota // files and tables: each cell's volume is within 0.5%
	Display                 // a picture of the whole model
	Draft                   // a first picture
)

// Options tunes Build. The zero value meshes the whole model for measuring.
type Options struct {
	// Box, if set, is the part of space to mesh; it closes the cells that it cuts.
	// Otherwise cells without an end are cut at the model's extent.
	Box *geom.Box
	// Tol, if set, is the greatest distance between a mesh and its true surfaces,
	// in place of what Quality picks.
	Tol float64
	// Grid, if set, is the number of voxels along each side of a cell's box, for
	// surfaces that are sampled. With only the first set, it counts along the longest.
	Grid [3]int
	// Keep, if set, selects the cells to mesh.
	Keep    func(mesh.Label) bool
	Quality Quality
	// Warn, if set, hears of each cell that is less accurate than was asked, or is
	// left out because it could not be meshed. Without it the latter is an error.
	Warn func(*CellError)
}

// Build returns a part for each cell that holds a material or is void, and
// instances for the universes. Cells of the outside world have no parts.
func Build(ctx context.Context, model *csg.Model, options Options) (*mesh.Group, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	p := newPlanner(ctx, options.Keep)
	root, err := p.planRoot(model, options.Box)
	if err != nil {
		return nil, err
	}
	originals := p.shareCongruent()
	setFineness(p.jobs, originals, root.box, options)
	if err := meshAll(ctx, originals); err != nil {
		return nil, err
	}
	if err := report(p.pieces, options.Warn); err != nil {
		return nil, err
	}
	if group := root.group(); group != nil {
		return group, nil
	}
	return &mesh.Group{}, nil
}

func meshAll(ctx context.Context, jobs []*job) error {
	// The hardest go first, so that no core is left alone with one at the end.
	slices.SortStableFunc(jobs, func(a, b *job) int { return b.sides - a.sides })
	meshers := make([]body.Mesher, work.Workers())
	return work.Each(ctx, "meshing", len(jobs), func(worker, i int) error {
		j := jobs[i]
		defer work.Recover(&j.err) // a fault in one cell should not cost the others
		j.result, j.err = meshers[worker].Mesh(ctx, j.region, j.box, j.fineness)
		return nil
	})
}

// maxGrid keeps a sampled surface's nodes countable.
const maxGrid = 1 << 14

func (o Options) check() error {
	switch {
	case o.Box != nil && (!o.Box.IsFinite() || o.Box.IsEmpty()):
		return errors.New("the box must be finite and not empty")
	case !(o.Tol >= 0):
		return errors.New("the tolerance must not be negative")
	case min(o.Grid[0], o.Grid[1], o.Grid[2]) < 0 || max(o.Grid[0], o.Grid[1], o.Grid[2]) > maxGrid:
		return fmt.Errorf("the grid must have from 1 to %d steps", maxGrid)
	case (o.Grid[1] > 0 || o.Grid[2] > 0) && min(o.Grid[0], o.Grid[1], o.Grid[2]) == 0:
		return errors.New("the grid of a solid needs one number or three")
	}
	return nil
}
