package heightmap

import (
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/internal/sweep"
)

// Block is the solid from a floor up to a table's heights, with (u,v) as (x,y).
// Its walls stand on the table's footprint, and halfway between samples with
// data and without.
type Block struct {
	Table *relief.Table
	// Floor is below every height.
	Floor float64
	// Window, if set, lets the mesh end within two steps outside it.
	Window *geom.Rect
	// MaxTiles, if set, skips rows and columns so as to have about that many tiles at most.
	MaxTiles int
	// Steps, if set, does the same for a number of steps along u and v. With only
	// the first set, it counts along the side that has more.
	Steps [2]int
	// Near, if set, leaves out most of the top, but none that this plane cuts.
	Near *geom.Plane
	// Shaded asks for CornerNormals and Creases.
	Shaded bool
}

// gridLine is a row or column of nodes: its place, and the samples that it takes.
type gridLine struct {
	at     float64
	sample int
}

// blockMesher makes the top one row of tiles at a time.
type blockMesher struct {
	Block
	*mesh.Mesh
	xs, ys []gridLine
	// rows has the lower and the upper nodes of the current row of tiles.
	rows    [2][]node
	middles map[geom.Vec2]uint32
	rim     [][2]uint32
	normals []mesh.Normal // of the top's vertices, if Shaded
}

type node struct {
	point  geom.Vec
	isData bool
	sides  uint8  // 1 if Near is under it, 2 if over it, and 3 if through it or nil
	vertex uint32 // 1 + its number, once a triangle needs it
}

// Mesh returns the block's closed, outward surface.
func (b Block) Mesh(ctx context.Context) (*mesh.Mesh, error) {
	m := &blockMesher{Block: b, Mesh: &mesh.Mesh{}, middles: map[geom.Vec2]uint32{}}
	m.xs, m.ys = b.gridLines()
	if b.Near == nil {
		nodes, rim := len(m.xs)*len(m.ys), 2*(len(m.xs)+len(m.ys))
		m.Vertices, m.Triangles = work.MakeLarge[geom.Vec](nodes + rim)[:0], work.MakeLarge[[3]uint32](2*nodes + 3*rim)[:0]
	}
	for j := range m.ys {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m.rows[0], m.rows[1] = m.rows[1], m.nodes(m.rows[0][:0], j)
		for i := 0; j > 0 && i+1 < len(m.xs); i++ {
			m.addTile(i, [4]bool{j == 1, i+2 == len(m.xs), j+1 == len(m.ys), i == 0})
		}
	}
	top := len(m.Triangles)
	m.addWallsAndFloor()
	if b.Shaded {
		m.shade(top)
	}
	return m.Mesh, nil
}

func (b Block) gridLines() (xs, ys []gridLine) {
	columns, rows := b.Table.Size()
	footprint, window := b.Table.Footprint(), b.Table.Footprint()
	if b.Window != nil {
		window = *b.Window
	}
	xs = linesWithin(columns, func(i int) float64 { return b.Table.Place(i, 0).X }, footprint.Min.X, footprint.Max.X, window.Min.X, window.Max.X)
	ys = linesWithin(rows, func(j int) float64 { return b.Table.Place(0, j).Y }, footprint.Min.Y, footprint.Max.Y, window.Min.Y, window.Max.Y)
	nx, ny, share := float64(len(xs)-1), float64(len(ys)-1), 1.0
	switch {
	case b.Steps[1] > 0:
		return thinned(xs, float64(b.Steps[0])), thinned(ys, float64(b.Steps[1]))
	case b.Steps[0] > 0:
		share = float64(b.Steps[0]) / max(nx, ny)
	case b.MaxTiles > 0:
		share = math.Sqrt(float64(b.MaxTiles) / (nx * ny))
	}
	return thinned(xs, share*nx), thinned(ys, share*ny)
}

// linesWithin lists the lines of n samples and of the footprint's two ends, from
// lo to hi and a step beyond, so that no wall stands in a plane that is cut.
func linesWithin(n int, place func(int) float64, first, last, lo, hi float64) []gridLine {
	const same = 1e-9 // of the footprint: a sample that only rounding parts from an end is on it
	lines := []gridLine{{first, 0}}
	for i := range n {
		if at := place(i); min(at-first, last-at) > same*(last-first) {
			lines = append(lines, gridLine{at, i})
		}
	}
	lines = append(lines, gridLine{last, n - 1})
	for len(lines) > 2 && lines[2].at <= lo {
		lines = lines[1:]
	}
	for len(lines) > 2 && lines[len(lines)-3].at >= hi {
		lines = lines[:len(lines)-1]
	}
	return lines
}

func thinned(lines []gridLine, steps float64) []gridLine {
	kept := make([]gridLine, 1+int(min(max(math.Round(steps), 1), float64(len(lines)-1))))
	for i := range kept {
		kept[i] = lines[i*(len(lines)-1)/(len(kept)-1)]
	}
	return kept
}

