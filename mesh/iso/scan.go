package iso

import (
	"fmt"
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// scan is a grid with the level brought into the units of its stored samples.
type scan struct {
	*extraction
	grid   *field.Grid
	blocks *field.Blocks
	// sampleLevel is the stored sample that stands for the level.
	sampleLevel float64
	test        sampleTest
}

// sampleTest says that a sample is inside if sign·sample ≥ threshold, which NaN never is.
type sampleTest struct{ sign, threshold float64 }

func (t sampleTest) passes(sample float64) bool { return t.sign*sample >= t.threshold }

func (t sampleTest) stateOf(samples geom.Interval, hasNaN bool) state {
	switch low, high := t.passes(samples.Lo), t.passes(samples.Hi); {
	case !low && !high || samples.IsEmpty():
		return outside
	case low && high && !hasNaN:
		return inside
	}
	return mixed
}

func (e *extraction) useScan(grid *field.Grid) error {
	if dims := grid.Dims(); max(dims[0], dims[1], dims[2]) > maxNodes {
		return fmt.Errorf("a scan of %d×%d×%d has more than %d samples a side", dims[0], dims[1], dims[2], maxNodes)
	}
	samples, slope, intercept := grid.Samples()
	s := &scan{extraction: e, grid: grid, blocks: grid.Blocks(), sampleLevel: (e.level - intercept) / slope}
	for _, near := range []float64{math.Round(s.sampleLevel), float64(float32(s.sampleLevel))} {
		if near*slope+intercept == e.level { // rounding must not break a tie
			s.sampleLevel = near
		}
	}
	s.test.sign = math.Copysign(1, -e.outwardSign()*slope)
	if s.test.threshold = s.test.sign * s.sampleLevel; !e.InsideAbove {
		s.test.threshold = math.Nextafter(s.test.threshold, math.Inf(1))
	}
	if e.Grid[0] != 0 || e.Box != (geom.Box{}) && !e.Box.ContainsBox(grid.Box()) {
		return s.resample()
	}
	e.lattice = s.cropped(s.indexBox())
	var p probe
	switch samples := samples.(type) {
	case []uint8:
		p = newScanProbe(s, samples)
	case []int8:
		p = newScanProbe(s, samples)
	case []uint16:
		p = newScanProbe(s, samples)
	case []int16:
		p = newScanProbe(s, samples)
	case []uint32:
		p = newScanProbe(s, samples)
	case []int32:
		p = newScanProbe(s, samples)
	case []float32:
		p = newScanProbe(s, samples)
	case []float64:
		p = newScanProbe(s, samples)
	}
	e.newProbe = func() probe { return p }
	return nil
}

func (s *scan) indexBox() geom.Box {
	dims := s.grid.Dims()
	return geom.Box{Max: geom.V(float64(dims[0]-1), float64(dims[1]-1), float64(dims[2]-1))}
}

// cropped returns the lattice of the samples within a box of indices, and of its sides.
func (s *scan) cropped(box geom.Box) *lattice {
	l := &lattice{toWorld: s.grid.ToWorld()}
	for axis := range l.coordinates {
		if span := box.Span(axis); span.Len() > 0 {
			l.coordinates[axis] = []float64{span.Lo}
			for i := math.Floor(span.Lo+patch.Clearance) + 1; i < span.Hi-patch.Clearance; i++ {
				l.coordinates[axis] = append(l.coordinates[axis], i)
			}
			l.coordinates[axis] = append(l.coordinates[axis], span.Hi)
		}
	}
	return l
}

// scanProbe reads a scan on its own samples. It has no state, so workers share it.
type scanProbe[T field.Sample] struct {
	*scan
	samples []T
	dims    [3]int
	strides [3]int
	// toOutward turns the samples' differences along the axes into an outward direction.
	toOutward geom.Mat
}

func newScanProbe[T field.Sample](s *scan, samples []T) *scanProbe[T] {
	dims := s.grid.Dims()
	return &scanProbe[T]{
		scan: s, samples: samples, dims: dims, strides: [3]int{1, dims[0], dims[0] * dims[1]},
		toOutward: s.grid.ToWorld().Linear.Inverse().Transpose().Mul(geom.Diagonal(geom.V(1, 1, 1).Scale(-s.test.sign))),
	}
}

func (p *scanProbe[T]) index(n node) int {
	return int(n[0]) + int(n[1])*p.strides[1] + int(n[2])*p.strides[2]
}

func (p *scanProbe[T]) difference(n node) float64 {
	return float64(p.samples[p.index(n)]) - p.sampleLevel
}

// maxGap is the most uniform blocks that are read only to keep the reading continuous.
const maxGap = 4

func (p *scanProbe[T]) classify(s *slab) {
	type run struct{ bj, from, to int }
	var runs []run
	for bj := range s.height {
		extremes, hasNaN := p.blocks.Row(bj, s.k/side)
		states := s.stateRow(bj)
		for bi, samples := range extremes {
			if states[bi] = p.test.stateOf(samples, hasNaN); states[bi] != mixed {
				continue
			}
			if last := len(runs) - 1; s.skips([2]int{bi, bj}, [2]int{bi + 1, bj + 1}) {
				states[bi] = outside
			} else if last >= 0 && runs[last].bj == bj && bi-runs[last].to <= maxGap {
				runs[last].to = bi + 1
			} else {
				runs = append(runs, run{bj, bi, bi + 1})
			}
		}
	}
	for layer := range s.layers {
		for _, r := range runs {
			first := p.index(node{uint16(r.from * side), uint16(r.bj * side), uint16(s.k + layer)})
			mark(p.samples[first:], s.bits[s.offset(r.from, r.bj*side, layer):], p.test, rectangle{
				width: min(r.to*side, p.dims[0]) - r.from*side, rows: s.rowsOf(r.bj), sampleStride: p.dims[0], markStride: s.rowBytes,
			})
		}
	}
}

// rectangle is some rows of samples, and of the bytes that take their bits.
type rectangle struct{ width, rows, sampleStride, markStride int }

func markPlain[T field.Sample](samples []T, marks []byte, test sampleTest, r rectangle) {
	for row := range r.rows {
		for i := 0; i < r.width; i += side {
			var passed byte
			for bit, sample := range samples[row*r.sampleStride+i:][:min(side, r.width-i)] {
				if test.passes(float64(sample)) {
					passed |= 1 << bit
				}
			}
			marks[row*r.markStride+i/side] = passed
		}
	}
}

// slope returns the central difference along an axis at a sample, or the one-sided one at the border.
func (p *scanProbe[T]) slope(at int, n node, axis int) float64 {
	before, after := min(int(n[axis]), 1), min(p.dims[axis]-1-int(n[axis]), 1)
	rise := float64(p.samples[at+after*p.strides[axis]]) - float64(p.samples[at-before*p.strides[axis]])
	return rise / float64(before+after)
}

func (p *scanProbe[T]) cross(axis int, from []node, vertices []geom.Vec, normals []mesh.Normal) {
	for i, a := range from {
		b := a.corner(1 << axis)
		atA, atB := p.index(a), p.index(b)
		first, second := float64(p.samples[atA])-p.sampleLevel, float64(p.samples[atB])-p.sampleLevel
		t := patch.Fraction(first, second)
		slopes := geom.V(p.slope(atA, a, 0), p.slope(atA, a, 1), p.slope(atA, a, 2)).
			Lerp(geom.V(p.slope(atB, b, 0), p.slope(atB, b, 1), p.slope(atB, b, 2)), t)
		vertices[i] = p.lattice.toWorld.Apply(p.lattice.at(a).AddScaled(t, geom.Axis(axis)))
		normals[i] = edgeNormal(&p.toOutward, slopes, axis, second-first, p.test.sign*towardInside(p.test.passes(float64(p.samples[atB]))))
	}
}

func towardInside(endIsInside bool) float64 {
	if endIsInside {
		return 1
	}
	return -1
}

// edgeNormal turns smoothed slopes into a normal. At a feature as thin as a voxel
// they may point the wrong way along the edge; its own rise then takes their
// place. Beside a NaN only the sign of that rise is known.
func edgeNormal(toOutward *geom.Mat, slopes geom.Vec, axis int, rise, riseSign float64) mesh.Normal {
	if !(slopes.At(axis)*riseSign > 0) {
		slopes = slopes.With(axis, rise)
	}
	return normalOr(toOutward.Apply(slopes), toOutward.Apply(geom.Axis(axis).Scale(riseSign)))
}
