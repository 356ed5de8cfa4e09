package main

import (
	"cmp"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"kontur/csg/geom"
	"kontur/gfx/plot"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
	"kontur/scenes/output"
)

type sectionCommand struct {
	input   *scenes.Options
	options scenes.CutOptions
	plane   *geom.Plane
	output  string
	drawing drawingFlags
	asJSON  bool
}

func newSectionCommand() *cobra.Command {
	c := &sectionCommand{}
	cmd := &cobra.Command{
		Use:   "section INPUT [-o FILE]",
		Short: "Cut with a plane, measure the section, and write it as SVG, PDF, DXF, GeoJSON or PNG",
		Example: `  kontur section coupling --plane y=-1       areas and perimeters
  kontur section core.xml --plane z=230 --window -20,-20,20,20 -o pins.svg
  kontur section deck.i --plane x+2y-z=3 --color-by cell --labels -o cut.pdf
  kontur section coupling --method beams --grid 50x25 -o beams.png`,
		Args: oneInput,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "", "the `file` to write: .svg, .pdf, .dxf, .geojson or .png")
	addFlag(cmd, &c.plane, "plane", "EQUATION", "such as x=2 or x+2y-z=3 (default: the scene's, or one through the middle)", optional(scenes.ParsePlane))
	addFlag(cmd, &c.options.Window, "window", "u0,v0,u1,v1", "the part of the plane to cut (default: all that the model meets)", optional(parseWindow))
	addFlag(cmd, &c.options.From, "from", "x,y,z", "find the window by rays from this inner point", optional(parseVec))
	addFlag(cmd, &c.options.Tol, "tol", "T", "the greatest distance between a chord and the true boundary", parsePositive)
	addFlag(cmd, &c.options.Grid, "grid", "N|NxM", "a fixed grid: steps along the longer side, or along each", parseGrid2)
	addChoice(cmd, &c.options.Method, "method", "a method of the CONTOUR paper", section.Contour, section.Rows, section.Columns, section.Beams)
	addChoice(cmd, &c.options.Thin, "thin", "what to do with several crossings on one edge", section.Split, section.Line, section.Merge)
	c.drawing.add(cmd)
	addJSONFlag(cmd, &c.asJSON)
	cmd.MarkFlagsMutuallyExclusive("window", "from")
	c.input = addInputFlags(cmd)
	return cmd
}

func (c *sectionCommand) run(cmd *cobra.Command, args []string) error {
	var format plot.Format
	if c.output != "" {
		var err error
		if format, err = plot.FormatOf(c.output); err != nil {
			return err
		}
	}
	ctx, clock := cmd.Context(), startClock()
	scene, err := openForOutput(cmd, args[0], c.input, c.output)
	if err != nil {
		return err
	}
	clock.opened(scene)

	plane := c.choosePlane(cmd, scene)
	c.options.Box, c.options.Levels = c.input.Box, scene.View.Levels
	warnings := []string{}
	c.options.Warn = noteAndKeep(cmd, &warnings)
	cut, err := scene.Section(ctx, plane, c.options)
	if err != nil {
		return err
	}
	clock.lap(&clock.Compute)

	totals := cut.Totals()
	if cut.Window.IsEmpty() {
		cut.Window = shadow(scene.Bounds(), plane)
	}
	report := newSectionReport(cut, totals)
	clock.lap(&clock.Measure)

	if c.output != "" {
		err := output.Write(ctx, c.output, scene.Files, func(w io.Writer) error { return plot.Write(ctx, w, format, cut, c.drawing.options(scene)) })
		if err != nil {
			return err
		}
		clock.lap(&clock.Write)
	}
	switch {
	case len(totals) == 0:
		note(cmd, "the section is empty; the model lies within %s", formatBox(scene.Bounds()))
	case slices.ContainsFunc(totals, func(t section.Total) bool { return t.Kind == mesh.Overlap || t.Kind == mesh.Gap }):
		note(cmd, "the section has overlaps of area %s and gaps of area %s; \"kontur check\" lists them", formatNumber(report.OverlapArea), formatNumber(report.GapArea))
	}
	if report.Warnings, report.Seconds = warnings, clock; c.asJSON {
		return printJSON(cmd, report)
	}
	return printTable(cmd, report.rows())
}

// choosePlane returns the plane of --plane or else the scene's, moved to the point of --from if there is one.
func (c *sectionCommand) choosePlane(cmd *cobra.Command, scene *scenes.Scene) geom.Plane {
	plane := *cmp.Or(c.plane, &scene.View.Plane)
	if c.plane == nil {
		if c.options.From != nil {
			plane = geom.PlaneThrough(*c.options.From, plane.Normal)
		}
		if scene.Kind != scenes.KindScene {
			note(cmd, "cutting at %s; --plane chooses another", scenes.FormatPlane(plane))
		}
	}
	return plane
}

// shadow returns the rectangle that a box covers when it is seen along a plane's normal.
func shadow(box geom.Box, plane geom.Plane) geom.Rect {
	window := geom.EmptyRect()
	for corner := range 8 {
		window = window.Extend(plane.Project(box.Corner(corner)))
	}
	return window
}
