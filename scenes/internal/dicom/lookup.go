package dicom

import (
	"cmp"
	"fmt"
	"strings"

	"kontur/scenes/internal/text"
)

// lookup finds attributes in a frame's own set, then in its file's, and keeps the first error.
type lookup struct {
	sets [2]attributes
	err  error
}

func (l *lookup) text(t tag) string { return cmp.Or(l.sets[0][t], l.sets[1][t]) }

// numbers returns at least as many numbers as it is given for an absent attribute.
func (l *lookup) numbers(t tag, absent ...float64) []float64 {
	if l.text(t) == "" {
		return absent
	}
	values, err := text.Numbers(strings.ReplaceAll(l.text(t), `\`, " "), len(absent))
	if err != nil {
		l.err = cmp.Or(l.err, fmt.Errorf("attribute %v: %w", t, err))
		return absent
	}
	return values
}

func (l *lookup) number(t tag, absent float64) float64 { return l.numbers(t, absent)[0] }
func (l *lookup) integer(t tag, absent int) int {
	return int(min(max(l.number(t, float64(absent)), -1), 1<<30))
}
