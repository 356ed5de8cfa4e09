package iso

import (
	"context"
	"errors"
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// extraction is the work on one level.
type extraction struct {
	Options
	field    field.Field
	level    float64
	nodes    *nodeGrid
	table    *patch.Table
	stencils *stencils
	// newProbe is called once for each worker.
	newProbe func() probe

	near   *nearness // nil for the whole surface
	caps   *caps     // nil for an open surface
	layers []layer
	walls  wallCount
}

// probe reads a field on the grid, for one goroutine.
type probe interface {
	// classify gives every block of a slab its state, and marks the inside nodes of the mixed ones.
	classify(s *slab)
	// difference returns the value at a node less the level.
	difference(n node) float64
	// cross finds the surface on the edges that run along an axis from some nodes.
	// A vertex on a wall, where the field passes the level without taking it, gets no normal.
	cross(axis int, from []node, vertices []geom.Vec, normals []mesh.Normal)
}

func newExtraction(f field.Field, level float64, options Options) (*extraction, error) {
	if math.IsNaN(level) || math.IsInf(level, 0) {
		return nil, errors.New("the level is not a finite number")
	}
	options.Walls = options.Walls || options.Close
	e := &extraction{Options: options, field: f, level: level}
	var err error
	if grid, ok := f.(*field.Grid); ok {
		err = e.useScan(grid)
	} else {
		err = e.useFunction()
	}
	if err != nil {
		return nil, err
	}
	e.table = patch.TableFor(e.nodes.isMirrored())
	e.stencils = newStencils(e.table)
	if options.Close {
		e.caps = newCaps(e.nodes)
	}
	return e, nil
}

// isInside puts NaN outside.
func (e *extraction) isInside(difference float64) bool {
	if e.InsideAbove {
		return difference >= 0
	}
	return difference < 0
}

// outwardSign turns a gradient into an outward direction.
func (e *extraction) outwardSign() float64 {
	if e.InsideAbove {
		return -1
	}
	return 1
}

// finish deals with walls, caps and sharp edges, of which most surfaces have none.
func (e *extraction) finish(ctx context.Context, m *mesh.Mesh) error {
	hasWalls := e.walls.some.Load()
	if hasWalls && !e.Walls {
		if err := e.trim(ctx, m); err != nil {
			return err
		}
	}
	kinks, err := e.findKinks(ctx, m)
	if err != nil {
		return err
	}
	if hasWalls && e.Walls {
		shadeWalls(m)
	}
	e.caps.addTo(m, e.Lift)
	kinks.sharpen(m)
	return nil
}

func (e *extraction) patchOf(v voxel) *patch.Patch { return e.table.Patch(v.mask, v.variant) }

// trilinear returns the function within the voxel whose lowest corner is given.
func (e *extraction) trilinear(p probe, lowest node, mask patch.Mask) patch.Voxel {
	var differences [8]float64
	for c := range differences {
		differences[c] = p.difference(lowest.corner(c))
	}
	return patch.NewVoxel(mask, differences, e.InsideAbove)
}
