package iso

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

// nodeShift, in voxels, moves the inner nodes off the round numbers and the
// planes of symmetry where formulas have their ties, kinks and 0/0.
var nodeShift = geom.V(math.Sqrt2, -math.E, math.Pi).Scale(1.0 / 128)

func (e *extraction) useFunction() error {
	if err := checkBox(e.Box); err != nil {
		return err
	}
	counts, err := voxelCounts(e.Grid, e.Box.Size())
	if err != nil {
		return err
	}
	e.nodes = evenGrid(e.Box, counts, nodeShift, geom.Identity())
	sampled := e.sampled()
	e.newProbe = func() probe { return &functionProbe{extraction: e, sampled: sampled} }
	return nil
}

// sampled returns the field whose signs are read. An open surface is found on the
// formula continued past its domain, and then trimmed.
func (e *extraction) sampled() field.Field {
	if f, ok := e.field.(*formula.Formula); ok && !e.Walls {
		return f.Continued()
	}
	return e.field
}

// functionProbe reads a field that has a value anywhere. It is quick for a formula.
type functionProbe struct {
	*extraction
	sampled field.Field
	batch   formula.Batch
	roots   rootFinder
	room    [4][formula.BatchSize]float64
}

func (p *functionProbe) difference(n node) float64 { return p.sampled.At(p.nodes.at(n)) - p.level }

func (p *functionProbe) classify(s *slab) {
	p.divide(s, p.sampled, [2]int{}, [2]int{s.width, s.height})
}

// divide halves a rectangle of blocks until the field's range leaves out the level.
func (p *functionProbe) divide(s *slab, f field.Field, from, to [2]int) {
	known := outside
	if !s.skips(from, to) {
		f, known = p.judge(f, p.nodes.between(s.nodesOf(from, to)))
	}
	axis := 0
	if to[1]-from[1] > to[0]-from[0] {
		axis = 1
	}
	if known == mixed && to[axis]-from[axis] > 1 {
		lowTo, highFrom := to, from
		lowTo[axis] = (from[axis] + to[axis]) / 2
		highFrom[axis] = lowTo[axis]
		p.divide(s, f, from, lowTo)
		p.divide(s, f, highFrom, to)
		return
	}
	for bj := from[1]; bj < to[1]; bj++ {
		for bi := from[0]; bi < to[0]; bi++ {
			s.stateRow(bj)[bi] = known
		}
	}
	if known == mixed {
		p.markBlock(s, f, from[0], from[1])
	}
}

// judge returns the state of a box, and a field that is the same there and may be quicker.
func (p *functionProbe) judge(f field.Field, box geom.Box) (field.Field, state) {
	var values geom.Interval
	defined := false // nothing says that any other field has no holes
	if whole, ok := f.(*formula.Formula); ok {
		f, values, defined = whole.Within(box)
	} else {
		values = f.Range(box)
	}
	switch low, high := p.isInside(values.Lo-p.level), p.isInside(values.Hi-p.level); {
	case !low && !high || values.IsEmpty():
		return f, outside
	case low && high && defined:
		return f, inside
	}
	return f, mixed
}

func (p *functionProbe) markBlock(s *slab, f field.Field, bi, bj int) {
	quick, ok := f.(*formula.Formula)
	if !ok || p.InsideAbove {
		s.markEach(bi, bj, func(n node) bool { return p.isInside(f.At(p.nodes.at(n)) - p.level) })
		return
	}
	var block formula.Block
	copyPadded(block.X[:], p.nodes.coordinates[0][bi*blockSide:])
	copyPadded(block.Y[:], p.nodes.coordinates[1][bj*blockSide:])
	copyPadded(block.Z[:], p.nodes.coordinates[2][s.k:])
	var below formula.BlockBits
	p.batch.Below(quick, &block, p.level, &below)
	for layer := range below {
		column := s.bits[s.offset(bi, bj*blockSide, layer):]
		for row, marks := range &below[layer] {
			column[row*s.rowBytes] = marks
		}
	}
}

func copyPadded(dst, src []float64) {
	for i := copy(dst, src); i < len(dst); i++ {
		dst[i] = dst[i-1]
	}
}

// values evaluates a field at a batch of points. The result is good until the next evaluation.
func (p *functionProbe) values(f field.Field, points [3][]float64) []float64 {
	if quick, ok := f.(*formula.Formula); ok {
		return p.batch.Values(quick, points)
	}
	for i := range points[0] {
		p.room[3][i] = f.At(geom.V(points[0][i], points[1][i], points[2][i]))
	}
	return p.room[3][:len(points[0])]
}

// slopes is values with the gradient.
func (p *functionProbe) slopes(f field.Field, points [3][]float64) (values []float64, slopes [3][]float64) {
	if quick, ok := f.(*formula.Formula); ok {
		return p.batch.Slopes(quick, points)
	}
	for i := range points[0] {
		g := f.Gradient(geom.V(points[0][i], points[1][i], points[2][i]))
		p.room[0][i], p.room[1][i], p.room[2][i] = g.X, g.Y, g.Z
	}
	return p.values(f, points), [3][]float64{p.room[0][:], p.room[1][:], p.room[2][:]}
}
