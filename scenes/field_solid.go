package scenes

import (
	"context"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
	"kontur/mesh/solid"
)

// solidify returns the boundary of what is below a formula's level. It fails if that cannot be
// meshed, or if an open surface is wanted and the solid ends at a pole, a jump
// or the edge of the domain.
func (b *fieldBody) solidify(ctx context.Context, level float64, sampling iso.Options, options MeshOptions, warn levelWarner) (_ mesh.Part, ok bool) {
	region := b.Field.Field.(*formula.Formula).Region(level)
	model := &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{{Material: 1, Region: region}}}, World: csg.Nothing()}
	var fault *solid.CellError
	box := sampling.Box.Grow(sampling.Lift)
	group, err := solid.Build(ctx, model, solid.Options{
		Box: &box, Tol: options.Tol, Quality: solidQuality[options.Quality], Warn: func(err *solid.CellError) { fault = err },
	})
	if err != nil || len(group.Parts) == 0 {
		return mesh.Part{}, false
	}
	part := group.Parts[0]
	if !sampling.Close {
		if open := withoutCaps(part.Mesh, box); len(open.Triangles) < len(part.Mesh.Triangles) {
			part = mesh.Part{Mesh: open}
		}
		if !b.liesOn(part.Mesh, level, box) {
			return mesh.Part{}, false
		}
	}
	if fault != nil {
		warn(": %v", fault.Err)
	}
	return part, true
}

// onSurface, relative to the box, is more than a solid's vertices are from their surfaces.
const onSurface = 1e-6

// withoutCaps drops the triangles that lie in the faces of a box.
func withoutCaps(m *mesh.Mesh, box geom.Box) *mesh.Mesh {
	interior := box.Grow(-onSurface * box.Diagonal())
	return m.Filter(func(t [3]uint32) bool {
		return interior.Overlaps(geom.EmptyBox().Extend(m.Vertices[t[0]]).Extend(m.Vertices[t[1]]).Extend(m.Vertices[t[2]]))
	})
}

// liesOn reports whether all of a mesh is at a level.
func (b *fieldBody) liesOn(m *mesh.Mesh, level float64, box geom.Box) bool {
	f, near := b.Field.Field, onSurface*box.Diagonal()
	// At a pole the slope is so steep that any value would pass for near.
	return !math.IsInf(f.Range(box).Len(), 0) && !slices.ContainsFunc(m.Vertices, func(p geom.Vec) bool {
		return !(math.Abs(f.At(p)-level) <= near*f.Gradient(p).Len())
	})
}
