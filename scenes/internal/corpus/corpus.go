// Package corpus gives tests the public files with right answers, which are
// kept in a folder named shared beside the project.
package corpus

import (
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// Path returns the place of a file of the corpus, and skips the test if there is no corpus.
func Path(t testing.TB, name string) string {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	root := filepath.Join(filepath.Dir(here), "..", "..", "..", "..", "shared", "corpus")
	if _, err := os.Stat(root); err != nil {
		t.Skip("no ../shared/corpus beside the project")
	}
	return filepath.Join(root, name)
}

// Row is a line of a table, by column name.
type Row map[string]string

// Table reads one of the corpus's tab-separated tables.
func Table(t testing.TB, name string) []Row {
	t.Helper()
	data, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimRight(string(data), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	var rows []Row
	for _, line := range lines[1:] {
		row := Row{}
		for i, value := range strings.Split(line, "\t") {
			row[header[i]] = value
		}
		rows = append(rows, row)
	}
	return rows
}

// Numbers returns the numbers in a column, or none where it has no answer.
func (r Row) Numbers(t testing.TB, column string) []float64 {
	t.Helper()
	if r[column] == "-" {
		return nil
	}
	var numbers []float64
	for _, word := range strings.Fields(strings.ReplaceAll(r[column], ",", " ")) {
		x, err := strconv.ParseFloat(word, 64)
		if err != nil {
			t.Fatalf("column %s: %v", column, err)
		}
		numbers = append(numbers, x)
	}
	return numbers
}
