package viewer

import (
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
)

const (
	// levelSteps is the number of key presses that take the level through its slider.
	levelSteps = 100
	mostLevels = 12
)

// levels returns those that are wanted: the view's, or else the first field's.
func (a *app) levels() []float64 {
	if len(a.view.Levels) > 0 || len(a.scene.Fields) == 0 {
		return a.view.Levels
	}
	return a.scene.Fields[0].Levels
}

func (a *app) levelRange() geom.Interval {
	if span := a.findings.histogram.span; span.Len() > 0 {
		return span
	}
	return a.scene.Fields[0].Values
}

func (a *app) setLevels(levels []float64) {
	a.pinCamera()
	a.view.Levels = levels
}

func (a *app) stepLevels(steps float64) {
	if len(a.scene.Fields) == 0 || !(a.levelRange().Len() > 0) {
		return
	}
	levels, step := slices.Clone(a.levels()), ui.RoundStep(a.levelRange().Len()/levelSteps/2)
	for i := range levels {
		levels[i] = ui.Snap(levels[i]+steps*step, step/1000)
	}
	a.setLevels(levels)
}

// addLevel puts a new level in the middle of the widest stretch that has none.
func (a *app) addLevel() {
	span := a.levelRange()
	marks, widest := append(slices.Clone(a.levels()), span.Lo, span.Hi), geom.Interval{}
	slices.Sort(marks)
	for i := 1; i < len(marks); i++ {
		if marks[i]-marks[i-1] > widest.Len() {
			widest = geom.Interval{Lo: marks[i-1], Hi: marks[i]}
		}
	}
	if len(a.levels()) < mostLevels && widest.Len() > 0 {
		a.setLevels(append(slices.Clone(a.levels()), ui.Snap(widest.Mid(), widest.Len()/10)))
	}
}

func (a *app) enterLevels(text string) error {
	levels, err := parseNumbers(text)
	if err != nil {
		return err
	}
	if len(levels) == 0 || len(levels) > mostLevels {
		return fmt.Errorf("want from 1 to %d numbers, with commas between them", mostLevels)
	}
	a.setLevels(levels)
	return nil
}
