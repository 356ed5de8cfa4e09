package main

import (
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"kontur/csg/geom"
	"kontur/csg/voxel"
	"kontur/csg/work"
	"kontur/scenes"
	"kontur/scenes/output"
)

type voxelCommand struct {
	input                    *scenes.Options
	options                  scenes.VoxelOptions
	selection                selection
	scale, rotate, translate geom.Vec
	output, images           string
	allLayers, asJSON        bool
}

func newVoxelCommand() *cobra.Command {
	c := &voxelCommand{scale: geom.V(1, 1, 1)}
	cmd := &cobra.Command{
		Use:   "voxel INPUT [-o FILE.fvm]",
		Short: "Store a function as a functional-voxel model, or transform a stored one",
		Long: `voxel stores the tangent hyperplane of a formula, a scan or CSG cells in each voxel
of a grid. A stored model is scaled, rotated and translated, in that order, from
those coefficients alone.`,
		Example: `  kontur voxel "x^2+y^2+z^2=1" --grid 64 -o ball.fvm
  kontur voxel ball.fvm --scale 2,1,1 --rotate 0,0,30 --translate 1,0,0 -o egg.fvm
  kontur voxel coupling --plane y=-1 --images coupling-images`,
		Args: oneInput,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "", "the .fvm `file` to write")
	addFlag(cmd, &c.options.Grid, "grid", "N|NxM|NxMxK", "voxels along the longest side, or along each (default 64, or 512 on a plane)",
		func(text string) ([3]int, error) { return parseCounts(text, 1, 2, 3) })
	addFlag(cmd, &c.options.Plane, "plane", "EQUATION", "store a flat model of this plane", optional(scenes.ParsePlane))
	addFlag(cmd, &c.options.Window, "window", "u0,v0,u1,v1", "the part of the plane to store", optional(parseWindow))
	addFlag(cmd, &c.scale, "scale", "x,y,z", "stretch the axes; one number serves all three", parseScale)
	addFlag(cmd, &c.rotate, "rotate", "x,y,z", "turn by degrees about x, then y, then z", parseVec)
	addFlag(cmd, &c.translate, "translate", "x,y,z", "move the model", parseVec)
	flags.StringVar(&c.images, "images", "", "write the M-images of the middle layer into this `folder`")
	flags.BoolVar(&c.allLayers, "all-layers", false, "with --images, write every layer")
	c.selection.addFlags(cmd)
	addJSONFlag(cmd, &c.asJSON)
	c.input = addInputFlags(cmd)
	return cmd
}

func parseScale(text string) (geom.Vec, error) {
	if !strings.Contains(text, ",") {
		text = strings.Join([]string{text, text, text}, ",")
	}
	scale, err := parseVec(text)
	if err == nil && (scale.X == 0 || scale.Y == 0 || scale.Z == 0) {
		err = errors.New("a scale must not be zero")
	}
	return scale, err
}

func (c *voxelCommand) checkFlags() error {
	grid, isFlat := c.options.Grid, c.options.Plane != nil
	switch {
	case isFlat && grid[2] > 0:
		return errors.New("with --plane, --grid is N or NxM")
	case !isFlat && grid[1] > 0 && grid[2] == 0:
		return errors.New("without --plane, --grid is N or NxMxK")
	case !isFlat && c.options.Window != nil:
		return errors.New("--window needs --plane")
	case c.allLayers && c.images == "":
		return errors.New("--all-layers needs --images")
	}
	return checkExtension(c.output, ".fvm")
}

func (c *voxelCommand) run(cmd *cobra.Command, args []string) error {
	if err := c.checkFlags(); err != nil {
		return err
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

	model, err := scene.Voxels(ctx, c.options)
	if move := geom.Placement(c.scale, c.rotate, c.translate); err == nil && move != geom.Identity() {
		model, err = model.Transformed(ctx, move)
	}
	if err != nil {
		return err
	}
	clock.lap(&clock.Compute)

	report := newVoxelReport(model)
	if c.output != "" {
		if err := output.Write(ctx, c.output, scene.Files, model.Write); err != nil {
			return err
		}
	}
	if c.images != "" {
		if report.Images, err = c.writeImages(ctx, model, scene.Files); err != nil {
			return err
		}
	}
	clock.lap(&clock.Write)

	if report.Seconds = clock; c.asJSON {
		return printJSON(cmd, report)
	}
	return printTable(cmd, report.rows(model))
}

// writeImages names each picture by its coefficient's letter, and by its layer if all are written.
func (c *voxelCommand) writeImages(ctx context.Context, model *voxel.Model, inputs []string) (count int, err error) {
	if info, err := os.Stat(c.images); err == nil && !info.IsDir() {
		return 0, fmt.Errorf("--images %s: it is not a folder", c.images)
	}
	if err := os.MkdirAll(c.images, 0o777); err != nil {
		return 0, &output.Error{Path: c.images, Err: errors.Unwrap(err)}
	}
	first, layers := model.Dims()[2]/2, 1
	if c.allLayers {
		first, layers = 0, model.Dims()[2]
	}
	return layers * len(model.Images(first)), work.Each(ctx, "writing images", layers, func(_, i int) error {
		for n, picture := range model.Images(first + i) {
			name := fmt.Sprintf("%c.png", 'A'+n)
			if c.allLayers {
				name = fmt.Sprintf("%c-%04d.png", 'A'+n, i)
			}
			if err := output.Write(ctx, filepath.Join(c.images, name), inputs, func(w io.Writer) error { return png.Encode(w, picture) }); err != nil {
				return err
			}
		}
		return nil
	})
}

type voxelReport struct {
	Dims    []int      `json:"dims"`
	Bounds  [6]float64 `json:"bounds"`
	Plane   string     `json:"plane,omitempty"`
	Images  int        `json:"images"`
	Seconds *seconds   `json:"seconds"`
}

func newVoxelReport(model *voxel.Model) *voxelReport {
	dims := model.Dims()
	report := &voxelReport{Dims: dims[:], Bounds: model.Box().Array()}
	if plane, isFlat := model.Plane(); isFlat {
		report.Dims, report.Plane = dims[:2], scenes.FormatPlane(plane)
	}
	return report
}

func (r *voxelReport) rows(model *voxel.Model) [][]string {
	rows := [][]string{{"dims", formatFact(r.Dims)}, {"bounds", formatBox(model.Box())}}
	if r.Plane != "" {
		rows = append(rows, []string{"plane", r.Plane})
	}
	if r.Images > 0 {
		rows = append(rows, []string{"images", fmt.Sprint(r.Images)})
	}
	return rows
}