func (m *blockMesher) nodes(row []node, j int) []node {
	for _, x := range m.xs {
		height, isData := m.Table.Sample(x.sample, m.ys[j].sample)
		n := node{point: geom.V(x.at, m.ys[j].at, height), isData: isData, sides: 3}
		if m.Near != nil {
			// The margin is far above the grain within which a cut takes a vertex as on its plane.
			const margin = 1e-6
			if d := m.Near.Distance(n.point); math.Abs(d) > margin*(n.point.MaxAbs()+m.xs[len(m.xs)-1].at-m.xs[0].at) {
				n.sides = 1 + uint8(math.Float64bits(d)>>63)
			}
		}
		row = append(row, n)
	}
	return row
}

// addTile covers the part of a tile that is nearer data than holes. outer says
// which of its sides, counter-clockwise from the lowest, end the block.
func (m *blockMesher) addTile(i int, outer [4]bool) {
	corners := [4]*node{&m.rows[0][i], &m.rows[0][i+1], &m.rows[1][i+1], &m.rows[1][i]}
	needed := corners[0].sides|corners[1].sides|corners[2].sides|corners[3].sides == 3
	if !needed && outer == [4]bool{} && corners[0].isData && corners[1].isData && corners[2].isData && corners[3].isData {
		return
	}
	var vertices [6]uint32
	var startsRim [6]bool
	n := 0
	for k, from := range corners {
		if from.isData {
			vertices[n], startsRim[n] = m.nodeVertex(from), outer[k]
			n++
		}
		if to := corners[(k+1)%4]; from.isData != to.isData {
			vertices[n], startsRim[n] = m.middleVertex(from, to), outer[k] || from.isData
			n++
		}
	}
	for k := range n {
		if k >= 2 {
			m.Triangles = append(m.Triangles, [3]uint32{vertices[0], vertices[k-1], vertices[k]})
		}
		if startsRim[k] {
			m.rim = append(m.rim, [2]uint32{vertices[k], vertices[(k+1)%n]})
		}
	}
}

func (m *blockMesher) nodeVertex(n *node) uint32 {
	if n.vertex == 0 {
		n.vertex = 1 + m.addTopVertex(n.point)
	}
	return n.vertex - 1
}

func (m *blockMesher) middleVertex(a, b *node) uint32 {
	p := a.point.Add(b.point).Scale(0.5)
	v, known := m.middles[geom.V2(p.X, p.Y)]
	if !known {
		v = m.addTopVertex(p)
		m.middles[geom.V2(p.X, p.Y)] = v
	}
	return v
}

func (m *blockMesher) addTopVertex(p geom.Vec) uint32 {
	m.Vertices = append(m.Vertices, p)
	if m.Shaded {
		// The slope is taken over a tile of the mesh, so that a thinned one does not sparkle.
		reach := func(lines []gridLine) float64 {
			return (lines[len(lines)-1].at - lines[0].at) / float64(2*len(lines)-2)
		}
		dx, dy, h := reach(m.xs), reach(m.ys), m.Table.At
		m.normals = append(m.normals, unitNormal(geom.V(
			(h(geom.V2(p.X-dx, p.Y))-h(geom.V2(p.X+dx, p.Y)))/dx, (h(geom.V2(p.X, p.Y-dy))-h(geom.V2(p.X, p.Y+dy)))/dy, 2)))
	}
	return uint32(len(m.Vertices) - 1)
}

func unitNormal(v geom.Vec) mesh.Normal { return mesh.NormalOf(v.Unit()) }

func (m *blockMesher) addWallsAndFloor() {
	under := make(map[uint32]uint32, len(m.rim))
	for _, e := range m.rim {
		under[e[0]], m.Vertices = uint32(len(m.Vertices)), append(m.Vertices, m.Vertices[e[0]].With(2, m.Floor))
	}
	floor := make([][2]uint32, len(m.rim))
	for n, e := range m.rim {
		floor[n] = [2]uint32{under[e[1]], under[e[0]]}
		m.Triangles = append(m.Triangles, [3]uint32{e[1], e[0], under[e[0]]}, [3]uint32{e[1], under[e[0]], under[e[1]]})
	}
	m.Triangles = append(m.Triangles, sweep.Cap(floor, func(v uint32) geom.Vec2 {
		return geom.V2(-m.Vertices[v].X, m.Vertices[v].Y) // as seen from below
	})...)
	if m.Shaded {
		m.Creases = slices.Concat(m.rim, floor)
	}
}

// shade makes the first triangles, which are the top, smooth, and the others flat.
func (m *blockMesher) shade(top int) {
	m.CornerNormals = work.MakeLarge[[3]mesh.Normal](len(m.Triangles))
	for n, t := range m.Triangles {
		if n < top {
			m.CornerNormals[n] = [3]mesh.Normal{m.normals[t[0]], m.normals[t[1]], m.normals[t[2]]}
			continue
		}
		a := m.Vertices[t[0]]
		flat := unitNormal(m.Vertices[t[1]].Sub(a).Cross(m.Vertices[t[2]].Sub(a)))
		m.CornerNormals[n] = [3]mesh.Normal{flat, flat, flat}
	}
}
