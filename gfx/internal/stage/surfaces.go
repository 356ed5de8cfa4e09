package stage

import (
	"context"

	"kontur/gfx/internal/shape"
	"kontur/mesh"
	"kontur/scenes"
)

// Surfaces is a scene's meshes, ready to draw. It never changes.
type Surfaces struct {
	Group *mesh.Group
	Set   *shape.Set
	// Warnings has a sentence for each cell that could not be meshed.
	Warnings []string
	// Rough, if set, is the same at a lower quality, which quick frames may use.
	Rough *Surfaces
}

// NewSurfaces meshes a scene, which must already have the view's parameters.
// Looks are applied when drawing, so everything but void is meshed.
func NewSurfaces(ctx context.Context, scene *scenes.Scene, view *scenes.View, quality scenes.Quality) (*Surfaces, error) {
	var heard Warnings
	group, err := scene.Mesh(ctx, scenes.MeshOptions{
		Levels: view.Levels, Quality: quality, Keep: func(label mesh.Label) bool { return HasBody(scene, label) }, Warn: heard.Add,
	})
	if err != nil {
		return nil, err
	}
	surfaces, err := Pack(ctx, group)
	if err == nil {
		surfaces.Warnings = heard.Sentences
	}
	return surfaces, err
}

// Pack makes a group ready to draw.
func Pack(ctx context.Context, group *mesh.Group) (*Surfaces, error) {
	set, err := shape.Solids(ctx, group)
	if err != nil {
		return nil, err
	}
	return &Surfaces{Group: group, Set: set}, nil
}

// ShowsSurfaces reports whether a view draws any meshes.
func ShowsSurfaces(view *scenes.View) bool {
	return view.Layout != scenes.LayoutFlat && (view.Mode == scenes.ModeCut || view.Mode == scenes.ModeWhole)
}
