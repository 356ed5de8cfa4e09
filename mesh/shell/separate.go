package shell

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Separate returns a mesh for each list of triangles, with only the vertices that it uses.
func Separate(vertices []geom.Vec, lists [][][3]uint32) []*mesh.Mesh {
	meshes := make([]*mesh.Mesh, len(lists))
	user, moved := make([]*mesh.Mesh, len(vertices)), make([]uint32, len(vertices))
	for n, list := range lists {
		m := &mesh.Mesh{Triangles: slices.Clone(list)}
		for t := range m.Triangles {
			for i, v := range m.Triangles[t] {
				if user[v] != m {
					user[v], moved[v], m.Vertices = m, uint32(len(m.Vertices)), append(m.Vertices, vertices[v])
				}
				m.Triangles[t][i] = moved[v]
			}
		}
		meshes[n] = m
	}
	return meshes
}

// Join returns the triangles of several meshes as one, without welding them.
func Join(meshes ...*mesh.Mesh) *mesh.Mesh {
	all := &mesh.Mesh{}
	for _, m := range meshes {
		first := uint32(len(all.Vertices))
		all.Vertices = append(all.Vertices, m.Vertices...)
		for _, t := range m.Triangles {
			all.Triangles = append(all.Triangles, [3]uint32{first + t[0], first + t[1], first + t[2]})
		}
	}
	return all
}
