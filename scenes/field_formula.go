package scenes

import (
	"cmp"
	"context"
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
	s.addSliders(text, f.Parameters())
	field, err := newFormulaField(text, f)
	if err != nil {
		return err
	}
	s.Kind, s.Title = KindFormula, field.Name
	s.Facts = append(s.Facts, Fact{"formula", text})
	return s.addField(ctx, field)
}

// addSliders gives the scene the parameters of a formula's text.
func (s *Scene) addSliders(text string, parameters []formula.Parameter) {
	// A slider keeps its range while it is dragged, so that goes by the formula's own value.
	own := map[string]float64{}
	if unset, err := formula.Parse(text, nil); err == nil {
		for _, p := range unset.Parameters() {
			own[p.Name] = p.Value
		}
	}
	for _, p := range parameters {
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
	if !dependsOnPosition(f) {
		return nil, fmt.Errorf("%q does not depend on x, y or z, so there is nothing to draw", name)
	}
	field := &Field{Name: name, Field: f, Closed: f.Kind() == formula.Inequality}
	if f.Kind() != formula.Expression {
		field.Levels = []float64{0}
	}
	return field, nil
}
