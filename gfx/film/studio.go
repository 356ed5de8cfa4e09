package film

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"kontur/gfx/internal/stage"
	"kontur/gfx/render"
	"kontur/scenes"
)

// Options is what all of a studio's pictures have in common.
type Options struct {
	Size image.Point
	// Transparent leaves the background clear.
	Transparent bool
	// Rate is a film's frames a second; 0 means 25.
	Rate float64
	// Warn, if set, hears once of each part that is left out, or is less accurate than it should be.
	Warn func(sentence string)
}

// Limits on a picture's size.
const (
	maxSide   = 1 << 15
	maxPixels = 1 << 28
)

const usualRate = 25

// Studio makes pictures, and keeps from one to the next what has not changed.
// Only one goroutine may use it.
type Studio struct {
	options Options
	content stage.Content
	warned  map[string]bool
	// talkBands has the height of the captions of each talk.
	talkBands map[*scenes.Scene]float64
	screen    *render.Offscreen // opened when first needed
}

// NewStudio checks the options. Close the studio when done.
func NewStudio(options Options) (*Studio, error) {
	size := options.Size
	if min(size.X, size.Y) < 1 || max(size.X, size.Y) > maxSide || size.X*size.Y > maxPixels {
		return nil, fmt.Errorf("a picture of %dx%d is not within the limits of 1 to %d pixels along a side, and %d in all",
			size.X, size.Y, maxSide, maxPixels)
	}
	if options.Rate = cmp.Or(options.Rate, usualRate); !(options.Rate > 0) {
		return nil, fmt.Errorf("a film cannot have %v frames a second", options.Rate)
	}
	return &Studio{options: options, warned: map[string]bool{}, talkBands: map[*scenes.Scene]float64{}}, nil
}

// Close frees the OpenGL context.
func (s *Studio) Close() {
	if s.screen != nil {
		s.screen.Close()
		s.screen = nil
	}
}

// open starts OpenGL. Its errors are of type *render.UnavailableError.
func (s *Studio) open() (err error) {
	if s.screen == nil {
		s.screen, err = render.NewOffscreen()
	}
	return err
}

func (s *Studio) update(ctx context.Context, shot *Shot) error {
	if err := s.content.Update(ctx, shot.Scene, &shot.View); err != nil {
		return err
	}
	for _, sentence := range stage.WarningsOf(s.content.Surfaces, s.content.Sections, s.content.Flat) {
		if !s.warned[sentence] && s.options.Warn != nil {
			s.options.Warn(sentence)
		}
		s.warned[sentence] = true
	}
	return nil
}
