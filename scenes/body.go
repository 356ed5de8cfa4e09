package scenes

import (
	"context"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
)

// body is one thing in a scene that can be cut and meshed: the CSG model, a
// field, a terrain or a mesh file.
type body interface {
	cut(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error)
	mesh(ctx context.Context, options MeshOptions) (*mesh.Group, error)
}

// Quality says what a section or a mesh is for.
type Quality uint8

// The qualities, from the finest to the quickest.
const (
	Measured Quality = iota // files and tables
	Display                 // a picture of the whole scene
	Draft                   // what is shown while the mouse moves, or until Display is ready
)

// CutOptions tunes Scene.Section. The zero value gives the exact section of the whole scene.
type CutOptions struct {
	section.Options
	// Levels, if set, replaces the levels of every field.
	Levels []float64
	// Quality below Measured makes a field's outline meet its mesh of the same
	// quality, and lets a model's chords be as coarse as a picture allows.
	Quality Quality
}

// MeshOptions tunes Scene.Mesh. The zero value meshes the whole scene for measuring.
type MeshOptions struct {
	// Box, if set, is the part of space to mesh.
	Box *geom.Box
	// Grid is the number of voxels along each axis. With only the first set, it
	// counts along the longest side.
	Grid [3]int
	// Tol is the greatest distance between the mesh and the true surface; 0 picks one.
	Tol float64
	// Levels, if set, replaces the levels of every field.
	Levels []float64
	// Close caps level surfaces at the box, and Largest, if set, keeps that many
	// of their components.
	Close   bool
	Largest int
	// Keep, if set, selects the parts to make.
	Keep    func(mesh.Label) bool
	Quality Quality
	// Warn, if set, hears of each part that is less accurate than was asked, or is left out.
	Warn func(sentence string)
}

// Section cuts everything in the scene with a plane.
func (s *Scene) Section(ctx context.Context, plane geom.Plane, options CutOptions) (*section.Section, error) {
	whole := &section.Section{Plane: plane, Window: geom.EmptyRect(), Root: &section.Group{}}
	for _, b := range s.bodies {
		part, err := b.cut(ctx, plane, options)
		if err != nil || len(s.bodies) == 1 {
			return part, err
		}
		whole.Window = whole.Window.Union(part.Window)
		whole.Root.Instances = append(whole.Root.Instances, section.Instance{Group: part.Root})
	}
	return whole, nil
}

// Mesh returns the surfaces of everything in the scene.
func (s *Scene) Mesh(ctx context.Context, options MeshOptions) (*mesh.Group, error) {
	whole := &mesh.Group{}
	for _, b := range s.bodies {
		part, err := b.mesh(ctx, options)
		if err != nil || len(s.bodies) == 1 {
			return part, err
		}
		whole.Instances = append(whole.Instances, mesh.Instance{Group: part, Place: geom.Identity()})
	}
	return whole, nil
}
