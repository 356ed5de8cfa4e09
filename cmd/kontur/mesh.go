package main

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"

	"github.com/spf13/cobra"

	"kontur/mesh"
	"kontur/mesh/meshio"
	"kontur/scenes"
	"kontur/scenes/output"
)

type meshCommand struct {
	input      *scenes.Options
	options    scenes.MeshOptions
	selection  selection
	output     string
	colorBy    scenes.ColorBy
	limit      int
	components bool
	asJSON     bool
}

func newMeshCommand() *cobra.Command {
	c := &meshCommand{}
	cmd := &cobra.Command{
		Use:   "mesh INPUT [-o FILE]",
		Short: "Make the surface, measure it, and write it as STL, OBJ, PLY or GLB",
		Example: `  kontur mesh coupling                       volumes and areas
  kontur mesh cask --material 5 -o rods.stl
  kontur mesh core.xml --box -20,-20,0,20,20,50 -o corner.glb
  kontur mesh head.nrrd --level 1150 --close --largest 1 -o skull.ply`,
		Args: oneInput,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "", "the `file` to write: .stl, .obj, .ply or .glb")
	addFlag(cmd, &c.options.Grid, "grid", "N|NxMxK", "grid steps along the longest side, or along each", parseGrid3)
	addFlag(cmd, &c.options.Tol, "tol", "T", "the greatest distance between the mesh and the true surface", parsePositive)
	flags.BoolVar(&c.options.Close, "close", false, "close a level surface where it leaves the box")
	addFlag(cmd, &c.options.Largest, "largest", "N", "keep the N largest components of each level surface", parseCount)
	c.selection.addFlags(cmd)
	addChoice(cmd, &c.colorBy, "color-by", "which cells share a colour", scenes.ByMaterial, scenes.ByCell)
	addFlag(cmd, &c.limit, "max-triangles", "N", fmt.Sprintf("the limit on a file's triangles (default %d)", meshio.DefaultMaxTriangles), parseCount)
	flags.BoolVar(&c.components, "components", false, "measure every component of a level surface")
	addJSONFlag(cmd, &c.asJSON)
	c.input = addInputFlags(cmd)
	return cmd
}

func (c *meshCommand) run(cmd *cobra.Command, args []string) error {
	var format meshio.Format
	if c.output != "" {
		var err error
		if format, err = meshio.FormatOf(c.output); err != nil {
			return err
		}
	}
	ctx, clock := cmd.Context(), startClock()
	scene, err := openForOutput(cmd, args[0], c.input, c.output)
	if err != nil {
		return err
	}
	if c.options.Keep, err = c.selection.filter(scene); err != nil {
		return err
	}
	clock.opened(scene)

	c.options.Box, c.options.Levels = c.input.Box, scene.View.Levels
	warnings := []string{}
	c.options.Warn = noteAndKeep(cmd, &warnings)
	group, err := scene.Mesh(ctx, c.options)
	if err != nil {
		return err
	}
	if len(group.Parts)+len(group.Instances) == 0 && len(warnings) > 0 {
		return errors.New("no part could be meshed within the limits; try a larger --tol or a smaller --box")
	}
	clock.lap(&clock.Compute)

	if c.output != "" {
		if err := c.write(cmd, scene, group, format); err != nil {
			return err
		}
		clock.lap(&clock.Write)
	}
	report, err := c.measure(ctx, group)
	if err != nil {
		return err
	}
	clock.lap(&clock.Measure)

	if report.Triangles == 0 && len(scene.Fields) == 0 {
		note(cmd, "there is nothing to mesh here; the model lies within %s", formatBox(scene.Bounds()))
	}
	if report.Warnings, report.Seconds = warnings, clock; c.asJSON {
		return printJSON(cmd, report)
	}
	return printTable(cmd, report.rows())
}

func (c *meshCommand) write(cmd *cobra.Command, scene *scenes.Scene, group *mesh.Group, format meshio.Format) error {
	view := coloredView(scene, c.colorBy)
	options := meshio.Options{
		MaxTriangles: c.limit,
		Warn:         c.options.Warn,
		Color: func(label mesh.Label) color.NRGBA {
			const voidOpacity = 0.1 // a void cell often encloses all the others
			look := scene.Look(label, view)
			if label.IsVoid() {
				look.Opacity *= voidOpacity
			}
			look.Color.A = uint8(math.Round(255 * look.Opacity))
			return look.Color
		},
	}
	err := output.Write(cmd.Context(), c.output, scene.Files, func(w io.Writer) error { return meshio.Write(w, group, format, options) })
	if errors.As(err, new(*meshio.LimitError)) {
		return fmt.Errorf("%w\nmesh a part of the model with --box, --cell or --material; a .glb file stores repeated parts once", err)
	}
	return err
}

func (c *meshCommand) measure(ctx context.Context, group *mesh.Group) (*meshReport, error) {
	totals, err := group.Totals(ctx)
	if err != nil {
		return nil, err
	}
	report := newMeshReport(totals)
	if c.components {
		err = report.addComponents(ctx, group)
	}
	return report, err
}
