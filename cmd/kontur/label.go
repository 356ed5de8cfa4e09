package main

import (
	"strconv"

	"kontur/mesh"
)

// labelKeys are the JSON keys that say what a row of measures stands for. A
// level has no cell or material, and a cell has no level.
type labelKeys struct {
	Cell     *int     `json:"cell"`
	Name     string   `json:"name"`
	Material *int     `json:"material"`
	Level    *float64 `json:"level"`
}

func newLabelKeys(label mesh.Label) labelKeys {
	if label.Kind == mesh.Level {
		return labelKeys{Name: label.Name, Level: &label.Level}
	}
	return labelKeys{Cell: &label.Cell, Name: label.Name, Material: &label.Material}
}

// labelHeading names the columns that labelCells fills.
func labelHeading(first mesh.Label) []string {
	if first.Kind == mesh.Level {
		return []string{"", "field", "level"}
	}
	return []string{"cell", "name", "material"}
}

func labelCells(label mesh.Label) []string {
	const longestName = 40
	name := []rune(label.Name)
	if len(name) > longestName {
		name = append(name[:longestName-1], '…')
	}
	switch {
	case label.Kind == mesh.Level:
		return []string{"", string(name), formatNumber(label.Level)}
	case label.IsVoid():
		return []string{strconv.Itoa(label.Cell), string(name), "void"}
	}
	return []string{strconv.Itoa(label.Cell), string(name), strconv.Itoa(label.Material)}
}
