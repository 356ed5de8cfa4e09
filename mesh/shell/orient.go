package shell

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/disjoint"
)

// Connect says which triangles are neighbours.
type Connect string

// The ways to connect. The empty Connect means ByEdge.
const (
	ByEdge   Connect = "edge"
	ByVertex Connect = "vertex"
)

// Options tunes Orient.
type Options struct {
	Connect Connect
	// Facing, if set, turns an open piece so that its highest triangle over this
	// plane faces up, or down if it is all below the plane. Otherwise an open
	// piece faces as most of its triangles did.
	Facing *geom.Plane
}

// Shells is what Orient has found.
type Shells struct {
	// Pieces counts the sets of triangles that are joined by edges with two
	// triangles each, and Cavities those among them that bound a hollow.
	Pieces, Cavities int
	// Turned counts the triangles that were reversed.
	Turned int

	mesh    *mesh.Mesh
	pieceOf []int32       // by triangle; −1 if it is pinched
	bodies  disjoint.Sets // of pieces
}

// piece is a set of triangles that agree with each other.
type piece struct {
	triangles []int32
	closed    bool
	// inward is set if the piece as a whole is yet to be reversed.
	inward bool
	volume float64
}

type orienter struct {
	*Shells
	twins    []side
	reversed []bool // by triangle, to agree with the first of its piece
	pieces   []piece
}

// Orient turns a mesh's triangles outward, in place. It drops the mesh's normals
// if any is turned.
//
// This is step 2 of S. I. Vyatkin and B. S. Dolgovesov, "Database Creation Based
// on Scalar Perturbation Functions". Neighbours agree when they run their shared
// edge in opposite directions, which unlike a comparison of normals holds across
// any edge. A closed piece gets a positive volume, or a negative one if it lies
// inside an odd number of others.
func Orient(m *mesh.Mesh, options Options) *Shells {
	o := &orienter{
		Shells: &Shells{mesh: m, pieceOf: slices.Repeat([]int32{-1}, len(m.Triangles))},
		twins:  findTwins(m), reversed: make([]bool, len(m.Triangles)),
	}
	queue := make([]int32, 0, len(m.Triangles))
	for t, corners := range m.Triangles {
		if o.pieceOf[t] < 0 && !isPinched(corners) {
			p := o.spread(append(queue, int32(t)))
			o.face(&p, options.Facing)
			o.pieces, queue = append(o.pieces, p), p.triangles[len(p.triangles):]
		}
	}
	o.Pieces, o.bodies = len(o.pieces), disjoint.New(len(o.pieces))
	o.findCavities()
	if options.Connect == ByVertex {
		o.joinAtVertices(options.Facing)
	}
	o.joinAtCrowdedEdges()
	for t, p := range o.pieceOf {
		if p >= 0 && o.reversed[t] != o.pieces[p].inward {
			m.Triangles[t][1], m.Triangles[t][2] = m.Triangles[t][2], m.Triangles[t][1]
			m.Normals, m.CornerNormals, m.Diagonals = nil, nil, nil
			o.Turned++
		}
	}
	return o.Shells
}

// spread gathers the piece of the one triangle in queue, in the room after it.
func (o *orienter) spread(queue []int32) piece {
	id, closed := int32(len(o.pieces)), true
	o.pieceOf[queue[0]] = id
	for next := 0; next < len(queue); next++ {
		t := queue[next]
		for i, twin := range o.twins[3*t : 3*t+3] {
			if twin < 0 {
				closed = false
			} else if other := twin / 3; o.pieceOf[other] < 0 {
				sameWay := o.mesh.Triangles[t][i] == o.mesh.Triangles[other][twin%3]
				o.pieceOf[other], o.reversed[other], queue = id, o.reversed[t] != sameWay, append(queue, other)
			}
		}
	}
	return piece{triangles: queue, closed: closed}
}

// normal returns a triangle's area vector as it would be if nothing more were decided.
func (o *orienter) normal(p *piece, t int32) geom.Vec {
	if o.reversed[t] != p.inward {
		return areaVector(o.mesh, t).Scale(-1)
	}
	return areaVector(o.mesh, t)
}

