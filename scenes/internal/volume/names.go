package volume

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"kontur/scenes/internal/text"
)

// MaxFiles is the limit on the files of one scan.
const MaxFiles = 1 << 17

var numbered = regexp.MustCompile(`^([^%]*%0?\d{0,2}d[^%]*?)((?:\s+-?\d+){0,4})$`)

// Pattern splits "slice%03d.raw 1 40 1" into the format and the numbers after it.
func Pattern(value string) (format string, numbers []int, ok bool) {
	match := numbered.FindStringSubmatch(value)
	if match == nil {
		return "", nil, false
	}
	numbers, err := text.Integers(match[2], 0)
	return match[1], numbers, err == nil
}

// Numbered returns the names that a pattern gives from first to last.
func Numbered(format string, first, last, step int) ([]string, error) {
	if step == 0 || (last-first)/step < 0 || (last-first)/step >= MaxFiles {
		return nil, fmt.Errorf("counting from %d to %d by %d does not give from 1 to the limit of %d files", first, last, step, MaxFiles)
	}
	names := make([]string, (last-first)/step+1)
	for i := range names {
		names[i] = fmt.Sprintf(format, first+i*step)
	}
	return names, nil
}

// Names reads the rest of a header as one file name to a line.
func (l *Lines) Names() ([]string, error) {
	var names []string
	for len(names) <= MaxFiles {
		name, err := l.Next()
		switch {
		case IsEnd(err):
			return names, nil
		case err != nil:
			return nil, err
		case name != "":
			names = append(names, name)
		}
	}
	return nil, l.Errorf("the list is longer than the limit of %d files", MaxFiles)
}

// CompareNames orders names as people do: 2 before 10, and in any case.
func CompareNames(a, b string) int {
	for x, y := strings.ToLower(a), strings.ToLower(b); x != "" && y != ""; {
		n, m := leadingDigits(x), leadingDigits(y)
		order := 0
		if n > 0 && m > 0 {
			p, q := strings.TrimLeft(x[:n], "0"), strings.TrimLeft(y[:m], "0")
			order = cmp.Or(cmp.Compare(len(p), len(q)), strings.Compare(p, q))
		} else {
			n, m, order = 1, 1, cmp.Compare(x[0], y[0])
		}
		if order != 0 {
			return order
		}
		x, y = x[n:], y[m:]
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
}

func leadingDigits(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
