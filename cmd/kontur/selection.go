package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"kontur/mesh"
	"kontur/scenes"
)

// selection is the cells that --cell, --material and --no-void choose.
type selection struct {
	cells, materials []string
	noVoid           bool
}

func (s *selection) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&s.cells, "cell", nil, "only these `cells`, by number, range (10-19) or name; may be repeated")
	cmd.Flags().StringSliceVar(&s.materials, "material", nil, "only these `materials`, by number, range or name; may be repeated")
	cmd.Flags().BoolVar(&s.noVoid, "no-void", false, "leave out void cells")
}

// filter returns the test for a chosen label, or nil if all are. A choice that
// matches nothing is an error, since it is most likely a slip.
func (s *selection) filter(scene *scenes.Scene) (func(mesh.Label) bool, error) {
	if len(s.cells)+len(s.materials) == 0 {
		if s.noVoid {
			return func(label mesh.Label) bool { return !label.IsVoid() }, nil
		}
		return nil, nil
	}
	if scene.Model == nil {
		return nil, errors.New("--cell and --material choose among the cells of a CSG model, and this input has none")
	}
	isCell := func(word string, label mesh.Label) bool { return matches(word, label.Cell, label.Name) }
	isMaterial := func(word string, label mesh.Label) bool {
		return matches(word, label.Material, scene.MaterialName(label.Material)) || word == "void" && label.IsVoid()
	}
	labels := scene.Labels()
	for _, word := range s.cells {
		if !slices.ContainsFunc(labels, func(label mesh.Label) bool { return isCell(word, label) }) {
			return nil, fmt.Errorf("--cell %s: the model has no such innermost cell", word)
		}
	}
	for _, word := range s.materials {
		if !slices.ContainsFunc(labels, func(label mesh.Label) bool { return isMaterial(word, label) }) {
			return nil, fmt.Errorf("--material %s: no cell has that material", word)
		}
	}
	return func(label mesh.Label) bool {
		return label.Kind == mesh.Cell && (!s.noVoid || !label.IsVoid()) &&
			(slices.ContainsFunc(s.cells, func(word string) bool { return isCell(word, label) }) ||
				slices.ContainsFunc(s.materials, func(word string) bool { return isMaterial(word, label) }))
	}, nil
}

// matches reports whether word is the number, a range that holds it, or the name.
func matches(word string, number int, name string) bool {
	from, to, isRange := strings.Cut(strings.TrimSpace(word), "-")
	if !isRange {
		to = from
	}
	lo, loErr := strconv.Atoi(from)
	hi, hiErr := strconv.Atoi(to)
	if loErr != nil || hiErr != nil {
		return word == name
	}
	return lo <= number && number <= hi
}
