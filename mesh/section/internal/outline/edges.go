package outline

import (
	"cmp"
	"iter"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
	"kontur/mesh/section/internal/trapezoid"
)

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
	geom.Vec2
	// sag is that of the chord that ends here, in units of eps.
	sag float32
	// node is set at ends, and where another edge shares the point.
	node int32
}

const noNode = -1

// edges overlays the borders on each arc.
func (b *Builder) edges() []edge {
	sorted, starts := b.sortedBorders()
	var o overlay
	for i, a := range b.arcs {
		first, middle, last := starts[2*i], starts[2*i+1], starts[2*i+2]
		if slices.ContainsFunc(sorted[first:last], func(s border) bool { return s.face > noFace }) {
			o.add(a, sorted[first:middle], sorted[middle:last])
		}
	}
	o.splitAtCrossings(b.Eps)
	return o.edges
}

// sortedBorders sorts by counting, into two lists for each arc: that of the borders
// with a face above arc i begins at starts[2i], and that of the others at starts[2i+1].
func (b *Builder) sortedBorders() (sorted []border, starts []int) {
	list := func(s border) int {
		if s.above {
			return 2 * int(s.arc)
		}
		return 2*int(s.arc) + 1
	}
	sorted, starts = make([]border, len(b.borders)), make([]int, 2*len(b.arcs)+1)
	for _, s := range b.borders {
		starts[list(s)]++
	}
	for i := range starts[1:] {
		starts[i+1] += starts[i]
	}
	for _, s := range b.borders {
		starts[list(s)]--
		sorted[starts[list(s)]] = s
	}
	return sorted, starts
}

// overlay lays the borders above an arc against those below it.
type overlay struct {
	edges []edge
	// joints are where one border has continued another within an edge.
	joints []joint
}

// joint is a point (x, y) of an edge. Its y is found only if it is needed.
type joint struct {
	geom.Vec2
	edge int
}

func (o *overlay) add(a *arc.Arc, above, below []border) {
	// Where two arcs are barely eps apart, the trapezoids on both sides of one may
	// each have taken the other in. The second layer closes the sliver between.
	if moreAbove, moreBelow := takeDoubles(above), takeDoubles(below); len(moreAbove)+len(moreBelow) > 0 {
		o.add(a, moreAbove, moreBelow)
	}
	for x := geom.AllNumbers().Lo; ; {
		var e edge
		var endAbove, endBelow float64
		above, e.above, endAbove = faceAfter(above, x)
		below, e.below, endBelow = faceAfter(below, x)
		if len(above)+len(below) == 0 {
			return
		}
		e.arc, e.x0, e.x1 = a, x, min(endAbove, endBelow)
		x = e.x1
		if e.above == e.below || max(e.above, e.below) <= noFace {
			continue
		}
		if last := len(o.edges) - 1; last >= 0 && e.continues(&o.edges[last]) {
			o.edges[last].x1, o.joints = e.x1, append(trapezoid.Roomy(o.joints), joint{geom.V2(e.x0, 0), last})
			continue
		}
		o.edges = append(trapezoid.Roomy(o.edges), e)
	}
}

func (e *edge) continues(f *edge) bool {
	return e.arc == f.arc && e.x0 == f.x1 && e.above == f.above && e.below == f.below
}

// splitAtCrossings ends edges at the joints that they share. Where three arcs cross
// and two faces take turns around the point, none of the three changes its faces.
func (o *overlay) splitAtCrossings(eps float64) {
	slices.SortFunc(o.joints, func(a, b joint) int { return cmp.Compare(a.X, b.X) })
	var shared []joint
	for here := range runs(o.joints, func(a, b joint) bool { return b.X-a.X <= eps }) {
		if len(here) < 3 {
			continue
		}
		for i := range here {
			here[i].Y = o.edges[here[i].edge].arc.Y(here[i].X)
		}
		slices.SortFunc(here, func(a, b joint) int { return cmp.Compare(a.Y, b.Y) })
		for together := range runs(here, func(a, b joint) bool { return b.Y-a.Y <= stepDistance*eps }) {
			if slices.ContainsFunc(together, func(j joint) bool { return j.edge != together[0].edge }) {
				shared = append(shared, together...)
			}
		}
	}
	slices.SortFunc(shared, func(a, b joint) int { return cmp.Compare(b.X, a.X) })
	for _, j := range shared {
		rest := o.edges[j.edge]
		rest.x0, o.edges[j.edge].x1 = j.X, j.X
		o.edges = append(o.edges, rest)
	}
}

// runs yields the longest stretches of a list in which each item goes with the one before.
func runs[T any](list []T, together func(before, after T) bool) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for len(list) > 0 {
			count := 1
			for count < len(list) && together(list[count-1], list[count]) {
				count++
			}
			if !yield(list[:count]) {
				return
			}
			list = list[count:]
		}
	}
}

// takeDoubles sorts borders, and cuts off and returns the parts that earlier ones cover.
func takeDoubles(list []border) (doubles []border) {
	slices.SortFunc(list, func(s, t border) int { return cmp.Compare(s.x0, t.x0) })
	for i := 1; i < len(list); i++ {
		if s, covered := &list[i], list[i-1].x1; s.x0 < covered {
			double := *s
			if double.x1 = min(s.x1, covered); double.x0 < double.x1 {
				doubles = append(doubles, double)
			}
			s.x0, s.x1 = covered, max(s.x1, covered)
		}
	}
	return doubles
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
