package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"kontur/csg"
	"kontur/scenes"
)

func modelCommands() []*cobra.Command { return []*cobra.Command{newLocateCommand(), newCheckCommand()} }

// openModel opens an INPUT that must have cells.
func openModel(cmd *cobra.Command, input string, options *scenes.Options) (*scenes.Scene, error) {
	scene, err := openForOutput(cmd, input, options, "")
	if err != nil {
		return nil, err
	}
	if scene.Model == nil {
		return nil, fmt.Errorf("%s: this %s has no cells; %s needs a CSG model", input, scene.Kind, cmd.Name())
	}
	return scene, nil
}

// sourceOf returns "file:line", or "" for a cell that has none.
func sourceOf(cell *csg.Cell) string {
	if cell.Source == (csg.Source{}) {
		return ""
	}
	return cell.Source.String()
}

// describeCell returns a cell's number, name and contents.
func describeCell(model *csg.Model, cell *csg.Cell) string {
	text := fmt.Sprintf("cell %d%s", cell.ID, quotedName(cell.Name))
	switch {
	case cell.Outside:
		return text + ", the outside world"
	case cell.Fill != nil:
		return text + ", filled"
	case cell.Material == 0:
		return text + ", void"
	}
	return fmt.Sprintf("%s, material %d%s", text, cell.Material, quotedName(model.MaterialNames[cell.Material]))
}

func quotedName(name string) string {
	if name == "" {
		return ""
	}
	return ` "` + printable(name) + `"`
}
