package relief

import (
	"math"

	"kontur/csg/geom"
)

// roundoff bounds the relative error of a few interpolations, each rounded to 2⁻⁵³.
const roundoff = 0x1p-48

// tier n of the min-max pyramid has the range of heights in each block of
// 2ⁿ×2ⁿ tiles. Tier 0 stores none, for they are at the tiles' corners.
type tier struct {
	columns, rows int
	ranges        []geom.Interval
}

func (t *Table) tiers() []tier {
	t.pyramidOnce.Do(func() {
		below := tier{columns: max(t.columns-1, 1), rows: max(t.rows-1, 1)}
		t.pyramid = []tier{below}
		for below.columns > 1 || below.rows > 1 {
			above := tier{columns: (below.columns + 1) / 2, rows: (below.rows + 1) / 2}
			above.ranges = make([]geom.Interval, 0, above.columns*above.rows)
			for j := 0; j < below.rows; j += 2 {
				for i := 0; i < below.columns; i += 2 {
					above.ranges = append(above.ranges,
						t.blocksRange(len(t.pyramid)-1, i, j, min(i+1, below.columns-1), min(j+1, below.rows-1)))
				}
			}
			t.pyramid, below = append(t.pyramid, above), above
		}
	})
	return t.pyramid
}

func (t *Table) blockRange(n, i, j int) geom.Interval {
	if n > 0 {
		return t.pyramid[n].ranges[i+j*t.pyramid[n].columns]
	}
	a, b, c, d := t.corners(i, j)
	return geom.Interval{Lo: min(a, b, c, d), Hi: max(a, b, c, d)}
}

func (t *Table) blocksRange(n, i0, j0, i1, j1 int) geom.Interval {
	heights := geom.NoNumbers()
	for j := j0; j <= j1; j++ {
		for i := i0; i <= i1; i++ {
			heights = heights.Union(t.blockRange(n, i, j))
		}
	}
	return heights
}

// rangeOver holds every height over a rectangle. It is exact over a few tiles,
// and otherwise exceeds the rectangle by at most a third on each side.
func (t *Table) rangeOver(r geom.Rect) geom.Interval {
	const maxBlocks = 6
	if r.IsEmpty() {
		return geom.NoNumbers()
	}
	lo, hi := t.clamp(t.index(r.Min)), t.clamp(t.index(r.Max))
	i0, j0 := t.tileOf(lo)
	i1, j1 := t.tileOf(hi)
	n := 0
	for max(i1>>n-i0>>n, j1>>n-j0>>n) > maxBlocks {
		n++
	}
	heights := geom.NoNumbers()
	if n > 0 {
		t.tiers()
		heights = t.blocksRange(n, i0>>n, j0>>n, i1>>n, j1>>n)
	} else {
		// A bilinear patch has its extremes at the corners of any rectangle in it.
		for j := j0; j <= j1+1; j++ {
			for i := i0; i <= i1+1; i++ {
				heights = heights.Extend(t.atIndex(geom.V2(min(max(float64(i), lo.X), hi.X), min(max(float64(j), lo.Y), hi.Y))))
			}
		}
	}
	return heights.Widen(t.slack())
}

func (t *Table) slack() float64 { return roundoff * math.Abs(t.span.MaxAbs()) }
