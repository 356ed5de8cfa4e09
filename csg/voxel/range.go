package voxel

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// roundoff bounds the relative error of a few dozen operations, each rounded to 2⁻⁵³.
const roundoff = 0x1p-46

// tier, a storey of the min-max pyramid, has the range of values in each block of 2^shift voxels a side.
type tier struct {
	shift  int
	dims   [3]int
	ranges []geom.Interval
}

// firstShift makes the finest blocks 4 voxels a side, and the pyramid 1% of the model.
const firstShift = 2

// Range implements field.Field.
func (m *Model) Range(box geom.Box) geom.Interval {
	const maxBlocks = 3 // along each axis, less one
	b := m.toIndex.ApplyBox(box)
	if m.flat {
		b = b.WithSpan(2, geom.Interval{})
	}
	if b = b.Grow(borderSlack).Intersect(m.indexBox().Grow(borderSlack)); b.IsEmpty() {
		return geom.NoNumbers()
	}
	var lo, hi [3]int
	for axis := range 3 {
		lo[axis], hi[axis] = int(m.clamp(b.Min).At(axis)), int(math.Ceil(m.clamp(b.Max).At(axis)))
	}
	extent := func(shift int) int {
		return max(hi[0]>>shift-lo[0]>>shift, hi[1]>>shift-lo[1]>>shift, hi[2]>>shift-lo[2]>>shift)
	}
	if extent(0) <= maxBlocks {
		return m.rangeInStencils(b, lo, hi)
	}
	tiers := m.tiers()
	for extent(tiers[0].shift) > maxBlocks {
		tiers = tiers[1:]
	}
	l, values := tiers[0], geom.NoNumbers()
	for k := lo[2] >> l.shift; k <= hi[2]>>l.shift; k++ {
		for j := lo[1] >> l.shift; j <= hi[1]>>l.shift; j++ {
			for i := lo[0] >> l.shift; i <= hi[0]>>l.shift; i++ {
				values = values.Union(l.row(j, k)[i])
			}
		}
	}
	return values
}

// rangeInStencils bounds a box of indices by its part between each eight centres.
func (m *Model) rangeInStencils(b geom.Box, lo, hi [3]int) geom.Interval {
	values := geom.NoNumbers()
	for k := lo[2]; k < max(hi[2], lo[2]+1); k++ {
		for j := lo[1]; j < max(hi[1], lo[1]+1); j++ {
			for i := lo[0]; i < max(hi[0], lo[0]+1); i++ {
				values = values.Union(m.rangeInStencil(b, i, j, k))
			}
		}
	}
	return values
}

// rangeInStencil is At in interval arithmetic. A voxel without a value is left
// out, for At has a value only where such a voxel has no weight.
func (m *Model) rangeInStencil(b geom.Box, i, j, k int) geom.Interval {
	first := indexVec(i, j, k)
	inner := geom.Box{Min: m.clamp(b.Min), Max: m.clamp(b.Max)}
	beyond := geom.Box{Min: b.Min.Sub(inner.Min), Max: b.Max.Sub(inner.Max)}
	t := inner.Shift(first.Scale(-1)).Intersect(geom.Box{Max: geom.V(1, 1, 1)})
	var corners [8]geom.Interval
	for c := range corners {
		ci, cj, ck := min(i+c&1, m.dims[0]-1), min(j+c>>1&1, m.dims[1]-1), min(k+c>>2, m.dims[2]-1)
		near := m.tangent(ci, cj, ck)
		change := t.Shift(first.Sub(indexVec(ci, cj, ck))).Along(near.slope).Scale(0.5).Add(beyond.Along(near.slope))
		corners[c] = change.Shift(near.value).Widen(near.slack())
	}
	for axis, n := 0, 4; n > 0; axis, n = axis+1, n/2 {
		for c := range n {
			corners[c] = lerpRange(corners[2*c], corners[2*c+1], t.Span(axis))
		}
	}
	return corners[0]
}

func lerpRange(a, b, t geom.Interval) geom.Interval {
	if a.IsEmpty() || b.IsEmpty() {
		return a.Union(b)
	}
	return a.Scale(1 - t.Lo).Add(b.Scale(t.Lo)).Union(a.Scale(1 - t.Hi).Add(b.Scale(t.Hi)))
}

func (t tangent) steepness() float64 {
	return math.Abs(t.slope.X) + math.Abs(t.slope.Y) + math.Abs(t.slope.Z)
}

func (t tangent) slack() float64 { return roundoff*math.Abs(t.value) + borderSlack*t.steepness() }

func (m *Model) tiers() []tier {
	m.pyramidOnce.Do(func() {
		l := tier{dims: m.dims}.coarser(firstShift)
		work.All(l.dims[2], func(_, slab int) {
			for k := slab << firstShift; k < min((slab+1)<<firstShift, m.dims[2]); k++ {
				for j := range m.dims[1] {
					m.gatherRow(l.row(j>>firstShift, slab), j, k)
				}
			}
		})
		for m.pyramid = []tier{l}; len(l.ranges) > 1; m.pyramid = append(m.pyramid, l) {
			fine := l
			l = fine.coarser(1)
			for n, values := range fine.ranges {
				i, j, k := fine.indexOf(n)
				l.row(j/2, k/2)[i/2] = l.row(j/2, k/2)[i/2].Union(values)
			}
		}
	})
	return m.pyramid
}

// gatherRow widens a row of blocks to all that a row of voxels contributes to At.
func (m *Model) gatherRow(blocks []geom.Interval, j, k int) {
	first, steps := m.grid.Apply(indexVec(0, j, k)), m.grid.Linear.Transpose()
	row := m.voxels[m.dims[0]*(j+m.dims[1]*k):][:m.dims[0]]
	for i := range row {
		value, gradient := row[i].solve(first.AddScaled(float64(i), steps[0]))
		t := tangent{value, geom.V(steps[0].Dot(gradient), steps[1].Dot(gradient), steps[2].Dot(gradient))}
		// These comparisons pass over a voxel without a value.
		block, reach := &blocks[i>>firstShift], t.steepness()/2+t.slack()
		if value-reach < block.Lo {
			block.Lo = value - reach
		}
		if value+reach > block.Hi {
			block.Hi = value + reach
		}
	}
}

// coarser returns an empty tier whose blocks are 2^shift of l's a side.
func (l tier) coarser(shift int) tier {
	l.shift += shift
	for axis, n := range l.dims {
		l.dims[axis] = (n-1)>>shift + 1
	}
	l.ranges = slices.Repeat([]geom.Interval{geom.NoNumbers()}, l.dims[0]*l.dims[1]*l.dims[2])
	return l
}

func (l tier) row(j, k int) []geom.Interval { return l.ranges[l.dims[0]*(j+l.dims[1]*k):] }

func (l tier) indexOf(n int) (i, j, k int) {
	return n % l.dims[0], n / l.dims[0] % l.dims[1], n / l.dims[0] / l.dims[1]
}

// insideIndices holds every index at which the model is negative.
func (m *Model) insideIndices() geom.Box {
	l, inside := m.tiers()[0], geom.EmptyBox()
	for n, values := range l.ranges {
		if values.Lo < 0 {
			first := indexVec(l.indexOf(n)).Scale(1 << firstShift)
			inside = inside.Extend(first.Sub(geom.V(1, 1, 1))).Extend(first.AddScaled(1<<firstShift, geom.V(1, 1, 1)))
		}
	}
	return inside.Intersect(m.indexBox().Grow(borderSlack))
}
