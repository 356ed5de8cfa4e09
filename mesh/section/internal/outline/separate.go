package outline

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/arc"
)

// clearance is how many sags away from a chord a vertex is sure to leave it alone.
const clearance = 8

// separate adds vertices until every vertex is on the right side of the
// polylines above and below it; then no two cross. A polyline that comes too near
// a vertex gets one at the same x. Two with the same x throughout keep their order
// however close they are, so a thin ring needs no more vertices than a thick one.
func (n *network) separate(ctx context.Context, pairs []neighbours, spend func(int) error) error {
	pairs = slices.DeleteFunc(pairs, func(p neighbours) bool {
		return n.edges[p.lower].heights.Hi < n.edges[p.upper].heights.Lo
	})
	for _, p := range pairs {
		n.markTouches(p)
	}
	for pass, added := 1, 1; added > 0; pass++ {
		added = 0
		for _, p := range pairs {
			if lower, upper := &n.edges[p.lower], &n.edges[p.upper]; max(lower.changed, upper.changed) >= pass-1 {
				added += upper.insert(n.givingWay(upper, lower, p, 1), pass)
				added += lower.insert(n.givingWay(lower, upper, p, -1), pass)
			}
		}
		if err := cmp.Or(spend(added), ctx.Err()); err != nil {
			return err
		}
		slices.Reverse(pairs) // a change then travels down a stack of edges as quickly as up
	}
	return nil
}

// search returns the position of the first point at or beyond x.
func (e *edge) search(x float64) int {
	i, _ := slices.BinarySearchFunc(e.points, x, func(p point, x float64) int { return cmp.Compare(p.X, x) })
	return i
}

// markTouches puts a vertex where two arcs touch, which separate then welds.
func (n *network) markTouches(p neighbours) {
	e, other := &n.edges[p.lower], &n.edges[p.upper]
	if e.arc.IsStraight() {
		e, other = other, e
	}
	if e.arc.IsStraight() {
		return
	}
	// Curves that touch stay within eps of each other for about this far.
	reach := math.Sqrt(n.eps*(p.x1-p.x0)) / 2
	for _, x := range arc.Touches(nil, e.arc, other.arc, p.x0, p.x1, n.eps) {
		i := e.search(x - reach)
		if i == e.search(x+reach) && other.search(x-reach) == other.search(x+reach) && 0 < i && i < len(e.points) {
			e.points = slices.Insert(e.points, i, point{geom.V2(x, e.arc.Y(x)), e.points[i].sag, noNode})
		}
	}
}

// givingWay returns the points that e needs so as to keep clear of the vertices of
// other, or to pass through those that are on it. Side is 1 if e is above, else −1.
func (n *network) givingWay(e, other *edge, within neighbours, side float64) (added []point) {
	x0, x1 := max(within.x0-weldDistance*n.eps, e.points[0].X), min(within.x1+weldDistance*n.eps, e.points[len(e.points)-1].X)
	j := max(e.search(x0), 1)
	for i := other.search(x0); i < len(other.points) && other.points[i].X <= x1; i++ {
		p := &other.points[i]
		for e.points[j].X < p.X {
			j++
		}
		a, b := &e.points[j-1], &e.points[j]
		slope := (b.Y - a.Y) / (b.X - a.X)
		toChord := side * (a.Y + slope*(p.X-a.X) - p.Y)
		if toChord > arc.Slack((clearance*float64(b.sag)+weldDistance)*n.eps, slope) {
			continue
		}
		y, tangent := e.arc.At(p.X)
		toArc, slack := side*(y-p.Y), arc.Slack(2*n.eps, min(math.Abs(slope), math.Abs(tangent)))
		switch touches := toArc <= slack; {
		case n.isAt(p, a) || (touches && p.X == a.X):
			n.weld(p, a)
		case n.isAt(p, b) || (touches && p.X == b.X):
			n.weld(p, b)
		case touches:
			added = append(added, point{p.Vec2, b.sag, n.nodeOf(p)})
		case p.X == a.X || p.X == b.X || e.arc.IsStraight():
		case toChord <= slack || (n.exactGaps && math.Abs(toChord-toArc) > toArc/2):
			added = append(added, point{geom.V2(p.X, y), b.sag, noNode})
		}
	}
	return added
}

func (n *network) isAt(p, q *point) bool {
	return max(math.Abs(p.X-q.X), math.Abs(p.Y-q.Y)) <= weldDistance*n.eps
}

// insert merges ascending points into the edge, and returns how many they are.
func (e *edge) insert(added []point, pass int) int {
	if len(added) == 0 {
		return 0
	}
	old := len(e.points)
	e.points, e.changed = append(e.points, added...), pass
	for i, j := old-1, len(added)-1; j >= 0; {
		if e.points[i].X > added[j].X {
			e.points[i+j+1] = e.points[i]
			i--
		} else {
			e.points[i+j+1] = added[j]
			j--
		}
	}
	return len(added)
}
