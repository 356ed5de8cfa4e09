package hidden

import (
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
)

// CapsOf turns sections into flat meshes in space, with their instances.
func CapsOf(sections []*section.Section) *mesh.Group {
	caps, made := &mesh.Group{}, map[*section.Group]*mesh.Group{}
	for _, cut := range sections {
		caps.Instances = append(caps.Instances, mesh.Instance{Group: capGroup(cut.Root, made), Place: cut.Plane.ToSpace()})
	}
	return caps
}

func capGroup(g *section.Group, made map[*section.Group]*mesh.Group) *mesh.Group {
	if made[g] != nil {
		return made[g]
	}
	flat := &mesh.Group{}
	for _, region := range g.Regions {
		m := &mesh.Mesh{}
		for _, polygon := range region.Polygons {
			first := uint32(len(m.Vertices))
			for _, p := range polygon.Points() {
				m.Vertices = append(m.Vertices, geom.V(p.X, p.Y, 0))
			}
			for _, t := range mesh.Triangulate(polygon) {
				m.Triangles = append(m.Triangles, [3]uint32{first + t[0], first + t[1], first + t[2]})
			}
		}
		m.CornerNormals = [][3]mesh.Normal{} // it has no creases to guess at
		flat.Parts = append(flat.Parts, mesh.Part{Label: region.Label, Mesh: m})
	}
	for _, instance := range g.Instances {
		shift := geom.V(instance.Shift.X, instance.Shift.Y, 0)
		flat.Instances = append(flat.Instances, mesh.Instance{Group: capGroup(instance.Group, made), Place: geom.Translation(shift)})
	}
	made[g] = flat
	return flat
}
