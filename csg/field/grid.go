package field

import (
	"fmt"
	"math"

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
		raw: func(i int) float64 { return float64(samples[i]) },
	}, nil
}

// Rescaled returns a grid over the same samples whose values are
// slope·sample + intercept.
func (g *Grid) Rescaled(slope, intercept float64) *Grid {
	return &Grid{
		dims: g.dims, toWorld: g.toWorld, toIndex: g.toIndex,
		slope: slope, intercept: intercept, samples: g.samples, raw: g.raw,
	}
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

// voxel returns the corner values of the voxel that holds p, and p's place in it.
func (g *Grid) voxel(p geom.Vec) (corners [8]float64, t [3]float64, ok bool) {
	q := g.toIndex.Apply(p)
	if !g.indexBox().Grow(borderSlack).Contains(q) {
		return corners, t, false
	}
	var lo, hi [3]int
	for axis, x := range q.Array() {
		lo[axis] = max(min(int(x), g.dims[axis]-2), 0)
		hi[axis] = min(lo[axis]+1, g.dims[axis]-1)
		t[axis] = min(max(x-float64(lo[axis]), 0), 1)
	}
	ends := [2][3]int{lo, hi}
	for c := range corners {
		corners[c] = g.Value(ends[c&1][0], ends[c>>1&1][1], ends[c>>2][2])
	}
	return corners, t, true
}

func lerp(a, b, t float64) float64 { return a + t*(b-a) }

func bilinear(a, b, c, d, s, t float64) float64 { return lerp(lerp(a, b, s), lerp(c, d, s), t) }

// At implements Field.
func (g *Grid) At(p geom.Vec) float64 {
	c, t, ok := g.voxel(p)
	if !ok {
		return math.NaN()
	}
	return lerp(bilinear(c[0], c[1], c[2], c[3], t[0], t[1]), bilinear(c[4], c[5], c[6], c[7], t[0], t[1]), t[2])
}

// Gradient implements Field.
func (g *Grid) Gradient(p geom.Vec) geom.Vec {
	c, t, _ := g.voxel(p)
	return g.toIndex.Linear.ApplyTransposed(geom.V(
		bilinear(c[1]-c[0], c[3]-c[2], c[5]-c[4], c[7]-c[6], t[1], t[2]),
		bilinear(c[2]-c[0], c[3]-c[1], c[6]-c[4], c[7]-c[5], t[0], t[2]),
		bilinear(c[4]-c[0], c[5]-c[1], c[6]-c[2], c[7]-c[3], t[0], t[1]),
	))
}

// Range implements Field, by the samples of the voxels that the box meets.
func (g *Grid) Range(box geom.Box) geom.Interval {
	b := g.toIndex.ApplyBox(box).Grow(borderSlack).Intersect(g.indexBox())
	values := geom.NoNumbers()
	if b.IsEmpty() {
		return values
	}
	for k := int(b.Min.Z); k <= int(math.Ceil(b.Max.Z)); k++ {
		for j := int(b.Min.Y); j <= int(math.Ceil(b.Max.Y)); j++ {
			for i := int(b.Min.X); i <= int(math.Ceil(b.Max.X)); i++ {
				if v := g.Value(i, j, k); !math.IsNaN(v) {
					values = values.Extend(v)
				}
			}
		}
	}
	return values
}
