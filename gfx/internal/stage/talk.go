package stage

import (
	"cmp"

	"kontur/scenes"
)

// Cue is a moment of a talk.
type Cue struct {
	// Slide is the slide that is shown, or that is being moved to.
	Slide int
	// Moved runs from 0, at the slide before, to 1, at rest on this one.
	Moved float64
}

// Duration returns the seconds that a slide takes, with the move to it.
func Duration(slide scenes.Slide) float64 { return cmp.Or(slide.Duration, scenes.SlideDuration) }

// MoveTime returns the seconds that the move to a slide takes.
func MoveTime(slide scenes.Slide) float64 { return Duration(slide) / 2 }

// Length returns the seconds that a talk takes.
func Length(slides []scenes.Slide) float64 {
	total := 0.0
	for _, slide := range slides {
		total += Duration(slide)
	}
	return total
}

// CueAt returns where a talk of one or more slides is after some seconds. There is
// no move to the first slide, nor to one that shows another scene than the one before.
func CueAt(slides []scenes.Slide, seconds float64) Cue {
	i := 0
	for ; i < len(slides)-1 && seconds >= Duration(slides[i]); i++ {
		seconds -= Duration(slides[i])
	}
	if i == 0 || slides[i].Scene != slides[i-1].Scene {
		return Cue{i, 1}
	}
	return Cue{i, min(seconds/MoveTime(slides[i]), 1)}
}

// Captions returns those of a talk.
func Captions(slides []scenes.Slide) []string {
	captions := make([]string, len(slides))
	for i := range slides {
		captions[i] = slides[i].Caption
	}
	return captions
}
