package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"kontur/csg/geom"
	"kontur/mesh"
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
	flags.BoolVar(&c.asJSON, "json", false, "print the result as one JSON object")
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

// reliefVolumes compares a mesh with its maps. An open mesh has no volume, and so no error.
type reliefVolumes struct {
	Triangles  int      `json:"triangles"`
	MeshVolume *float64 `json:"mesh_volume"`
	Volume     float64  `json:"volume"`
	// Error is relative to the mesh's volume.
	Error *float64 `json:"volume_error"`
}

func newReliefVolumes(m mesh.Measures, volume float64) reliefVolumes {
	v := reliefVolumes{Triangles: m.Triangles, Volume: volume}
	if own, closed := m.Volume(); closed && own > 0 {
		v.MeshVolume, v.Error = &own, new(volume/own-1)
	}
	return v
}

func (v reliefVolumes) row(name, grid string) []string {
	row := []string{name, grid, fmt.Sprint(v.Triangles), "open", formatNumber(v.Volume), "-"}
	if v.Error != nil {
		row[3], row[5] = formatNumber(*v.MeshVolume), fmt.Sprintf("%+.3f%%", 100**v.Error)
	}
	return row
}

type reliefBody struct {
	Grid [2]int `json:"grid"`
	reliefVolumes
	Rays      int `json:"rays"`
	Reentries int `json:"reentering_rays"`
	Unpaired  int `json:"unpaired_rays"`
}

type reliefReport struct {
	reliefVolumes
	Bodies   []reliefBody `json:"bodies"`
	Warnings []string     `json:"warnings"`
	Files    []string     `json:"files,omitempty"`
	Seconds  *seconds     `json:"seconds"`
}

func newReliefReport(relief *scenes.Relief, isSplit bool) *reliefReport {
	report, total := &reliefReport{Warnings: []string{}}, heightmap.Pair{}
	for _, p := range relief.Pairs {
		size := p.Upper.Bounds().Size()
		report.Bodies = append(report.Bodies, reliefBody{[2]int{size.X, size.Y}, newReliefVolumes(p.Mesh, p.Volume), p.Hits, p.Reentries, p.Unpaired})
		total.Mesh, total.Volume = total.Mesh.Add(p.Mesh), total.Volume+p.Volume
		total.Hits, total.Reentries, total.Unpaired = total.Hits+p.Hits, total.Reentries+p.Reentries, total.Unpaired+p.Unpaired
		if p.Reentries > 0 {
			report.warnOfReentry(p, len(relief.Pairs) > 1, !isSplit && p.Mesh.Components > 1)
		}
	}
	report.reliefVolumes = newReliefVolumes(total.Mesh, total.Volume)
	const tolerable = 0.01
	if relief.Missed > 0 {
		report.Warnings = append(report.Warnings, fmt.Sprintf("%d open or flat bodies are left out, since no ray enters and leaves them", relief.Missed))
	}
	if total.Unpaired > 0 {
		report.Warnings = append(report.Warnings, fmt.Sprintf("%d rays meet only one side of the open mesh, and leave holes in the maps", total.Unpaired))
	}
	if report.Error != nil && math.Abs(*report.Error) > tolerable && total.Reentries == 0 {
		report.Warnings = append(report.Warnings, "the volume is off by more than 1%: the shape has details that need a finer --grid")
	}
	return report
}

func (r *reliefReport) warnOfReentry(p *heightmap.Pair, isOneOfMany, maySplit bool) {
	subject, remedies := "the shape", []string{"another --plane"}
	if isOneOfMany {
		subject = fmt.Sprint("body ", len(r.Bodies))
	}
	if maySplit {
		remedies = append(remedies, "--split, if it is several bodies,")
	}
	r.Warnings = append(r.Warnings, fmt.Sprintf(
		"two height maps cannot represent %s: %d of %d rays enter it more than once, within %s, and the hollows between are filled; %s may help",
		subject, p.Reentries, p.Hits, formatBox(p.Reentered), strings.Join(remedies, " or ")))
}

func (r *reliefReport) rows() [][]string {
	rows := [][]string{{"body", "grid", "triangles", "mesh volume", "maps volume", "volume error"}}
	for i, b := range r.Bodies {
		rows = append(rows, b.row(fmt.Sprint(i+1), fmt.Sprintf("%d×%d", b.Grid[0], b.Grid[1])))
	}
	if len(r.Bodies) > 1 {
		rows = append(rows, r.row("total", ""))
	}
	return rows
}
