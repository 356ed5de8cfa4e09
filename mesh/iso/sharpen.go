package iso

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// shadedCorner is a corner of a polygon with its normal.
type shadedCorner struct {
	polygonCorner
	normal mesh.Normal
}

// sharpener splits triangles at their kinks.
type sharpener struct {
	*kinks
	mesh *mesh.Mesh

	pieces  polygons
	normals [][3]mesh.Normal // of the pieces
}

// sharpen puts the kinks into the mesh, with creases between them.
func (k *kinks) sharpen(m *mesh.Mesh) {
	if len(k.onSide) == 0 {
		return
	}
	useCornerNormals(m, 0)
	s, rims, kept := &sharpener{kinks: k, mesh: m}, len(m.Creases), 0
	for i, t := range m.Triangles {
		if on := [3]*kink{k.on(t[0], t[1]), k.on(t[1], t[2]), k.on(t[2], t[0])}; on != [3]*kink{} {
			s.split(i, on)
			continue
		}
		m.Triangles[kept], m.Diagonals[kept], m.CornerNormals[kept] = t, m.Diagonals[i], m.CornerNormals[i]
		kept++
	}
	for i, crease := range m.Creases[:rims] {
		if found := k.on(crease[0], crease[1]); found != nil {
			m.Creases[i][1] = found.vertex
			m.Creases = append(m.Creases, [2]uint32{found.vertex, crease[1]})
		}
	}
	m.Triangles, m.Diagonals = append(m.Triangles[:kept], s.pieces.triangles...), append(m.Diagonals[:kept], s.pieces.diagonals...)
	m.CornerNormals = append(m.CornerNormals[:kept], s.normals...)
}

// on returns the kink on a side, or nil.
func (k *kinks) on(a, b uint32) *kink {
	if side := sideBetween(a, b); int(side[1]) < len(k.isEnd) && k.isEnd[a] && k.isEnd[b] {
		return k.onSide[side]
	}
	return nil
}

// vertexOf adds a kink to the mesh when it is first used. It is never vertex 0.
func (s *sharpener) vertexOf(k *kink) uint32 {
	if k.vertex == 0 {
		k.vertex, s.mesh.Vertices = uint32(len(s.mesh.Vertices)), append(s.mesh.Vertices, k.at)
	}
	return k.vertex
}

// split replaces a triangle by a polygon for each of its faces: the corners from one kink to the next.
func (s *sharpener) split(i int, on [3]*kink) {
	t, normals := s.mesh.Triangles[i], s.mesh.CornerNormals[i]
	isDiagonal := func(side int) bool { return s.mesh.Diagonals[i]>>side&1 == 1 }
	// atKink is the kink on a side, shaded as the face of one of the side's corners.
	atKink := func(side, corner int, diagonal bool) shadedCorner {
		normal := on[side].normals[1]
		if i >= s.surfaceTriangles {
			normal = normals[corner]
		} else if t[corner] == min(t[side], t[(side+1)%3]) {
			normal = on[side].normals[0]
		}
		return shadedCorner{polygonCorner{s.vertexOf(on[side]), diagonal}, normal}
	}
	var faces [][]shadedCorner
	for first, k := range on {
		if k == nil {
			continue
		}
		face := []shadedCorner{atKink(first, (first+1)%3, isDiagonal(first))}
		for c := (first + 1) % 3; ; c = (c + 1) % 3 {
			if face = append(face, shadedCorner{polygonCorner{t[c], isDiagonal(c)}, normals[c]}); on[c] != nil {
				faces = append(faces, append(face, atKink(c, c, false)))
				break
			}
		}
	}
	switch len(faces) {
	case 1: // it starts and ends at the same kink, from which it must fan out
		s.addFan(faces[0][:4])
		return
	case 2:
		s.mesh.Creases = append(s.mesh.Creases, [2]uint32{faces[0][0].vertex, faces[1][0].vertex})
	case 3:
		s.addTip(t, normals, faces)
	}
	for _, face := range faces {
		s.addFace(face)
	}
}

// addTip extends three faces to the corner in which they meet or, if there is none, fills the gap between them.
func (s *sharpener) addTip(t [3]uint32, normals [3]mesh.Normal, faces [][]shadedCorner) {
	var planes [3]face
	for c, v := range t {
		planes[c] = newFace(s.mesh.Vertices[v], normals[c])
	}
	tip := s.meet(planes[0].vertex.Add(planes[1].vertex).Add(planes[2].vertex).Scale(1.0/3), planes, len(planes))
	var gap []shadedCorner
	for side, face := range faces {
		if gap = append(gap, shadedCorner{polygonCorner{face[0].vertex, true}, face[0].normal}); tip.found {
			s.mesh.Creases = append(s.mesh.Creases, [2]uint32{s.vertexOf(&tip), face[0].vertex})
			faces[side] = slices.Insert(face, 0, shadedCorner{polygonCorner{vertex: tip.vertex}, tip.normals[(side+1)%3]})
		}
	}
	if !tip.found {
		s.addFace(gap)
	}
}

// addFace splits a triangle or a quadrilateral. The latter may
// have a reflex corner, so it takes the diagonal that folds nothing over.
func (s *sharpener) addFace(face []shadedCorner) {
	folds := func(a, b, c int) bool {
		at := func(i int) geom.Vec { return s.mesh.Vertices[face[i].vertex] }
		return at(b).Sub(at(a)).Cross(at(c).Sub(at(a))).Dot(face[b].normal.Vec()) < 0
	}
	if len(face) == 4 && (folds(0, 1, 2) || folds(0, 2, 3)) {
		face = append(face[1:], face[0])
	}
	s.addFan(face)
}

func (s *sharpener) addFan(face []shadedCorner) {
	corners := make([]polygonCorner, len(face))
	for i, corner := range face {
		corners[i] = corner.polygonCorner
		if i >= 2 {
			s.normals = append(s.normals, [3]mesh.Normal{face[0].normal, face[i-1].normal, corner.normal})
		}
	}
	s.pieces.add(corners)
}
