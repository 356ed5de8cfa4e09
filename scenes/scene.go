// Package scenes opens what the user names: a model, a scan, a terrain, a mesh,
// a scene file, a built-in scene or a formula. Whatever it was, the result is a
// Scene that can be cut and meshed in the same way.
package scenes

import (
	"time"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
)

// Kind is the sort of input that a scene came from.
type Kind string

// The kinds of input.
const (
	KindCSG     Kind = "csg"
	KindFormula Kind = "formula"
	KindVolume  Kind = "volume"
	KindTerrain Kind = "terrain"
	KindMesh    Kind = "mesh"
	KindVoxel   Kind = "voxel"
	KindScene   Kind = "scene"
)

// Scene is an opened input. It does not change after Open, and may be shared
// between goroutines.
type Scene struct {
	Kind  Kind
	Title string
	// Input is what Open was given, and Files is every file that it read.
	Input string
	Files []string

	// Model is the scene's CSG geometry, or nil.
	Model *csg.Model
	// Fields are shown by their level surfaces.
	Fields []*Field
	// Box is a finite box around what there is to see.
	Box        geom.Box
	Parameters []Parameter

	// View is how the scene is first shown, and Slides is its talk, if it has one.
	View   View
	Slides []Slide

	// Facts are what "kontur info" tells beyond the kind and the bounds.
	Facts []Fact
	// Notes are warnings, and choices made for the user, one sentence each.
	Notes []string
	// Preparation is the part of Open's time that went, after parsing, into
	// indexes and into finding the extent.
	Preparation time.Duration

	// given is what Open was told, and options is that with a scene file's box.
	given, options Options

	bodies    []body
	looks     map[int]Look // by cell, where a scene file gives one
	materials []int        // those of Model but void, ascending
}

func (s *Scene) addPreparation(since time.Time) { s.Preparation += time.Since(since) }

// Field is a scalar field with the levels at which it is shown.
type Field struct {
	Name  string
	Field field.Field
	// Box is the part of space that is sampled, and Values the range found there.
	Box    geom.Box
	Values geom.Interval
	Levels []float64
	// InsideAbove is set for a scan, where values at or above a level are inside.
	InsideAbove bool
	// Closed caps the level surfaces at the box, as for an inequality.
	Closed bool
	Look   Look
}

// Parameter is a named number that formulas use, with the range of its slider.
type Parameter struct {
	Name            string
	Value, Min, Max float64
}

// Fact is one thing that is known about an input. Key is its JSON key.
type Fact struct {
	Key   string
	Value any
}
