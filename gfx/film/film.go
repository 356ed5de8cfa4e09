// Package film makes the window's pictures with no display: stills, turntables,
// sweeps and whole talks, as PNG, GIF or MP4, and as drawings with hidden lines removed.
package film

import (
	"fmt"
	"image"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/scenes"
)

// Shot is what one picture shows.
type Shot struct {
	Scene   *scenes.Scene
	View    scenes.View
	Caption string

	// talk is set for a slide: all of a talk's pictures leave the same room for captions.
	talk *scenes.Scene
}

// Film is a sequence of shots.
type Film struct {
	Frames int
	Shot   func(frame int) Shot
}

// MaxFrames limits a film's length.
const MaxFrames = 100_000

// Still returns the film that shows one shot for some frames.
func Still(shot Shot, frames int) Film { return Film{frames, func(int) Shot { return shot }} }

// Slide returns the shot of a scene's slide, from 0.
func Slide(scene *scenes.Scene, i int) Shot {
	slide := &scene.Slides[i]
	return Shot{slide.Shows(scene), slide.View.Clone(), slide.Caption, scene}
}

// Talk returns the film of some slides, at a rate in frames a second. shots has the
// shot of each slide, with its camera set by Studio.Aim.
func Talk(slides []scenes.Slide, shots []Shot, rate float64) Film {
	frames := min(math.Round(stage.Length(slides)*rate), math.MaxInt32)
	return Film{max(int(frames), min(len(slides), 1)), func(frame int) Shot {
		cue := stage.CueAt(slides, float64(frame)/rate)
		shot := shots[cue.Slide]
		if cue.Moved < 1 {
			shot.View = stage.Between(shot.Scene, &shots[cue.Slide-1].View, &shot.View, cue.Moved, anySize)
		}
		return shot
	}}
}

// anySize is that of the picture into which a shot is fitted if it was never aimed.
// It is square, so the model fits one of any shape.
var anySize = image.Pt(1000, 1000)

// changed returns the film with a change to each frame.
func (f Film) changed(change func(shot *Shot, frame int)) Film {
	return Film{f.Frames, func(frame int) Shot {
		shot := f.Shot(frame)
		shot.View = shot.View.Clone()
		change(&shot, frame)
		return shot
	}}
}

// Turning returns the film with its camera going once around the vertical. It loops
// without a pause.
func (f Film) Turning() Film {
	return f.changed(func(shot *Shot, frame int) {
		c := stage.Camera(shot.Scene, &shot.View, nil, anySize)
		shot.View.Camera = new(c.Turn(c.Vertical.Up(), 360*float64(frame)/float64(f.Frames)).Camera)
	})
}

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
