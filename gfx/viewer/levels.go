package viewer

import (
	"context"
	"fmt"
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/gfx/internal/ui"
	"kontur/scenes"
)

// histogram counts a field's values over the range of the level's slider.
type histogram struct {
	span   geom.Interval
	counts []int
}

const (
	histogramBins = 64
	// histogramSamples is enough for a shape that does not flicker from bin to bin.
	histogramSamples = 60000
	// levelSteps is the number of key presses that take the level through its slider.
	levelSteps = 100
	mostLevels = 12
)

func newHistogram(ctx context.Context, f *scenes.Field) (histogram, error) {
	// Roberts's sequence, unlike a grid, cannot fall into step with a periodic function.
	const root = 1.2207440846057596 // of x⁴ = x + 1
	stride, size := geom.V(1/root, 1/(root*root), 1/(root*root*root)), f.Box.Size()
	values := make([]float64, 0, histogramSamples)
	for i := range histogramSamples {
		if i%1024 == 0 && ctx.Err() != nil {
			return histogram{}, ctx.Err()
		}
		t := stride.Scale(float64(i) + 0.5)
		p := f.Box.Min.Add(geom.V(size.X*math.Mod(t.X, 1), size.Y*math.Mod(t.Y, 1), size.Z*math.Mod(t.Z, 1)))
		if value := f.Field.At(p); !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	h := histogram{span: usefulLevels(f, values), counts: make([]int, histogramBins)}
	for _, value := range values {
		if h.span.Contains(value) && h.span.Len() > 0 {
			h.counts[min(int(histogramBins*(value-h.span.Lo)/h.span.Len()), histogramBins-1)]++
		}
	}
	return h, nil
}

// usefulLevels leaves out a formula's far tails: a polynomial is huge in the
// corners of its box, and a slider over all of that could not find its shape.
func usefulLevels(f *scenes.Field, values []float64) geom.Interval {
	if f.InsideAbove || len(values) == 0 {
		return f.Values
	}
	slices.Sort(values)
	bulk := geom.Interval{Lo: values[len(values)/4], Hi: values[len(values)*3/4]}
	span := bulk.Widen(1.5 * bulk.Len()).Intersect(f.Values)
	if !(span.Len() > 0) {
		return f.Values
	}
	for _, level := range f.Levels {
		span = span.Extend(level)
	}
	return span
}

// levels returns those that are wanted: the view's, or else the first field's.
func (a *app) levels() []float64 {
	if len(a.view.Levels) > 0 || len(a.scene.Fields) == 0 {
		return a.view.Levels
	}
	return a.scene.Fields[0].Levels
}

func (a *app) levelRange() geom.Interval {
	if span := a.readings.histogram.span; span.Len() > 0 {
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

func (a *app) levelControls(column *ui.Rect) {
	u, levels, span := a.ui, a.levels(), a.levelRange()
	slider := ui.Slider{
		ID: "level", Range: span, Knobs: levels, Histogram: a.readings.histogram.counts,
		Tooltip: "Move the level over the histogram of the values (+ -)",
	}
	if slider.Histogram == nil {
		slider.Histogram = []int{0}
	}
	if knob, value := u.Slider(column.CutTop(46), slider); knob >= 0 {
		moved := slices.Clone(levels)
		moved[knob] = value
		a.setLevels(moved)
	}
	ends, faint := column.CutTop(18), ui.Style{Size: 11, Color: u.Theme.Muted}
	u.Text(ends, ui.Number(span.Lo, span.Len()/200), faint)
	faint.Align = ui.AlignRight
	u.Text(ends, ui.Number(span.Hi, span.Len()/200), faint)
	column.CutTop(2)
	a.levelEntry(column, levels)
	if formulaOf(a.opened) != "" {
		a.boxControls(column)
	}
	if a.missesValues() {
		values := a.shown.scene.Fields[0].Values
		a.remark(column, fmt.Sprintf("The values run only from %s to %s.", ui.Number(values.Lo, 0), ui.Number(values.Hi, 0)))
	}
}

func (a *app) missesValues() bool {
	return a.shown.scene != nil && len(a.shown.scene.Fields) == 1 && !slices.ContainsFunc(a.levels(), a.shown.scene.Fields[0].Values.Contains)
}

func (a *app) levelEntry(column *ui.Rect, levels []float64) {
	u, row := a.ui, line(column)
	if u.Button(row.CutRight(28), ui.Control{ID: "level/add", Icon: ui.IconPlus, Tooltip: "Add a level"}) {
		a.addLevel()
	}
	if row.CutRight(gap); len(levels) > 1 {
		if u.Button(row.CutRight(28), ui.Control{ID: "level/remove", Icon: ui.IconMinus, Tooltip: "Remove the last level"}) {
			a.setLevels(slices.Clone(levels[:len(levels)-1]))
		}
		row.CutRight(gap)
	}
	field := ui.Field{ID: "level/value", Text: numbersText(levels), Tooltip: "Type a level, or several with commas between them"}
	a.valueField(column, row, field, a.enterLevels)
}

func (a *app) parameterControls(column *ui.Rect) {
	for _, p := range a.scene.Parameters {
		if value, isSet := a.view.Parameters[p.Name]; isSet {
			p.Value = value
		}
		slider := ui.Slider{ID: "parameter/" + p.Name, Range: geom.Interval{Lo: p.Min, Hi: p.Max}, Knobs: []float64{p.Value}}
		a.numberRow(column, p.Name, slider, func(value float64) {
			if a.pinCamera(); a.view.Parameters == nil {
				a.view.Parameters = map[string]float64{}
			}
			a.view.Parameters[p.Name] = value
		})
	}
}
