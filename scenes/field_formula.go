package scenes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"kontur/csg/formula"
)

// readFormula makes a formula the scene's content.
func (s *Scene) readFormula(ctx context.Context, text string) error {
	f, err := formula.Parse(text, s.options.Set)
	if err != nil {
		return pointAt(text, err)
	}
	// A slider keeps its range while it is dragged, so that goes by the formula's own value.
	own := map[string]float64{}
	if unset, err := formula.Parse(text, nil); err == nil {
		for _, p := range unset.Parameters() {
			own[p.Name] = p.Value
		}
	}
	for _, p := range f.Parameters() {
		middle, isOwn := own[p.Name]
		if !isOwn {
			middle = p.Value
		}
		reach := cmp.Or(math.Abs(middle), 1)
		s.Parameters = append(s.Parameters, Parameter{p.Name, p.Value, min(middle-reach, p.Value), max(middle+reach, p.Value)})
		if p.Free {
			s.Notes = append(s.Notes, fmt.Sprintf("%s has no value, so it is taken as 1; --set %[1]s=2 gives it another", p.Name))
		}
	}
	field, err := newFormulaField(text, f)
	if err != nil {
		return err
	}
	s.Kind, s.Title = KindFormula, field.Name
	s.Facts = append(s.Facts, Fact{"formula", text})
	return s.addField(ctx, field)
}

// formulaField reads a scene file's formula, in which every letter must have a meaning.
func formulaField(text string, values map[string]float64) (*Field, error) {
	f, err := parseStrictly(text, values)
	if err != nil {
		return nil, err
	}
	return newFormulaField(text, f)
}

func newFormulaField(text string, f *formula.Formula) (*Field, error) {
	name := strings.Join(strings.Fields(text), " ")
	if !f.Uses(0) && !f.Uses(1) && !f.Uses(2) {
		return nil, fmt.Errorf("%q does not depend on x, y or z, so there is nothing to draw", name)
	}
	field := &Field{Name: name, Field: f, Closed: f.Kind() == formula.Inequality}
	if f.Kind() != formula.Expression {
		field.Levels = []float64{0}
	}
	return field, nil
}

// pointAt adds to a formula's error the text around the fault, with a mark under it.
func pointAt(text string, err error) error {
	const context = 60 // characters on either side
	fault, ok := errors.AsType[*formula.Error](err)
	if !ok {
		return err
	}
	line := []rune(strings.ReplaceAll(strings.Split(text, "\n")[max(fault.Line-1, 0)], "\t", " "))
	from, to := max(fault.Column-1-context, 0), min(fault.Column+context, len(line))
	return fmt.Errorf("formula, %w\n  %s\n  %s^", err, string(line[from:to]), strings.Repeat(" ", fault.Column-1-from))
}
