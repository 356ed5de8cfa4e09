package shape

import (
	"context"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/section"
)

// Caps fills the polygons of a section and packs them, with their outlines and any
// beams, at (u, v, 0).
func Caps(ctx context.Context, root *section.Group) (*Set, error) {
	f := filler{groups: map[*section.Group]*mesh.Group{}}
	group := f.convert(root)
	err := work.Each(ctx, "", len(f.polygons), func(_, i int) error {
		fill(f.meshes[i], f.polygons[i])
		return nil
	})
	if err != nil {
		return nil, err
	}
	return build(ctx, group, true)
}

// filler turns a section into a group with a mesh, still empty, for each polygon.
type filler struct {
	groups   map[*section.Group]*mesh.Group
	polygons []mesh.Polygon
	meshes   []*mesh.Mesh
}

func (f *filler) convert(g *section.Group) *mesh.Group {
	if done, ok := f.groups[g]; ok {
		return done
	}
	group := &mesh.Group{}
	f.groups[g] = group
	for _, region := range g.Regions {
		for _, polygon := range region.Polygons {
			m := &mesh.Mesh{}
			f.polygons, f.meshes = append(f.polygons, polygon), append(f.meshes, m)
			group.Parts = append(group.Parts, mesh.Part{Label: region.Label, Mesh: m})
		}
		if len(region.Beams) > 0 {
			group.Parts = append(group.Parts, mesh.Part{Label: region.Label, Mesh: beams(region.Beams)})
		}
	}
	for _, instance := range g.Instances {
		placed := mesh.Instance{Group: f.convert(instance.Group), Place: geom.Translation(lift(instance.Shift))}
		group.Instances = append(group.Instances, placed)
	}
	return group
}

func fill(m *mesh.Mesh, polygon mesh.Polygon) {
	for _, ring := range polygon.Rings() {
		first := uint32(len(m.Vertices))
		for i, p := range ring {
			m.Vertices = append(m.Vertices, lift(p))
			m.Creases = append(m.Creases, [2]uint32{first + uint32(i), first + uint32((i+1)%len(ring))})
		}
	}
	m.Triangles = mesh.Triangulate(polygon)
}

func beams(segments [][2]geom.Vec2) *mesh.Mesh {
	m := &mesh.Mesh{}
	for i, segment := range segments {
		m.Vertices = append(m.Vertices, lift(segment[0]), lift(segment[1]))
		m.Creases = append(m.Creases, [2]uint32{uint32(2 * i), uint32(2*i + 1)})
	}
	return m
}

func lift(p geom.Vec2) geom.Vec { return geom.V(p.X, p.Y, 0) }
