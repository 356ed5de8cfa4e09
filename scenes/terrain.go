package scenes

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/mesh"
	"kontur/mesh/heightmap"
	"kontur/mesh/section"
	"kontur/scenes/internal/dem"
)

// terrainBody is the block under a table of heights. The scene's Model has the
// same block as a cell; this body meshes and cuts it on the table's own samples.
type terrainBody struct {
	block  heightmap.Block
	bounds geom.Box
	box    *geom.Box
}

var terrainLabel = mesh.Label{Cell: 1, Material: 1, Name: "terrain"}

// terrainTiles is the most tiles that a picture's mesh has: about one to a pixel for Display.
var terrainTiles = map[Quality]int{Display: 400_000, Draft: 30_000}

// floorDepth is how far the block goes on below the lowest height, as a share of their range.
const floorDepth = 0.1

// setTerrain makes a raster the scene's content.
func (s *Scene) setTerrain(r *dem.Raster) error {
	stats := r.Statistics()
	s.Kind, s.Files = KindTerrain, append(s.Files, r.Files...)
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
	s.Notes = append(s.Notes, r.Notes...)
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

func (b terrainBody) model() *csg.Model {
	ground := csg.Below(&csg.Surface{ID: 1, Name: "ground", Shape: csg.NewImplicit(b.block.Table.Graph())})
	floor := csg.Above(&csg.Surface{ID: 2, Name: "floor", Shape: csg.NewPlane(geom.Axis(2), b.block.Floor)})
	cell := &csg.Cell{ID: terrainLabel.Cell, Name: terrainLabel.Name, Material: terrainLabel.Material, Region: csg.And(floor, b.block.Table.Prism(), ground)}
	return &csg.Model{
		Root: &csg.Universe{Cells: []*csg.Cell{cell}}, World: csg.Nothing(),
		MaterialNames: map[int]string{cell.Material: cell.Name}, CellCount: 1, SurfaceCount: len(cell.Region.Surfaces()),
	}
}

// blockFor returns the block as finely as a quality asks, over a box if there is one.
func (b terrainBody) blockFor(quality Quality, box *geom.Box) heightmap.Block {
	block := b.block
	if block.MaxTiles = terrainTiles[quality]; box != nil {
		block.Window = &geom.Rect{Min: geom.V2(box.Min.X, box.Min.Y), Max: geom.V2(box.Max.X, box.Max.Y)}
	}
	return block
}

func (b terrainBody) cut(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error) {
	options.Box = cmp.Or(options.Box, b.box)
	block := b.blockFor(options.Quality, options.Box)
	if options.Window != nil {
		// A flat view meets no mesh, so it may have every sample that it shows.
		shown := plane.Bounds(*options.Window)
		block = b.blockFor(Measured, &shown)
		if options.Quality == Draft && plane.Normal.Z != 0 {
			block.MaxTiles = terrainTiles[Display]
		}
	}
	block.Near = &plane
	m, err := block.Mesh(ctx)
	if err != nil {
		return nil, err
	}
	return section.CutMesh(ctx, []mesh.Part{{Label: terrainLabel, Mesh: m}}, b.bounds, plane, options.Options)
}

func (b terrainBody) mesh(ctx context.Context, options MeshOptions) (*mesh.Group, error) {
	options.Box = cmp.Or(options.Box, b.box)
	block := b.blockFor(options.Quality, options.Box)
	block.Steps = [2]int(options.Grid[:2])
	block.Shaded = options.Quality != Measured
	m, err := block.Mesh(ctx)
	if err != nil {
		return nil, err
	}
	return selectParts([]mesh.Part{{Label: terrainLabel, Mesh: m}}, options), nil
}
