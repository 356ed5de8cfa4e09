package text

import (
	"regexp"
	"strings"
)

// Table is a text of rows and columns, as people and spreadsheets write them.
type Table struct {
	// Heading is the rows before the data: a title, and the columns' names. Rows
	// is the rest. Empty rows and "#" comments are in neither, except that
	// comments before the data are in Heading.
	Heading, Rows []Row

	file string
}

// Row is one line of a table.
type Row struct {
	Line int
	// Cells has no blanks around each cell, and no empty cells at its end. Width counts those too.
	Cells []string
	Width int
}

// Cell returns the cell in a column from 0, or "".
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// ParseTable splits decoded text into cells. They may be parted by semicolons,
// tabs, commas or blanks; with any but commas, numbers may have decimal commas.
func ParseTable(file, content string) (*Table, error) {
	last := lastRecord(content)
	if last == "" {
		return nil, Errorf(file, 0, "the table is empty")
	}
	separator := findSeparator(last)
	t, record := &Table{file: file}, splitRow(0, last, separator)
	for i, line := range strings.Split(content, "\n") {
		row := splitRow(i+1, line, separator)
		if len(row.Cells) == 0 {
			continue
		}
		if len(t.Rows) == 0 && (isComment(row.Cells[0]) || t.isHeading(row, record)) {
			row.Cells[0] = strings.TrimSpace(strings.TrimLeft(row.Cells[0], "#"))
			if separator == blank && row.Cells[0] == "" {
				row.Cells = row.Cells[1:]
			}
			t.Heading = append(t.Heading, row)
		} else if !isComment(row.Cells[0]) {
			t.Rows = append(t.Rows, row)
		}
	}
	if err := t.checkMarks(separator); err != nil {
		return nil, err
	}
	return t, nil
}

// Number returns a cell of a row, by its column from 0, as a finite number.
func (t *Table) Number(row Row, column int) (float64, error) {
	cell := row.Cell(column)
	x, ok := ParseNumber(cell)
	switch {
	case cell == "":
		return 0, Errorf(t.file, row.Line, "column %d has no number", column+1)
	case !ok:
		return 0, Errorf(t.file, row.Line, "column %d: %s is not a number", column+1, Quote(cell))
	}
	return x, nil
}

func isNumber(cell string) bool {
	_, ok := ParseNumber(cell)
	return ok
}

// failedFormula is what a spreadsheet writes in place of a number.
var failedFormula = regexp.MustCompile(`^#(N/A|Н/Д|[\pL/0]+[!?])$`)

func isComment(start string) bool {
	return strings.HasPrefix(start, "#") && !failedFormula.MatchString(start)
}

// IsName reports whether a cell is neither a number nor the lack of one.
func IsName(cell string) bool {
	return cell != "" && !isNumber(cell) && !IsNoNumber(cell) && !failedFormula.MatchString(cell)
}

// isHeading tells a title or a line of names from a row of data, which may have
// names, gaps or a slip in it too. The record is known to be data.
func (t *Table) isHeading(row, record Row) bool {
	numbers, names := count(row.Cells, isNumber), count(row.Cells, IsName)
	switch {
	case spacedNumbers.MatchString(row.Cells[0]): // data with the wrong separator
		return false
	case numbers == 0:
		return names > 0
	case numbers > names || row.isLike(record):
		return false
	case len(row.Cells) != len(record.Cells):
		return true
	}
	followsNames := len(t.Heading) > 0 && len(t.Heading[len(t.Heading)-1].Cells) == len(record.Cells)
	return !followsNames && !isNumber(row.Cells[0])
}

// isLike reports whether a row has a number in most of the columns where another has.
func (r Row) isLike(other Row) bool {
	shared := 0
	for column, cell := range other.Cells {
		if isNumber(cell) && isNumber(r.Cell(column)) {
			shared++
		}
	}
	return 2*shared > count(other.Cells, isNumber)
}

func count(cells []string, is func(string) bool) (n int) {
	for _, cell := range cells {
		if is(cell) {
			n++
		}
	}
	return n
}
