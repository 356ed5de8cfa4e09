package scenes

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/mesh/heightmap"
	"kontur/scenes/internal/dem"
)

// floorDepth is how far the block goes on below the lowest height, as a share of their range.
const floorDepth = 0.1

// setTerrain makes a raster the scene's content.
func (s *Scene) setTerrain(r *dem.Raster) error {
	stats := r.Statistics()
	s.Kind, s.Files, s.Notes = KindTerrain, append(s.Files, r.Files...), append(s.Notes, r.Notes...)
	s.Facts = append(s.Facts,
		Fact{"format", r.Format}, Fact{"dims", [2]int{r.Columns, r.Rows}}, Fact{"min", stats.Span.Lo}, Fact{"max", stats.Span.Hi},
		Fact{"mean", stats.Mean}, Fact{"nodata_count", stats.Holes},
		Fact{"origin", [2]float64{r.Footprint.Min.X, r.Footprint.Max.Y}}, Fact{"pixel", [2]float64{r.Cell().X, -r.Cell().Y}})
	table, err := s.terrainTable(r, stats.Span, cmp.Or(s.options.Exaggerate, 1), s.options.Spacing)
	if err != nil {
		return err
	}
	footprint, span := table.Footprint(), table.Span()
	floor := span.Lo - cmp.Or(floorDepth*span.Len(), footprint.Size().Len()/100)
	b := terrainBody{block: heightmap.Block{Table: table, Floor: floor}, box: s.options.Box, bounds: geom.Box{
		Min: geom.V(footprint.Min.X, footprint.Min.Y, floor), Max: geom.V(footprint.Max.X, footprint.Max.Y, span.Hi),
	}}
	s.Box, s.bodies = *cmp.Or(b.box, &b.bounds), append(s.bodies, b)
	s.Model, s.looks[terrainLabel.Cell] = b.model(), Look{ByHeight: true}
	s.noteOddHeights(stats.Span, span.Len()/max(footprint.Size().X, footprint.Size().Y))
	return nil
}

// terrainTable takes over a raster's heights, and scales them. A cell that is not
// zero replaces the raster's own, and its z scales the heights too.
func (s *Scene) terrainTable(r *dem.Raster, heights geom.Interval, scale float64, cell geom.Vec) (*relief.Table, error) {
	footprint, note, err := r.InMetres(heights)
	if cell != (geom.Vec{}) {
		footprint, note, err = geom.Rect{Max: geom.V2(cell.X*float64(r.Columns), cell.Y*float64(r.Rows))}, "", nil
		scale *= cell.Z
	}
	if err != nil {
		return nil, err
	}
	if note != "" {
		s.Notes = append(s.Notes, note)
	}
	for i := range r.Heights {
		r.Heights[i] *= scale
	}
	return relief.NewTableOfPixels(r.Columns, r.Rows, r.Heights, footprint)
}

func (s *Scene) noteOddHeights(stored geom.Interval, steepness float64) {
	const tooFlat, lively = 0.03, 0.1
	if slices.Contains([]float64{-9999, -32767, -32768}, stored.Lo) {
		s.Notes = append(s.Notes, fmt.Sprintf("%g often marks no data, but the header does not say so, and it counts as a height", stored.Lo))
	}
	if steepness > 0 && steepness < tooFlat && s.options.Exaggerate == 0 {
		s.Notes = append(s.Notes, fmt.Sprintf("the heights span %.2g%% of the width; --exaggerate %.0f brings them out", 100*steepness, math.Ceil(lively/steepness)))
	}
}
