package shape

import (
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
)

// pack fills one block with items, and returns its pieces.
func (b *builder) pack(items []item, origin geom.Vec) []*Piece {
	block := &Block{Origin: origin}
	pieces := []*Piece{newPiece(block)}
	for _, it := range items {
		p := newPacker(block, it, b.set.flat)
		s := span{paint: it.paint, box: it.box, rare: b.isRare(it.paint) || len(it.mesh.Triangles) == 0, item: it.number}
		if len(it.mesh.Triangles) <= pieceTriangles {
			p.fill(&s, numbersBelow(len(it.mesh.Triangles)))
			pieces[0].thick = pieces[0].thick || p.thick != 0
		} else {
			for _, chunk := range chunks(it.mesh) {
				piece, part := newPiece(block), span{paint: it.paint, rare: s.rare, item: it.number}
				p.fill(&part, chunk)
				part.box = block.bounds(part.indices)
				piece.spans, piece.thick = []span{part}, p.thick != 0
				pieces = append(pieces, piece)
			}
		}
		width := p.width(s.rare)
		if s.lines = p.lines(width, s.rare); s.lines.Count > 0 {
			pieces[0].widest = max(pieces[0].widest, width)
			if s.rare {
				pieces[0].thinnest = min(pieces[0].thinnest, width)
			}
		}
		if s.indices.Count+s.lines.Count > 0 {
			pieces[0].spans = append(pieces[0].spans, s)
		}
	}
	return pieces
}

func (b *Block) bounds(indices Run) geom.Box {
	box := geom.EmptyBox()
	for _, i := range b.Indices[indices.First:][:indices.Count] {
		if p := widen(b.Vertices[i].At); !box.Contains(p) {
			box = box.Extend(p)
		}
	}
	return box.Shift(b.Origin)
}

// packer copies one mesh to a block. It numbers the vertices in the order of their
// first use, which suits a vertex cache, with a copy for each normal that one has.
type packer struct {
	item
	block          *Block
	flat           bool
	turned, mirror bool
	area           float64
	thickness      float64 // of a solid's wall
	thick          uint32  // thickBit or 0
	// latest is, for each vertex of the mesh, its latest copy, and earlier leads
	// from a copy to the one before. Both count from base+1, so that 0 is none.
	latest, earlier []uint32
	base            uint32
}

func newPacker(block *Block, it item, flat bool) *packer {
	it.place.Shift = it.place.Shift.Sub(block.Origin)
	block.Vertices = slices.Grow(block.Vertices, len(it.mesh.Vertices))
	block.Indices = slices.Grow(block.Indices, 3*len(it.mesh.Triangles))
	p := &packer{
		item: it, block: block, flat: flat, turned: !it.place.IsTranslation(), mirror: it.place.Linear.Det() < 0,
		latest: make([]uint32, len(it.mesh.Vertices)), earlier: make([]uint32, 0, len(it.mesh.Vertices)),
		base: uint32(len(block.Vertices)),
	}
	if it.solid {
		p.thickness = p.sheetThickness()
	}
	if p.thickness > thinWall*it.box.Diagonal() {
		p.thick = thickBit
	}
	return p
}

// thinWall is the thickness, relative to a solid's size, that is a hundredth of a pixel
// when the solid is 30 pixels across.
const thinWall = 3e-4

// sheetThickness returns that of a sheet with the mesh's volume and area.
func (p *packer) sheetThickness() float64 {
	vertices, volume, area := p.mesh.Vertices, 0.0, 0.0
	for _, corners := range p.mesh.Triangles {
		normal := p.areaNormal(corners)
		volume, area = volume+normal.Dot(vertices[corners[0]].Sub(vertices[0]))/6, area+normal.Len()/2
	}
	return 2 * volume / area
}

func numbersBelow(n int) []uint32 {
	numbers := make([]uint32, n)
	for i := range numbers {
		numbers[i] = uint32(i)
	}
	return numbers
}

