package text

import (
	"encoding/csv"
	"regexp"
	"strings"
)

// blank stands for any run of blanks and tabs as a separator.
const blank = ' '

// lastRecord returns the last line with a digit, which no title can be. If there
// is none, it returns the first that is not empty.
func lastRecord(content string) (last string) {
	for line := range strings.Lines(content) {
		line = strings.Trim(line, " \n")
		if !strings.HasPrefix(line, "#") && (strings.ContainsAny(line, "0123456789") || last == "" && strings.TrimSpace(line) != "") {
			last = line
		}
	}
	return last
}

var (
	quoted = regexp.MustCompile(`"[^"]*"`)
	// Numbers with blanks between them, and at most a separator at the end.
	spacedNumbers = regexp.MustCompile(`^[-+−]?[\d.]+(,\d+)?([eE][-+]?\d+)?( +[-+−]?[\d.]+(,\d+)?([eE][-+]?\d+)?)+ *[,;]?$`)
)

func findSeparator(record string) rune {
	switch record = strings.TrimSpace(quoted.ReplaceAllString(record, "0")); {
	case spacedNumbers.MatchString(record):
		return blank
	case strings.Contains(record, ";"):
		return ';'
	case strings.Contains(record, "\t") && !strings.Contains(record, ",\t"):
		return '\t'
	case strings.Contains(record, ","):
		return ','
	}
	return blank
}

func splitRow(number int, line string, separator rune) Row {
	var cells []string
	switch {
	case separator == blank:
		cells = strings.Fields(strings.TrimRight(line, ",; \t"))
	case strings.Contains(line, `"`):
		reader := csv.NewReader(strings.NewReader(strings.TrimRight(line, strings.Trim(" \t", string(separator)))))
		reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = separator, true, separator != '\t'
		cells, _ = reader.Read() // with lazy quotes, one line cannot be malformed
	default:
		cells = strings.Split(line, string(separator))
	}
	end := 0
	for i, cell := range cells {
		if cells[i] = plainCell(strings.TrimSpace(cell), separator); cells[i] != "" {
			end = i + 1
		}
	}
	return Row{Line: number, Cells: cells[:end], Width: len(cells)}
}
