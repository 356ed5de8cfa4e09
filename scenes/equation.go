package scenes

import (
	"errors"
	"fmt"
	"strings"

	"kontur/csg"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

// parseStrictly reads a formula in which every letter must have a meaning.
func parseStrictly(text string, values map[string]float64) (*formula.Formula, error) {
	f, err := formula.Parse(text, values)
	if err != nil {
		return nil, err
	}
	for _, p := range f.Parameters() {
		if p.Free {
			return nil, fmt.Errorf("%s has no value", p.Name)
		}
	}
	return f, nil
}

func dependsOnPosition(f *formula.Formula) bool { return f.Uses(0) || f.Uses(1) || f.Uses(2) }

// evaluateConstant returns the value of a formula that does not depend on position.
func evaluateConstant(text string, values map[string]float64) (float64, error) {
	f, err := parseStrictly(text, values)
	if err != nil {
		return 0, err
	}
	if dependsOnPosition(f) {
		return 0, fmt.Errorf("%q is not a number: it depends on x, y or z", text)
	}
	return f.At(geom.Vec{}), nil
}

// checkParameterName accepts the names that a formula reads as that parameter.
func checkParameterName(name string) error {
	const marker = 0.8125
	if value, err := evaluateConstant(name, map[string]float64{name: marker}); err != nil || value != marker {
		return fmt.Errorf("a formula cannot use %q as the name of a parameter", name)
	}
	return nil
}

// parseShape reads an equation: an exact quadric if it is one, and otherwise an implicit shape.
func parseShape(text string, values map[string]float64) (csg.Shape, error) {
	f, err := parseStrictly(text, values)
	if err != nil {
		return nil, err
	}
	return f.Shape(), nil
}

// pointAt adds to a formula's error the text around the fault, with a mark under it.
func pointAt(text string, err error) error {
	const around = 60 // characters on either side
	fault, ok := errors.AsType[*formula.Error](err)
	if !ok {
		return err
	}
	line := []rune(strings.ReplaceAll(strings.Split(text, "\n")[max(fault.Line-1, 0)], "\t", " "))
	from, to := max(fault.Column-1-around, 0), min(fault.Column+around, len(line))
	return fmt.Errorf("formula, %w\n  %s\n  %s^", err, string(line[from:to]), strings.Repeat(" ", fault.Column-1-from))
}
