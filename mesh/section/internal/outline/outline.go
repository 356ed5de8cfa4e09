// Package outline turns trapezoids into valid polygons, one set for each face.
//
// An edge between two faces gets its vertices once, so neighbours share them.
// Chords are then refined until none strays across a neighbouring edge, and what
// is closer than eps is welded, so rings can touch but never cross.
package outline

import (
	"cmp"
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

// Face is the polygons of one face, with the measures of its true boundary.
type Face struct {
	Polygons        []mesh.Polygon
	Area, Perimeter float64
}

// MeasurePolygons replaces the measures by the polygons' own.
func (f *Face) MeasurePolygons() {
	f.Area, f.Perimeter = 0, 0
	for _, p := range f.Polygons {
		f.Area, f.Perimeter = f.Area+p.Area(), f.Perimeter+p.Perimeter()
	}
}

// Builder collects trapezoids that do not overlap.
type Builder struct {
	Eps     float64
	Spacing arc.Spacing
	// Spend is told of new vertices, and returns an error when they are too many.
	Spend func(vertices int) error

	arcs    []*arc.Arc
	numbers map[*arc.Arc]int32
	borders []border
	blanks  int32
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
	b.borders = append(b.borders,
		border{b.number(t.Floor), face, t.X0, t.X1, true}, border{b.number(t.Roof), face, t.X0, t.X1, false})
}

// AddBlank marks an area that is drawn elsewhere, so that the faces around it
// get vertices at its corners.
func (b *Builder) AddBlank(pieces []trapezoid.Trapezoid) {
	b.blanks++
	for _, t := range pieces {
		b.Add(t, noFace-b.blanks)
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

// edge is a longest stretch of an arc with the same two different faces on its sides.
type edge struct {
	arc          *arc.Arc
	x0, x1       float64
	above, below int32
	// first and last number the stations of its ends.
	first, last int32
	points      []point
	heights     geom.Interval // holds the points and the arc
	changed     int           // the last pass in which it gained a point
}

// point is a vertex of an edge, in (x, y).
type point struct {
	arc.Vertex
	// node is set at ends, and where another edge shares the point.
	node int32
}

const noNode = -1

// Faces returns the outlines of faces 0 to count−1.
func (b *Builder) Faces(ctx context.Context, count int) ([]Face, error) {
	if count == 0 || len(b.borders) == 0 {
		return make([]Face, count), nil
	}
	n := network{eps: b.Eps, exactGaps: !b.Spacing.OnGrid(), edges: b.edges()}
	ends := n.findStations()
	if err := b.placeVertices(ctx, &n); err != nil {
		return nil, err
	}
	n.closeStations(ends)
	if err := n.separate(ctx, n.neighbours(ends), b.Spend); err != nil {
		return nil, err
	}
	faces := make([]Face, count)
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
			e.points[j], e.heights, sag = point{v, noNode}, e.heights.Extend(v.Y), max(sag, v.Sag)
		}
		e.heights = e.heights.Widen(clearance*sag + weldDistance*b.Eps)
		n.nodeOf(&e.points[0])
		n.nodeOf(&e.points[len(e.points)-1])
	}
	return nil
}

// edges overlays the borders on each arc.
func (b *Builder) edges() (edges []edge) {
	starts := make([]int, 2*len(b.arcs)+1)
	list := func(s border) int {
		if s.above {
			return 2 * int(s.arc)
		}
		return 2*int(s.arc) + 1
	}
	for _, s := range b.borders {
		starts[list(s)]++
	}
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	sorted := make([]border, len(b.borders))
	for _, s := range b.borders {
		starts[list(s)]--
		sorted[starts[list(s)]] = s
	}
	for i, a := range b.arcs {
		if slices.ContainsFunc(sorted[starts[2*i]:starts[2*i+2]], func(s border) bool { return s.face > noFace }) {
			edges = overlay(edges, a, sorted[starts[2*i]:starts[2*i+1]], sorted[starts[2*i+1]:starts[2*i+2]])
		}
	}
	return edges
}

func overlay(edges []edge, a *arc.Arc, above, below []border) []edge {
	for _, list := range [2][]border{above, below} {
		slices.SortFunc(list, func(s, t border) int { return cmp.Compare(s.x0, t.x0) })
	}
	for x := geom.AllNumbers().Lo; ; {
		var e edge
		var endAbove, endBelow float64
		above, e.above, endAbove = faceAfter(above, x)
		below, e.below, endBelow = faceAfter(below, x)
		if len(above)+len(below) == 0 {
			return edges
		}
		e.arc, e.x0, e.x1 = a, x, min(endAbove, endBelow)
		x = e.x1
		if e.above == e.below || max(e.above, e.below) <= noFace {
			continue
		}
		if n := len(edges) - 1; n >= 0 && edges[n].arc == a && edges[n].x1 == e.x0 && edges[n].above == e.above && edges[n].below == e.below {
			edges[n].x1 = e.x1
			continue
		}
		edges = append(edges, e)
	}
}

// faceAfter returns the borders that reach beyond x, the face just after x, and
// how far it goes.
func faceAfter(list []border, x float64) (rest []border, face int32, until float64) {
	for len(list) > 0 && list[0].x1 <= x {
		list = list[1:]
	}
	switch {
	case len(list) == 0:
		return nil, noFace, geom.AllNumbers().Hi
	case list[0].x0 > x:
		return list, noFace, list[0].x0
	}
	return list, list[0].face, list[0].x1
}
