package mcnp

import (
	"strings"
	"unicode"

	"kontur/csg"
)

// oldColumns is what MCNP read of a line before version 6.2.
const oldColumns = 80

// margin is what a deck has beyond oldColumns. In an old deck that is sequence
// numbers and remarks, and in a new one it is data.
type margin struct {
	// isCut says that the lines are read without it.
	isCut bool
	first *csg.Source
	// hasData is set by a line that runs on into the margin, or has a keyword's value there.
	hasData bool
}

// isSpare reports whether there is a margin, and the deck may be read without it.
func (m *margin) isSpare() bool { return m.first != nil && !m.hasData }

// take looks at a line that is no comment, and returns what is to be read of it.
func (m *margin) take(raw string, at csg.Source) string {
	if len(raw) <= oldColumns && !strings.Contains(raw, "\t") {
		return raw
	}
	data, _, _ := strings.Cut(raw, "$")
	data = strings.TrimRightFunc(data, unicode.IsSpace)
	columns := 0
	for i, r := range data {
		if columns >= oldColumns {
			if m.first == nil {
				m.first = &at
			}
			standsApart := strings.HasSuffix(data[:i], "  ") || strings.HasSuffix(data[:i], "\t")
			m.hasData = m.hasData || !standsApart || strings.ContainsAny(data[i:], "=:#()&")
			if m.isCut {
				return data[:i]
			}
			break
		}
		columns = columnAfter(columns, r)
	}
	return raw
}
