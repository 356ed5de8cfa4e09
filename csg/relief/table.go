// Package relief makes free-form surfaces: a base plane or quadric that is moved
// by a perturbation, which is any field or a table of heights.
//
// It follows S. I. Vyatkin and B. S. Dolgovesov, "Database Creation Based on
// Scalar Perturbation Functions" (GraphiCon).
package relief

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"kontur/csg/geom"
)

// MaxSamples is the limit on a table: enough for a degree of terrain at a third
// of an arc second.
const MaxSamples = 1 << 27

// Table is a height h(u,v), bilinear between samples on a regular grid. Beyond
// the grid it stays as it is at the border. A sample with no data is a hole,
// across which the heights around it are continued.
type Table struct {
	columns, rows int
	window        geom.Rect // around the samples
	footprint     geom.Rect
	step          geom.Vec2
	heights       []float64
	holes         []bool // nil if there are none
	span          geom.Interval

	pyramidOnce sync.Once
	pyramid     []tier
}

// CheckSize returns an error unless a table of that size is within MaxSamples.
func CheckSize(columns, rows int) error {
	if columns < 1 || rows < 1 {
		return fmt.Errorf("a table of %d×%d heights is empty", columns, rows)
	}
	if columns > MaxSamples/rows {
		return fmt.Errorf("%d×%d heights are over the limit of %d on a table", columns, rows, MaxSamples)
	}
	return nil
}

// NewTable takes over heights, which run along u and then up v, with NaN for no
// data. The outermost samples lie on the window's sides; a single row or column
// lies in its middle.
func NewTable(columns, rows int, heights []float64, window geom.Rect) (*Table, error) {
	if err := CheckSize(columns, rows); err != nil {
		return nil, err
	}
	if columns*rows != len(heights) {
		return nil, fmt.Errorf("%d heights do not fill a table of %d×%d", len(heights), columns, rows)
	}
	size := window.Size()
	if !(size.X > 0 && size.Y > 0) || math.IsInf(size.Len(), 0) {
		return nil, errors.New("a table's window must have a finite width and height above zero")
	}
	t := &Table{columns: columns, rows: rows, window: window, footprint: window, heights: heights, span: geom.NoNumbers()}
	t.step = geom.V2(size.X/float64(max(columns-1, 1)), size.Y/float64(max(rows-1, 1)))
	if columns == 1 {
		t.window.Min.X, t.window.Max.X = window.Center().X, window.Center().X
	}
	if rows == 1 {
		t.window.Min.Y, t.window.Max.Y = window.Center().Y, window.Center().Y
	}
	t.findHoles()
	if t.span.IsEmpty() {
		return nil, errors.New("no sample of the table has data")
	}
	if math.IsInf(t.span.Len(), 0) || math.IsNaN(t.span.Len()) {
		return nil, errors.New("a height in the table is not finite")
	}
	t.fillHoles()
	return t, nil
}

// NewTableOfPixels is NewTable for samples at the centres of equal pixels that fill footprint.
func NewTableOfPixels(columns, rows int, heights []float64, footprint geom.Rect) (*Table, error) {
	inset := func(length float64, n int) float64 {
		if n <= 1 {
			return 0
		}
		return length / float64(2*n)
	}
	half := geom.V2(inset(footprint.Size().X, columns), inset(footprint.Size().Y, rows))
	t, err := NewTable(columns, rows, heights, geom.Rect{Min: footprint.Min.Add(half), Max: footprint.Max.Sub(half)})
	if err == nil {
		t.footprint = footprint
	}
	return t, err
}

// Size returns the number of samples along u and v.
func (t *Table) Size() (columns, rows int) { return t.columns, t.rows }

// Footprint is the rectangle that the table was given.
func (t *Table) Footprint() geom.Rect { return t.footprint }

// Span returns the least and the greatest height.
func (t *Table) Span() geom.Interval { return t.span }

// Sample returns the height of a sample, and whether it is data.
func (t *Table) Sample(column, row int) (height float64, isData bool) {
	i := column + row*t.columns
	return t.heights[i], t.holes == nil || !t.holes[i]
}

// Place returns the (u,v) of a sample.
func (t *Table) Place(column, row int) geom.Vec2 {
	return t.window.Min.Add(geom.V2(float64(column)*t.step.X, float64(row)*t.step.Y))
}

// index returns a point's place in units of samples, which may be outside the table.
func (t *Table) index(p geom.Vec2) geom.Vec2 {
	return geom.V2((p.X-t.window.Min.X)/t.step.X, (p.Y-t.window.Min.Y)/t.step.Y)
}

func (t *Table) clamp(q geom.Vec2) geom.Vec2 {
	return geom.V2(min(max(q.X, 0), float64(t.columns-1)), min(max(q.Y, 0), float64(t.rows-1)))
}

// tileOf returns the tile that holds a clamped index.
func (t *Table) tileOf(q geom.Vec2) (i, j int) {
	return max(min(int(q.X), t.columns-2), 0), max(min(int(q.Y), t.rows-2), 0)
}

// corners returns the heights at a tile's lower and then its upper corners.
func (t *Table) corners(i, j int) (a, b, c, d float64) {
	low, high := t.heights[j*t.columns:], t.heights[min(j+1, t.rows-1)*t.columns:]
	right := min(i+1, t.columns-1)
	return low[i], low[right], high[i], high[right]
}

func lerp(a, b, t float64) float64 { return a + t*(b-a) }

// At returns the height at a point.
func (t *Table) At(p geom.Vec2) float64 { return t.atIndex(t.clamp(t.index(p))) }

func (t *Table) atIndex(q geom.Vec2) float64 {
	i, j := t.tileOf(q)
	a, b, c, d := t.corners(i, j)
	s := q.X - float64(i)
	return lerp(lerp(a, b, s), lerp(c, d, s), q.Y-float64(j))
}

// slope returns the height's derivatives along u and v.
func (t *Table) slope(p geom.Vec2) (slope geom.Vec2) {
	free := t.index(p)
	q := t.clamp(free)
	i, j := t.tileOf(q)
	a, b, c, d := t.corners(i, j)
	if q.X == free.X {
		slope.X = lerp(b-a, d-c, q.Y-float64(j)) / t.step.X
	}
	if q.Y == free.Y {
		slope.Y = lerp(c-a, d-b, q.X-float64(i)) / t.step.Y
	}
	return slope
}
