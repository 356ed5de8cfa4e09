package film

import (
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/scenes"
)

// Sweep is a number that runs evenly through a film.
type Sweep struct {
	// Of is "plane", "level" or the name of a parameter. A plane's number is the
	// right side of its equation, when the largest coefficient is 1 or −1.
	Of string
	// Range has the first and last values. If nil, it is all that makes sense.
	Range *[2]float64
}

// Sweeping returns the film with a number changing from frame to frame.
func (f Film) Sweeping(sweep Sweep) (Film, error) {
	first := f.Shot(0)
	scene, normal := first.Scene, first.View.Plane.Normal
	parameter := slices.IndexFunc(scene.Parameters, func(p scenes.Parameter) bool { return p.Name == sweep.Of })
	// At the very ends of a model or of its values there is nothing to see.
	inside := func(all geom.Interval) geom.Interval { return all.Widen(-all.Len() / float64(2*f.Frames)) }
	var from, to float64
	var set func(view *scenes.View, value float64)
	switch {
	case sweep.Of == "plane":
		normal = normal.Scale(1 / normal.MaxAbs())
		span := inside(scene.Box.Along(normal))
		from, to = span.Hi, span.Lo
		set = func(view *scenes.View, value float64) { view.Plane = geom.NewPlane(normal, value) }
	case sweep.Of == "level" && len(scene.Fields) > 0:
		span := inside(scene.Fields[0].Values)
		from, to = span.Lo, span.Hi
		set = func(view *scenes.View, value float64) { view.Levels = []float64{value} }
	case sweep.Of == "level":
		return f, fmt.Errorf("cannot sweep the level: %s has no formula or scan", scene.Title)
	case parameter >= 0:
		from, to = scene.Parameters[parameter].Min, scene.Parameters[parameter].Max
		set = func(view *scenes.View, value float64) {
			if view.Parameters == nil {
				view.Parameters = map[string]float64{}
			}
			view.Parameters[sweep.Of] = value
		}
	default:
		return f, fmt.Errorf("cannot sweep %q: want plane, level or a parameter of the scene", sweep.Of)
	}
	if sweep.Range != nil {
		from, to = sweep.Range[0], sweep.Range[1]
	}
	return f.changed(func(shot *Shot, frame int) {
		set(&shot.View, from+(to-from)*float64(frame)/float64(max(f.Frames-1, 1)))
	}), nil
}
