package iso

import (
	"context"
	"sync/atomic"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// A wall is where the inside ends although the field does not take the level: at
// a pole, a jump or the edge of the domain. Its vertices have no normal.
var noNormal mesh.Normal

// wallCount notes whether any vertex is on a wall.
type wallCount struct{ some atomic.Bool }

func (w *wallCount) add() mesh.Normal {
	if !w.some.Load() {
		w.some.Store(true)
	}
	return noNormal
}

// shadeWalls gives the vertices of walls the mean normal of their triangles.
func shadeWalls(m *mesh.Mesh) {
	sums := map[uint32]geom.Vec{}
	for _, t := range m.Triangles {
		for _, v := range t {
			if a := m.Vertices[t[0]]; m.Normals[v] == noNormal {
				sums[v] = sums[v].Add(m.Vertices[t[1]].Sub(a).Cross(m.Vertices[t[2]].Sub(a)))
			}
		}
	}
	for v, sum := range sums {
		m.Normals[v] = normalOr(sum, geom.Axis(2))
	}
}

// spoke is a triangle's side from a vertex on the surface to one on a wall.
type spoke struct{ surface, wall uint32 }

// trim takes the walls out of a mesh. A triangle that leads from the surface onto
// a wall is replaced by one that ends where the surface does.
func (e *extraction) trim(ctx context.Context, m *mesh.Mesh) error {
	var spokes []spoke
	rims := map[spoke]uint32{}
	for _, t := range m.Triangles {
		for _, from := range t {
			for _, to := range t {
				if s := (spoke{from, to}); m.Normals[to] == noNormal && m.Normals[from] != noNormal {
					if _, seen := rims[s]; !seen {
						rims[s], spokes = from, append(spokes, s)
					}
				}
			}
		}
	}
	ends, walker := make([]geom.Vec, len(spokes)), e.newWalker()
	err := work.Each(ctx, "trimming", len(spokes), func(_, i int) error {
		ends[i] = walker.walk(m.Vertices[spokes[i].surface], m.Vertices[spokes[i].wall], m.Normals[spokes[i].surface])
		return nil
	})
	if err != nil {
		return err
	}
	for i, s := range spokes {
		if ends[i] != m.Vertices[s.surface] {
			rims[s] = uint32(len(m.Vertices))
			m.Vertices, m.Normals = append(m.Vertices, ends[i]), append(m.Normals, walker.normalAt(ends[i], m.Normals[s.surface]))
		}
	}
	clipTriangles(m, rims)
	dropUnused(m)
	return nil
}

// clipTriangles ends each spoke at its rim vertex, and leaves out what is beyond.
func clipTriangles(m *mesh.Mesh, rims map[spoke]uint32) {
	var clipped polygons
	kept := 0
	for i, t := range m.Triangles {
		onWall := [3]bool{m.Normals[t[0]] == noNormal, m.Normals[t[1]] == noNormal, m.Normals[t[2]] == noNormal}
		if onWall == [3]bool{} {
			m.Triangles[kept], m.Diagonals[kept] = t, m.Diagonals[i]
			kept++
			continue
		}
		var room [4]polygonCorner
		corners := room[:0]
		for c, from := range t {
			to, diagonal := t[(c+1)%3], m.Diagonals[i]>>c&1 == 1
			switch toWall := onWall[(c+1)%3]; {
			case !onWall[c] && !toWall:
				corners = append(corners, polygonCorner{from, diagonal})
			case !onWall[c]:
				corners = append(corners, polygonCorner{from, diagonal}, polygonCorner{rims[spoke{from, to}], false})
			case !toWall:
				corners = append(corners, polygonCorner{rims[spoke{to, from}], diagonal})
			}
		}
		clipped.add(corners)
	}
	m.Triangles, m.Diagonals = append(m.Triangles[:kept], clipped.triangles...), append(m.Diagonals[:kept], clipped.diagonals...)
}

func dropUnused(m *mesh.Mesh) {
	moved := make([]uint32, len(m.Vertices))
	for _, t := range m.Triangles {
		moved[t[0]], moved[t[1]], moved[t[2]] = 1, 1, 1
	}
	kept := uint32(0)
	for v, used := range moved {
		m.Vertices[kept], m.Normals[kept], moved[v] = m.Vertices[v], m.Normals[v], kept
		kept += used
	}
	m.Vertices, m.Normals = m.Vertices[:kept], m.Normals[:kept]
	for i, t := range m.Triangles {
		m.Triangles[i] = [3]uint32{moved[t[0]], moved[t[1]], moved[t[2]]}
	}
}
