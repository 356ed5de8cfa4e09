package shape

import (
	"math"

	"kontur/csg/geom"
)

// drawing is a piece as it is drawn: whole, or simplified.
type drawing struct {
	block            *Block
	triangles, lines []Run
	cost             float64
}

type coarseKey struct {
	node int32
	// exponent is that of the power of two which is the side of the voxels.
	exponent int
}

// coarse returns a piece simplified on voxels of at most the given side, and keeps
// it for the next time. That pays for a piece that is placed many times.
func (l *Layer) coarse(node int32, side float64) *drawing {
	_, exponent := math.Frexp(side)
	key := coarseKey{node, exponent - 1}
	if l.drawings[key] == nil {
		sum := &l.summaries[node]
		l.drawings[key] = simplify(l.set.nodes[node].piece.Block, sum.triangles, sum.lines, math.Ldexp(1, key.exponent))
	}
	return l.drawings[key]
}

// simplify moves the vertices in each voxel to one place, and drops the triangles
// and lines that collapse. See J. Rossignac and P. Borrel, "Multi-Resolution 3D
// Approximations for Rendering Complex Scenes".
func simplify(fine *Block, triangles, lines []Run, side float64) *drawing {
	c := knots{side, map[[3]int64]*knot{}}
	for _, run := range triangles {
		for _, i := range fine.Indices[run.First:][:run.Count] {
			c.of(fine.Vertices[i].At).add(widen(fine.Vertices[i].At))
		}
	}
	block := &Block{Origin: fine.Origin, OfLayer: true}
	for _, run := range triangles {
		c.addTriangles(block, fine, fine.Indices[run.First:][:run.Count])
	}
	for _, run := range lines {
		c.addLines(block, fine.Lines[run.First:][:run.Count])
	}
	return &drawing{
		block, appendRun(nil, Run{Count: int32(len(block.Indices))}), appendRun(nil, Run{Count: int32(len(block.Lines))}),
		float64(len(block.Indices)/3 + len(block.Lines)/2 + placeCost),
	}
}

type knots struct {
	side    float64
	byVoxel map[[3]int64]*knot
}

// knot is the vertices in one voxel.
type knot struct {
	box geom.Box
	// copies are the vertices of the coarse block that are here.
	copies []uint32
}

func (c *knot) add(p geom.Vec) { c.box = c.box.Extend(p) }

func (c knots) of(p [3]float32) *knot {
	var voxel [3]int64
	for axis, x := range p {
		voxel[axis] = int64(math.Floor(float64(x) / c.side))
	}
	if c.byVoxel[voxel] == nil {
		c.byVoxel[voxel] = &knot{box: geom.EmptyBox().Extend(widen(p))}
	}
	return c.byVoxel[voxel]
}

func (c knots) addTriangles(block, fine *Block, indices []uint32) {
	for ; len(indices) > 0; indices = indices[3:] {
		var corners [3]*knot
		for k := range corners {
			corners[k] = c.of(fine.Vertices[indices[k]].At)
		}
		if corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0] {
			for k, corner := range corners {
				block.Indices = append(block.Indices, corner.vertex(block, fine.Vertices[indices[k]]))
			}
		}
	}
}

// vertex returns the number in block of v, moved to the middle of the knot.
func (c *knot) vertex(block *Block, v Vertex) uint32 {
	v.At = narrow(c.box.Center())
	for _, i := range c.copies {
		if block.Vertices[i] == v {
			return i
		}
	}
	c.copies, block.Vertices = append(c.copies, uint32(len(block.Vertices))), append(block.Vertices, v)
	return uint32(len(block.Vertices) - 1)
}

// addLines also drops the borders of things that are too thin to have any.
func (c knots) addLines(block *Block, ends []LineEnd) {
	for ; len(ends) > 0; ends = ends[2:] {
		from, to := ends[0], ends[1]
		if a, b := c.of(from.At), c.of(to.At); a != b && (from.Rare > 0 || float64(from.Width) > 3*c.side) {
			from.At, to.At = narrow(a.box.Center()), narrow(b.box.Center())
			block.Lines = append(block.Lines, from, to)
		}
	}
}
