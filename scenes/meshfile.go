package scenes

import (
	"cmp"
	"context"
	"sync"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/mesh/shell"
	"kontur/scenes/internal/soup"
)

// meshBody is the triangles of a mesh file.
type meshBody struct {
	// stored has the file's triangles, turned outward, and mended the same with
	// hairline cracks closed. shaded is mended with normals and creases.
	stored, mended []mesh.Part
	shaded         func() []mesh.Part
	bounds         geom.Box
	box            *geom.Box
}

// setMeshes makes a file's faces the scene's content. Each part is a cell of a material of its own.
func (s *Scene) setMeshes(ctx context.Context, faces *soup.Soup) error {
	parts, err := faces.Parts(ctx)
	if err != nil {
		return err
	}
	sum := soup.Summarize(parts)
	b := &meshBody{bounds: sum.Stored.Bounds, box: s.options.Box}
	for i, p := range parts {
		label := mesh.Label{Cell: i + 1, Material: i + 1, Name: p.Name}
		b.stored, b.mended = append(b.stored, mesh.Part{Label: label, Mesh: p.Mesh}), append(b.mended, mesh.Part{Label: label, Mesh: p.Mended})
	}
	b.shaded = sync.OnceValue(func() []mesh.Part { return mapMeshes(b.mended, shell.Shaded) })
	s.Kind, s.Box, s.bodies = KindMesh, *cmp.Or(b.box, &b.bounds), append(s.bodies, b)
	s.Notes = append(append(s.Notes, faces.Notes...), sum.Notes()...)
	s.Facts = append(s.Facts,
		Fact{"format", faces.Format}, Fact{"triangles", sum.Stored.Triangles}, Fact{"vertices", sum.Stored.Vertices},
		Fact{"area", sum.Stored.Area}, Fact{"volume", volumeOrNil(sum.Stored)}, Fact{"parts", len(parts)},
		Fact{"bodies", sum.Bodies}, Fact{"cavities", sum.Cavities}, Fact{"turned_triangles", sum.Turned},
		Fact{"boundary_edges", sum.Stored.BoundaryEdges}, Fact{"nonmanifold_edges", sum.Stored.NonManifoldEdges})
	if sum.Mended.BoundaryEdges < sum.Stored.BoundaryEdges {
		s.Facts = append(s.Facts, Fact{"mended_volume", volumeOrNil(sum.Mended)})
	}
	return nil
}

func volumeOrNil(m mesh.Measures) any {
	if volume, closed := m.Volume(); closed {
		return volume
	}
	return nil
}

func mapMeshes(parts []mesh.Part, change func(*mesh.Mesh) *mesh.Mesh) []mesh.Part {
	changed := make([]mesh.Part, len(parts))
	for i, p := range parts {
		changed[i] = mesh.Part{Label: p.Label, Mesh: change(p.Mesh)}
	}
	return changed
}

func (b *meshBody) cut(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error) {
	options.Box = cmp.Or(options.Box, b.box)
	return section.CutMesh(ctx, b.mended, b.bounds, plane, options.Options)
}

func (b *meshBody) mesh(_ context.Context, options MeshOptions) (*mesh.Group, error) {
	parts := b.stored
	options.Box = cmp.Or(options.Box, b.box)
	switch {
	case options.Quality != Measured:
		parts = b.shaded()
	case options.Box != nil || options.Close:
		parts = b.mended
	}
	return selectParts(parts, options), nil
}

// selectParts applies Keep and Box to ready meshes.
func selectParts(parts []mesh.Part, options MeshOptions) *mesh.Group {
	group := &mesh.Group{}
	for _, p := range parts {
		if options.Keep != nil && !options.Keep(p.Label) {
			continue
		}
		if whole := p.Mesh; options.Box != nil {
			if p.Mesh = shell.Clip(whole, *options.Box); p.Mesh != whole && whole.CornerNormals != nil {
				p.Mesh = shell.Shaded(p.Mesh)
			}
		}
		if len(p.Mesh.Triangles) > 0 {
			group.Parts = append(group.Parts, p)
		}
	}
	return group
}
