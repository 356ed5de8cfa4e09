package main

import (
	"errors"
	"fmt"
	"image"

	"github.com/spf13/cobra"

	"kontur/gfx/render"
	"kontur/gfx/viewer"
	"kontur/scenes"
)

// tourScene is the built-in scene whose talk is the demonstration.
const tourScene = "tour"

func newViewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "view [INPUT]",
		Short: "Turn a model and its section in a window",
		Long: `view opens INPUT in a window; with no INPUT, the first built-in scene.

Drag to turn, use the wheel to zoom, and press H for all the controls.
The window reloads a file whenever it is saved.`,
		Example: `  kontur                                     the coupling; N goes to the next scene
  kontur core.xml --plane z=230 --layout both
  kontur head.nrrd --level 1150
  kontur "x^2 + y^2 - z^2 = a"               a formula, with a slider for a
  kontur talk.toml --play --fullscreen`,
		Args: optionalInput,
	}
	var options viewer.Options
	view := addViewFlags(cmd)
	addWindowFlags(cmd, &options)
	cmd.Flags().BoolVar(&options.Play, "play", false, "start the scene's talk")
	input := addInputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		scene, err := openScene(cmd, append(args, scenes.Builtins()[0].Name)[0], input)
		if err != nil {
			return err
		}
		if options.Play && len(scene.Slides) == 0 {
			return errors.New("--play: " + scene.Input + " has no slides")
		}
		options.Open, options.View = *input, new(scene.View)
		if err := view.apply(scene, options.View); err != nil {
			return err
		}
		return showWindow(cmd, scene, options)
	}
	return cmd
}

func newDemoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Play a tour of the four methods",
		Long: `demo plays the talk of the built-in scene "tour" in a window.

Space pauses, the arrows step, and the model can be turned at any moment.`,
		Example: `  kontur demo
  kontur demo --fullscreen --loop
  kontur render tour --talk -o tour.mp4      the same as a film
  kontur scenes tour > talk.toml             the same as a file to start a talk from`,
		Args: cobra.NoArgs,
	}
	options := viewer.Options{Play: true}
	addWindowFlags(cmd, &options)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		scene, err := openScene(cmd, tourScene, &options.Open)
		if err != nil {
			return err
		}
		return showWindow(cmd, scene, options)
	}
	return cmd
}

func addWindowFlags(cmd *cobra.Command, options *viewer.Options) {
	const leastSide, mostSide = 200, 16384
	addFlag(cmd, &options.Size, "size", "WxH", "the window's size, before any scale (default 1280x720)", func(text string) (image.Point, error) {
		size, err := parseSize(text)
		if err == nil && (min(size[0], size[1]) < leastSide || max(size[0], size[1]) > mostSide) {
			err = fmt.Errorf("want sides from %d to %d", leastSide, mostSide)
		}
		return image.Pt(size[0], size[1]), err
	})
	addFlag(cmd, &options.Scale, "ui-scale", "K", "magnify the text and the controls (default: as the system says)", numberWithin(0.5, 6))
	cmd.Flags().BoolVar(&options.FullScreen, "fullscreen", false, "fill the screen")
	cmd.Flags().BoolVar(&options.Loop, "loop", false, "repeat the talk when it is played")
}

func showWindow(cmd *cobra.Command, scene *scenes.Scene, options viewer.Options) error {
	err := viewer.Run(cmd.Context(), scene, options)
	if errors.As(err, new(*render.UnavailableError)) {
		return machineError{err}
	}
	return err
}
