package plot

import (
	"fmt"
	"image"

	"kontur/csg"
	"kontur/mesh"
	"kontur/scenes"
)

// Options tunes a drawing. The zero value colours by material, with axes and a legend.
type Options struct {
	// Scene gives colours, names and the unit of length.
	Scene *scenes.Scene
	// View says what is shown, by its ColorBy, Overrides, Levels, Axes, Legend,
	// Edges, Dark and Values. If it is nil, the scene's own does.
	View *scenes.View
	// Size is that of the whole picture in pixels. Zero fits it to what is drawn.
	Size image.Point
	// Labels writes each cell's number in it, where there is room.
	Labels bool
	// Transparent leaves the background clear.
	Transparent bool
}

// The limits on the size of a picture.
const maxSide, maxPixels = 1 << 15, 1 << 28

// complete fills in a scene and a view that can paint the labels.
func (o Options) complete(labels []mesh.Label) (Options, error) {
	if o.Scene == nil {
		o.Scene = sceneFor(labels)
	}
	if o.View == nil {
		o.View = &o.Scene.View
	}
	if size := o.Size; size != (image.Point{}) && (min(size.X, size.Y) < 1 || max(size.X, size.Y) > maxSide || size.X*size.Y > maxPixels) {
		return o, fmt.Errorf("a picture of %dx%d is not within the limits of 1 to %d pixels along a side, and %d in all", size.X, size.Y, maxSide, maxPixels)
	}
	return o, nil
}

// sceneFor returns a plain scene that has the fields and levels that labels name.
func sceneFor(labels []mesh.Label) *scenes.Scene {
	scene := &scenes.Scene{Model: &csg.Model{}, View: scenes.View{Axes: true, Legend: true, Edges: true}}
	for _, label := range labels {
		if label.Kind != mesh.Level {
			continue
		}
		for len(scene.Fields) <= label.Field {
			scene.Fields = append(scene.Fields, &scenes.Field{})
		}
		scene.Fields[label.Field].Levels = append(scene.Fields[label.Field].Levels, label.Level)
	}
	return scene
}
