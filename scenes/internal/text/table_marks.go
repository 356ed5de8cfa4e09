package text

import (
	"regexp"
	"strings"

	"golang.org/x/text/width"
)

// A comma or a point in a number is the decimal mark in one country, and groups
// thousands in the next.

// groupings are the ways to group thousands that leave no doubt, by their marks.
var groupings = map[string]*regexp.Regexp{
	",":      regexp.MustCompile(`^[-+−]?\d{1,3}((,\d{3})+\.\d+|(,\d{3}){2,})$`),
	".":      regexp.MustCompile(`^[-+−]?\d{1,3}(\.\d{3})+,\d+$`),
	" ":      groupedBy(" "),
	"\u00a0": groupedBy("\u00a0"),
	"\u202f": groupedBy("\u202f"),
	"'":      groupedBy("'"),
}

func groupedBy(mark string) *regexp.Regexp {
	return regexp.MustCompile(`^[-+−]?\d{1,3}(` + mark + `\d{3})+([.,]\d+)?$`)
}

// plainCell respells a number that has East Asian wide digits, or marks that can
// only group its thousands.
func plainCell(cell string, separator rune) string {
	if cell == "" || isNumber(cell) {
		return cell
	}
	if narrow := width.Narrow.String(cell); isNumber(narrow) {
		return narrow
	}
	for mark, pattern := range groupings {
		// Where tabs part the cells, a blank may have been typed for one.
		if pattern.MatchString(cell) && (mark != " " || separator != '\t') {
			return strings.ReplaceAll(cell, mark, "")
		}
	}
	return cell
}

var (
	// thousandsOrDecimals is a number such as 1,234.
	thousandsOrDecimals = regexp.MustCompile(`^[-+−]?[1-9]\d{0,2},\d{3}$`)
	hundreds            = regexp.MustCompile(`^[-+−]?\d{3}$`)
)

// checkMarks refuses a table whose commas may not be decimal marks.
func (t *Table) checkMarks(separator rune) error {
	var commaLine, pointLine int
	var example string
	// Semicolons go with decimal commas. Otherwise a number such as 1,234 is in doubt
	// if it is quoted between commas, or stands among whole hundreds.
	isSettled, isInDoubt := separator == ';', separator == ','
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			switch {
			case strings.Contains(cell, ",") && isNumber(cell):
				commaLine, example = row.Line, cell
				isSettled = isSettled || !thousandsOrDecimals.MatchString(cell)
			case pointLine == 0 && strings.Contains(cell, ".") && isNumber(cell):
				pointLine = row.Line
			case !isInDoubt && len(cell) >= 3 && !strings.Contains(cell, "."):
				isInDoubt = hundreds.MatchString(cell)
			}
		}
	}
	switch {
	case commaLine > 0 && pointLine > 0:
		return Errorf(t.file, commaLine,
			"a number has a comma, but one on line %d has a point: it is unclear which is the decimal mark and which groups thousands", pointLine)
	case commaLine > 0 && isInDoubt && !isSettled:
		return Errorf(t.file, commaLine,
			"it is unclear whether the comma in %s is a decimal mark or groups thousands; write no groups, or part the cells by semicolons", example)
	}
	return nil
}
