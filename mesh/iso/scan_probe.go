package iso

import (
	"math"
	"math/bits"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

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
		extremes, hasNaN := p.blocks.Row(bj, s.k/blockSide)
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
			first := p.index(node{uint16(r.from * blockSide), uint16(r.bj * blockSide), uint16(s.k + layer)})
			mark(p.samples[first:], s.bits[s.offset(r.from, r.bj*blockSide, layer):], p.test, rectangle{
				width: min(r.to*blockSide, p.dims[0]) - r.from*blockSide, rows: s.rowsOf(r.bj), sampleStride: p.dims[0], markStride: s.rowBytes,
			})
		}
	}
}

// slopes returns the central differences at a sample, or the one-sided ones at the border.
func (p *scanProbe[T]) slopes(n node) geom.Vec {
	var slopes [3]float64
	at := p.index(n)
	for axis, stride := range p.strides {
		before, after := min(int(n[axis]), 1), min(p.dims[axis]-1-int(n[axis]), 1)
		slopes[axis] = (float64(p.samples[at+after*stride]) - float64(p.samples[at-before*stride])) / float64(before+after)
	}
	return geom.V(slopes[0], slopes[1], slopes[2])
}

// cross takes normals from central differences, blended along the edge.
func (p *scanProbe[T]) cross(axis int, from []node, vertices []geom.Vec, normals []mesh.Normal) {
	var batch crossings
	frame := p.frameAlong(axis)
	for len(from) > 0 {
		n := min(len(from), crossingsSize)
		p.gather(axis, from[:n], &batch)
		for odd := batch.place(&frame, vertices[:n], normals[:n]); odd != 0; odd &= odd - 1 {
			i := bits.TrailingZeros64(odd)
			vertices[i], normals[i] = p.crossWithCare(axis, from[i])
		}
		from, vertices, normals = from[n:], vertices[n:], normals[n:]
	}
}

func (p *scanProbe[T]) frameAlong(axis int) edgeFrame {
	frame := edgeFrame{level: p.sampleLevel, toWorld: p.nodes.toWorld, along: p.nodes.toWorld.Linear.Apply(geom.Axis(axis))}
	for i := range frame.outward {
		frame.outward[i] = p.toOutward.Apply(geom.Axis((axis + i) % 3))
	}
	return frame
}

// gather only loads, so that many reads from memory are under way at once.
func (p *scanProbe[T]) gather(axis int, from []node, batch *crossings) {
	along, first, second := p.strides[axis], p.strides[(axis+1)%3], p.strides[(axis+2)%3]
	limits := p.dims // of the nodes that have neighbours on all sides of their edge
	limits[axis]--
	samples, row, layer := p.samples, p.strides[1], p.strides[2]
	for e := range from[:min(len(from), crossingsSize)] {
		i, j, k := int(from[e][0]), int(from[e][1]), int(from[e][2])
		if (i-1)|(j-1)|(k-1)|(limits[0]-2-i)|(limits[1]-2-j)|(limits[2]-2-k) < 0 {
			batch.start[e] = math.NaN()
			continue
		}
		a := i + j*row + k*layer
		b := a + along
		batch.nodes[0][e], batch.nodes[1][e], batch.nodes[2][e] = int32(i), int32(j), int32(k)
		batch.start[e], batch.end[e] = float64(samples[a]), float64(samples[b])
		batch.startSlopes[0][e] = float64(samples[b]) - float64(samples[a-along])
		batch.endSlopes[0][e] = float64(samples[b+along]) - float64(samples[a])
		batch.startSlopes[1][e] = float64(samples[a+first]) - float64(samples[a-first])
		batch.endSlopes[1][e] = float64(samples[b+first]) - float64(samples[b-first])
		batch.startSlopes[2][e] = float64(samples[a+second]) - float64(samples[a-second])
		batch.endSlopes[2][e] = float64(samples[b+second]) - float64(samples[b-second])
	}
}

// crossWithCare takes any edge: one at the border, at a tie, or near a NaN.
func (p *scanProbe[T]) crossWithCare(axis int, a node) (geom.Vec, mesh.Normal) {
	b := a.corner(1 << axis)
	first, second := p.difference(a), p.difference(b)
	t, riseSign := patch.Fraction(first, second), p.test.sign*insideSign(p.test.passes(float64(p.samples[p.index(b)])))
	return p.nodes.toWorld.Apply(p.nodes.at(a).AddScaled(t, geom.Axis(axis))),
		edgeNormal(&p.toOutward, p.slopes(a).Lerp(p.slopes(b), t), axis, second-first, riseSign)
}