// fill copies the triangles with the given numbers, and makes them a span's.
func (p *packer) fill(s *span, triangles []uint32) {
	first, before := len(p.block.Indices), p.area
	if p.walls == nil {
		p.triangles(triangles)
	} else {
		for _, set := range p.byBacking(triangles) {
			s.walls = append(s.walls, wallRun{p.triangles(set), p.walls[p.wallOf[set[0]]].backing})
		}
	}
	s.indices, s.area = Run{int32(first), int32(len(p.block.Indices) - first)}, p.area-before
}

func (p *packer) triangles(numbers []uint32) Run {
	first := len(p.block.Indices)
	for _, t := range numbers {
		p.triangle(int(t))
	}
	return Run{int32(first), int32(len(p.block.Indices) - first)}
}

func (p *packer) triangle(t int) {
	m, corners := p.mesh, p.mesh.Triangles[t]
	var copies [3]uint32
	for k, v := range corners {
		switch {
		case m.CornerNormals != nil:
			copies[k] = p.vertex(v, m.CornerNormals[t][k])
		case p.latest[v] != 0 && (m.Normals != nil || p.flat):
			copies[k] = p.base + p.latest[v] - 1
		case m.Normals != nil:
			copies[k] = p.vertex(v, m.Normals[v])
		default:
			copies[k] = p.vertex(v, narrow(p.areaNormal(corners).Unit()))
		}
	}
	if p.flat {
		p.area += p.areaNormal(corners).Len() / 2
	}
	if p.mirror {
		copies[1], copies[2] = copies[2], copies[1]
	}
	p.block.Indices = append(p.block.Indices, copies[0], copies[1], copies[2])
}

// areaNormal returns a triangle's normal, with a length of twice its area.
func (p *packer) areaNormal(corners [3]uint32) geom.Vec {
	v := p.mesh.Vertices
	return v[corners[1]].Sub(v[corners[0]]).Cross(v[corners[2]].Sub(v[corners[0]]))
}

func (p *packer) vertex(v uint32, normal mesh.Normal) uint32 {
	if p.turned {
		normal = narrow(p.place.Linear.Apply(widen(normal)))
	}
	packed := packNormal(normal) | p.thick
	for c := p.latest[v]; c != 0; c = p.earlier[c-1] {
		if p.block.Vertices[p.base+c-1].Normal == packed {
			return p.base + c - 1
		}
	}
	p.block.Vertices = append(p.block.Vertices, Vertex{p.position(v), packed, p.paint})
	p.earlier = append(p.earlier, p.latest[v])
	p.latest[v] = uint32(len(p.earlier))
	return p.base + p.latest[v] - 1
}

func (p *packer) position(v uint32) [3]float32 { return narrow(p.place.Apply(p.mesh.Vertices[v])) }

// width is, for a polygon, the thickness of a strip with its area and perimeter.
func (p *packer) width(rare bool) float64 {
	const ballWalls = 3 // a ball's diameter over the thickness that sheetThickness gives it
	if !p.flat && !rare && p.thickness > 0 {
		return ballWalls * p.thickness // small for the water around many pins, with its many edges
	}
	if !p.flat {
		return median(p.box.Size())
	}
	if p.area == 0 {
		return 0
	}
	perimeter := 0.0
	for _, edge := range p.mesh.Creases {
		perimeter += p.mesh.Vertices[edge[0]].Sub(p.mesh.Vertices[edge[1]]).Len()
	}
	return 2 * p.area / perimeter
}

func (p *packer) lines(width float64, rare bool) Run {
	first, end := len(p.block.Lines), LineEnd{Width: float32(width), Paint: p.paint}
	if rare {
		end.Rare = 1
	}
	p.block.Lines = slices.Grow(p.block.Lines, 2*len(p.mesh.Creases))
	for _, edge := range p.mesh.Creases {
		for _, v := range edge {
			end.At = p.position(v)
			p.block.Lines = append(p.block.Lines, end)
		}
	}
	return Run{int32(first), int32(len(p.block.Lines) - first)}
}
