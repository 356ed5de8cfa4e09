package main

import (
	"github.com/spf13/cobra"

	"kontur/csg/geom"
	"kontur/mesh/heightmap"
	"kontur/mesh/shell"
	"kontur/scenes"
)

type reliefCommand struct {
	input   *scenes.Options
	options heightmap.Options
	output  string
	asJSON  bool
}

func newReliefCommand() *cobra.Command {
	c := &reliefCommand{options: heightmap.Options{Plane: geom.NewPlane(geom.Axis(2), 0), Grid: [2]int{256}}}
	cmd := &cobra.Command{
		Use:   "relief MESH [-o FILE.toml]",
		Short: "Turn a mesh into two height maps, with a scene file that opens them",
		Long: `relief casts a grid of rays through a mesh, along the normal of a plane, and keeps
the highest and the lowest point of each. It writes them as two 16-bit PNG pictures
beside a scene file that rebuilds the solid, and reports how much volume that gains
or loses. Any other input is meshed first.`,
		Example: `  kontur relief part.stl -o part.toml
  kontur relief part.stl --plane y=0 --grid 1024 -o part.toml
  kontur relief assembly.obj --split --connect vertex -o assembly.toml`,
		Args: oneInput,
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.output, "output", "o", "", "the scene `file` to write; the maps go beside it")
	addFlag(cmd, &c.options.Grid, "grid", "N|NxM", "rays along the longer side, or along each (default 256)", parseGrid2)
	addFlag(cmd, &c.options.Plane, "plane", "EQUATION", "the plane that splits the mesh (default z=0)", scenes.ParsePlane)
	addChoice(cmd, &c.options.Connect, "connect", "what joins triangles into a body (default edge)", shell.ByEdge, shell.ByVertex)
	flags.BoolVar(&c.options.Split, "split", false, "give each body its own pair of maps")
	addJSONFlag(cmd, &c.asJSON)
	c.input = addInputFlags(cmd)
	return cmd
}

func (c *reliefCommand) run(cmd *cobra.Command, args []string) error {
	if err := checkExtension(c.output, ".toml"); err != nil {
		return err
	}
	ctx, clock := cmd.Context(), startClock()
	scene, err := openForOutput(cmd, args[0], c.input, c.output)
	if err != nil {
		return err
	}
	clock.opened(scene)

	relief, err := scene.Relief(ctx, c.options)
	if err != nil {
		return err
	}
	clock.lap(&clock.Compute)

	report := newReliefReport(relief, c.options.Split)
	if c.output != "" {
		if report.Files, err = relief.Save(ctx, c.output); err != nil {
			return err
		}
		clock.lap(&clock.Write)
	}
	for _, warning := range report.Warnings {
		note(cmd, "warning: %s", warning)
	}
	if report.Seconds = clock; c.asJSON {
		return printJSON(cmd, report)
	}
	return printTable(cmd, report.rows())
}
