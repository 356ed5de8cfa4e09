// Package iso finds the level surfaces of scalar fields.
//
// The mesh is manifold, and has the topology of the function that is trilinear
// between the nodes of a grid. For a formula its vertices lie on the true
// surface, it keeps sharp edges, and it has no walls at poles, at jumps or at the
// edge of the domain.
//
// The work goes in two passes, as in W. Schroeder, R. Maynard and B. Geveci,
// "Flying Edges" (2015). A survey lists the voxels that the surface meets and
// counts what they hold; then the mesh is allocated once and filled in parallel.
package iso

import (
	"context"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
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
