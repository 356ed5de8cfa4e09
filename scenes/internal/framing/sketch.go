package framing

import (
	"context"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso"
)

// SketchGrid is the grid of the quick meshes by which a surface is judged.
const SketchGrid = 40

// noArea, relative to the box, is that of the specks left where a function equals the level on an edge of the box.
const noArea = 1e-8

// minTriangles is the least that a sketch needs to show a shape.
const minTriangles = 200

// Sketch is what quick meshes of some levels show.
type Sketch struct {
	Triangles int
	Area      float64
	Bounds    geom.Box
	// tangled is set if the surface has much that is finer than the sketch.
	tangled bool
}

func (s Sketch) isClear() bool { return s.Triangles >= minTriangles && !s.tangled }

// NewSketch meshes levels of a function on the SketchGrid. A solid keeps its walls.
func NewSketch(ctx context.Context, f field.Field, levels []float64, box geom.Box, solid bool) (Sketch, error) {
	s := Sketch{Bounds: geom.EmptyBox()}
	for _, level := range levels {
		if err := s.add(ctx, f, level, box, solid); err != nil {
			return s, err
		}
	}
	return s, nil
}

func (s *Sketch) add(ctx context.Context, f field.Field, level float64, box geom.Box, solid bool) error {
	m, err := iso.Extract(ctx, f, level, iso.Options{Box: box, Grid: [3]int{SketchGrid, SketchGrid, SketchGrid}, Walls: solid})
	if err != nil {
		return err
	}
	measures, err := mesh.Measure(ctx, m)
	if err != nil || measures.Area < noArea*box.Diagonal()*box.Diagonal() {
		return err
	}
	s.Area, s.Bounds = s.Area+measures.Area, s.Bounds.Union(measures.Bounds)
	s.Triangles, s.tangled = s.Triangles+len(m.Triangles), s.tangled || !iso.IsResolved(m)
	return nil
}
