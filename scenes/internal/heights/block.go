package heights

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"kontur/csg/relief"
	"kontur/scenes/internal/text"
)

// block is the part of a table that holds the heights.
type block struct {
	rows    []text.Row
	columns []int
	notes   []string
}

// findBlock leaves out empty columns, and the labels that spreadsheets, pandas
// and R write above and beside a matrix.
func findBlock(name string, table *text.Table) (*block, error) {
	if len(table.Rows) == 0 {
		return nil, text.Errorf(name, 0, "the table has no numbers")
	}
	b := &block{rows: table.Rows}
	longest := slices.MaxFunc(b.rows, func(p, q text.Row) int { return cmp.Compare(len(p.Cells), len(q.Cells)) })
	for _, row := range b.rows {
		// A row that ends in holes still has all its separators.
		if len(row.Cells) != len(longest.Cells) && row.Width != longest.Width {
			return nil, text.Errorf(name, row.Line, "the row has %d heights, but that on line %d has %d; write nan for a hole",
				len(row.Cells), longest.Line, len(longest.Cells))
		}
	}
	for column := range longest.Cells {
		if slices.ContainsFunc(b.rows, func(row text.Row) bool { return row.Cell(column) != "" }) {
			b.columns = append(b.columns, column)
		}
	}
	if err := relief.CheckSize(len(b.columns), len(b.rows)); err != nil {
		return nil, text.InFile(name, err)
	}
	var names text.Row
	if n := len(table.Heading); n > 0 {
		names = table.Heading[n-1]
	}
	if len(b.columns) == 3 && strings.EqualFold(strings.Join(names.Cells, " "), "x y z") {
		return nil, text.Errorf(name, names.Line, "this is a list of points, but heights are a matrix with a row for each y and a column for each x")
	}
	if len(b.rows) > 1 && len(b.columns) > 1 {
		b.dropLabels(names)
	}
	return b, nil
}

func (b *block) firstRow() (cells []string) {
	for _, column := range b.columns {
		cells = append(cells, b.rows[0].Cell(column))
	}
	return cells
}

func (b *block) column(i int) (cells []string) {
	for _, row := range b.rows {
		cells = append(cells, row.Cell(b.columns[i]))
	}
	return cells
}

func (b *block) dropLabels(names text.Row) {
	top, left := b.firstRow(), b.column(0)
	isUnnamed := func(column int) bool { return names.Cell(column) == "" }
	switch {
	case isScale(top[1:]) && isScale(left[1:]) && (top[0] == "" || text.IsName(top[0])),
		isScale(top[1:]) && areNames(left[1:]) && top[0] == "":
		b.rows, b.columns = b.rows[1:], b.columns[1:]
		b.notes = append(b.notes, "the first row and column are taken for labels, since their corner has no number; write nan there if it is a hole")
	case areNames(left), isUnnamed(b.columns[0]) && !slices.ContainsFunc(b.columns[1:], isUnnamed):
		b.columns = b.columns[1:]
		b.notes = append(b.notes, "the first column is taken for the rows' labels")
	case areNames(b.column(len(b.columns) - 1)):
		b.columns = b.columns[:len(b.columns)-1]
		b.notes = append(b.notes, "the last column is taken for remarks")
	case isCounting(top):
		b.notes = append(b.notes, "the first row counts "+strings.Join(top[:3], ", ")+", … as labels do, but is read as heights; remove it if it is none")
	case isCounting(left):
		b.notes = append(b.notes, "the first column counts "+strings.Join(left[:3], ", ")+", … as labels do, but is read as heights; remove it if it is none")
	}
}

func areNames(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !text.IsName(cell) })
}

// isScale reports whether cells are two or more numbers that go in even steps.
func isScale(cells []string) bool {
	const rounding = 0.05 // of a step, in labels that are written with few digits
	values, err := text.Numbers(strings.Join(cells, " "), max(len(cells), 2))
	if err != nil {
		return false
	}
	step := (values[len(values)-1] - values[0]) / float64(len(values)-1)
	for i, value := range values {
		if !(math.Abs(value-values[0]-float64(i)*step) < rounding*math.Abs(step)) {
			return false
		}
	}
	return true
}

// isCounting reports whether three or more cells count up from 0 or 1.
func isCounting(cells []string) bool {
	first := slices.Index([]string{"0", "1"}, cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return first >= 0 && len(cells) >= 3
}
