// Package hidden finds the lines of a model that can be seen from a camera: the
// vector picture of A. A. Pasko, V. V. Pilyugin and V. N. Pokrovskij, "Using of
// Computer Geometry for Analysis of Functions of Three Variables" (1986).
//
// The paper visits voxels in depth order. Here a ray goes to the eye from
// points along each line, which serves any mesh and any number of instances.
package hidden

import (
	"context"
	"image"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/gfx/camera"
	"kontur/mesh"
)

// Showing is how the parts with one label appear.
type Showing uint8

// The ways to appear.
const (
	Absent Showing = iota
	Clear          // drawn, and hiding nothing
	Opaque
)

// Scene is what is drawn, and from where.
type Scene struct {
	Surfaces *mesh.Group
	// Cut, if set, takes away the surfaces on its positive side. Caps are flat
	// meshes that it leaves alone.
	Cut     *geom.Plane
	Caps    *mesh.Group
	Showing func(mesh.Label) Showing

	Camera camera.Camera
	// Pixels is the size of the camera's picture, and Size the same in points.
	Pixels image.Point
	Size   geom.Vec2
}

// Lines are the visible lines, on the page, of the parts with one label.
type Lines struct {
	Label mesh.Label
	// Bold has the creases, rims and outlines. Net has the arcs that bound the
	// patches of a level surface.
	Bold, Net []mesh.Ring
}

// Trace returns the visible lines, caps first.
func Trace(ctx context.Context, scene *Scene) ([]Lines, error) {
	surfaces, err := newGroup(ctx, scene.Surfaces, scene.Showing)
	if err != nil {
		return nil, err
	}
	caps, err := newGroup(ctx, scene.Caps, scene.Showing)
	if err != nil {
		return nil, err
	}
	d := &drawing{eye: newEye(scene, surfaces, caps), ink: newInk(scene.Size), wires: map[*solid]*wire{}, rows: map[mesh.Label]int{}}
	parts, err := d.candidates(ctx)
	if err != nil {
		return nil, err
	}
	const batch = 256 // parts at a time, whose lines are traced together
	for done := 0; done < len(parts); done += batch {
		work.Report(ctx, "hiding lines", done, len(parts))
		if err := d.draw(ctx, parts[done:min(done+batch, len(parts))]); err != nil {
			return nil, err
		}
	}
	work.Report(ctx, "hiding lines", len(parts), len(parts))
	return d.lines, nil
}

// drawing is the lines found so far.
type drawing struct {
	*eye
	ink   *ink
	wires map[*solid]*wire
	lines []Lines
	rows  map[mesh.Label]int // of lines
}
