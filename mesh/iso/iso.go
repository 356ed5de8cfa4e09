// Package iso finds the level surfaces of scalar fields.
//
// The mesh is manifold, and has the topology of the function that is trilinear
// between the nodes of a lattice. For a formula its vertices lie on the true
// surface, it keeps sharp edges, and it has no walls at poles, at jumps or at the
// edge of the domain.
//
// The work goes in two passes, as in W. Schroeder, R. Maynard and B. Geveci,
// "Flying Edges" (2015). A survey lists the voxels that the surface meets and
// counts what they hold; then the mesh is allocated once and filled in parallel.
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

// Options says where and how finely a field is sampled.
type Options struct {
	// Box is the part of space to mesh. For a *field.Grid the zero Box means all of it.
	Box geom.Box
	// Grid is the number of voxels along each axis. With only the first set, it
	// counts along the longest side. For a *field.Grid, zero means its own voxels.
	Grid [3]int
	// InsideAbove puts the values at or above the level inside. Otherwise those
	// below it are. Normals point out.
	InsideAbove bool
	// Walls keeps the places where the inside ends although the field does not take
	// the level: at poles, at jumps and at the edge of the domain.
	Walls bool
	// Close gives the whole boundary of the inside: the walls, and caps on the box.
	Close bool
	// Lift moves the caps outward by a distance, so that a picture shows them in
	// front of those of another level.
	Lift float64
}

// Extract returns the surface on which a field has the given level.
func Extract(ctx context.Context, f field.Field, level float64, options Options) (*mesh.Mesh, error) {
	e, err := newExtraction(f, level, options)
	if err != nil {
		return nil, err
	}
	if err := e.survey(ctx); err != nil {
		return nil, err
	}
	m, err := e.fill(ctx)
	if err != nil {
		return nil, err
	}
	return m, e.finish(ctx, m)
}

// Near returns those triangles of Extract's mesh that may meet a plane, and no
// caps, at a cost that follows their number. Voxels do not share vertices, but
// the copies of a vertex are equal.
func Near(ctx context.Context, f field.Field, level float64, plane geom.Plane, options Options) (*mesh.Mesh, error) {
	e, err := newExtraction(f, level, options)
	if err != nil {
		return nil, err
	}
	e.near, e.caps = e.nearness(plane), nil
	if err := e.survey(ctx); err != nil {
		return nil, err
	}
	m, err := e.fillApart(ctx)
	if err != nil {
		return nil, err
	}
	return m, e.finish(ctx, m)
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

// extraction is the work on one level.
type extraction struct {
	Options
	field    field.Field
	level    float64
	lattice  *lattice
	table    *patch.Table
	stencils *stencils
	// newProbe is called once for each worker.
	newProbe func() probe

	near   *nearness // nil for the whole surface
	caps   *caps     // nil for an open surface
	layers []layer
	walls  wallCount
}

// probe reads a field on the lattice, for one goroutine.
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
	e.table = patch.TableFor(e.lattice.isMirrored())
	e.stencils = newStencils(e.table)
	if options.Close {
		e.caps = newCaps(e.lattice)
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

// leastLength2 is the least squared length that has lost no digits to underflow.
const leastLength2 = 0x1p-1000

// toNormal returns a direction as a unit normal, or no normal if it has no finite length.
func toNormal(direction geom.Vec) (_ mesh.Normal, ok bool) {
	length2 := direction.Dot(direction)
	if !(length2 > leastLength2 && length2 <= math.MaxFloat64) {
		return toNormalWithCare(direction)
	}
	scale := 1 / math.Sqrt(length2)
	return mesh.Normal{float32(direction.X * scale), float32(direction.Y * scale), float32(direction.Z * scale)}, true
}

// toNormalWithCare takes a direction whose square overflows or underflows.
func toNormalWithCare(direction geom.Vec) (_ mesh.Normal, ok bool) {
	size := direction.MaxAbs()
	if size == 0 || !direction.IsFinite() {
		return mesh.Normal{}, false
	}
	return toNormal(geom.V(direction.X/size, direction.Y/size, direction.Z/size))
}

// normalOr returns the first direction as a normal or, if it is useless, the second.
func normalOr(direction, fallback geom.Vec) mesh.Normal {
	normal, ok := toNormal(direction)
	if !ok {
		normal, _ = toNormal(fallback)
	}
	return normal
}
