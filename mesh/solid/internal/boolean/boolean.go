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
	// whole marks a plane, which has no edge in the box.
	whole  bool
	normal geom.Vec
	offset float64
	box    geom.Box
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
			c.facets = append(c.facets, c.measure(f, int32(s), sheet.Flat))
		}
	}
	c.corners = append(c.corners[:0], make([]corner, len(c.points))...)
}

// measure takes a facet whose fourth corner, if it has none, repeats the third.
func (c *Carver) measure(f facet.Facet, sheet int32, whole bool) polygon {
	p, q, r, s := c.points[f.Corners[0]], c.points[f.Corners[1]], c.points[f.Corners[2]], c.points[f.Corners[3]]
	// Opposite sides summed span the plane well however long the facet is.
	normal := q.Sub(p).Add(r.Sub(s)).Cross(r.Sub(q).Add(s.Sub(p))).Unit()
	return polygon{
		Facet: f, sheet: sheet, whole: whole, normal: normal, offset: normal.Dot(p),
		box: geom.Box{Min: p, Max: p}.Extend(q).Extend(r).Extend(s),
	}
}

func (c *Carver) addVertex(p geom.Vec) int32 {
	c.result.Points = append(c.result.Points, p)
	return int32(len(c.result.Points) - 1)
}

// probe finds the sides of the sheets at a point, each at most once.
type probe struct {
	sheets []facet.Sheet
	at     geom.Vec
	known  []knownSide
	epoch  int
}

type knownSide struct {
	epoch int
	below table
}

// moveTo forgets all sides.
func (p *probe) moveTo(at geom.Vec) { p.at, p.epoch = at, p.epoch+1 }

func (p *probe) set(sheet int32, below table) { p.known[sheet] = knownSide{p.epoch, below} }

func (p *probe) isSet(sheet int32) bool { return p.known[sheet].epoch == p.epoch }

func (p *probe) below(sheet int32) table {
	if !p.isSet(sheet) {
		p.set(sheet, constant(p.sheets[sheet].Below(p.at)))
	}
	return p.known[sheet].below
}

// around returns the formula's table at a point that is on the given sheets.
func (p *probe) around(at geom.Vec, formula Formula, sheets ...int32) table {
	p.moveTo(at)
	for k, sheet := range sheets {
		p.set(sheet, belowSheet[k])
	}
	return formula.evaluate(p)
}
