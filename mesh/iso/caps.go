package iso

import (
	"math/bits"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// caps closes a surface with the inside parts of the grid's six faces.
type caps struct {
	nodes *nodeGrid
	dims  [3]int
	// inside and ids have an entry for each node of each face, in the order of patch.Faces.
	// An id is 0 until the node gets a vertex, and then one more than its place in vertices.
	inside [6][]bool
	ids    [6][]uint32
	// crossings gives the surface's vertex on each crossed edge in a face.
	crossings   map[gridEdge]uint32
	firstVertex int

	polygons
	vertices []geom.Vec
	faceEnds [6]int // in triangles
	creases  [][2]uint32
}

type gridEdge struct {
	from node
	axis uint8
}

func newCaps(nodes *nodeGrid) *caps {
	c := &caps{nodes: nodes, dims: nodes.dims(), crossings: map[gridEdge]uint32{}}
	for face := range c.inside {
		u, v := axesOf(face)
		c.inside[face], c.ids[face] = make([]bool, c.dims[u]*c.dims[v]), make([]uint32, c.dims[u]*c.dims[v])
	}
	return c
}

// axesOf returns the axes that run along a face.
func axesOf(face int) (u, v int) { return [3]int{1, 0, 0}[face/2], [3]int{2, 2, 1}[face/2] }

// indexOf returns the index that all nodes of a face share.
func (c *caps) indexOf(face int) int { return face % 2 * (c.dims[face/2] - 1) }

func (c *caps) entry(face int, n node) int {
	u, v := axesOf(face)
	return int(n[u]) + int(n[v])*c.dims[u]
}

// facesAt returns a bit for each face that holds a node.
func (c *caps) facesAt(n node) (faces uint8) {
	for face := range c.inside {
		if int(n[face/2]) == c.indexOf(face) {
			faces |= 1 << face
		}
	}
	return faces
}

// record keeps which nodes of a layer are inside, of those on a face.
func (c *caps) record(s *slab, k int) {
	for face := range c.inside {
		first, last := [3]int{0, 0, k}, [3]int{c.dims[0] - 1, c.dims[1] - 1, k}
		if first[face/2], last[face/2] = c.indexOf(face), c.indexOf(face); first[2] != k {
			continue
		}
		for j := first[1]; j <= last[1]; j++ {
			for i := first[0]; i <= last[0]; i++ {
				c.inside[face][c.entry(face, node{uint16(i), uint16(j), uint16(k)})] = s.isInside(i, j, k-s.k)
			}
		}
	}
}

// build makes the caps, with their vertices numbered after the surface's.
func (c *caps) build(e *extraction) {
	c.firstVertex, _ = e.number()
	c.findCrossings(e.layers)
	p := e.newProbe()
	for face := range c.inside {
		u, v := axesOf(face)
		var lowest node
		lowest[face/2] = uint16(face % 2 * (c.dims[face/2] - 2))
		for lowest[v] = 0; int(lowest[v]) < c.dims[v]-1 && c.nodes.hasVoxels(); lowest[v]++ {
			for lowest[u] = 0; int(lowest[u]) < c.dims[u]-1; lowest[u]++ {
				c.addTile(e, p, face, lowest)
			}
		}
		c.faceEnds[face] = len(c.triangles)
	}
}

func (c *caps) findCrossings(layers []layer) {
	for k := range layers {
		next := [3]int{layers[k].start(0), layers[k].start(1), layers[k].start(2)}
		for _, v := range layers[k].voxels {
			from := node{v.i, v.j, uint16(k)}
			onFace := c.facesAt(from) != 0
			for axis := range next {
				if onFace && v.owned(axis) == 1 {
					c.crossings[gridEdge{from, uint8(axis)}] = uint32(next[axis])
				}
				next[axis] += v.owned(axis)
			}
		}
	}
}

// capCorner is a vertex of a cap, with the faces that hold it.
type capCorner struct {
	vertex     uint32
	faces      uint8
	isCrossing bool
}

// addTile adds the inside part of one face of the voxel whose lowest corner is given.
func (c *caps) addTile(e *extraction, p probe, face int, lowest node) {
	corners := patch.Faces[face]
	var mask patch.Mask
	for _, corner := range corners {
		if c.inside[face][c.entry(face, lowest.corner(corner))] {
			mask |= 1 << corner
		}
	}
	if mask == 0 {
		return
	}
	outline := make([]capCorner, 0, 6)
	for i, a := range corners {
		b := corners[(i+1)%4]
		if n := lowest.corner(a); mask.Has(a) {
			outline = append(outline, capCorner{c.vertexAt(n), c.facesAt(n), false})
		}
		if mask.Has(a) != mask.Has(b) {
			edge := gridEdge{lowest.corner(min(a, b)), uint8(patch.EdgeBetween(a, b) / 4)}
			outline = append(outline, capCorner{c.crossings[edge], c.facesAt(lowest.corner(a)) & c.facesAt(lowest.corner(b)), true})
		}
	}
	if mask.IsAmbiguous(face) {
		if values := e.trilinear(p, lowest, mask); !values.JoinsInside(face) {
			if mask.Has(corners[0]) { // start at the crossing before it
				outline = append(outline[5:], outline[:5]...)
			}
			c.addPolygon(face, outline[:3])
			outline = outline[3:]
		}
	}
	c.addPolygon(face, outline)
}

func (c *caps) addPolygon(face int, outline []capCorner) {
	if c.nodes.isMirrored() {
		slices.Reverse(outline)
	}
	corners := make([]polygonCorner, 0, 6)
	for i, from := range outline {
		to := outline[(i+1)%len(outline)]
		// Two faces share an edge of the box, and run along it in opposite directions.
		onBoxEdge := from.faces&to.faces != 1<<face
		if from.isCrossing && to.isCrossing || onBoxEdge && from.vertex < to.vertex {
			c.creases = append(c.creases, [2]uint32{from.vertex, to.vertex})
		}
		corners = append(corners, polygonCorner{vertex: from.vertex})
	}
	c.add(corners)
}

// vertexAt returns the vertex at a node, which the first face that holds it keeps.
func (c *caps) vertexAt(n node) uint32 {
	face := bits.TrailingZeros8(c.facesAt(n))
	id := &c.ids[face][c.entry(face, n)]
	if *id == 0 {
		c.vertices = append(c.vertices, c.nodes.toWorld.Apply(c.nodes.at(n)))
		*id = uint32(len(c.vertices))
	}
	return uint32(c.firstVertex) + *id - 1
}

// addTo appends the caps to the surface, which then has sharp edges.
func (c *caps) addTo(m *mesh.Mesh, lift float64) {
	if c == nil || len(c.triangles) == 0 {
		return
	}
	useCornerNormals(m, len(c.triangles))
	m.Vertices, m.Triangles = append(m.Vertices, c.vertices...), append(m.Triangles, c.triangles...)
	m.Diagonals, m.Creases = append(m.Diagonals, c.diagonals...), c.creases
	first, toNormals := 0, c.nodes.toWorld.Linear.Inverse()
	for face, end := range c.faceEnds {
		normal, _ := toNormal(toNormals[face/2].Scale(float64(face%2*2 - 1)))
		for range end - first {
			m.CornerNormals = append(m.CornerNormals, [3]mesh.Normal{normal, normal, normal})
		}
		if lift != 0 {
			shiftVertices(m, c.triangles[first:end], normal.Vec().Scale(lift))
		}
		first = end
	}
}

// shiftVertices moves each vertex of some triangles once.
func shiftVertices(m *mesh.Mesh, triangles [][3]uint32, by geom.Vec) {
	moved := make([]bool, len(m.Vertices))
	for _, t := range triangles {
		for _, v := range t {
			if !moved[v] {
				m.Vertices[v], moved[v] = m.Vertices[v].Add(by), true
			}
		}
	}
}
