package field

import (
	"math"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// BlockSide is the number of voxels along each side of a block.
const BlockSide = 8

// Blocks holds the extremes of a grid's samples, before any rescaling, in each
// block of voxels. Block b along an axis has samples 8b to 8b+8, so a level
// outside its extremes does not pass through it.
type Blocks struct {
	dims     [3]int
	extremes []geom.Interval
	hasNaN   []bool // by row of blocks
}

// Row returns the extremes of the blocks in a row along x, and whether any holds a NaN.
func (b *Blocks) Row(j, k int) (extremes []geom.Interval, hasNaN bool) {
	row := j + b.dims[1]*k
	return b.extremes[row*b.dims[0]:][:b.dims[0]], b.hasNaN[row]
}

// Over returns the extremes of the blocks that hold the samples from first to
// last, and whether there may be a NaN among them.
func (b *Blocks) Over(first, last [3]int) (extremes geom.Interval, hasNaN bool) {
	extremes = geom.NoNumbers()
	for axis := range 3 {
		first[axis], last[axis] = first[axis]/BlockSide, max(first[axis], last[axis]-1)/BlockSide
	}
	for k := first[2]; k <= last[2]; k++ {
		for j := first[1]; j <= last[1]; j++ {
			row, rowHasNaN := b.Row(j, k)
			for _, block := range row[first[0] : last[0]+1] {
				extremes = extremes.Union(block)
			}
			hasNaN = hasNaN || rowHasNaN
		}
	}
	return extremes, hasNaN
}

// newBlocks reads each layer from end to end, which memory serves fastest, and
// keeps the extremes of each column of samples in each row of blocks.
func newBlocks[T Sample](dims [3]int, samples []T) *Blocks {
	b := &Blocks{}
	for axis, n := range dims {
		b.dims[axis] = (n-1)/BlockSide + 1
	}
	b.extremes, b.hasNaN = work.MakeLarge[geom.Interval](b.dims[0]*b.dims[1]*b.dims[2]), make([]bool, b.dims[1]*b.dims[2])
	width, scratch := dims[0], make([][]T, work.Workers())
	work.All(b.dims[2], func(worker, bk int) {
		if scratch[worker] == nil {
			scratch[worker] = make([]T, 2*width*b.dims[1])
		}
		for k, last := bk*BlockSide, min((bk+1)*BlockSide, dims[2]-1); k <= last; k++ {
			for bj := range b.dims[1] {
				lo, hi := scratch[worker][2*bj*width:][:width], scratch[worker][(2*bj+1)*width:][:width]
				rows := samples[(k*dims[1]+bj*BlockSide)*width:][:min(BlockSide+1, dims[1]-bj*BlockSide)*width]
				if k == bk*BlockSide {
					start(lo, hi, rows)
				}
				if widen(lo, hi, rows) {
					b.hasNaN[bj+b.dims[1]*bk] = true
				}
				if k == last {
					extremes, _ := b.Row(bj, bk)
					combineInBlocks(extremes, lo, hi)
				}
			}
		}
	})
	return b
}

// start sets the extremes of columns from their first samples.
func start[T Sample](lo, hi, samples []T) {
	copy(lo, samples)
	copy(hi, samples)
	for i, x := range lo {
		if math.IsNaN(float64(x)) {
			lo[i], hi[i] = T(math.Inf(1)), T(math.Inf(-1))
		}
	}
}

// widenPlain takes whole rows of samples into the extremes of the columns from one on.
func widenPlain[T Sample](lo, hi, samples []T, from int) (hasNaN bool) {
	for ; len(samples) > 0 && from < len(lo); samples = samples[len(lo):] {
		for i := from; i < len(lo); i++ {
			x := samples[i]
			if x < lo[i] {
				lo[i] = x
			}
			if x > hi[i] {
				hi[i] = x
			}
			hasNaN = hasNaN || math.IsNaN(float64(x))
		}
	}
	return hasNaN
}

func combineInBlocks[T Sample](extremes []geom.Interval, lo, hi []T) {
	for i := range extremes {
		from, to := i*BlockSide, min((i+1)*BlockSide+1, len(lo))
		extremes[i] = combine(lo[from:to], hi[from:to])
	}
}

func combine[T Sample](lo, hi []T) geom.Interval {
	least, greatest := lo[0], hi[0]
	for i := range lo {
		if lo[i] < least {
			least = lo[i]
		}
		if hi[i] > greatest {
			greatest = hi[i]
		}
	}
	return geom.Interval{Lo: float64(least), Hi: float64(greatest)}
}

// extend is Interval.Extend, except that it passes over a NaN.
func extend(values geom.Interval, x float64) geom.Interval {
	if x < values.Lo {
		values.Lo = x
	}
	if x > values.Hi {
		values.Hi = x
	}
	return values
}
