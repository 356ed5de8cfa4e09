package main

import (
	"image"

	"github.com/spf13/cobra"

	"kontur/gfx/plot"
	"kontur/scenes"
)

// drawingFlags say how a section is drawn in a file.
type drawingFlags struct {
	size                                                   [2]int
	colorBy                                                scenes.ColorBy
	labels, values, noAxes, noLegend, noEdges, transparent bool
}

func (d *drawingFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	addFlag(cmd, &d.size, "size", "WxH", "the picture's size in pixels (default: fitted to the section)", parseSize)
	addChoice(cmd, &d.colorBy, "color-by", "which cells share a colour", scenes.ByMaterial, scenes.ByCell)
	flags.BoolVar(&d.labels, "labels", false, "write each cell's number in it")
	flags.BoolVar(&d.values, "values", false, "paint a field's values with a colour map")
	flags.BoolVar(&d.noAxes, "no-axes", false, "leave out the axes and the scale bar")
	flags.BoolVar(&d.noLegend, "no-legend", false, "leave out the legend")
	flags.BoolVar(&d.noEdges, "no-edges", false, "leave out the outlines")
	flags.BoolVar(&d.transparent, "transparent", false, "leave the background clear")
}

func (d *drawingFlags) options(scene *scenes.Scene) plot.Options {
	view := coloredView(scene, d.colorBy)
	// A drawing is for paper, whatever the window was last set to.
	view.Axes, view.Legend, view.Edges, view.Dark = !d.noAxes, !d.noLegend, !d.noEdges, false
	view.Values = view.Values || d.values
	return plot.Options{Scene: scene, View: view, Size: image.Pt(d.size[0], d.size[1]), Labels: d.labels, Transparent: d.transparent}
}
