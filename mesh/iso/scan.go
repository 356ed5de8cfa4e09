package iso

import (
	"fmt"
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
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
	e.nodes = s.cropped(s.indexBox())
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

// cropped returns the grid of the samples within a box of indices, and of its sides.
func (s *scan) cropped(box geom.Box) *nodeGrid {
	nodes := &nodeGrid{toWorld: s.grid.ToWorld()}
	for axis := range nodes.coordinates {
		if span := box.Span(axis); span.Len() > 0 {
			nodes.coordinates[axis] = []float64{span.Lo}
			for i := math.Floor(span.Lo+patch.Clearance) + 1; i < span.Hi-patch.Clearance; i++ {
				nodes.coordinates[axis] = append(nodes.coordinates[axis], i)
			}
			nodes.coordinates[axis] = append(nodes.coordinates[axis], span.Hi)
		}
	}
	return nodes
}
