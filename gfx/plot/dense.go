package plot

import (
	"cmp"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/plot/internal/page"
	"kontur/mesh"
)

const (
	// denseVertices is the count, over all instances, from which a picture is
	// lightened so that a viewer can draw it in seconds.
	denseVertices = 5_000_000
	// denseTol, in points, is how far that may move a line: 1/200,000 of the frame.
	denseTol = 0.002
)

// lighten simplifies the rings of a group. If it may overlap fills, and every
// hole is filled exactly by another shape, it also leaves the holes out and
// paints from the outside in. A viewer then draws half as much, and lets no
// background through between rings that are finer than its pixels.
func lighten(g *page.Group, mayOverlap bool) {
	if mayOverlap && len(g.Uses) == 0 {
		if discs, ok := withoutHoles(g.Shapes); ok {
			g.Shapes = discs
		}
	}
	for _, shape := range g.Shapes {
		for i := 0; i < len(shape.Lines) && shape.Closed; i++ {
			shape.Lines[i] = page.SimplifyRing(shape.Lines[i], denseTol)
		}
	}
}

func withoutHoles(shapes []page.Shape) (discs []page.Shape, ok bool) {
	var holes []geom.Rect
	outers := map[geom.Rect]bool{}
	for _, shape := range shapes {
		if !shape.Closed || shape.Fill.A == 0 {
			return nil, false
		}
		for _, ring := range shape.Lines {
			if ring.Area() > 0 { // on the page, where y runs down
				holes = append(holes, ring.Bounds())
				continue
			}
			disc := shape
			disc.Lines = []mesh.Ring{ring}
			discs, outers[ring.Bounds()] = append(discs, disc), true
		}
	}
	slices.SortStableFunc(discs, func(a, b page.Shape) int {
		return cmp.Compare(math.Abs(b.Lines[0].Area()), math.Abs(a.Lines[0].Area()))
	})
	return discs, !slices.ContainsFunc(holes, func(hole geom.Rect) bool { return !outers[hole] })
}
