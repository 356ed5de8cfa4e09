package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/scenes"
)

type locateCommand struct {
	input  *scenes.Options
	points string
	asJSON bool
}

func newLocateCommand() *cobra.Command {
	c := &locateCommand{}
	cmd := &cobra.Command{
		Use:   "locate INPUT X Y Z | INPUT --points FILE",
		Short: "Tell the cell and the material at a point",
		Example: `  kontur locate cask 0 0 10                  with the path through universes and lattices
  kontur locate deck.i -1.5 2 0 --json
  kontur locate core.xml --points p.csv      x,y,z,cell,material for each row`,
		RunE: c.run,
	}
	cmd.Flags().StringVar(&c.points, "points", "", "a CSV `file` whose header has x, y and z")
	addJSONFlag(cmd, &c.asJSON)
	c.input = addInputFlags(cmd)
	return cmd
}

func (c *locateCommand) run(cmd *cobra.Command, args []string) error {
	if len(args) == 0 || (c.points == "") != (len(args) > 1) {
		return errors.New("want INPUT and either X Y Z or --points FILE")
	}
	if c.points != "" {
		return c.locateAll(cmd, args[0])
	}
	p, err := parsePoint(args[1:])
	if err != nil {
		return err
	}
	scene, err := openModel(cmd, args[0], c.input)
	if err != nil {
		return err
	}
	model := scene.Model
	path := model.Path(p)
	if c.asJSON {
		return printJSON(cmd, newPathReport(model, p, path))
	}
	return printTable(cmd, pathRows(model, p, path))
}

// parsePoint takes X Y Z, or X,Y,Z as the flags do.
func parsePoint(args []string) (geom.Vec, error) {
	if len(args) == 1 && strings.Contains(args[0], ",") {
		return parseVec(args[0])
	}
	if len(args) != 3 {
		return geom.Vec{}, fmt.Errorf("want the three numbers X Y Z, got %d", len(args))
	}
	var p geom.Vec
	for axis, arg := range args {
		x, err := parseNumber(arg)
		if err != nil {
			return p, err
		}
		p = p.With(axis, x)
	}
	return p, nil
}

// location is the JSON of a point. Cell and Material are null where no cell holds it.
type location struct {
	Point    [3]float64 `json:"point"`
	Cell     *int       `json:"cell"`
	Material *int       `json:"material"`
}

func newLocation(p geom.Vec, cell *csg.Cell) location {
	if cell == nil {
		return location{Point: p.Array()}
	}
	return location{p.Array(), &cell.ID, &cell.Material}
}

type pathReport struct {
	location
	Name         string     `json:"name"`
	MaterialName string     `json:"material_name"`
	Outside      bool       `json:"outside"`
	Gap          bool       `json:"gap"`
	Path         []pathStep `json:"path"`
}

type pathStep struct {
	Universe int        `json:"universe"`
	Element  *csg.Index `json:"element"`
	Cell     *int       `json:"cell"`
	Source   string     `json:"source"`
	Point    [3]float64 `json:"point"`
}

func newPathReport(model *csg.Model, p geom.Vec, path []csg.Step) pathReport {
	cell := path[len(path)-1].Cell
	report := pathReport{location: newLocation(p, cell), Gap: endsInGap(model, p, path)}
	if report.Outside = !report.Gap; cell != nil {
		report.Name, report.MaterialName, report.Outside = cell.Name, model.MaterialNames[cell.Material], cell.Outside
	}
	for _, step := range path {
		s := pathStep{Universe: step.Universe.ID, Point: inUniverse(step).Array()}
		if step.Universe.Lattice != nil {
			s.Element = &step.Element
		}
		if step.Cell != nil {
			s.Cell, s.Source = &step.Cell.ID, sourceOf(step.Cell)
		}
		report.Path = append(report.Path, s)
	}
	return report
}

// inUniverse returns a step's point in the frame of its universe or its whole lattice.
func inUniverse(step csg.Step) geom.Vec {
	if l := step.Universe.Lattice; l != nil {
		return step.Point.Add(l.Shift(step.Element))
	}
	return step.Point
}

func endsInGap(model *csg.Model, p geom.Vec, path []csg.Step) bool {
	return path[len(path)-1].Cell == nil && (model.World.Contains(p) || model.World.IsNothing() && len(path) > 1)
}

func pathRows(model *csg.Model, p geom.Vec, path []csg.Step) [][]string {
	answer := "no cell: outside the model"
	if cell := path[len(path)-1].Cell; cell != nil {
		answer = describeCell(model, cell)
	} else if endsInGap(model, p, path) {
		answer = "no cell: a gap"
	}
	rows := [][]string{{answer}}
	for _, step := range path {
		where, what, source := fmt.Sprintf("  universe %d", step.Universe.ID), "no cell", ""
		if step.Cell != nil {
			what, source = fmt.Sprintf("cell %d", step.Cell.ID), sourceOf(step.Cell)+quotedName(step.Cell.Name)
		}
		if e := step.Element; step.Universe.Lattice != nil {
			where, what = fmt.Sprintf("  lattice %d", step.Universe.ID), fmt.Sprintf("element [%d,%d,%d]", e[0], e[1], e[2])
			if step.Cell == nil {
				what = "no " + what
			}
		}
		local := inUniverse(step).Array()
		rows = append(rows, []string{where, what, "at " + formatNumbers(local[:]...), strings.TrimSpace(source)})
	}
	return rows
}
