package scenes

import (
	"cmp"
	"context"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/heightmap"
	"kontur/mesh/section"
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
