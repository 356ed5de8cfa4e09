// Package film makes the window's pictures with no display: stills, turntables,
// sweeps and whole talks, as PNG, GIF or MP4, and as drawings with hidden lines removed.
package film

import (
	"image"
	"math"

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
		shot.View.Camera = new(c.Orbit(360*float64(frame)/float64(f.Frames), 0).Camera)
	})
}
