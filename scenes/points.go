package scenes

import (
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/text"
)

// Point is a row of a table of points.
type Point struct {
	At geom.Vec
	// Text is "x,y,z" with the table's own digits.
	Text string
}

// ReadPoints reads a table whose header has the columns x, y and z, in any
// order. A table of just three columns needs no header.
func ReadPoints(path string) ([]Point, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parsePoints(path, content)
}

var plainNumber = strings.NewReplacer(",", ".", "−", "-")

func parsePoints(path, content string) ([]Point, error) {
	table, err := text.ParseTable(path, content)
	if err != nil {
		return nil, err
	}
	columns, width, err := pointColumns(path, table)
	if err != nil {
		return nil, err
	}
	points := make([]Point, len(table.Rows))
	for i, row := range table.Rows {
		// Decimal commas in a table that is parted by commas would shift the columns.
		if len(row.Cells) > width {
			return nil, text.Errorf(path, row.Line, "the row has %d columns, but the table %d", len(row.Cells), width)
		}
		var words [3]string
		for axis, column := range columns {
			x, err := table.Number(row, column)
			if err != nil {
				return nil, err
			}
			points[i].At, words[axis] = points[i].At.With(axis, x), plainNumber.Replace(row.Cells[column])
		}
		points[i].Text = strings.Join(words[:], ",")
	}
	return points, nil
}

// pointColumns returns the columns of x, y and z, and how many there are in all.
func pointColumns(path string, table *text.Table) (columns [3]int, width int, err error) {
	for _, row := range slices.Backward(table.Heading) {
		names := make([]string, len(row.Cells))
		for i, cell := range row.Cells {
			names[i] = columnName(cell)
		}
		for axis, name := range []string{"x", "y", "z"} {
			columns[axis] = slices.Index(names, name)
			if slices.Contains(names[columns[axis]+1:], name) {
				return columns, 0, text.Errorf(path, row.Line, "two columns are named %s", name)
			}
		}
		if !slices.Contains(columns[:], -1) {
			return columns, len(names), nil
		}
	}
	if n := len(table.Heading); n > 0 && len(table.Heading[n-1].Cells) > 1 {
		return columns, 0, text.Errorf(path, table.Heading[n-1].Line, "the header must name the columns x, y and z")
	}
	return [3]int{0, 1, 2}, 3, nil
}

// columnName drops a unit, as in "X (cm)" or "x [cm]".
func columnName(cell string) string {
	if end := strings.IndexAny(cell, "([,"); end >= 0 {
		cell = cell[:end]
	}
	return strings.ToLower(strings.TrimSpace(cell))
}
