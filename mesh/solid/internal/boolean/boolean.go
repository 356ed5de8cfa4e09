// Package boolean finds the boundary of a Boolean formula over polyhedral sheets.
//
// It follows M. Douze, J.-S. Franco and B. Raffin, "QuickCSG: Fast Arbitrary
// Boolean Combinations of N Solids" (2017). A vertex of the result is a corner
// of one sheet, an edge of one through a facet of another, or the meeting of
// three facets, and the formula's values around it say which edges leave it.
// So only vertices are searched for, and faces are put together from them.
//
// The sheets must be in general position. Where rounding says otherwise, the
// edges do not join up, and that is reported.
package boolean

import (
	"context"
	"errors"
	"math"

	"kontur/csg/geom"
	"kontur/mesh/solid/internal/facet"
	"kontur/mesh/solid/internal/soup"
)

// ErrOpen means that the sheets are not in general position, or that the region
// leaves the box.
var ErrOpen = errors.New("its faces do not join up")

// polygon is a facet with what the search needs to know about it.
type polygon struct {
	facet.Facet
	sheet int32
	// isPlane means that it has no edge in the box.
	isPlane bool
	normal  geom.Vec
	offset  float64
	box     geom.Box
}

func (f *polygon) height(p geom.Vec) float64 { return f.normal.Dot(p) - f.offset }

// corner is what is known of a vertex of a sheet.
type corner struct {
	// vertex is its number in the result, if facing is not 0.
	vertex int32
	// facing is 1 if the region is below the sheet here, −1 if above, else 0.
	facing  int8
	visited bool
}

// Carver holds the memory that Boundary reuses from call to call.
type Carver struct {
	ctx    context.Context
	sheets []facet.Sheet
	points []geom.Vec
	facets []polygon

	corners  []corner
	piercing map[[3]int32]int32 // the vertex at which an edge passes through a facet
	events   []event
	result   *soup.Soup

	probe probe
	// lists and terms are stacks that hold the facets and formulas of nested boxes.
	lists []int32
	terms Formula
	face  face
}

// Boundary returns the triangles that enclose the region, which must lie
// strictly inside the box. The flat sheets should come first.
func (c *Carver) Boundary(ctx context.Context, formula Formula, sheets []facet.Sheet, box geom.Box) (*soup.Soup, error) {
	c.load(ctx, sheets)
	c.search(c.narrow(node{formula: formula, facets: c.lists}, box), progress{work: math.MaxInt})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if !c.assemble() {
		return nil, ErrOpen
	}
	return c.result, nil
}

func (c *Carver) load(ctx context.Context, sheets []facet.Sheet) {
	c.ctx, c.sheets, c.result = ctx, sheets, &soup.Soup{}
	c.points, c.facets, c.events, c.lists, c.terms = c.points[:0], c.facets[:0], c.events[:0], c.lists[:0], c.terms[:0]
	c.piercing = map[[3]int32]int32{}
	c.probe = probe{sheets: sheets, known: make([]knownSide, len(sheets))}
	for s, sheet := range sheets {
		first := int32(len(c.points))
		c.points = append(c.points, sheet.Vertices...)
		for _, f := range sheet.Facets {
			f.Corners[3] = f.Corners[f.Count-1]
			for k := range f.Corners {
				f.Corners[k] += first
			}
			c.lists = append(c.lists, int32(len(c.facets)))
			c.facets = append(c.facets, c.newPolygon(f, int32(s), sheet.Flat))
		}
	}
	c.corners = append(c.corners[:0], make([]corner, len(c.points))...)
}

// newPolygon takes a facet whose fourth corner, if it has none, repeats the third.
func (c *Carver) newPolygon(f facet.Facet, sheet int32, isPlane bool) polygon {
	p, q, r, s := c.points[f.Corners[0]], c.points[f.Corners[1]], c.points[f.Corners[2]], c.points[f.Corners[3]]
	// Opposite sides summed span the plane well however long the facet is.
	normal := q.Sub(p).Add(r.Sub(s)).Cross(r.Sub(q).Add(s.Sub(p))).Unit()
	return polygon{
		Facet: f, sheet: sheet, isPlane: isPlane, normal: normal, offset: normal.Dot(p),
		box: geom.Box{Min: p, Max: p}.Extend(q).Extend(r).Extend(s),
	}
}

func (c *Carver) addVertex(p geom.Vec) int32 {
	c.result.Points = append(c.result.Points, p)
	return int32(len(c.result.Points) - 1)
}
