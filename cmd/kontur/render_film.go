package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"kontur/gfx/film"
	"kontur/scenes"
)

// film returns the frames that the flags ask for. A file that moves, when no motion
// is named, gets the scene's talk or else a turn.
func (c *renderCommand) film(cmd *cobra.Command, studio *film.Studio, scene *scenes.Scene, format film.Format) (film.Film, error) {
	if format.Moves() && c.turntable == 0 && c.aim.Sweep == nil && !c.talk {
		if c.talk = len(scene.Slides) > 0 && c.slide == 0; !c.talk {
			c.turntable = defaultFrames
		}
	}
	shot := film.Shot{Scene: scene, View: scene.View}
	switch slides := len(scene.Slides); {
	case slides == 0 && (c.talk || c.slide > 0):
		return film.Film{}, fmt.Errorf("%s has no talk: a scene file gives one as [[slide]] tables", scene.Title)
	case c.slide > slides:
		return film.Film{}, fmt.Errorf("--slide %d: the talk has only %d", c.slide, slides)
	case c.talk:
		return c.filmTalk(cmd, studio, scene)
	case c.slide > 0:
		shot = film.Slide(scene, c.slide-1)
	}
	c.aim.Turning, c.aim.Face = c.turntable > 0, cmd.Flags().Changed("plane")
	if err := c.dress(cmd, studio, &shot); err != nil {
		return film.Film{}, err
	}
	f := film.Still(shot, max(c.turntable, 1))
	if c.aim.Sweep != nil {
		f.Frames = cmp.Or(c.turntable, c.frames, defaultFrames)
	} else {
		noteEmptyCut(cmd, shot)
	}
	if c.aim.Turning {
		f = f.Turning()
	}
	if c.aim.Sweep != nil {
		return f.Sweeping(*c.aim.Sweep)
	}
	return f, nil
}

func (c *renderCommand) filmTalk(cmd *cobra.Command, studio *film.Studio, scene *scenes.Scene) (film.Film, error) {
	shots := make([]film.Shot, len(scene.Slides))
	for i := range shots {
		shots[i] = film.Slide(scene, i)
		if err := c.dress(cmd, studio, &shots[i]); err != nil {
			return film.Film{}, fmt.Errorf("slide %d: %w", i+1, err)
		}
	}
	return film.Talk(scene.Slides, shots, c.options.Rate), nil
}

// dress applies the flags to a shot, and gives it a camera.
func (c *renderCommand) dress(cmd *cobra.Command, studio *film.Studio, shot *film.Shot) error {
	view := &shot.View
	if err := c.view.apply(shot.Scene, view); err != nil {
		return err
	}
	if cmd.Flags().Changed("caption") {
		shot.Caption = c.caption
	}
	if len(c.input.Levels) > 0 {
		view.Levels = c.input.Levels
	}
	for name := range c.input.Set {
		delete(view.Parameters, name)
	}
	if cmd.Flags().Changed("values") && view.Values && len(shot.Scene.Fields) == 0 {
		return errors.New("--values paints a formula or a scan, and this input has none")
	}
	if cmd.Flags().Changed("m-image") && !shot.Scene.HasMImages() {
		return errors.New("--m-image paints a function's characteristics, and this input has no function")
	}
	return studio.Aim(cmd.Context(), shot, c.aim)
}

func noteEmptyCut(cmd *cobra.Command, shot film.Shot) {
	view, box := &shot.View, shot.Scene.Box
	if view.Mode != scenes.ModeWhole && view.Mode != scenes.ModeStack && view.Plane.Window(box).IsEmpty() {
		note(cmd, "the plane %s misses the model, which lies within %s", scenes.FormatPlane(view.Plane), formatBox(box))
	}
}
