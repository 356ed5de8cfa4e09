package plot

import (
	"fmt"
	"strconv"
	"strings"

	"kontur/mesh"
)

var kindNames = map[mesh.Kind]string{mesh.Cell: "cell", mesh.Level: "level", mesh.Overlap: "overlap", mesh.Gap: "gap"}

func isFault(label mesh.Label) bool { return label.Kind == mesh.Overlap || label.Kind == mesh.Gap }

// describe returns the tooltip of a label.
func describe(label mesh.Label) string {
	switch label.Kind {
	case mesh.Overlap, mesh.Gap:
		return strings.TrimSpace(kindNames[label.Kind] + " " + label.Name)
	case mesh.Level:
		return strings.TrimSpace(fmt.Sprintf("%s level %g", label.Name, label.Level))
	}
	return fmt.Sprintf("%s, material %d", strings.TrimSpace(fmt.Sprintf("cell %d %s", label.Cell, label.Name)), label.Material)
}

// wordings returns what a label may say, from the longest.
func wordings(label mesh.Label) []string {
	number := strconv.Itoa(label.Cell)
	switch {
	case isFault(label):
		return []string{kindNames[label.Kind]}
	case label.Kind == mesh.Level:
		return []string{typeset(strconv.FormatFloat(label.Level, 'g', 6, 64))}
	case label.Name != "":
		return []string{number + " " + label.Name, number}
	}
	return []string{number}
}
