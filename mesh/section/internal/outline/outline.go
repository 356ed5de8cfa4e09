// Package outline turns trapezoids into valid polygons, one set for each face.
//
// An edge between two faces gets its vertices once, so neighbours share them.
// Chords are then refined until none strays across a neighbouring edge, and what
// is closer than eps is welded, so rings can touch but never cross.
package outline

import (
	"cmp"
	"context"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/rings"
	"kontur/mesh/section/internal/trapezoid"
)

// Builder collects trapezoids that do not overlap.
type Builder struct {
	Eps     float64
	Spacing arc.Spacing
	// Spend is told of new vertices, and returns an error when they are too many.
	Spend func(vertices int) error

	arcs    []*arc.Arc
	numbers map[*arc.Arc]int32
	borders []border
	blanks  [][]trapezoid.Trapezoid
}

// border is a stretch of an arc with a face above it or below it.
type border struct {
	arc, face int32
	x0, x1    float64
	above     bool
}

// noFace is what lies where no trapezoid does. Blanks have the numbers below it.
const noFace = -1

// Add gives a trapezoid to a face. Faces are numbered from 0.
func (b *Builder) Add(t trapezoid.Trapezoid, face int32) {
	b.borders = append(trapezoid.Roomy(b.borders),
		border{b.number(t.Floor), face, t.X0, t.X1, true}, border{b.number(t.Roof), face, t.X0, t.X1, false})
}

// AddBlank marks an area that is drawn elsewhere, so that the faces around it
// get vertices at its corners.
func (b *Builder) AddBlank(pieces []trapezoid.Trapezoid) { b.blanks = append(b.blanks, pieces) }

// borderBlanks adds the borders that blanks have on the faces' arcs.
func (b *Builder) borderBlanks() {
	for i, pieces := range b.blanks {
		for _, t := range pieces {
			for side, a := range [2]*arc.Arc{t.Floor, t.Roof} {
				if n, ok := b.numbers[a]; ok {
					b.borders = append(b.borders, border{n, noFace - 1 - int32(i), t.X0, t.X1, side == 0})
				}
			}
		}
	}
}

func (b *Builder) number(a *arc.Arc) int32 {
	n, ok := b.numbers[a]
	if !ok {
		if b.numbers == nil {
			b.numbers = map[*arc.Arc]int32{}
		}
		n = int32(len(b.arcs))
		b.arcs, b.numbers[a] = append(b.arcs, a), n
	}
	return n
}

// Faces returns faces 0 to count−1, with the measures of their true boundaries.
func (b *Builder) Faces(ctx context.Context, count int) ([]rings.Face, error) {
	if count == 0 || len(b.borders) == 0 {
		return make([]rings.Face, count), nil
	}
	b.borderBlanks()
	n := network{eps: b.Eps, exactGaps: !b.Spacing.OnGrid(), edges: b.edges()}
	ends := n.findStations()
	if err := b.placeVertices(ctx, &n); err != nil {
		return nil, err
	}
	n.closeStations(ends)
	if err := n.separate(ctx, n.neighbours(ends), b.Spend); err != nil {
		return nil, err
	}
	faces := make([]rings.Face, count)
	n.graph(faces).assemble(faces)
	return faces, nil
}

func (b *Builder) placeVertices(ctx context.Context, n *network) error {
	var vertices []arc.Vertex
	for i := range n.edges {
		e := &n.edges[i]
		vertices = e.arc.Vertices(vertices[:0], e.arc.ToTip(e.x0, b.Eps), e.arc.ToTip(e.x1, b.Eps), b.Spacing, b.Eps)
		if err := cmp.Or(b.Spend(len(vertices)), ctx.Err()); err != nil {
			return err
		}
		e.points, e.heights = make([]point, len(vertices)), geom.NoNumbers()
		sag := 0.0
		for j, v := range vertices {
			e.points[j] = point{v.Vec2, float32(v.Sag / b.Eps), noNode}
			e.heights, sag = e.heights.Extend(v.Y), max(sag, v.Sag)
		}
		e.heights = e.heights.Widen(clearance*sag + weldDistance*b.Eps)
		n.nodeOf(&e.points[0])
		n.nodeOf(&e.points[len(e.points)-1])
	}
	return nil
}
