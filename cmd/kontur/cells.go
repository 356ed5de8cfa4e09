package main

import (
	"fmt"

	"kontur/csg"
)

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
