package text

import (
	"cmp"
	"slices"
	"strings"
)

// Nearest returns the choice that the fewest slips of the finger turn into word.
// There must be at least one choice.
func Nearest(word string, choices []string) string {
	const longest = 64 // a longer word is no slip, and costs time
	a := []rune(strings.ToLower(word))
	a = a[:min(len(a), longest)]
	return slices.MinFunc(choices, func(x, y string) int { return cmp.Compare(edits(a, []rune(x)), edits(a, []rune(y))) })
}

// edits counts the insertions, deletions and replacements that turn a into b.
func edits(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
