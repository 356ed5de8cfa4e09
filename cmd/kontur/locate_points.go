package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"kontur/csg"
	"kontur/csg/work"
	"kontur/scenes"
)

// locateAll prints the cell and the material of each point of a table, row for row.
func (c *locateCommand) locateAll(cmd *cobra.Command, input string) error {
	points, err := scenes.ReadPoints(c.points)
	if err != nil {
		return err
	}
	scene, err := openModel(cmd, input, c.input)
	if err != nil {
		return err
	}
	model := scene.Model
	const batch = 1024
	cells := make([]*csg.Cell, len(points))
	err = work.Each(cmd.Context(), "locating", (len(points)+batch-1)/batch, func(_, n int) error {
		for i := n * batch; i < min((n+1)*batch, len(points)); i++ {
			cells[i] = model.Locate(points[i].At)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if c.asJSON {
		locations := make([]location, len(points))
		for i, p := range points {
			locations[i] = newLocation(p.At, cells[i])
		}
		return printJSON(cmd, map[string]any{"points": locations})
	}
	table := []byte("x,y,z,cell,material\n")
	for i, p := range points {
		if cell := cells[i]; cell != nil {
			table = fmt.Appendf(table, "%s,%d,%d\n", p.Text, cell.ID, cell.Material)
		} else {
			table = fmt.Appendf(table, "%s,,\n", p.Text)
		}
	}
	return printResult(cmd, table)
}
