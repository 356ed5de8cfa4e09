package scenes

import (
	"kontur/csg"
	"kontur/csg/voxel"
	"kontur/scenes/internal/scenefile"
)

// maxSampledVoxels limits the side of a model that is computed whenever its scene is opened.
const maxSampledVoxels = 256

// readVoxelSurface reads a stored model, or makes one from a formula.
func readVoxelSurface(r *fileReader, t *scenefile.Table) csg.Region {
	t.Know("box", "grid")
	var model *voxel.Model
	var err error
	source := t.OneOf("file", "formula")
	switch source {
	case "file":
		t.Refuse("this key is for a formula", "box", "grid")
		model, err = readVoxelFile(r.path(t.String("file", "")))
	case "formula":
		model, err = r.sampleVoxels(t)
	}
	if !t.Check(source, err) || model == nil {
		return csg.Nothing()
	}
	return insideOf(csg.NewImplicit(model))
}

func (r *fileReader) sampleVoxels(t *scenefile.Table) (*voxel.Model, error) {
	const usualGrid = 32
	t.Require("box")
	box, grid := t.Box("box"), t.Int("grid", usualGrid, 1, maxSampledVoxels)
	f, err := parseStrictly(t.String("formula", "1"), r.values)
	if err != nil || box == nil {
		return nil, err
	}
	return voxel.FromField(r.ctx, f, 0, 1, voxel.Filling(*box, [3]int{grid}))
}
