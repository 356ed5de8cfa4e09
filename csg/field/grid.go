package field

import (
	"fmt"
	"math"
	"sync"

	"kontur/csg/geom"
)

// Sample is a type in which a grid may keep its values.
type Sample interface {
	uint8 | int8 | uint16 | int16 | uint32 | int32 | float32 | float64
}

// Grid is a field given by samples on a regular grid and trilinear between
// them. It is NaN outside the grid. The samples stay in their own type.
type Grid struct {
	dims             [3]int
	toWorld, toIndex geom.Affine
	slope, intercept float64
	samples          any
	raw              func(i int) float64
	blocks           func() *Blocks
}

// NewGrid wraps samples, x fastest, without copying them. toWorld takes the
// zero-based index (i, j, k) to the sample's place.
func NewGrid[T Sample](dims [3]int, samples []T, toWorld geom.Affine) (*Grid, error) {
	if min(dims[0], dims[1], dims[2]) < 1 || dims[0]*dims[1]*dims[2] != len(samples) {
		return nil, fmt.Errorf("%d samples do not fill a grid of %d×%d×%d", len(samples), dims[0], dims[1], dims[2])
	}
	toIndex := toWorld.Inverse()
	if !toIndex.Apply(geom.V(1, 1, 1)).IsFinite() {
		return nil, fmt.Errorf("the grid's axes do not span space")
	}
	return &Grid{
		dims: dims, toWorld: toWorld, toIndex: toIndex, slope: 1, samples: samples,
		raw:    func(i int) float64 { return float64(samples[i]) },
		blocks: sync.OnceValue(func() *Blocks { return newBlocks(dims, samples) }),
	}, nil
}

// Rescaled returns a grid over the same samples whose values are
// slope·sample + intercept.
func (g *Grid) Rescaled(slope, intercept float64) *Grid {
	rescaled := *g
	rescaled.slope, rescaled.intercept = slope, intercept
	return &rescaled
}

// Dims returns the number of samples along each axis.
func (g *Grid) Dims() [3]int { return g.dims }

// ToWorld returns the map from sample indices to space.
func (g *Grid) ToWorld() geom.Affine { return g.toWorld }

// Samples returns the stored slice, a []T for some Sample type, and the
// rescaling that turns its entries into values.
func (g *Grid) Samples() (slice any, slope, intercept float64) {
	return g.samples, g.slope, g.intercept
}

// Value returns the value at a sample.
func (g *Grid) Value(i, j, k int) float64 {
	return g.raw(i+g.dims[0]*(j+g.dims[1]*k))*g.slope + g.intercept
}

// Box returns the least box that holds every sample.
func (g *Grid) Box() geom.Box { return g.toWorld.ApplyBox(g.indexBox()) }

func (g *Grid) indexBox() geom.Box {
	return geom.Box{Max: geom.V(float64(g.dims[0]-1), float64(g.dims[1]-1), float64(g.dims[2]-1))}
}

// borderSlack, in voxels, keeps points that rounding has moved just outside the
// outermost samples in the grid.
const borderSlack = 1e-9

// split returns the sample before an index along an axis, and the fraction left over.
func (g *Grid) split(index float64, axis int) (whole int, fraction float64, inGrid bool) {
	last := g.dims[axis] - 1
	switch {
	case !(index >= -borderSlack && index <= float64(last)+borderSlack):
		return 0, 0, false
	case index <= 0:
		return 0, 0, true
	case index >= float64(last):
		return last, 0, true
	}
	return int(index), index - float64(int(index)), true
}

// At implements Field.
func (g *Grid) At(p geom.Vec) float64 { return g.AtIndex(g.toIndex.Apply(p)) }

// AtIndex returns the value at a fractional index. A sample that has no weight
// there is not read, so a NaN does not spread to the samples around it.
func (g *Grid) AtIndex(index geom.Vec) float64 {
	i, s, inX := g.split(index.X, 0)
	j, t, inY := g.split(index.Y, 1)
	k, u, inZ := g.split(index.Z, 2)
	if !inX || !inY || !inZ {
		return math.NaN()
	}
	layer := g.dims[0] * g.dims[1]
	at := i + g.dims[0]*j + layer*k
	value := g.inLayer(at, s, t)
	if u != 0 {
		value = lerp(value, g.inLayer(at+layer, s, t), u)
	}
	return value*g.slope + g.intercept
}

func (g *Grid) inLayer(at int, s, t float64) float64 {
	if t == 0 {
		return g.inRow(at, s)
	}
	return lerp(g.inRow(at, s), g.inRow(at+g.dims[0], s), t)
}

func (g *Grid) inRow(at int, s float64) float64 {
	if s == 0 {
		return g.raw(at)
	}
	return lerp(g.raw(at), g.raw(at+1), s)
}

func lerp(a, b, t float64) float64 { return a + t*(b-a) }

// Gradient implements Field. It is zero outside the grid.
func (g *Grid) Gradient(p geom.Vec) geom.Vec {
	index := g.toIndex.Apply(p)
	var slopes geom.Vec
	if !g.indexBox().Grow(borderSlack).Contains(index) {
		return slopes
	}
	for axis, n := range g.dims {
		if before := float64(max(min(int(index.At(axis)), n-2), 0)); n > 1 {
			slopes = slopes.With(axis, g.AtIndex(index.With(axis, before+1))-g.AtIndex(index.With(axis, before)))
		}
	}
	return g.toIndex.Linear.ApplyTransposed(slopes)
}

// fewSamples is the most that Range reads one by one.
const fewSamples = 2048

// Range implements Field, by the samples of the voxels that the box meets or,
// if those are many, by the blocks that hold them.
func (g *Grid) Range(box geom.Box) geom.Interval {
	b := g.toIndex.ApplyBox(box).Grow(borderSlack).Intersect(g.indexBox())
	if b.IsEmpty() {
		return geom.NoNumbers()
	}
	first := [3]int{int(b.Min.X), int(b.Min.Y), int(b.Min.Z)}
	last := [3]int{int(math.Ceil(b.Max.X)), int(math.Ceil(b.Max.Y)), int(math.Ceil(b.Max.Z))}
	if (last[0]-first[0]+1)*(last[1]-first[1]+1)*(last[2]-first[2]+1) > fewSamples {
		samples, _ := g.Blocks().Over(first, last)
		return g.rescale(samples)
	}
	samples := geom.NoNumbers()
	for k := first[2]; k <= last[2]; k++ {
		for j := first[1]; j <= last[1]; j++ {
			for i, row := first[0], g.dims[0]*(j+g.dims[1]*k); i <= last[0]; i++ {
				samples = extend(samples, g.raw(row+i))
			}
		}
	}
	return g.rescale(samples)
}

// Extremes returns the least and the greatest value, leaving out NaN.
func (g *Grid) Extremes() geom.Interval { return g.Range(geom.AllSpace()) }

// Blocks returns the grid's index of blocks, which is built when first asked for.
func (g *Grid) Blocks() *Blocks { return g.blocks() }

func (g *Grid) rescale(samples geom.Interval) geom.Interval {
	if samples.IsEmpty() {
		return samples
	}
	return samples.Scale(g.slope).Shift(g.intercept)
}
