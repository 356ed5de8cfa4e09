package main

import (
	"errors"
	"fmt"
	"image"
	"strings"

	"github.com/spf13/cobra"

	"kontur/gfx/film"
	"kontur/gfx/render"
	"kontur/scenes"
	"kontur/scenes/output"
)

type renderCommand struct {
	input   *scenes.Options
	view    *viewFlags
	output  string
	size    [2]int
	options film.Options
	aim     film.Aim
	caption string

	slide, turntable, frames int
	talk, asJSON             bool
}

const (
	defaultFrames = 60
	defaultRate   = 25
	// mostRate is the fastest at which browsers play a GIF.
	mostRate = 50
)

func newRenderCommand() *cobra.Command {
	c := &renderCommand{size: [2]int{1280, 720}, options: film.Options{Rate: defaultRate}}
	cmd := &cobra.Command{
		Use:   "render INPUT -o FILE",
		Short: "Draw the window's picture, or a film, with no display",
		Example: `  kontur render coupling -o coupling.png
  kontur render cask --plane z=100 --size 3840x2160 --transparent -o poster.png
  kontur render core.xml --hide water --layout both -o core.png
  kontur render head.nrrd --level 1150 --mode whole --turntable 72 -o head.gif
  kontur render cask --sweep plane -o frames/cut.png    frames/cut-0001.png and so on
  kontur render tour --talk -o tour.mp4
  kontur render coupling -o coupling.svg                hidden lines removed`,
		Args: oneInput,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "", "the `file` to write: .png, .gif, .mp4, or .svg or .pdf with hidden lines removed")
	addFlag(cmd, &c.size, "size", "WxH", "the picture's size in pixels (default 1280x720)", parseSize)
	flags.BoolVar(&c.options.Transparent, "transparent", false, "leave the background clear")
	c.view = addViewFlags(cmd)
	c.addCameraFlags(cmd)
	flags.StringVar(&c.caption, "caption", "", "`words` to set at the foot of the picture")
	addFlag(cmd, &c.slide, "slide", "N", "start from the N-th slide of the scene's talk", parseCount)
	flags.BoolVar(&c.talk, "talk", false, "film the scene's whole talk")
	addFlag(cmd, &c.turntable, "turntable", "N", "film one full turn in N frames", countUpTo(film.MaxFrames))
	addFlag(cmd, &c.aim.Sweep, "sweep", "WHAT[=FROM:TO]", "film a sweep of the plane, the level or a parameter", optional(parseSweep))
	addFlag(cmd, &c.frames, "frames", "N", fmt.Sprintf("the frames of a sweep (default %d)", defaultFrames), countUpTo(film.MaxFrames))
	addFlag(cmd, &c.options.Rate, "fps", "R", fmt.Sprintf("a film's frames a second (default %d)", defaultRate), numberWithin(0.01, mostRate))
	addJSONFlag(cmd, &c.asJSON)
	c.input = addInputFlags(cmd)
	return cmd
}

func (c *renderCommand) addCameraFlags(cmd *cobra.Command) {
	addFlag(cmd, &c.aim.Azimuth, "azimuth", "DEGREES", "where the camera is around the vertical; if that is z, 0 is at -y and 90 at +x", optional(parseNumber))
	addFlag(cmd, &c.aim.Elevation, "elevation", "DEGREES", "how high the camera is, from -90 to 90", optional(numberWithin(-90, 90)))
	addFlag(cmd, &c.aim.Zoom, "zoom", "K", "magnify the picture", numberWithin(1e-6, 1e9))
	addFlag(cmd, &c.aim.Eye, "eye", "x,y,z", "where the camera is", optional(parseVec))
	addFlag(cmd, &c.aim.Target, "target", "x,y,z", "what the camera looks at", optional(parseVec))
}

func parseSweep(text string) (sweep film.Sweep, err error) {
	of, ends, hasEnds := strings.Cut(text, "=")
	if sweep.Of = strings.TrimSpace(of); hasEnds {
		numbers, err := parseNumbers(strings.Replace(ends, ":", ",", 1), 2)
		if err != nil {
			return sweep, errors.New("want two numbers for the ends, as in level=500:1500")
		}
		sweep.Range = (*[2]float64)(numbers)
	}
	return sweep, nil
}

func (c *renderCommand) checkFlags() error {
	switch {
	case c.output == "":
		return errors.New("name the picture with -o, as in: -o picture.png")
	case c.talk && (c.slide+c.turntable+c.frames > 0 || c.aim.Sweep != nil):
		return errors.New("--talk films the slides as they are: leave out --slide, --turntable, --sweep and --frames")
	case c.frames > 0 && c.turntable > 0:
		return errors.New("give the number of frames once: by --turntable or by --frames")
	case c.frames > 0 && c.aim.Sweep == nil:
		return errors.New("--frames counts the frames of a --sweep; a turn's are given as --turntable N")
	case c.aim.Eye != nil && (c.aim.Azimuth != nil || c.aim.Elevation != nil):
		return errors.New("give either --eye, or --azimuth and --elevation")
	}
	return nil
}

func (c *renderCommand) run(cmd *cobra.Command, args []string) error {
	err := c.render(cmd, args[0])
	if errors.As(err, new(*render.UnavailableError)) {
		return machineError{err}
	}
	return err
}

// renderReport is what --json prints.
type renderReport struct {
	Files    []string `json:"files"`
	Size     [2]int   `json:"size"`
	Frames   int      `json:"frames"`
	Warnings []string `json:"warnings"`
	Seconds  *seconds `json:"seconds"`
}

func (c *renderCommand) render(cmd *cobra.Command, input string) error {
	if err := c.checkFlags(); err != nil {
		return err
	}
	format, err := film.FormatOf(c.output)
	if err != nil {
		return err
	}
	c.options.Size = image.Pt(c.size[0], c.size[1])
	warnings := []string{}
	c.options.Warn = noteAndKeep(cmd, &warnings)
	studio, err := film.NewStudio(c.options)
	if err != nil {
		return err
	}
	defer studio.Close()
	clock := startClock()
	scene, err := openScene(cmd, input, c.input)
	if err != nil {
		return err
	}
	if err := output.Check(c.output, scene.Files); err != nil {
		return err
	}
	clock.opened(scene)

	if err := studio.Prepare(format); err != nil {
		return err
	}
	f, err := c.film(cmd, studio, scene, format)
	if err != nil {
		return err
	}
	clock.lap(&clock.Compute)

	files, err := studio.Write(cmd.Context(), c.output, scene.Files, f)
	if clock.lap(&clock.Write); err != nil {
		return err
	}
	if c.asJSON {
		return printJSON(cmd, renderReport{files, c.size, f.Frames, warnings, clock})
	}
	if len(files) > 1 {
		note(cmd, "wrote %s to %s", files[0], files[len(files)-1])
	}
	return nil
}