func (o *orienter) corner(t int32, i int) geom.Vec { return o.mesh.Vertices[o.mesh.Triangles[t][i]] }

func (o *orienter) face(p *piece, facing *geom.Plane) {
	switch {
	case p.closed:
		apex := o.corner(p.triangles[0], 0)
		for _, t := range p.triangles {
			p.volume += o.normal(p, t).Dot(o.corner(t, 0).Sub(apex)) / 6
		}
		p.inward, p.volume = p.volume < 0, math.Abs(p.volume)
	case facing != nil && !o.isWall(p):
		top, height := o.highest(p, *facing)
		p.inward = (o.normal(p, top).Dot(facing.Normal) < 0) != (height < 0)
	default:
		count := 0
		for _, t := range p.triangles {
			if o.reversed[t] {
				count++
			}
		}
		p.inward = 2*count > len(p.triangles)
	}
}

// isWall reports whether a piece ends only where several others meet it, as the
// faces of solids that touch do. The file knows best which way those face.
func (o *orienter) isWall(p *piece) bool {
	return !slices.ContainsFunc(p.triangles, func(t int32) bool { return slices.Contains(o.twins[3*t:3*t+3], boundary) })
}

// highest returns the most level of the triangles at a piece's highest vertex.
func (o *orienter) highest(p *piece, plane geom.Plane) (top int32, height float64) {
	height, level := math.Inf(-1), 0.0
	for _, t := range p.triangles {
		h := max(plane.Distance(o.corner(t, 0)), plane.Distance(o.corner(t, 1)), plane.Distance(o.corner(t, 2)))
		if h >= height {
			if l := math.Abs(areaVector(o.mesh, t).Unit().Dot(plane.Normal)); h > height || l > level {
				top, height, level = t, h, l
			}
		}
	}
	return top, height
}

// joinAtVertices makes one body of pieces that share a vertex. From the highest
// down, an open piece is turned toward the normal of the one that it touches.
func (o *orienter) joinAtVertices(facing *geom.Plane) {
	order, heights := make([]int32, len(o.pieces)), make([]float64, len(o.pieces))
	for id := range order {
		order[id] = int32(id)
	}
	if facing != nil {
		for id := range o.pieces {
			_, heights[id] = o.highest(&o.pieces[id], *facing)
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(heights[b], heights[a]) })
	}
	owner := slices.Repeat([]int32{-1}, len(o.mesh.Vertices)) // a triangle at each vertex
	for _, id := range order {
		p, agreement := &o.pieces[id], 0.0
		for _, t := range p.triangles {
			for _, v := range o.mesh.Triangles[t] {
				if other := owner[v]; other < 0 {
					owner[v] = t
				} else if touched := o.pieceOf[other]; touched != id {
					o.bodies.Join(id, touched)
					agreement += o.normal(p, t).Unit().Dot(o.normal(&o.pieces[touched], other).Unit())
				}
			}
		}
		if agreement < 0 && !o.isWall(p) {
			p.inward = !p.inward
		}
	}
}

func (o *orienter) joinAtCrowdedEdges() {
	first := map[[2]uint32]int32{}
	for s, twin := range o.twins {
		if twin == crowded {
			from, to := ends(o.mesh, side(s))
			edge := [2]uint32{min(from, to), max(from, to)}
			if other, known := first[edge]; known {
				o.bodies.Join(other, o.pieceOf[s/3])
			}
			first[edge] = o.pieceOf[s/3]
		}
	}
}

// Bodies returns a mesh for each set of connected triangles, together with its cavities.
func (s *Shells) Bodies() []*mesh.Mesh {
	var lists [][][3]uint32
	number := map[int32]int{}
	for t, p := range s.pieceOf {
		if p < 0 {
			continue
		}
		n, known := number[s.bodies.Find(p)]
		if !known {
			n, number[s.bodies.Find(p)], lists = len(lists), len(lists), append(lists, nil)
		}
		lists[n] = append(lists[n], s.mesh.Triangles[t])
	}
	return Separate(s.mesh.Vertices, lists)
}
