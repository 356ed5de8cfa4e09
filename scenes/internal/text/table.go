package text

import (
	"encoding/csv"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Table is a text of rows and columns, as people and spreadsheets write them.
type Table struct {
	// Heading is the rows before the first that has a number in it: a title, and
	// the columns' names. Rows is the rest. Empty rows and "#" comments are in
	// neither, except that comments before the numbers are in Heading.
	Heading, Rows []Row

	file         string
	decimalComma bool
}

// Row is one line of a table, with the blanks around its cells removed.
type Row struct {
	Line  int
	Cells []string
	// Padded is set if empty cells were dropped from its end.
	Padded bool
}

// ParseTable splits decoded text into cells. They may be parted by semicolons,
// tabs, commas or blanks; with any but commas, numbers may have decimal commas.
func ParseTable(file, content string) (*Table, error) {
	separator, err := findSeparator(content)
	if err != nil {
		return nil, Errorf(file, 0, "%w", err)
	}
	t := &Table{file: file}
	commaLine, pointLine := 0, 0
	for i, line := range strings.Split(content, "\n") {
		row := newRow(i+1, splitLine(line, separator))
		if len(row.Cells) == 0 {
			continue
		}
		isComment := strings.HasPrefix(row.Cells[0], "#") && !failedFormula.MatchString(row.Cells[0])
		if len(t.Rows) == 0 && (isComment || isHeading(row.Cells)) {
			row.Cells[0] = strings.TrimSpace(strings.TrimLeft(row.Cells[0], "#"))
			if separator == ' ' && row.Cells[0] == "" {
				row.Cells = row.Cells[1:]
			}
			t.Heading = append(t.Heading, row)
		} else if !isComment {
			t.Rows = append(t.Rows, row)
			for _, cell := range row.Cells {
				if strings.Contains(cell, ",") && isNumber(cell) {
					commaLine = row.Line
				} else if strings.Contains(cell, ".") && isNumber(cell) {
					pointLine = row.Line
				}
			}
		}
	}
	if commaLine > 0 && pointLine > 0 {
		return nil, Errorf(file, commaLine,
			"a number has a comma, but one on line %d has a point: it is unclear which is the decimal mark and which groups thousands", pointLine)
	}
	t.decimalComma = commaLine > 0
	return t, nil
}

// Number returns a cell of a row, by its column from 0, as a finite number.
func (t *Table) Number(row Row, column int) (float64, error) {
	if column >= len(row.Cells) || row.Cells[column] == "" {
		return 0, Errorf(t.file, row.Line, "column %d has no number", column+1)
	}
	x, ok := parseCell(row.Cells[column], t.decimalComma)
	if !ok {
		return 0, Errorf(t.file, row.Line, "column %d: %q is not a number", column+1, row.Cells[column])
	}
	return x, nil
}

func parseCell(cell string, decimalComma bool) (float64, bool) {
	if decimalComma {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(cell, "−", "-"), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) && !strings.ContainsAny(cell, "_xX")
}

func isNumber(cell string) bool {
	_, ok := parseCell(cell, true)
	return ok
}

// isHeading tells a title or a line of names from a row of data, which may have
// a name or a gap in it too: data starts with a number, or has at least two.
func isHeading(cells []string) bool {
	numbers, words := 0, 0
	for _, cell := range cells {
		if isNumber(cell) {
			numbers++
		} else if cell != "" && !IsNoNumber(cell) && !failedFormula.MatchString(cell) {
			words++
		}
	}
	return words > 0 && (numbers == 0 || !isNumber(cells[0]) && numbers <= words)
}

var (
	// What a spreadsheet writes in place of a number, which is no comment.
	failedFormula = regexp.MustCompile(`^#(N/A|Н/Д|[\pL/0]+[!?])$`)
	quoted        = regexp.MustCompile(`"[^"]*"`)
	// Numbers with blanks between them, and nothing else.
	spacedNumbers = regexp.MustCompile(`^[-+−]?[\d.]+(,\d+)?([eE][-+]?\d+)?( +[-+−]?[\d.]+(,\d+)?([eE][-+]?\d+)?)+$`)
)

// findSeparator looks at the last line with a digit, which no title can be.
func findSeparator(content string) (rune, error) {
	last := ""
	for line := range strings.Lines(content) {
		if line = strings.Trim(line, " \n"); !strings.HasPrefix(line, "#") && (strings.ContainsAny(line, "0123456789") || last == "") {
			last = line
		}
	}
	last = strings.TrimSpace(quoted.ReplaceAllString(last, "0"))
	switch {
	case strings.Contains(last, ";"):
		return ';', nil
	case strings.Contains(last, "\t") && !strings.Contains(last, ",\t"):
		return '\t', nil
	case strings.Contains(last, ",") && !spacedNumbers.MatchString(last):
		return ',', nil
	case last == "":
		return 0, errors.New("the table is empty")
	}
	return ' ', nil
}

func splitLine(line string, separator rune) []string {
	var cells []string
	switch {
	case separator == ' ':
		cells = strings.Fields(line)
	case strings.Contains(line, `"`):
		reader := csv.NewReader(strings.NewReader(strings.TrimRight(line, " \t\n")))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
		cells, _ = reader.Read() // with lazy quotes, one line cannot be malformed
	default:
		cells = strings.Split(line, string(separator))
	}
	return cells
}

func newRow(line int, cells []string) Row {
	end := 0
	for i, cell := range cells {
		if cells[i] = strings.TrimSpace(cell); cells[i] != "" {
			end = i + 1
		}
	}
	return Row{Line: line, Cells: cells[:end], Padded: end < len(cells)}
}
